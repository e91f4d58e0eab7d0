import type { OutputExtent, Steps } from '@sampled/core';
import { guard, mayBeQuick, promiseOfDone, putByte, requireNonNull } from '@sampled/core/internal';
import { toBigLong } from '../lang/operators.js';
import { FilterOutputStream } from './filter-streams.js';
import { encodeModifiedUtf8 } from './modified-utf8.js';

const LARGEST_INT = 0x7fffffff;

const codeOf = (character: string | number): number =>
  typeof character === 'number' ? character : character.charCodeAt(0);

function lowBytesOf(text: string): Uint8Array {
  return Uint8Array.from({ length: requireNonNull(text, 'the text').length }, (_, index) => text.charCodeAt(index));
}

function charactersOf(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * requireNonNull(text, 'the text').length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i));
  return new Uint8Array(view.buffer);
}

/** Writes Java's primitive types in big-endian order, like `java.io.DataOutputStream`. */
export class DataOutputStream extends FilterOutputStream {
  /** The number of bytes written, up to the largest `int`. */
  protected written = 0;
  readonly #bytes = new Int8Array(8);
  readonly #view = new DataView(this.#bytes.buffer);

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    yield* super.writeFrom(bytes, offset, length);
    this.#count(length);
  }

  /** Returns the target's extent, which stays valid because every byte is passed on unchanged. */
  override getExtent(): OutputExtent | null {
    return super.getExtent();
  }

  /** The number of bytes written, up to the largest `int`. */
  size(): number {
    return this.written;
  }

  /** Writes true as 1 and false as 0, in one byte. */
  writeBoolean(value: boolean): Promise<void> {
    return this.#awaited(this.#integer(1, value ? 1 : 0));
  }

  /** The synchronous version of `writeBoolean`. */
  writeBooleanSync(value: boolean): void {
    this.#blocking(this.#integer(1, value ? 1 : 0));
  }

  /** Writes the low 8 bits. */
  writeByte(value: number): Promise<void> {
    return this.#awaited(this.#integer(1, value));
  }

  /** The synchronous version of `writeByte`. */
  writeByteSync(value: number): void {
    this.#blocking(this.#integer(1, value));
  }

  /** Writes the low 16 bits. */
  writeShort(value: number): Promise<void> {
    return this.#awaited(this.#integer(2, value));
  }

  /** The synchronous version of `writeShort`. */
  writeShortSync(value: number): void {
    this.#blocking(this.#integer(2, value));
  }

  /** Writes a character, or its code, in 16 bits. */
  writeChar(value: string | number): Promise<void> {
    return this.#awaited(this.#integer(2, codeOf(value)));
  }

  /** The synchronous version of `writeChar`. */
  writeCharSync(value: string | number): void {
    this.#blocking(this.#integer(2, codeOf(value)));
  }

  /** Writes a 32-bit integer. */
  writeInt(value: number): Promise<void> {
    return this.#awaited(this.#integer(4, value));
  }

  /** The synchronous version of `writeInt`. */
  writeIntSync(value: number): void {
    this.#blocking(this.#integer(4, value));
  }

  /** Writes a 64-bit integer. */
  writeLong(value: number | bigint): Promise<void> {
    return this.#awaited(this.#long(value));
  }

  /** The synchronous version of `writeLong`. */
  writeLongSync(value: number | bigint): void {
    this.#blocking(this.#long(value));
  }

  /** Writes a 32-bit float. */
  writeFloat(value: number): Promise<void> {
    return this.#awaited(this.#float(value));
  }

  /** The synchronous version of `writeFloat`. */
  writeFloatSync(value: number): void {
    this.#blocking(this.#float(value));
  }

  /** Writes a 64-bit float. */
  writeDouble(value: number): Promise<void> {
    return this.#awaited(this.#double(value));
  }

  /** The synchronous version of `writeDouble`. */
  writeDoubleSync(value: number): void {
    this.#blocking(this.#double(value));
  }

  /** Writes the low byte of each character. */
  writeBytes(text: string): Promise<void> {
    return this.write(lowBytesOf(text));
  }

  /** The synchronous version of `writeBytes`. */
  writeBytesSync(text: string): void {
    this.writeSync(lowBytesOf(text));
  }

  /** Writes each character in 16 bits. */
  writeChars(text: string): Promise<void> {
    return this.write(charactersOf(text));
  }

  /** The synchronous version of `writeChars`. */
  writeCharsSync(text: string): void {
    this.writeSync(charactersOf(text));
  }

  /** Writes a text of up to 65,535 bytes after their count, in Java's variant of UTF-8. */
  async writeUTF(text: string): Promise<void> {
    return this.write(encodeModifiedUtf8(requireNonNull(text, 'the text')));
  }

  /** The synchronous version of `writeUTF`. */
  writeUTFSync(text: string): void {
    this.writeSync(encodeModifiedUtf8(requireNonNull(text, 'the text')));
  }

  /** @internal */
  override 'sampled.putByte'(byte: number, followingCount?: number): boolean {
    const isDone = this.writeFrom === DataOutputStream.prototype.writeFrom && this.out[putByte](byte, followingCount);
    if (isDone) this.#count(1);
    return isDone;
  }

  #count(byteCount: number): void {
    this.written = Math.min(this.written + byteCount, LARGEST_INT);
  }

  // These four put a value at the start of `#bytes`, and return its size.

  #integer(byteCount: number, value: number): number {
    this.#view.setInt32(0, value << (32 - 8 * byteCount));
    return byteCount;
  }

  #long(value: number | bigint): number {
    this.#view.setBigInt64(0, toBigLong(value));
    return 8;
  }

  #float(value: number): number {
    // Java writes every NaN alike, and engines don't.
    this.#view.setFloat32(0, Number.isNaN(value) ? NaN : value);
    return 4;
  }

  #double(value: number): number {
    this.#view.setFloat64(0, Number.isNaN(value) ? NaN : value);
    return 8;
  }

  /** Writes the value in `#bytes` if there is room for it in memory, and says whether it did. */
  #putAtOnce(byteCount: number): boolean {
    if (this[guard]().isBusy || !this[putByte](this.#bytes[0], byteCount - 1)) return false;
    for (let i = 1; i < byteCount; i++) this[putByte](this.#bytes[i]);
    return true;
  }

  #awaited(byteCount: number): Promise<void> {
    if (mayBeQuick() && this.#putAtOnce(byteCount)) return promiseOfDone();
    return this.write(this.#bytes, 0, byteCount);
  }

  #blocking(byteCount: number): void {
    if (!this.#putAtOnce(byteCount)) this.writeSync(this.#bytes, 0, byteCount);
  }
}
