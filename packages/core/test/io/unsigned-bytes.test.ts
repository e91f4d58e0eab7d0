import { createServer } from 'node:http';
import { ByteArrayOutputStream } from '@sampled/core';
import { expect, it } from 'vitest';

function written(...bytes) {
  const output = new ByteArrayOutputStream();
  output.writeSync(Uint8Array.from(bytes));
  return output;
}

it('gives a copy of exactly the bytes written, unsigned', () => {
  const output = written(0, 128, 255);
  const bytes = output.toUint8Array();
  expect(bytes).toStrictEqual(Uint8Array.of(0, 128, 255));
  expect(bytes.buffer.byteLength).toBe(3);
  bytes.fill(7);
  expect(output.toByteArray()).toStrictEqual(Int8Array.of(0, -128, -1));
  expect(written().toUint8Array()).toStrictEqual(new Uint8Array(0));
});

it('gives bytes that an HTTP response, a Blob and a Response take', async () => {
  const bytes = written(1, 200).toUint8Array();
  const server = createServer((_, response) => response.end(bytes));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    const served = await fetch(`http://127.0.0.1:${server.address().port}`);
    for (const body of [served, new Blob([bytes]), new Response(bytes)]) {
      expect([...new Uint8Array(await body.arrayBuffer())]).toEqual([1, 200]);
    }
  } finally {
    server.close();
  }
});
