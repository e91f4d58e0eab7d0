import { JavaIterator } from '../collections/iterator.js';

/** The iterator of a stream of numbers: Java's `PrimitiveIterator.OfInt`, `OfLong` and `OfDouble`. */
export class PrimitiveIterator extends JavaIterator<number> {
  readonly #source: JavaIterator<number>;

  /** Takes the numbers from another iterator. */
  constructor(source: JavaIterator<number>) {
    super();
    this.#source = source;
  }

  /** Whether there is another number. */
  hasNext(): boolean {
    return this.#source.hasNext();
  }

  /** The next number. Throws a NoSuchElementException at the end. */
  next(): number {
    return this.#source.next();
  }

  /** The same as `next`. */
  nextInt(): number {
    return this.next();
  }

  /** The same as `next`. */
  nextLong(): number {
    return this.next();
  }

  /** The same as `next`. */
  nextDouble(): number {
    return this.next();
  }
}
