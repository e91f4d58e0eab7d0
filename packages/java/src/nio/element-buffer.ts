import { IllegalArgumentException, UnsupportedOperationException } from '@sampled/core';
import { BufferOverflowException, BufferUnderflowException, ReadOnlyBufferException } from '../lang/exceptions.js';
import { compare, hashCode, hashOfSequence } from '../lang/objects.js';
import { toInt } from '../lang/operators.js';
import { checkFromIndexSize } from '../util/ranges.js';
import { JavaBuffer } from './buffer.js';
import { ByteOrder } from './byte-order.js';

/** An array that a buffer can copy its elements from and to. */
export interface ElementArray<E> {
  /** How many elements it has. */
  readonly length: number;
  [index: number]: E;
}

/** @internal The memory of a buffer. */
export interface Storage<A> {
  view: DataView;
  isLittleEndian: boolean;
  /** What `array()` gives. A direct buffer, and a view of another type, has none. */
  array?: A;
  isDirect?: boolean;
  isReadOnly?: boolean;
}

/** @internal The storage of a buffer that wraps a typed array. */
export function storageOf<A extends ArrayBufferView>(array: A): Storage<A> {
  const view = new DataView(array.buffer, array.byteOffset, array.byteLength);
  return { view, array, isLittleEndian: ByteOrder.nativeOrder() === ByteOrder.LITTLE_ENDIAN };
}

/** Returns a capacity that a buffer can have. */
export function checkCapacity(capacity: number): number {
  if (capacity < 0) throw new IllegalArgumentException(`capacity < 0: (${capacity} < 0)`);
  return capacity;
}

/** What buffers of every element type `E` share. `A` is the type of their array. */
export abstract class ElementBuffer<E extends number | string, A> extends JavaBuffer {
  /** @internal */
  protected readonly storage: Storage<A>;
  readonly #elementBytes: number;

  /** @internal */
  constructor(storage: Storage<A>, elementBytes: number) {
    super(Math.floor(storage.view.byteLength / elementBytes));
    this.storage = storage;
    this.#elementBytes = elementBytes;
  }

  /** @internal */
  protected abstract read(index: number): E;

  /** @internal */
  protected abstract write(index: number, element: E): void;

  /** @internal The class's name in Java. */
  protected abstract javaName(): string;

  /** The next element, or the one at an index. */
  get(index?: number): E;
  /** Fills the array, or a part of it, with the next elements. */
  get(target: ElementArray<E>, offset?: number, count?: number): this;
  /** Fills the array, or a part of it, with the elements from an index on. */
  get(index: number, target: ElementArray<E>, offset?: number, count?: number): this;
  get(first?: number | ElementArray<E>, second?: number | ElementArray<E>, third?: number, fourth?: number): E | this {
    if (typeof first === 'object') return this.#getMany(undefined, first, second as number | undefined, third);
    if (typeof second === 'object') return this.#getMany(first, second, third, fourth);
    return this.read(this.indexToGet(first, 1));
  }

  /** Puts an element, or the rest of another buffer. */
  put(source: E | this): this;
  /** Puts an element at an index. */
  put(index: number, element: E): this;
  /** Puts the elements of an array, or of a part of it. */
  put(source: ElementArray<E>, offset?: number, count?: number): this;
  /** Puts the elements of an array, or of a part of it, from an index on. */
  put(index: number, source: ElementArray<E>, offset?: number, count?: number): this;
  put(
    first: E | number | this | ElementArray<E>,
    second?: E | number | ElementArray<E>,
    third?: number,
    fourth?: number,
  ): this {
    if (first instanceof ElementBuffer) return this.#putRestOf(first as this);
    if (typeof first === 'object' || (typeof first === 'string' && first.length !== 1)) {
      return this.#putMany(undefined, first as ElementArray<E>, second as number | undefined, third);
    }
    if (typeof second === 'object') return this.#putMany(first as number, second, third, fourth);
    if (second === undefined) this.write(this.indexToPut(undefined, 1), first as E);
    else this.write(this.indexToPut(first as number, 1), second as E);
    return this;
  }

  /** The order of the bytes within an element. */
  order(): ByteOrder {
    return this.storage.isLittleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /** Whether `array()` is available. */
  hasArray(): boolean {
    return this.storage.array !== undefined && !this.isReadOnly();
  }

  /** The array that holds the elements. A direct buffer, a read-only one and a view of bytes throw. */
  array(): A {
    if (!this.storage.array) throw new UnsupportedOperationException();
    this.#checkWritable();
    return this.storage.array;
  }

  /** The index in `array()` of the first element. */
  arrayOffset(): number {
    return (this.storage.view.byteOffset - (this.array() as ArrayBufferView).byteOffset) / this.#elementBytes;
  }

  /** Whether it comes from `allocateDirect`. */
  isDirect(): boolean {
    return this.storage.isDirect ?? false;
  }

  /** Whether putting is refused. */
  isReadOnly(): boolean {
    return this.storage.isReadOnly ?? false;
  }

  /** A buffer that shares the rest of the elements, or so many from an index on. */
  slice(index: number = this.position(), count: number = this.remaining()): this {
    checkFromIndexSize(index, count, this.limit());
    return this.sharing({ view: this.viewOf(index, count) });
  }

  /** A buffer that shares the elements, and starts with the same position, limit and mark. */
  duplicate(): this {
    return this.sharing({}).copyPlaceFrom(this);
  }

  /** Returns a read-only duplicate. */
  asReadOnlyBuffer(): this {
    return this.sharing({ isReadOnly: true }).copyPlaceFrom(this);
  }

  /** Moves the rest of the elements to the start, and makes what follows them ready for putting. */
  compact(): this {
    this.#checkWritable();
    const rest = this.slice();
    return this.clear().put(rest);
  }

  /** Whether the other is of the same class, with the same elements left. */
  equals(other: unknown): boolean {
    return other instanceof ElementBuffer && other.constructor === this.constructor && this.mismatch(other as this) < 0;
  }

  /** Returns the offset of the first difference from the buffers' positions, or -1 if there is none. */
  mismatch(other: this): number {
    const [mine, theirs] = [this.rest(), other.rest()];
    const index = mine.findIndex((element, i) => element !== theirs[i] && !Object.is(element, theirs[i]));
    return index < 0 && theirs.length > mine.length ? mine.length : index;
  }

  /** Orders buffers by the elements that they have left. */
  compareTo(other: this): number {
    const index = this.mismatch(other);
    if (index < 0 || index === Math.min(this.remaining(), other.remaining()))
      return this.remaining() - other.remaining();
    const [mine, theirs] = [this.read(this.position() + index), other.read(other.position() + index)];
    // Java gives the difference of bytes and of shorts.
    return typeof mine === 'number' && this.#elementBytes < 4 ? mine - Number(theirs) : compare(mine, theirs);
  }

  /** A hash code of the elements that are left. */
  hashCode(): number {
    return hashOfSequence(this.rest().reverse(), (element) =>
      typeof element === 'number' ? toInt(element) : hashCode(element),
    );
  }

  /** The class, the position, the limit and the capacity. */
  override toString(): string {
    const name = `${this.isDirect() ? 'Direct' : 'Heap'}${this.javaName()}${this.isReadOnly() ? 'R' : ''}`;
    return `java.nio.${name}[pos=${this.position()} lim=${this.limit()} cap=${this.capacity()}]`;
  }

  /** @internal */
  protected rest(): E[] {
    return Array.from({ length: this.remaining() }, (_, i) => this.read(this.position() + i));
  }

  /** @internal */
  protected viewOf(index: number, count: number): DataView {
    const { buffer, byteOffset } = this.storage.view;
    return new DataView(buffer, byteOffset + index * this.#elementBytes, count * this.#elementBytes);
  }

  /** @internal */
  protected sharing(changes: Partial<Storage<A>>): this {
    return new (this.constructor as new (storage: Storage<A>) => this)({ ...this.storage, ...changes });
  }

  /** @internal Where to get so many elements: at the index, or without one at the position, which moves on. */
  protected indexToGet(index: number | undefined, count: number): number {
    return index === undefined
      ? this.advance(count, BufferUnderflowException)
      : checkFromIndexSize(index, count, this.limit());
  }

  /** @internal The same for putting. */
  protected indexToPut(index: number | undefined, count: number): number {
    this.#checkWritable();
    return index === undefined
      ? this.advance(count, BufferOverflowException)
      : checkFromIndexSize(index, count, this.limit());
  }

  /** @internal */
  protected readMany(index: number, target: ElementArray<E>, offset: number, count: number): void {
    for (let i = 0; i < count; i++) target[offset + i] = this.read(index + i);
  }

  /** @internal */
  protected writeMany(index: number, source: ElementArray<E>, offset: number, count: number): void {
    for (let i = 0; i < count; i++) this.write(index + i, source[offset + i]);
  }

  #getMany(index: number | undefined, target: ElementArray<E>, offset = 0, count = target.length): this {
    checkFromIndexSize(offset, count, target.length);
    this.readMany(this.indexToGet(index, count), target, offset, count);
    return this;
  }

  #putMany(index: number | undefined, source: ElementArray<E>, offset = 0, count = source.length): this {
    this.#checkWritable();
    checkFromIndexSize(offset, count, source.length);
    this.writeMany(this.indexToPut(index, count), source, offset, count);
    return this;
  }

  #putRestOf(source: this): this {
    if (source === this) throw new IllegalArgumentException('The source buffer is this buffer');
    const count = source.remaining();
    const index = this.indexToPut(undefined, count);
    if (this.#elementBytes > 1 && source.order() !== this.order()) this.writeMany(index, source.rest(), 0, count);
    else bytesOf(this.viewOf(index, count)).set(bytesOf(source.viewOf(source.position(), count)));
    source.position(source.limit());
    return this;
  }

  #checkWritable(): void {
    if (this.storage.isReadOnly) throw new ReadOnlyBufferException();
  }
}

/** The same memory as signed bytes. */
export function bytesOf({ buffer, byteOffset, byteLength }: DataView): Int8Array {
  return new Int8Array(buffer, byteOffset, byteLength);
}
