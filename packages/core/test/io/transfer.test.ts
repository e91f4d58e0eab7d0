import { expect, it, vi } from 'vitest';
import { ByteArrayInputStream, ByteArrayOutputStream } from '@sampled/core';

it.each([
  ['a quick source in blocks that grow', 0, 2 ** 19],
  ['a slow source, which may be live, in small blocks', 50, 2 ** 16],
])('copies %s', (_, millisPerRead, largestRead) => {
  const bytes = new Int8Array(new Int32Array(2 ** 20).map((_, i) => i).buffer);
  const lengths = [];
  class Watched extends ByteArrayInputStream {
    override *readInto(target, offset, length) {
      lengths.push(length);
      return yield* super.readInto(target, offset, length);
    }
  }
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => lengths.length * millisPerRead);
  const output = new ByteArrayOutputStream();
  new Watched(bytes).transferToSync(output);
  clock.mockRestore();
  expect(Buffer.from(output.toByteArray()).equals(Buffer.from(bytes.buffer))).toBe(true);
  expect([lengths[0], Math.max(...lengths)]).toEqual([2 ** 16, largestRead]);
});
