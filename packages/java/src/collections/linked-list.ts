import { ArrayList } from './array-list.js';
import { JavaIterator } from './iterator.js';
import type { ListIterator } from './list-iterator.js';
import { type Deque, requireElements } from './queue.js';

class DescendingIterator<E> extends JavaIterator<E> {
  constructor(private readonly place: ListIterator<E>) {
    super();
  }

  hasNext(): boolean {
    return this.place.hasPrevious();
  }

  next(): E {
    return this.place.previous();
  }

  override remove(): void {
    this.place.remove();
  }
}

/**
 * A list that is also a double-ended queue, like `java.util.LinkedList`. It is stored in an array, so `get` takes
 * constant time.
 */
export class LinkedList<E> extends ArrayList<E> implements Deque<E> {
  /** Adds an element at the front. */
  addFirst(element: E): void {
    this.insert(0, element);
  }

  /** Adds an element at the end. */
  addLast(element: E): void {
    this.add(element);
  }

  /** Adds an element at the front, and returns whether it was added. */
  offerFirst(element: E): boolean {
    this.addFirst(element);
    return true;
  }

  /** Adds an element at the end, and returns whether it was added. */
  offerLast(element: E): boolean {
    return this.add(element);
  }

  /** The first element. Throws a NoSuchElementException if there is none. */
  getFirst(): E {
    return requireElements(this).get(0);
  }

  /** The last element. Throws a NoSuchElementException if there is none. */
  getLast(): E {
    return requireElements(this).get(this.size() - 1);
  }

  /** The first element, or null. */
  peekFirst(): E | null {
    return this.isEmpty() ? null : this.getFirst();
  }

  /** The last element, or null. */
  peekLast(): E | null {
    return this.isEmpty() ? null : this.getLast();
  }

  /** Removes the first element. Throws a NoSuchElementException if there is none. */
  removeFirst(): E {
    return requireElements(this).removeAt(0);
  }

  /** Removes the last element. Throws a NoSuchElementException if there is none. */
  removeLast(): E {
    return requireElements(this).removeAt(this.size() - 1);
  }

  /** Removes the first element, or returns null. */
  pollFirst(): E | null {
    return this.isEmpty() ? null : this.removeFirst();
  }

  /** Removes the last element, or returns null. */
  pollLast(): E | null {
    return this.isEmpty() ? null : this.removeLast();
  }

  /** The same as `addFirst`. */
  push(element: E): void {
    this.addFirst(element);
  }

  /** The same as `removeFirst`. */
  pop(): E {
    return this.removeFirst();
  }

  /** Removes the first element that equals the value, and returns whether there was one. */
  removeFirstOccurrence(value: unknown): boolean {
    return super.remove(value);
  }

  /** Removes the last element that equals the value, and returns whether there was one. */
  removeLastOccurrence(value: unknown): boolean {
    const index = this.lastIndexOf(value);
    if (index >= 0) this.removeAt(index);
    return index >= 0;
  }

  /** An iterator from the last element to the first. */
  descendingIterator(): JavaIterator<E> {
    return new DescendingIterator(this.listIterator(this.size()));
  }

  /** The same as `offerLast`. */
  offer(element: E): boolean {
    return this.offerLast(element);
  }

  /** The same as `pollFirst`. */
  poll(): E | null {
    return this.pollFirst();
  }

  /** The same as `peekFirst`. */
  peek(): E | null {
    return this.peekFirst();
  }

  /** The same as `getFirst`. */
  element(): E {
    return this.getFirst();
  }

  /** The same as `removeFirst`. */
  override remove(): E;
  /** The same as `removeFirstOccurrence`. */
  override remove(value: unknown): boolean;
  override remove(...args: unknown[]): E | boolean {
    return args.length === 0 ? this.removeFirst() : super.remove(args[0]);
  }
}
