import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { BufferedInputStream, ByteArrayInputStream, ByteArrayOutputStream } from 'sampled';
import { check, compare, hasProgram, type Row, timeAtMost } from '../harness.js';

const BYTE_COUNT = 2_000_000;
const bytes = Int8Array.from({ length: BYTE_COUNT }, (_, index) => index);

async function copy(input: { read(): Promise<number> }, output: { write(byte: number): Promise<void> }): Promise<void> {
  for (let byte; (byte = await input.read()) !== -1;) await output.write(byte);
}

/** The least that two awaited calls for each byte can cost. */
function copyByBareMethods(): Promise<void> {
  const target = new Int8Array(BYTE_COUNT);
  let readCount = 0;
  let writtenCount = 0;
  return copy(
    { read: async () => (readCount < BYTE_COUNT ? bytes[readCount++] & 0xff : -1) },
    { write: async (byte) => void (target[writtenCount++] = byte) },
  );
}

function checkCopy(output: ByteArrayOutputStream): void {
  check(Buffer.from(output.toByteArray().buffer).equals(Buffer.from(bytes.buffer)), 'the copy is wrong');
}

async function copyAwaited(): Promise<void> {
  const output = new ByteArrayOutputStream();
  await copy(new BufferedInputStream(new ByteArrayInputStream(bytes)), output);
  checkCopy(output);
}

function copySync(): void {
  const input = new BufferedInputStream(new ByteArrayInputStream(bytes));
  const output = new ByteArrayOutputStream();
  for (let byte; (byte = input.readSync()) !== -1;) output.writeSync(byte);
  checkCopy(output);
}

export default async function bytewise(): Promise<Row[]> {
  const peer = [join(import.meta.dirname, '../peers/BytewisePeer.java'), String(BYTE_COUNT)];
  const jdkMillis = hasProgram('java') ? Number(execFileSync('java', peer, { encoding: 'utf8' })) : undefined;
  return [
    {
      task: 'copy 2 MB a byte at a time, awaited',
      ...(await compare(copyAwaited, { 'bare await': copyByBareMethods })),
      target: timeAtMost(5, 'bare await'),
    },
    {
      task: 'copy 2 MB a byte at a time, by the Sync methods',
      ...(await compare(copySync, { JDK: jdkMillis === undefined ? undefined : { measure: () => jdkMillis } })),
      target: timeAtMost(2, 'JDK'),
    },
  ];
}
