import { IllegalArgumentException, IndexOutOfBoundsException } from './exceptions.js';
import { describeValue, requireNonNull } from './java-lang.js';

/** An array of bytes, where Java has `byte[]`. The library treats a signed and an unsigned array in the same way. */
export type Bytes = Uint8Array | Int8Array;

export const NO_BYTES = /* @__PURE__ */ new Int8Array(0);

/** Returns a view of the same memory as unsigned bytes. Nothing is copied. */
export function asUint8Array<B extends ArrayBufferLike>(bytes: Uint8Array<B> | Int8Array<B>): Uint8Array<B> {
  if (bytes instanceof Uint8Array) return bytes;
  return new Uint8Array(requireBytes(bytes).buffer, bytes.byteOffset, bytes.byteLength);
}

/** Returns a view of the same memory as signed bytes. Nothing is copied. */
export function asInt8Array<B extends ArrayBufferLike>(bytes: Uint8Array<B> | Int8Array<B>): Int8Array<B> {
  if (bytes instanceof Int8Array) return bytes;
  return new Int8Array(requireBytes(bytes).buffer, bytes.byteOffset, bytes.byteLength);
}

/** Returns the argument if it is a byte array, from this realm or another. */
export function requireBytes<T extends Bytes>(bytes: T): T {
  if (ArrayBuffer.isView(requireNonNull(bytes, 'the byte array')) && bytes.BYTES_PER_ELEMENT === 1) return bytes;
  throw new IllegalArgumentException(`Expected a Uint8Array or an Int8Array, but got ${describeValue(bytes)}`);
}

/** Any binary value as unsigned bytes without a copy, or null if it isn't binary. */
export function viewAsBytes(value: unknown): Uint8Array | null {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // By its tag, because a test runner's or a frame's ArrayBuffer is another class.
  const isBuffer = Object.prototype.toString.call(value).endsWith('ArrayBuffer]');
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : null;
}

/** Throws unless the range lies inside the array. */
export function checkRange(bytes: Bytes, offset: number, length: number, Failure = IndexOutOfBoundsException): void {
  if (offset < 0 || length < 0 || offset + length > bytes.length) {
    throw new Failure(`Range [${offset}, ${offset} + ${length}) out of bounds for length ${bytes.length}`);
  }
}

/** Copies bytes by their bits. `set` between a signed and an unsigned array would convert them one by one. */
export function copyBytes(from: Bytes, fromOffset: number, to: Bytes, toOffset: number, count: number): void {
  asUint8Array(to).set(new Uint8Array(from.buffer, from.byteOffset + fromOffset, count), toOffset);
}

/** The parts one after another, in a new array. */
export function joinBytes(parts: readonly Bytes[]): Int8Array<ArrayBuffer> {
  const joined = new Int8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(asInt8Array(part), offset);
    offset += part.length;
  }
  return joined;
}
