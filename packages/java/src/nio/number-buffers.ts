import { toBigLong } from '../lang/operators.js';
import { checkFromIndexSize } from '../util/ranges.js';
import type { JavaBuffer } from './buffer.js';
import { checkCapacity, ElementBuffer, type Storage, storageOf } from './element-buffer.js';

/** Sets the position and the limit of a new buffer around a part of its array. */
export function around<B extends JavaBuffer>(buffer: B, offset = 0, count = buffer.capacity()): B {
  checkFromIndexSize(offset, count, buffer.capacity());
  return buffer.limit(offset + count).position(offset);
}

/** A buffer of 16-bit integers, like `java.nio.ShortBuffer`. */
export class ShortBuffer extends ElementBuffer<number, Int16Array> {
  /** @internal */
  constructor(storage: Storage<Int16Array>) {
    super(storage, 2);
  }

  /** A buffer of zeros. */
  static allocate(capacity: number): ShortBuffer {
    return new ShortBuffer(storageOf(new Int16Array(checkCapacity(capacity))));
  }

  /** A buffer that shares the array, with its position and limit around a part of it. */
  static wrap(array: Int16Array, offset?: number, count?: number): ShortBuffer {
    return around(new ShortBuffer(storageOf(array)), offset, count);
  }

  /** @internal */
  protected read(index: number): number {
    return this.storage.view.getInt16(2 * index, this.storage.isLittleEndian);
  }

  /** @internal */
  protected write(index: number, element: number): void {
    this.storage.view.setInt16(2 * index, element, this.storage.isLittleEndian);
  }

  /** @internal */
  protected javaName(): string {
    return 'ShortBuffer';
  }
}

/** A buffer of 32-bit integers, like `java.nio.IntBuffer`. */
export class IntBuffer extends ElementBuffer<number, Int32Array> {
  /** @internal */
  constructor(storage: Storage<Int32Array>) {
    super(storage, 4);
  }

  /** A buffer of zeros. */
  static allocate(capacity: number): IntBuffer {
    return new IntBuffer(storageOf(new Int32Array(checkCapacity(capacity))));
  }

  /** A buffer that shares the array, with its position and limit around a part of it. */
  static wrap(array: Int32Array, offset?: number, count?: number): IntBuffer {
    return around(new IntBuffer(storageOf(array)), offset, count);
  }

  /** @internal */
  protected read(index: number): number {
    return this.storage.view.getInt32(4 * index, this.storage.isLittleEndian);
  }

  /** @internal */
  protected write(index: number, element: number): void {
    this.storage.view.setInt32(4 * index, element, this.storage.isLittleEndian);
  }

  /** @internal */
  protected javaName(): string {
    return 'IntBuffer';
  }
}

/** A buffer of 32-bit floats, like `java.nio.FloatBuffer`. */
export class FloatBuffer extends ElementBuffer<number, Float32Array> {
  /** @internal */
  constructor(storage: Storage<Float32Array>) {
    super(storage, 4);
  }

  /** A buffer of zeros. */
  static allocate(capacity: number): FloatBuffer {
    return new FloatBuffer(storageOf(new Float32Array(checkCapacity(capacity))));
  }

  /** A buffer that shares the array, with its position and limit around a part of it. */
  static wrap(array: Float32Array, offset?: number, count?: number): FloatBuffer {
    return around(new FloatBuffer(storageOf(array)), offset, count);
  }

  /** @internal */
  protected read(index: number): number {
    return this.storage.view.getFloat32(4 * index, this.storage.isLittleEndian);
  }

  /** @internal */
  protected write(index: number, element: number): void {
    this.storage.view.setFloat32(4 * index, element, this.storage.isLittleEndian);
  }

  /** @internal */
  protected javaName(): string {
    return 'FloatBuffer';
  }
}

/** A buffer of 64-bit floats, like `java.nio.DoubleBuffer`. */
export class DoubleBuffer extends ElementBuffer<number, Float64Array> {
  /** @internal */
  constructor(storage: Storage<Float64Array>) {
    super(storage, 8);
  }

  /** A buffer of zeros. */
  static allocate(capacity: number): DoubleBuffer {
    return new DoubleBuffer(storageOf(new Float64Array(checkCapacity(capacity))));
  }

  /** A buffer that shares the array, with its position and limit around a part of it. */
  static wrap(array: Float64Array, offset?: number, count?: number): DoubleBuffer {
    return around(new DoubleBuffer(storageOf(array)), offset, count);
  }

  /** @internal */
  protected read(index: number): number {
    return this.storage.view.getFloat64(8 * index, this.storage.isLittleEndian);
  }

  /** @internal */
  protected write(index: number, element: number): void {
    this.storage.view.setFloat64(8 * index, element, this.storage.isLittleEndian);
  }

  /** @internal */
  protected javaName(): string {
    return 'DoubleBuffer';
  }
}

/** A buffer of 64-bit integers, like `java.nio.LongBuffer`. Its elements are numbers, so they are exact up to 2⁵³. */
export class LongBuffer extends ElementBuffer<number, BigInt64Array> {
  /** @internal */
  constructor(storage: Storage<BigInt64Array>) {
    super(storage, 8);
  }

  /** A buffer of zeros. */
  static allocate(capacity: number): LongBuffer {
    return new LongBuffer(storageOf(new BigInt64Array(checkCapacity(capacity))));
  }

  /** A buffer that shares the array, with its position and limit around a part of it. */
  static wrap(array: BigInt64Array, offset?: number, count?: number): LongBuffer {
    return around(new LongBuffer(storageOf(array)), offset, count);
  }

  /** @internal */
  protected read(index: number): number {
    return Number(this.storage.view.getBigInt64(8 * index, this.storage.isLittleEndian));
  }

  /** @internal */
  protected write(index: number, element: number): void {
    this.storage.view.setBigInt64(8 * index, toBigLong(element), this.storage.isLittleEndian);
  }

  /** @internal */
  protected javaName(): string {
    return 'LongBuffer';
  }
}

/** A buffer of characters, like `java.nio.CharBuffer`. */
export class CharBuffer extends ElementBuffer<string, Uint16Array> {
  /** @internal */
  constructor(storage: Storage<Uint16Array>) {
    super(storage, 2);
  }

  /** A buffer of zeros. */
  static allocate(capacity: number): CharBuffer {
    return new CharBuffer(storageOf(new Uint16Array(checkCapacity(capacity))));
  }

  /** A buffer with a copy of the text. */
  static wrap(text: string | string[]): CharBuffer {
    return CharBuffer.allocate(text.length)
      .put(typeof text === 'string' ? text.split('') : text)
      .flip();
  }

  /** @internal */
  protected read(index: number): string {
    return String.fromCharCode(this.storage.view.getUint16(2 * index, this.storage.isLittleEndian));
  }

  /** @internal */
  protected write(index: number, element: string): void {
    this.storage.view.setUint16(2 * index, element.charCodeAt(0), this.storage.isLittleEndian);
  }

  /** @internal */
  protected javaName(): string {
    return 'CharBuffer';
  }

  /** The characters that are left. */
  override toString(): string {
    return this.rest().join('');
  }
}
