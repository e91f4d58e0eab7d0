import { IllegalStateException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { ArrayDeque } from '../collections/array-deque.js';
import { iteratorOver } from '../collections/collection.js';
import type { JavaIterator } from '../collections/iterator.js';
import type { Deque } from '../collections/queue.js';
import { requirePresent, StoringQueue, UNBOUNDED } from './blocking-queue.js';
import { type TimeUnit, toMillis } from './time-unit.js';

/** Another name for `LinkedBlockingDeque`, because Java programs declare their variables with this interface. */
export type BlockingDeque<E> = LinkedBlockingDeque<E>;

/** A blocking queue that you can add to and take from at both ends. By default its capacity is unlimited. */
export class LinkedBlockingDeque<E> extends StoringQueue<E> implements Deque<E> {
  readonly #store: ArrayDeque<E>;

  /** Takes a capacity, or the first elements. */
  constructor(source: number | Iterable<E> = UNBOUNDED) {
    const store = new ArrayDeque(typeof source === 'number' ? [] : source);
    // Unlike Java's other queues, its deque's `put` and `take` notice an interrupt only if they have to wait.
    super(store, typeof source === 'number' ? source : UNBOUNDED, { onlyWaitsThrow: true });
    this.#store = store;
  }

  /** Adds an element at the front. @throws IllegalStateException if there is no room. */
  addFirst(element: E): void {
    if (!this.offerFirst(element)) throw new IllegalStateException('Deque full');
  }

  /** Adds an element at the end. @throws IllegalStateException if there is no room. */
  addLast(element: E): void {
    if (!this.offer(element)) throw new IllegalStateException('Deque full');
  }

  /** The same as `addFirst`. */
  push(element: E): void {
    this.addFirst(element);
  }

  /** Adds an element at the front if there is room, and returns whether there was. */
  offerFirst(element: E): boolean;
  /** Waits for room and adds the element. Resolves to false if the time limit passes first. */
  offerFirst(element: E, time: number, unit: TimeUnit): Promise<boolean>;
  offerFirst(element: E, time?: number, unit?: TimeUnit): boolean | Promise<boolean> {
    requireNonNull(element, 'the element');
    if (time !== undefined) return this.whenThereIsRoom(toMillis(time, unit), () => this.offerFirst(element));
    return this.remainingCapacity() > 0 && this.changing(() => this.#store.offerFirst(element));
  }

  /** The same as `offer`. */
  offerLast(element: E): boolean;
  /** The same as `offer`. */
  offerLast(element: E, time: number, unit: TimeUnit): Promise<boolean>;
  offerLast(element: E, time?: number, unit?: TimeUnit): boolean | Promise<boolean> {
    return time === undefined ? this.offer(element) : this.offer(element, time, unit as TimeUnit);
  }

  /** Waits for room, and adds an element at the front. */
  async putFirst(element: E): Promise<void> {
    requireNonNull(element, 'the element');
    await this.whenThereIsRoom(Infinity, () => this.offerFirst(element));
  }

  /** The same as `put`. */
  putLast(element: E): Promise<void> {
    return this.put(element);
  }

  /** The same as `poll`. */
  pollFirst(): E | null;
  /** The same as `poll`. */
  pollFirst(time: number, unit: TimeUnit): Promise<E | null>;
  pollFirst(time?: number, unit?: TimeUnit): E | null | Promise<E | null> {
    return time === undefined ? this.poll() : this.poll(time, unit as TimeUnit);
  }

  /** Removes the last element, or returns null. */
  pollLast(): E | null;
  /** Waits for an element, and gives the last, or null if none comes in time. */
  pollLast(time: number, unit: TimeUnit): Promise<E | null>;
  pollLast(time?: number, unit?: TimeUnit): E | null | Promise<E | null> {
    if (time !== undefined) return this.whenNotEmpty(toMillis(time, unit), () => this.pollLast());
    return this.changing(() => this.#store.pollLast());
  }

  /** The same as `take`. */
  takeFirst(): Promise<E> {
    return this.take();
  }

  /** Waits for an element, and removes the last. */
  takeLast(): Promise<E> {
    return this.whenNotEmpty(Infinity, () => this.pollLast()) as Promise<E>;
  }

  /** Removes the first element. @throws NoSuchElementException if there is none. */
  removeFirst(): E {
    return this.remove();
  }

  /** Removes the last element. @throws NoSuchElementException if there is none. */
  removeLast(): E {
    return requirePresent(this.pollLast());
  }

  /** The same as `removeFirst`. */
  pop(): E {
    return this.remove();
  }

  /** The first element, or null. */
  peekFirst(): E | null {
    return this.peek();
  }

  /** The last element, or null. */
  peekLast(): E | null {
    return this.#store.peekLast();
  }

  /** The first element. @throws NoSuchElementException if there is none. */
  getFirst(): E {
    return this.element();
  }

  /** The last element. @throws NoSuchElementException if there is none. */
  getLast(): E {
    return this.#store.getLast();
  }

  /** Removes the first element that equals the value, and returns whether there was one. */
  removeFirstOccurrence(value: unknown): boolean {
    return this.remove(value);
  }

  /** Removes the last element that equals the value, and returns whether there was one. */
  removeLastOccurrence(value: unknown): boolean {
    return this.changing(() => this.#store.removeLastOccurrence(value));
  }

  /** Iterates backwards over a snapshot of the elements. */
  descendingIterator(): JavaIterator<E> {
    return iteratorOver([...this.#store].reverse(), (element) => this.removeLastOccurrence(element));
  }
}
