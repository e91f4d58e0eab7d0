import { UnsupportedOperationException } from '@sampled/core';
import { equals, listToString, type NumberType } from '../lang/objects.js';
import { Stream } from '../stream/stream.js';
import type { JavaIterator } from './iterator.js';

/**
 * The base class of collections, like `java.util.Collection`. A subclass implements `size` and `iterator`, and also
 * `add` if it can grow.
 */
export abstract class Collection<E> {
  /** How many elements there are. */
  abstract size(): number;

  /** An iterator over the elements. */
  abstract iterator(): JavaIterator<E>;

  /** Adds an element, and returns whether that changed the collection. */
  add(_element: E): boolean {
    throw new UnsupportedOperationException();
  }

  /** Adds each element, and returns whether that changed the collection. */
  addAll(elements: Iterable<E>): boolean {
    return [...elements].filter((element) => this.add(element)).length > 0;
  }

  /** Whether there is no element. */
  isEmpty(): boolean {
    return this.size() === 0;
  }

  /** Whether an element equals the value. */
  contains(value: unknown): boolean {
    for (const element of this) if (equals(value, element)) return true;
    return false;
  }

  /** Whether it contains each of the values. */
  containsAll(values: Iterable<unknown>): boolean {
    return [...values].every((value) => this.contains(value));
  }

  /** Removes the first element that equals the value, and returns whether there was one. */
  remove(value: unknown): boolean {
    for (const iterator = this.iterator(); iterator.hasNext();) {
      if (!equals(value, iterator.next())) continue;
      iterator.remove();
      return true;
    }
    return false;
  }

  /** Removes the elements that pass the test, and returns whether there were any. */
  removeIf(test: (element: E) => boolean): boolean {
    const before = this.size();
    for (const iterator = this.iterator(); iterator.hasNext();) if (test(iterator.next())) iterator.remove();
    return this.size() !== before;
  }

  /** Removes the elements that the other collection contains. */
  removeAll(other: Collection<unknown>): boolean {
    return this.removeIf((element) => other.contains(element));
  }

  /** Removes the elements that the other collection lacks. */
  retainAll(other: Collection<unknown>): boolean {
    return this.removeIf((element) => !other.contains(element));
  }

  /** Removes every element. */
  clear(): void {
    this.removeIf(() => true);
  }

  /** Calls `action` with each element. It doesn't wait for a promise: use `for … of` for that. */
  forEach(action: (element: E) => unknown): void {
    for (const element of this) action(element);
  }

  /** The elements in `target` if that is an array with room for them, and otherwise in a new array. */
  toArray(target?: (E | null)[] | ((length: number) => unknown)): E[] {
    const elements = [...this];
    if (!Array.isArray(target) || target.length < elements.length) return elements;
    elements.forEach((element, index) => (target[index] = element));
    return target.fill(null, elements.length, elements.length + 1) as E[];
  }

  /** A stream of the elements. */
  stream(): Stream<E> {
    return new Stream(this);
  }

  /** The same as `stream`, since there is one thread. */
  parallelStream(): Stream<E> {
    return this.stream();
  }

  /** The elements as Java prints them, such as `[1, 2]`. For the `types` argument, see `stringOf`. */
  toString(...types: NumberType[]): string {
    return listToString(this, types);
  }

  /** The elements, for `for … of`. */
  [Symbol.iterator](): IterableIterator<E> {
    return this.iterator()[Symbol.iterator]();
  }
}
