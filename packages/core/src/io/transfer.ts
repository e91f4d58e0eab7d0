import { checkArraySize } from '../config/array-limit.js';
import { joinBytes } from '../lang/bytes.js';
import { IllegalStateException } from '../lang/exceptions.js';
import type { InputStream } from './input-stream.js';
import { bytesPerUnit, freeBuffers, isLengthSure } from './internals.js';
import type { OutputStream } from './output-stream.js';
import { pacingOf } from './pacing.js';
import { putBackIfBlocked } from './unawaited/put-back.js';
import { delay } from '../steps/sleep.js';
import { breathe, type Steps, waitFor, withOwnWaits, WouldBlockException } from '../steps/steps.js';
import { withUpstream } from './upstream.js';

const BLOCK_BYTES = 65_536;
/** A long copy that moves a block within `QUICK_MILLIS` goes on in larger ones, which saves a quarter of its time. */
const LONG_COPY_BYTES = 1 << 20;
const LARGE_BLOCK_BYTES = 1 << 19;
const QUICK_MILLIS = 10;
const IMMEDIATE_RETRIES = 8;
const RETRY_MILLIS = 5;

/** A good size for one read of a stream: whole frames, about 64 KiB, and no more than `wanted`. */
export function blockBytes(input: InputStream, wanted = Infinity): number {
  const unit = input[bytesPerUnit]();
  return Math.min(Math.ceil(BLOCK_BYTES / unit), Math.floor(wanted / unit)) * unit;
}

/** Returns what a stream's `readInto` gave, if that is a count. A NaN would make the loops over it endless. */
export function checkedCount(count: number, length: number): number {
  if (Number.isInteger(count) && count <= Math.max(0, length)) return count;
  throw new IllegalStateException(
    `A stream's readInto returned ${count} for a read of ${length} bytes, not a count or -1. ` +
      'Is a `yield*`, a `return` or a `Math.trunc` missing?',
  );
}

/**
 * Reads at least one frame, and returns the number of bytes, or -1 at the end. If the stream has no audio right now, as
 * with a stopped line, this function waits and tries again. It returns 0 only if `length` is less than a frame.
 */
export function* readSome(input: InputStream, bytes: Int8Array, offset: number, length: number): Steps<number> {
  for (let tries = 0; ; tries++) {
    const count = checkedCount(yield* input.readInto(bytes, offset, length), length);
    if (count !== 0 || length < input[bytesPerUnit]()) return count;
    if (tries >= IMMEDIATE_RETRIES) yield* waitFor(() => delay(RETRY_MILLIS));
  }
}

/**
 * Reads until it has all the whole frames that fit in `length` bytes, or the stream ends. Returns the number of bytes
 * read.
 */
export function* readFully(input: InputStream, bytes: Int8Array, offset: number, length: number): Steps<number> {
  let total = 0;
  try {
    while (length - total >= input[bytesPerUnit]()) {
      const count = yield* readSome(input, bytes, offset + total, length - total);
      if (count < 0) break;
      total += count;
    }
  } catch (error) {
    putBackIfBlocked(input, [bytes.subarray(offset, offset + total)], error);
    throw error;
  }
  return total;
}

/**
 * Repeats a partial read until `length` bytes are there or it gives no more. Where a `Sync` method can't go on, what
 * has been read is returned, so that nothing is lost.
 */
export function* fillFrom(readPart: (done: number) => Steps<number>, length: number, doneBefore = 0): Steps<number> {
  let total = doneBefore;
  try {
    while (total < length) {
      const count = yield* readPart(total);
      if (count <= 0) return total || count;
      total += count;
    }
  } catch (error) {
    if (total === 0 || !(error instanceof WouldBlockException)) throw error;
  }
  return total;
}

/** Reads and drops the whole units that fit in `byteCount`, and returns how many bytes that was. */
export function* discard(read: InputStream['readInto'], unitBytes: number, byteCount: number): Steps<number> {
  const wanted = Math.floor(byteCount / unitBytes) * unitBytes;
  if (wanted <= 0) return 0;
  const block = new Int8Array(Math.min(Math.ceil(BLOCK_BYTES / unitBytes) * unitBytes, wanted));
  function* dropBlock(done: number): Steps<number> {
    yield* breathe();
    const length = Math.min(block.length, wanted - done);
    return checkedCount(yield* read(block, 0, length), length);
  }
  return Math.max(0, yield* fillFrom(dropBlock, wanted));
}

/** The bytes that a stream is sure to give yet, which is 0 where only a header says so. */
export function sureBytesLeft(input: InputStream): number {
  return [...withUpstream(input)].every((each) => each[isLengthSure]()) ? input.available() : 0;
}

/** For a stream that has been read, and is only kept to be closed later: frees its buffers, and those of its sources. */
export function freeAllBuffers(input: InputStream): void {
  for (const each of withUpstream(input)) each[freeBuffers]();
}

/** Reads up to `limit` bytes into a new array, which grows only as bytes arrive. */
export function* collect(input: InputStream, limit: number): Steps<Int8Array<ArrayBuffer>> {
  if (limit > BLOCK_BYTES) checkArraySize(Math.min(limit, sureBytesLeft(input)));
  const parts: Int8Array[] = [];
  let room = new Int8Array(0);
  let total = 0;
  try {
    while (limit - total >= input[bytesPerUnit]()) {
      const blockSize = blockBytes(input, limit - total);
      // The last of a block isn't used: a stream that wraps frames without saying so would never fill it.
      if (room.length < blockSize / 4) room = new Int8Array(blockSize);
      const count = yield* readSome(input, room, 0, room.length);
      if (count < 0) break;
      total += count;
      checkArraySize(total);
      parts.push(room.subarray(0, count));
      room = room.subarray(count);
      yield* breathe();
    }
  } catch (error) {
    putBackIfBlocked(input, parts, error);
    throw error;
  }
  return joinBytes(parts);
}

/**
 * Copies the rest of a stream to an output, and returns the number of bytes. Neither stream is closed. Audio that is
 * still arriving, as from a line, is passed on at least every 50 ms.
 */
export function* transfer(input: InputStream, output: OutputStream): Steps<number> {
  const usualBytes = blockBytes(input);
  let block = new Int8Array(usualBytes);
  let length = usualBytes;
  const arrivingBytes = pacingOf(input);
  let total = 0;
  for (;;) {
    const startMillis = performance.now();
    const count = yield* readSome(input, block, 0, Math.min(length, arrivingBytes()));
    if (count < 0) return total;
    try {
      yield* withOwnWaits(output.writeFrom(block, 0, count));
    } catch (error) {
      putBackIfBlocked(input, [block.subarray(0, count)], error);
      throw error;
    }
    total += count;
    const isQuick = total >= LONG_COPY_BYTES && count === length && performance.now() - startMillis < QUICK_MILLIS;
    if (!isQuick) length = usualBytes;
    else if (2 * length <= LARGE_BLOCK_BYTES + usualBytes) length *= 2;
    if (length > block.length) block = new Int8Array(length);
    yield* breathe();
  }
}
