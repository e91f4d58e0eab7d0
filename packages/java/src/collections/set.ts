import { IllegalArgumentException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { hashCode, stringOf } from '../lang/objects.js';
import { Collection } from './collection.js';
import { iteratorOver, type JavaIterator } from './iterator.js';
import { KeyIndex } from './key-index.js';

/** The base class of collections in which no two elements are equal, like `java.util.Set`. */
export abstract class JavaSet<E> extends Collection<E> {
  /** A set in the given order that can't be changed. Throws for null, and for an element that is given twice. */
  static of<E>(...elements: E[]): JavaSet<E> {
    const seen = new KeyIndex<E, true>();
    for (const element of elements) {
      if (!seen.addIfNew(element, true)) throw new IllegalArgumentException(`duplicate element: ${stringOf(element)}`);
    }
    return JavaSet.copyOf(elements);
  }

  /** A copy that can't be changed, and holds no null. */
  static copyOf<E>(elements: Iterable<E>): JavaSet<E> {
    const index = new KeyIndex<E, true>();
    const distinct = [...elements].filter((element) => index.addIfNew(requireNonNull(element, 'An element'), true));
    return new ReadOnlySet({
      size: () => distinct.length,
      contains: (value) => index.get(value) !== undefined,
      [Symbol.iterator]: () => distinct.values(),
    });
  }

  /** Whether the other is a set of equal elements. */
  equals(other: unknown): boolean {
    return other instanceof JavaSet && other.size() === this.size() && this.containsAll(other);
  }

  /** Java's hash code of a set. */
  hashCode(): number {
    return [...this].reduce((sum, element) => (sum + hashCode(element)) | 0, 0);
  }
}

/** A view of distinct elements that can't be changed through it. */
export class ReadOnlySet<E> extends JavaSet<E> {
  constructor(private readonly source: Pick<Collection<E>, 'size' | 'contains'> & Iterable<E>) {
    super();
  }

  size(): number {
    return this.source.size();
  }

  override contains(value: unknown): boolean {
    return this.source.contains(value);
  }

  iterator(): JavaIterator<E> {
    return iteratorOver(this.source);
  }
}
