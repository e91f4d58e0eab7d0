// The work behind InputStream's methods. An awaited method and its `Sync` version run the same generator.

import { asInt8Array, asUint8Array, type Bytes, checkRange } from '../lang/bytes.js';
import { EOFException, IllegalArgumentException, IOException } from '../lang/exceptions.js';
import { requireInstance, toInt } from '../lang/java-lang.js';
import type { Steps } from '../steps/steps.js';
import type { InputStream } from './input-stream.js';
import { bytesPerUnit, exclusively, guard, isLive } from './internals.js';
import { OutputStream } from './output-stream.js';
import { blockBytes, checkedCount, collect, readFully, readSome, transfer } from './transfer.js';
import { asSoleReader } from './unawaited/sole-reader.js';

/** A line's read waits for its whole length, so a live stream is iterated in chunks as small as this. */
const LIVE_CHUNK_FRAMES = 256;

export function* readByte(input: InputStream): Steps<number> {
  if (input[bytesPerUnit]() > 1) throw new IOException('cannot read a single byte if frame size > 1');
  const byte = new Int8Array(1);
  return (yield* readSome(input, byte, 0, 1)) < 0 ? -1 : byte[0] & 0xff;
}

export function* readRange(input: InputStream, target?: Bytes, offset?: number, length?: number): Steps<number> {
  const bytes = asInt8Array(target as Bytes);
  const start = toInt(offset ?? 0);
  const count = toInt(length ?? bytes.length - start);
  return checkedCount(yield* input.readInto(bytes, start, count), count);
}

/** Looks `skipOver` up only when the call's turn has come, since an earlier call may put an interceptor in its place. */
export function* skip(input: InputStream, byteCount: number): Steps<number> {
  return yield* input.skipOver(byteCount);
}

export function* skipExactly(input: InputStream, byteCount: number): Steps<void> {
  for (let left = byteCount; left > 0;) {
    // A skip of nothing doesn't tell whether the stream has ended, but a read does.
    const count = (yield* input.skipOver(left)) || ((yield* readByte(input)) < 0 ? 0 : 1);
    if (count === 0) throw new EOFException(`The stream ended after ${byteCount - left} of ${byteCount} bytes`);
    left -= count;
  }
}

export function* readNBytes(
  input: InputStream,
  first: Bytes | number,
  offset: number,
  length: number,
): Steps<Int8Array | number> {
  if (typeof first === 'number') {
    if (first <= -1) throw new IllegalArgumentException(`len < 0: ${first}`);
    return yield* collect(input, toInt(first));
  }
  const bytes = asInt8Array(first);
  checkRange(bytes, toInt(offset), toInt(length));
  return yield* readFully(input, bytes, toInt(offset), toInt(length));
}

export function* transferTo(input: InputStream, output: OutputStream): Steps<number> {
  requireInstance(output, OutputStream, 'an OutputStream');
  return yield* asSoleReader(input, output[exclusively](transfer(input, output)));
}

/** One chunk for a `for await` loop, or null at the end. */
export async function nextChunk(input: InputStream): Promise<Uint8Array<ArrayBuffer> | null> {
  const mostBytes = input[isLive]() ? Math.max(LIVE_CHUNK_FRAMES * input[bytesPerUnit](), input.available()) : Infinity;
  const block = new Int8Array(blockBytes(input, mostBytes));
  const count = await input[guard]().awaited(readSome(input, block, 0, block.length));
  return count < 0 ? null : asUint8Array(count === block.length ? block : block.slice(0, count));
}
