import { asInt8Array, type Bytes } from '@sampled/core';
import { type LongValue, toBigLong } from '../lang/operators.js';
import { ByteOrder } from './byte-order.js';
import { bytesOf, checkCapacity, ElementBuffer, type Storage, storageOf } from './element-buffer.js';
import { around, CharBuffer, DoubleBuffer, FloatBuffer, IntBuffer, LongBuffer, ShortBuffer } from './number-buffers.js';

/**
 * Reads and writes numbers in an array of bytes, like `java.nio.ByteBuffer`. A new buffer is big-endian, and so is each
 * slice and duplicate.
 *
 * @example
 * ```ts
 * import { ByteBuffer, ByteOrder } from 'sampled/java';
 *
 * const buffer = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN);
 * buffer.putShort(1).putShort(-2);
 * console.log(buffer.array().join(' ')); // 1 0 -2 -1
 *
 * buffer.flip();
 * console.log(buffer.getShort(), buffer.getShort()); // 1 -2
 * ```
 */
export class ByteBuffer extends ElementBuffer<number, Int8Array> {
  /** @internal */
  constructor(storage: Storage<Int8Array>) {
    super({ ...storage, isLittleEndian: false }, 1);
  }

  /** A buffer of zeros. */
  static allocate(capacity: number): ByteBuffer {
    return ByteBuffer.wrap(new Int8Array(checkCapacity(capacity)));
  }

  /** Works like `allocate`, but as in Java, the buffer's `array()` isn't available. */
  static allocateDirect(capacity: number): ByteBuffer {
    return ByteBuffer.allocate(capacity).sharing({ array: undefined, isDirect: true });
  }

  /** A buffer that shares the array, with its position and limit around a part of it. */
  static wrap(bytes: Bytes, offset?: number, count?: number): ByteBuffer {
    return around(new ByteBuffer(storageOf(asInt8Array(bytes))), offset, count);
  }

  /** The order of the bytes within a number. */
  override order(): ByteOrder;
  /** Sets the order of the bytes within a number. */
  override order(order: ByteOrder): this;
  override order(order?: ByteOrder): ByteOrder | this {
    if (order === undefined) return super.order();
    this.storage.isLittleEndian = order !== ByteOrder.BIG_ENDIAN;
    return this;
  }

  /** The next short, or the one at the index of a byte. */
  getShort(index?: number): number {
    return this.storage.view.getInt16(this.indexToGet(index, 2), this.storage.isLittleEndian);
  }

  /** Puts a short, at the position or at the index of a byte. */
  putShort(...args: [value: number] | [index: number, value: number]): this {
    const value = args[args.length - 1];
    this.storage.view.setInt16(this.#placeFor(args, 2), value, this.storage.isLittleEndian);
    return this;
  }

  /** The rest of the bytes as shorts, in the present byte order. */
  asShortBuffer(): ShortBuffer {
    return new ShortBuffer(this.#restAsStorage());
  }

  /** The next int, or the one at the index of a byte. */
  getInt(index?: number): number {
    return this.storage.view.getInt32(this.indexToGet(index, 4), this.storage.isLittleEndian);
  }

  /** Puts an int, at the position or at the index of a byte. */
  putInt(...args: [value: number] | [index: number, value: number]): this {
    const value = args[args.length - 1];
    this.storage.view.setInt32(this.#placeFor(args, 4), value, this.storage.isLittleEndian);
    return this;
  }

  /** The rest of the bytes as ints, in the present byte order. */
  asIntBuffer(): IntBuffer {
    return new IntBuffer(this.#restAsStorage());
  }

  /** The next float, or the one at the index of a byte. */
  getFloat(index?: number): number {
    return this.storage.view.getFloat32(this.indexToGet(index, 4), this.storage.isLittleEndian);
  }

  /** Puts a float, at the position or at the index of a byte. */
  putFloat(...args: [value: number] | [index: number, value: number]): this {
    const value = args[args.length - 1];
    this.storage.view.setFloat32(this.#placeFor(args, 4), value, this.storage.isLittleEndian);
    return this;
  }

  /** The rest of the bytes as floats, in the present byte order. */
  asFloatBuffer(): FloatBuffer {
    return new FloatBuffer(this.#restAsStorage());
  }

  /** The next double, or the one at the index of a byte. */
  getDouble(index?: number): number {
    return this.storage.view.getFloat64(this.indexToGet(index, 8), this.storage.isLittleEndian);
  }

  /** Puts a double, at the position or at the index of a byte. */
  putDouble(...args: [value: number] | [index: number, value: number]): this {
    const value = args[args.length - 1];
    this.storage.view.setFloat64(this.#placeFor(args, 8), value, this.storage.isLittleEndian);
    return this;
  }

  /** The rest of the bytes as doubles, in the present byte order. */
  asDoubleBuffer(): DoubleBuffer {
    return new DoubleBuffer(this.#restAsStorage());
  }

  /** As `getLong`, with all 64 bits. */
  getLongBig(index?: number): bigint {
    return this.storage.view.getBigInt64(this.indexToGet(index, 8), this.storage.isLittleEndian);
  }

  /** The next long, or the one at the index of a byte. */
  getLong(index?: number): number {
    return Number(this.getLongBig(index));
  }

  /** Puts a long, at the position or at the index of a byte. */
  putLong(...args: [value: LongValue] | [index: number, value: LongValue]): this {
    const value = args[args.length - 1];
    this.storage.view.setBigInt64(this.#placeFor(args, 8), toBigLong(value), this.storage.isLittleEndian);
    return this;
  }

  /** The rest of the bytes as longs, in the present byte order. */
  asLongBuffer(): LongBuffer {
    return new LongBuffer(this.#restAsStorage());
  }

  /** The next char, or the one at the index of a byte. */
  getChar(index?: number): string {
    return String.fromCharCode(this.storage.view.getUint16(this.indexToGet(index, 2), this.storage.isLittleEndian));
  }

  /** Puts a char, at the position or at the index of a byte. */
  putChar(...args: [value: string] | [index: number, value: string]): this {
    const value = args[args.length - 1] as string;
    this.storage.view.setUint16(this.#placeFor(args, 2), value.charCodeAt(0), this.storage.isLittleEndian);
    return this;
  }

  /** The rest of the bytes as chars, in the present byte order. */
  asCharBuffer(): CharBuffer {
    return new CharBuffer(this.#restAsStorage());
  }

  /** @internal The bytes that are left, without a copy. */
  remainingBytes(): Int8Array {
    return bytesOf(this.viewOf(this.position(), this.remaining()));
  }

  /** @internal */
  protected read(index: number): number {
    return this.storage.view.getInt8(index);
  }

  /** @internal */
  protected write(index: number, byte: number): void {
    this.storage.view.setInt8(index, byte);
  }

  /** @internal */
  protected javaName(): string {
    return 'ByteBuffer';
  }

  /** @internal */
  protected override readMany(index: number, target: Bytes, offset: number, count: number): void {
    asInt8Array(target).set(bytesOf(this.viewOf(index, count)), offset);
  }

  /** @internal */
  protected override writeMany(index: number, source: Bytes, offset: number, count: number): void {
    bytesOf(this.viewOf(index, count)).set(asInt8Array(source).subarray(offset, offset + count));
  }

  #placeFor(args: [unknown] | [number, unknown], byteCount: number): number {
    return this.indexToPut(args.length === 2 ? args[0] : undefined, byteCount);
  }

  #restAsStorage(): Storage<never> {
    return { ...this.storage, array: undefined, view: this.viewOf(this.position(), this.remaining()) };
  }
}
