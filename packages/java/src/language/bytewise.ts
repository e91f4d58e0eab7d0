// For streams that are written one byte at a time.
import { type InputStream, IOException, type Steps } from '@sampled/core';

/**
 * Java's `read()`, for use inside a generator. It returns the next byte from 0 to 255, or -1 at the end. It accepts a
 * stream, or a function that reads into an array of one byte.
 */
export function* readByte(source: InputStream | ((one: Int8Array) => Steps<number>)): Steps<number> {
  const one = new Int8Array(1);
  const count = yield* typeof source === 'function' ? source(one) : source.readInto(one, 0, 1);
  return count > 0 ? one[0] & 0xff : -1;
}

/**
 * Fills part of an array by repeatedly calling a function that works like Java's `read()`. Returns the number of bytes
 * read, or -1 at the end.
 */
export function* readEach(
  next: () => number | Steps<number>,
  bytes: Int8Array,
  offset: number,
  length: number,
): Steps<number> {
  let count = 0;
  try {
    for (; count < length; count++) {
      const step = next();
      const value = typeof step === 'number' ? step : yield* step;
      if (value === -1) return count || -1;
      bytes[offset + count] = value;
    }
  } catch (error) {
    // Java gives what it has read, and lets the next call fail.
    if (count === 0 || !(error instanceof IOException)) throw error;
  }
  return count;
}

/** Passes each byte in part of an array to a function that works like Java's `write(int)`. */
export function* writeEach(
  put: (value: number) => void | Steps<void>,
  bytes: Int8Array,
  offset: number,
  length: number,
): Steps<void> {
  for (let index = offset; index < offset + length; index++) {
    const steps = put(bytes[index]);
    if (steps) yield* steps;
  }
}
