import { IllegalStateException, UnsupportedOperationException } from '@sampled/core';
import { ConcurrentModificationException, NoSuchElementException } from '../lang/exceptions.js';

/** An iterator with `hasNext` and `next`, like `java.util.Iterator`. It also works in `for … of`. */
export abstract class JavaIterator<E> {
  /** Whether there is another element. */
  abstract hasNext(): boolean;

  /** The next element. Throws a NoSuchElementException at the end. */
  abstract next(): E;

  /** Removes the element that `next` gave last. */
  remove(): void {
    throw new UnsupportedOperationException('remove');
  }

  /** Calls `action` with each element that is left. */
  forEachRemaining(action: (element: E) => unknown): void {
    while (this.hasNext()) action(this.next());
  }

  /** The elements that are left. */
  *[Symbol.iterator](): IterableIterator<E> {
    while (this.hasNext()) yield this.next();
  }
}

class SourceIterator<E> extends JavaIterator<E> {
  #ahead: IteratorResult<E>;
  #last: IteratorYieldResult<E> | null = null;
  #expectedChanges?: number;

  constructor(
    private readonly source: Iterator<E>,
    private readonly onRemove?: (element: E) => unknown,
    private readonly countChanges?: () => number,
  ) {
    super();
    this.#ahead = source.next();
    this.#expectedChanges = countChanges?.();
  }

  hasNext(): boolean {
    return !this.#ahead.done;
  }

  next(): E {
    this.#checkUnchanged();
    if (this.#ahead.done) throw new NoSuchElementException();
    this.#last = this.#ahead;
    this.#ahead = this.source.next();
    return this.#last.value;
  }

  override remove(): void {
    if (!this.onRemove) return super.remove();
    if (!this.#last) throw new IllegalStateException();
    this.#checkUnchanged();
    this.onRemove(this.#last.value);
    this.#last = null;
    this.#expectedChanges = this.countChanges?.();
  }

  #checkUnchanged(): void {
    if (this.countChanges?.() !== this.#expectedChanges) throw new ConcurrentModificationException();
  }
}

/** Java's iterator over JavaScript's. It reads one element ahead, and fails once `countChanges` gives a new count. */
export function iteratorOver<E>(
  elements: Iterable<E>,
  onRemove?: (element: E) => unknown,
  countChanges?: () => number,
): JavaIterator<E> {
  return new SourceIterator(elements[Symbol.iterator](), onRemove, countChanges);
}

/** An iterator that gives a part of each element of another, and removes through it. */
export class MappedIterator<T, E> extends JavaIterator<E> {
  constructor(
    private readonly source: JavaIterator<T>,
    private readonly select: (element: T) => E,
  ) {
    super();
  }

  hasNext(): boolean {
    return this.source.hasNext();
  }

  next(): E {
    return this.select(this.source.next());
  }

  override remove(): void {
    this.source.remove();
  }
}
