import { checkArraySize, maxArrayBytes } from '../config/array-limit.js';
import { asInt8Array, type Bytes, checkRange, copyBytes } from '../lang/bytes.js';
import { IllegalArgumentException, IndexOutOfBoundsException } from '../lang/exceptions.js';
import { requireInstance, toInt } from '../lang/java-lang.js';
import type { Steps } from '../steps/steps.js';
import { type CharsetLike, decodeInCharset } from './decode-in-charset.js';
import { type InputExtent, InputStream } from './input-stream.js';
import { NO_BYTE_AT_HAND } from './internals.js';
import { type OutputExtent, OutputStream } from './output-stream.js';

/** Reads from an array, without copying it. Closing it has no effect. */
export class ByteArrayInputStream extends InputStream {
  readonly #bytes: Int8Array;
  #position = 0;
  #markPosition = 0;

  /** Reads `length` bytes from `offset`, or as many as the array has. */
  constructor(bytes: Bytes, offset = 0, length = Infinity) {
    super();
    const start = toInt(offset);
    if (start < 0) throw new IndexOutOfBoundsException(`The offset ${start} is negative`);
    this.#bytes = asInt8Array(bytes).subarray(start, start + Math.max(0, toInt(length)));
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    checkRange(bytes, offset, length);
    if (this.#left === 0) return -1;
    const count = Math.min(length, this.#left);
    copyBytes(this.#bytes, this.#position, bytes, offset, count);
    this.#position += count;
    return count;
  }

  override *skipOver(byteCount: number): Steps<number> {
    const count = Math.max(0, Math.min(byteCount, this.#left));
    this.#position += count;
    return count;
  }

  override getExtent(): InputExtent | null {
    return { position: this.#position, length: this.#bytes.length, seek: (position) => (this.#position = position) };
  }

  override available(): number {
    return this.#left;
  }

  override markSupported(): boolean {
    return true;
  }

  override mark(_readLimit: number): void {
    this.#markPosition = this.#position;
  }

  /** Goes back to the mark, or to the start if none was set. */
  override reset(): void {
    this.#position = this.#markPosition;
  }

  /** @internal */
  override 'sampled.takeByte'(): number {
    const isAtHand = this.#left > 0 && this.readInto === ByteArrayInputStream.prototype.readInto;
    return isAtHand ? this.#bytes[this.#position++] & 0xff : NO_BYTE_AT_HAND;
  }

  get #left(): number {
    return this.#bytes.length - this.#position;
  }
}

/** Collects bytes in memory, up to the setting `sampled.maxArrayBytes`. Closing it has no effect. */
export class ByteArrayOutputStream extends OutputStream {
  #bytes: Int8Array<ArrayBuffer>;
  #size = 0;

  /**
   * Creates an empty stream, which grows as needed.
   * @throws IllegalArgumentException if the initial capacity is negative.
   */
  constructor(initialCapacity = 32) {
    super();
    if (initialCapacity < 0) throw new IllegalArgumentException(`Negative initial size: ${initialCapacity}`);
    this.#bytes = new Int8Array(Math.min(toInt(initialCapacity), 2 ** 30));
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    if (this.#size + length > this.#bytes.length) {
      checkArraySize(this.#size + length);
      const larger = new Int8Array(Math.max(this.#size + length, Math.min(this.#bytes.length * 2, maxArrayBytes())));
      larger.set(this.#bytes.subarray(0, this.#size));
      this.#bytes = larger;
    }
    copyBytes(bytes, offset, this.#bytes, this.#size, length);
    this.#size += length;
  }

  override getExtent(): OutputExtent | null {
    return { position: this.#size, patch: (position, bytes) => this.#patch(position, bytes) };
  }

  /** Writes a whole array. It never waits. */
  writeBytes(bytes: Bytes): void {
    this.writeSync(asInt8Array(bytes));
  }

  /** Returns the number of bytes written. */
  size(): number {
    return this.#size;
  }

  /** Returns a copy of the bytes written. */
  toByteArray(): Int8Array<ArrayBuffer> {
    return this.#bytes.slice(0, this.#size);
  }

  /**
   * Returns a copy of the bytes written, as the unsigned array that JavaScript's own APIs expect, such as a Node
   * response's `end`. `toByteArray` returns Java's signed bytes, which some of them refuse.
   */
  toUint8Array(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.toByteArray().buffer);
  }

  /**
   * Decodes the bytes written as text. The default charset is UTF-8.
   * @param charset - a name or a Charset. A number is the high byte of each character, as in Java's oldest overload.
   * @throws IOException if the charset is unknown.
   */
  override toString(charset: string | CharsetLike | number = 'UTF-8'): string {
    return decodeInCharset(new Uint8Array(this.#bytes.buffer, 0, this.#size), charset);
  }

  /** Discards the bytes written. */
  reset(): void {
    this.#size = 0;
  }

  /** Writes the collected bytes to another stream. */
  writeTo(output: OutputStream): Promise<void> {
    return requireInstance(output, OutputStream, 'an OutputStream').write(this.#bytes, 0, this.#size);
  }

  /** The synchronous version of `writeTo`. */
  writeToSync(output: OutputStream): void {
    requireInstance(output, OutputStream, 'an OutputStream').writeSync(this.#bytes, 0, this.#size);
  }

  /** @internal */
  override 'sampled.putByte'(byte: number, followingCount = 0): boolean {
    const hasRoom = this.#size + followingCount < this.#bytes.length;
    if (!hasRoom || this.writeFrom !== ByteArrayOutputStream.prototype.writeFrom) return false;
    this.#bytes[this.#size++] = byte;
    return true;
  }

  *#patch(position: number, bytes: Uint8Array): Steps<void> {
    copyBytes(bytes, 0, this.#bytes, position, bytes.length);
  }
}
