import { IllegalStateException } from '@sampled/core';
import { ConcurrentModificationException, NoSuchElementException } from '../lang/exceptions.js';
import { JavaIterator } from './iterator.js';
import type { List } from './list.js';

/**
 * An iterator that moves through a list in both directions, like `java.util.ListIterator`. Its position is between two
 * elements.
 */
export class ListIterator<E> extends JavaIterator<E> {
  readonly #list: List<E>;
  #nextIndex: number;
  #lastIndex = -1;
  #expectedChanges: number;

  /** @internal */
  constructor(list: List<E>, index: number) {
    super();
    this.#list = list;
    this.#nextIndex = index;
    this.#expectedChanges = list.countChanges();
  }

  /** Whether an element follows. */
  hasNext(): boolean {
    return this.#nextIndex !== this.#list.size();
  }

  /** Whether an element comes before. */
  hasPrevious(): boolean {
    return this.#nextIndex > 0;
  }

  /** Moves over the element that follows. */
  next(): E {
    this.#checkUnchanged();
    if (!this.hasNext()) throw new NoSuchElementException();
    return this.#list.get((this.#lastIndex = this.#nextIndex++));
  }

  /** Moves back over the element that comes before. */
  previous(): E {
    this.#checkUnchanged();
    if (!this.hasPrevious()) throw new NoSuchElementException();
    return this.#list.get((this.#lastIndex = --this.#nextIndex));
  }

  /** The index of the element that follows. */
  nextIndex(): number {
    return this.#nextIndex;
  }

  /** The index of the element that comes before. */
  previousIndex(): number {
    return this.#nextIndex - 1;
  }

  /** Replaces the element that was last moved over. */
  set(element: E): void {
    this.#list.set(this.#requireLast(), element);
  }

  /** Removes the element that was last moved over. */
  override remove(): void {
    this.#list.removeAt(this.#requireLast());
    this.#goOnFrom(this.#lastIndex);
  }

  /** Inserts an element here, and moves past it. */
  add(element: E): void {
    this.#checkUnchanged();
    this.#list.add(this.#nextIndex, element);
    this.#goOnFrom(this.#nextIndex + 1);
  }

  #goOnFrom(index: number): void {
    this.#nextIndex = index;
    this.#lastIndex = -1;
    this.#expectedChanges = this.#list.countChanges();
  }

  #requireLast(): number {
    if (this.#lastIndex < 0) throw new IllegalStateException();
    this.#checkUnchanged();
    return this.#lastIndex;
  }

  #checkUnchanged(): void {
    if (this.#list.countChanges() !== this.#expectedChanges) throw new ConcurrentModificationException();
  }
}
