import { NoSuchElementException } from '../lang/exceptions.js';
import type { Collection } from './collection.js';
import type { JavaIterator } from './iterator.js';

/** Throws a NoSuchElementException if the collection is empty, and otherwise returns it. */
export function requireElements<C extends { isEmpty(): boolean }>(collection: C): C {
  if (collection.isEmpty()) throw new NoSuchElementException();
  return collection;
}

/** A collection whose elements are taken from its head, like `java.util.Queue`. */
export interface Queue<E> extends Collection<E> {
  /** Adds an element if there is room, and returns whether there was. */
  offer(element: E): boolean;
  /** Removes the head, or returns null. */
  poll(): E | null;
  /** The head, or null. */
  peek(): E | null;
  /** The head. Throws a NoSuchElementException if there is none. */
  element(): E;
  /** Removes the head. Throws a NoSuchElementException if there is none. */
  remove(): E;
  /** Removes the first element that equals the value, and returns whether there was one. */
  remove(value: unknown): boolean;
}

/** A queue that you can add to and take from at both ends, like `java.util.Deque`. */
export interface Deque<E> extends Queue<E> {
  /** Adds an element at the front. */
  addFirst(element: E): void;
  /** Adds an element at the end. */
  addLast(element: E): void;
  /** Adds an element at the front, and returns whether it was added. */
  offerFirst(element: E): boolean;
  /** Adds an element at the end, and returns whether it was added. */
  offerLast(element: E): boolean;
  /** The first element. Throws a NoSuchElementException if there is none. */
  getFirst(): E;
  /** The last element. Throws a NoSuchElementException if there is none. */
  getLast(): E;
  /** The first element, or null. */
  peekFirst(): E | null;
  /** The last element, or null. */
  peekLast(): E | null;
  /** Removes the first element. Throws a NoSuchElementException if there is none. */
  removeFirst(): E;
  /** Removes the last element. Throws a NoSuchElementException if there is none. */
  removeLast(): E;
  /** Removes the first element, or returns null. */
  pollFirst(): E | null;
  /** Removes the last element, or returns null. */
  pollLast(): E | null;
  /** The same as `addFirst`. */
  push(element: E): void;
  /** The same as `removeFirst`. */
  pop(): E;
  /** Removes the first element that equals the value, and returns whether there was one. */
  removeFirstOccurrence(value: unknown): boolean;
  /** Removes the last element that equals the value, and returns whether there was one. */
  removeLastOccurrence(value: unknown): boolean;
  /** An iterator from the last element to the first. */
  descendingIterator(): JavaIterator<E>;
}
