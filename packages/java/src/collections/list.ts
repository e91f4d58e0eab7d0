import { IllegalArgumentException, IndexOutOfBoundsException, UnsupportedOperationException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { ConcurrentModificationException } from '../lang/exceptions.js';
import { compare, equals, hashOfSequence } from '../lang/objects.js';
import { checkIndex } from '../lang/operators.js';
import type { Comparator } from '../util/comparator.js';
import { checkElementIndex } from '../util/ranges.js';
import { Collection } from './collection-base.js';
import type { JavaIterator } from './iterator.js';
import { ListIterator } from './list-iterator.js';

function checkPosition(index: number, size: number): number {
  if (index >= 0 && index <= size) return index;
  throw new IndexOutOfBoundsException(`Index: ${index}, Size: ${size}`);
}

/**
 * The base class of lists, like `java.util.List`. A subclass implements `size` and `get`, and also `set`, `insert` and
 * `removeAt` if it can change.
 */
export abstract class List<E> extends Collection<E> {
  /** A list that can't be changed, and holds no null. */
  static of<E>(...elements: E[]): List<E> {
    return List.copyOf(elements);
  }

  /** A copy that can't be changed, and holds no null. */
  static copyOf<E>(elements: Iterable<E>): List<E> {
    return new ReadOnlyList(Array.from(elements, (element) => requireNonNull(element, 'An element')));
  }

  /** The element at an index. */
  abstract get(index: number): E;

  /** Replaces the element at an index, and returns the old one. */
  set(_index: number, _element: E): E {
    throw new UnsupportedOperationException();
  }

  /** Java's `remove(int)`: removes the element at an index, and returns it. */
  removeAt(_index: number): E {
    throw new UnsupportedOperationException();
  }

  /** Inserts an element before the one at an index. The caller has already checked the index. */
  protected insert(_index: number, _element: E): void {
    throw new UnsupportedOperationException();
  }

  /** @internal Removes the elements from `from` up to `to`, which have been checked. */
  removeRange(from: number, to: number): void {
    for (let index = to - 1; index >= from; index--) this.removeAt(index);
  }

  /** @internal How often the size has changed, by which iterators notice it. */
  countChanges(): number {
    return 0;
  }

  /** Adds an element at the end. */
  override add(element: E): boolean;
  /** Puts an element before the one at an index. */
  override add(index: number, element: E): void;
  override add(...args: [E] | [number, E]): boolean | void {
    if (args.length === 2) return this.insert(checkPosition(args[0], this.size()), args[1]);
    this.insert(this.size(), args[0]);
    return true;
  }

  /** Adds the elements at the end. */
  override addAll(elements: Iterable<E>): boolean;
  /** Puts the elements before the one at an index. */
  override addAll(index: number, elements: Iterable<E>): boolean;
  override addAll(...args: [Iterable<E>] | [number, Iterable<E>]): boolean {
    if (args.length === 1) return super.addAll(args[0]);
    const start = checkPosition(args[0], this.size());
    const elements = [...args[1]];
    if (elements.length === 0) return false;
    // One by one, each insertion would move all that follows.
    const following = [...this.subList(start, this.size())];
    super.addAll(elements);
    [...elements, ...following].forEach((element, offset) => this.set(start + offset, element));
    return true;
  }

  /** The index of the first element that equals the value, or -1. */
  indexOf(value: unknown): number {
    for (let index = 0; index < this.size(); index++) if (equals(value, this.get(index))) return index;
    return -1;
  }

  /** The index of the last element that equals the value, or -1. */
  lastIndexOf(value: unknown): number {
    let index = this.size() - 1;
    while (index >= 0 && !equals(value, this.get(index))) index--;
    return index;
  }

  /** Removes the elements that pass the test, and returns whether there were any. */
  override removeIf(test: (element: E) => boolean): boolean {
    const kept = [...this].filter((element) => !test(element));
    if (kept.length === this.size()) return false;
    this.removeRange(kept.length, this.size());
    kept.forEach((element, index) => this.set(index, element));
    return true;
  }

  /** Replaces each element by the result of `change` for it. */
  replaceAll(change: (element: E) => E): void {
    for (let index = 0; index < this.size(); index++) this.set(index, change(this.get(index)));
  }

  /** Sorts by the comparator, or by the natural order if it is null. Equal elements keep their order. */
  sort(comparator: Comparator<E> | null): void {
    [...this].sort(comparator ?? compare).forEach((element, index) => this.set(index, element));
  }

  /** A view of the elements from `from` up to `to`. Changing it changes this list. */
  subList(from: number, to: number): List<E> {
    if (from < 0) throw new IndexOutOfBoundsException(`fromIndex = ${from}`);
    if (to > this.size()) throw new IndexOutOfBoundsException(`toIndex = ${to}`);
    if (from > to) throw new IllegalArgumentException(`fromIndex(${from}) > toIndex(${to})`);
    return new SubList(this, from, to - from);
  }

  /** An iterator from the first element. */
  iterator(): JavaIterator<E> {
    return this.listIterator();
  }

  /** An iterator that starts before the element at an index. */
  listIterator(index = 0): ListIterator<E> {
    return new ListIterator(this, checkPosition(index, this.size()));
  }

  /** Whether the other is a list of equal elements in the same order. */
  equals(other: unknown): boolean {
    if (!(other instanceof List) || other.size() !== this.size()) return false;
    return [...this].every((element, index) => equals(element, other.get(index)));
  }

  /** Java's hash code of a list. */
  hashCode(): number {
    return hashOfSequence(this);
  }
}

/** A view of an array that can't be changed through it. */
export class ReadOnlyList<E> extends List<E> {
  constructor(protected readonly elements: E[]) {
    super();
  }

  size(): number {
    return this.elements.length;
  }

  get(index: number): E {
    return this.elements[checkIndex(this.elements, index)];
  }
}

class SubList<E> extends List<E> {
  #expectedChanges: number;

  constructor(
    private readonly whole: List<E>,
    private readonly start: number,
    private length: number,
  ) {
    super();
    this.#expectedChanges = whole.countChanges();
  }

  override countChanges(): number {
    return this.whole.countChanges();
  }

  size(): number {
    if (this.countChanges() !== this.#expectedChanges) throw new ConcurrentModificationException();
    return this.length;
  }

  get(index: number): E {
    return this.whole.get(this.start + checkElementIndex(index, this.size()));
  }

  override set(index: number, element: E): E {
    return this.whole.set(this.start + checkElementIndex(index, this.size()), element);
  }

  override removeAt(index: number): E {
    const removed = this.whole.removeAt(this.start + checkElementIndex(index, this.size()));
    this.#grow(-1);
    return removed;
  }

  override removeRange(from: number, to: number): void {
    this.whole.removeRange(this.start + from, this.start + to);
    this.#grow(from - to);
  }

  protected override insert(index: number, element: E): void {
    this.whole.add(this.start + index, element);
    this.#grow(1);
  }

  #grow(count: number): void {
    this.length += count;
    this.#expectedChanges = this.countChanges();
  }
}
