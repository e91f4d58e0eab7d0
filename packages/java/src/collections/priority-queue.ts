import { IllegalArgumentException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { compare, equals } from '../lang/objects.js';
import type { Comparator } from '../util/comparator.js';
import { Collection } from './collection.js';
import { iteratorOver, type JavaIterator } from './iterator.js';
import { type Queue, requireElements } from './queue.js';

/**
 * A queue whose head is its smallest element, like `java.util.PriorityQueue`. It is a binary heap, and equal elements
 * come out in the same order as on the JDK.
 */
export class PriorityQueue<E> extends Collection<E> implements Queue<E> {
  #heap: E[] = [];
  readonly #comparator: Comparator<E> | null;

  /** Takes a comparator, the first elements, or a capacity and a comparator. A sorted collection passes on its order. */
  constructor(source: number | Comparator<E> | Iterable<E> | null = null, comparator: Comparator<E> | null = null) {
    super();
    if (typeof source === 'number' && source < 1) throw new IllegalArgumentException();
    const inherited = (source as Partial<PriorityQueue<E>> | null)?.comparator?.();
    this.#comparator = typeof source === 'function' ? source : (inherited ?? comparator);
    if (source === null || typeof source !== 'object') return;
    this.#heap = Array.from(source, (element) => requireNonNull(element, 'An element'));
    this.#restoreOrder();
  }

  /** The order of the elements, or null for their natural order. */
  comparator(): Comparator<E> | null {
    return this.#comparator;
  }

  /** How many elements there are. */
  size(): number {
    return this.#heap.length;
  }

  /** Adds an element. Throws a NullPointerException for null. */
  override add(element: E): boolean {
    this.#moveUp(this.size(), requireNonNull(element, 'An element'));
    return true;
  }

  /** The same as `add`. */
  offer(element: E): boolean {
    return this.add(element);
  }

  /** The least element, or null. */
  peek(): E | null {
    return this.#heap[0] ?? null;
  }

  /** The least element. Throws a NoSuchElementException if there is none. */
  element(): E {
    return requireElements(this).#heap[0];
  }

  /** Removes the least element, or returns null. */
  poll(): E | null {
    return this.isEmpty() ? null : this.#removeAt(0);
  }

  /** Removes the least element. Throws a NoSuchElementException if there is none. */
  override remove(): E;
  /** Removes an element that equals the value, and returns whether there was one. */
  override remove(value: unknown): boolean;
  override remove(...args: unknown[]): E | boolean {
    if (args.length === 0) return requireElements(this).#removeAt(0);
    const index = this.#heap.findIndex((element) => equals(args[0], element));
    if (index >= 0) this.#removeAt(index);
    return index >= 0;
  }

  /** Removes the elements that pass the test, and returns whether there were any. */
  override removeIf(test: (element: E) => boolean): boolean {
    const before = this.size();
    this.#heap = this.#heap.filter((element) => !test(element));
    this.#restoreOrder();
    return this.size() !== before;
  }

  /** An iterator over the present elements in the order of the heap, which is not sorted. */
  iterator(): JavaIterator<E> {
    return iteratorOver(
      [...this.#heap],
      (element) => this.#heap.includes(element) && this.#removeAt(this.#heap.indexOf(element)),
    );
  }

  #compare(a: E, b: E): number {
    return (this.#comparator ?? compare)(a, b);
  }

  #removeAt(index: number): E {
    const removed = this.#heap[index];
    const last = this.#heap.pop() as E;
    if (index < this.size() && this.#moveDown(index, last) === index) this.#moveUp(index, last);
    return removed;
  }

  #restoreOrder(): void {
    for (let index = (this.size() >> 1) - 1; index >= 0; index--) this.#moveDown(index, this.#heap[index]);
  }

  #moveUp(start: number, element: E): void {
    let index = start;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (this.#compare(element, this.#heap[parent]) >= 0) break;
      this.#heap[index] = this.#heap[parent];
      index = parent;
    }
    this.#heap[index] = element;
  }

  /** Returns the index at which the element comes to rest. */
  #moveDown(start: number, element: E): number {
    const heap = this.#heap;
    let index = start;
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && this.#compare(heap[child], heap[child + 1]) > 0) child++;
      if (this.#compare(element, heap[child]) <= 0) break;
      heap[index] = heap[child];
      index = child;
    }
    heap[index] = element;
    return index;
  }
}
