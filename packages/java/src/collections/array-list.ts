import { IllegalArgumentException } from '@sampled/core';
import { checkElementIndex } from '../util/ranges.js';
import { List } from './list.js';

/**
 * A resizable list, like `java.util.ArrayList`. Adding or removing at either end takes constant time.
 *
 * @example
 * ```ts
 * import { ArrayList } from 'sampled/java';
 *
 * const names = new ArrayList<string>();
 * names.add('drums');
 * names.add('flute');
 * console.log(names.size(), names.get(0)); // 2 drums
 *
 * // It prints as in Java, and JavaScript can iterate it.
 * console.log(String(names)); // [drums, flute]
 * console.log([...names]); // [ 'drums', 'flute' ]
 * ```
 */
export class ArrayList<E> extends List<E> {
  /** The elements start at `#start`. The slots before it are free. */
  #slots: (E | undefined)[] = [];
  #start = 0;
  #changeCount = 0;

  /** Accepts the initial elements, or a capacity, which is ignored. */
  constructor(source: Iterable<E> | number = 0) {
    super();
    if (typeof source !== 'number') this.#slots = [...source];
    else if (source < 0) throw new IllegalArgumentException(`Illegal Capacity: ${source}`);
  }

  /** How many elements there are. */
  size(): number {
    return this.#slots.length - this.#start;
  }

  /** The element at an index. Throws an IndexOutOfBoundsException if there is none. */
  get(index: number): E {
    return this.#slots[this.#start + checkElementIndex(index, this.size())] as E;
  }

  /** Replaces the element at an index, and returns the old one. */
  override set(index: number, element: E): E {
    const old = this.get(index);
    this.#slots[this.#start + index] = element;
    return old;
  }

  /** Java's `remove(int)`: removes the element at an index, and returns it. */
  override removeAt(index: number): E {
    const removed = this.get(index);
    this.#changeCount++;
    if (index > 0) this.#slots.splice(this.#start + index, 1);
    else this.#slots[this.#start++] = undefined;
    if (this.#start > 2 * this.size() + 16) this.#leaveRoomInFront(0);
    return removed;
  }

  /** Inserts an element before the one at an index. The caller has already checked the index. */
  protected override insert(index: number, element: E): void {
    this.#changeCount++;
    if (index === this.size()) this.#slots.push(element);
    else if (index > 0) this.#slots.splice(this.#start + index, 0, element);
    else {
      if (this.#start === 0) this.#leaveRoomInFront(this.size());
      this.#slots[--this.#start] = element;
    }
  }

  /** Removes every element. */
  override clear(): void {
    this.#changeCount++;
    this.#slots = [];
    this.#start = 0;
  }

  /** Does nothing, since the list grows by itself. */
  ensureCapacity(_capacity: number): void {}

  /** Does nothing, since the list shrinks by itself. */
  trimToSize(): void {}

  /** A list of the same class with the same elements. */
  clone(): this {
    return new (this.constructor as new (source: Iterable<E>) => this)(this);
  }

  /** @internal */
  override removeRange(from: number, to: number): void {
    this.#changeCount++;
    this.#slots.splice(this.#start + from, to - from);
  }

  /** @internal */
  override countChanges(): number {
    return this.#changeCount;
  }

  #leaveRoomInFront(count: number): void {
    this.#slots = new Array<E | undefined>(count).concat(this.#slots.slice(this.#start));
    this.#start = count;
  }
}
