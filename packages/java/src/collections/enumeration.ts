import type { JavaIterator } from './iterator.js';

/** Java's older kind of iterator, `java.util.Enumeration`. A SequenceInputStream accepts one. */
export interface Enumeration<E> {
  /** Whether there is another element. */
  hasMoreElements(): boolean;
  /** The next element. Throws a NoSuchElementException at the end. */
  nextElement(): E;
}

export function enumerationOver<E>(iterator: JavaIterator<E>): Enumeration<E> {
  return { hasMoreElements: () => iterator.hasNext(), nextElement: () => iterator.next() };
}
