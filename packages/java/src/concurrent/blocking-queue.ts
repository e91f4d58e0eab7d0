import { IllegalArgumentException, IllegalStateException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { Collection, iteratorOver } from '../collections/collection.js';
import type { JavaIterator } from '../collections/iterator.js';
import type { Queue } from '../collections/queue.js';
import { NoSuchElementException } from '../lang/exceptions.js';
import { type Patience, WaitQueue } from '../thread/wait-queue.js';
import { type TimeUnit, toMillis } from './time-unit.js';

/** The capacity of a queue without a limit: `Integer.MAX_VALUE`. */
export const UNBOUNDED = 2147483647;

/** @throws NoSuchElementException if a queue had no element to give. */
export function requirePresent<E>(element: E | null): E {
  if (element === null) throw new NoSuchElementException();
  return element;
}

/**
 * A queue on which threads can wait for an element or for room. It can't hold null. A waiting call throws an
 * InterruptedException if its thread is interrupted.
 */
export abstract class BlockingQueue<E> extends Collection<E> implements Queue<E> {
  /** The head, or null. */
  abstract peek(): E | null;
  /** How many more elements it takes without a wait. */
  abstract remainingCapacity(): number;
  /** @internal */
  protected abstract offerNow(element: E): boolean;
  /** @internal */
  protected abstract pollNow(): E | null;
  /** @internal */
  protected abstract offerWithin(element: E, millis: number): Promise<boolean>;
  /** @internal */
  protected abstract pollWithin(millis: number): Promise<E | null>;

  /** Adds an element. @throws IllegalStateException if there is no room. */
  override add(element: E): boolean {
    if (!this.offer(element)) throw new IllegalStateException('Queue full');
    return true;
  }

  /** Adds an element if there is room, and returns whether there was. */
  offer(element: E): boolean;
  /** Waits for room and adds the element. Resolves to false if the time limit passes first. */
  offer(element: E, time: number, unit: TimeUnit): Promise<boolean>;
  offer(element: E, time?: number, unit?: TimeUnit): boolean | Promise<boolean> {
    requireNonNull(element, 'the element');
    return time === undefined ? this.offerNow(element) : this.offerWithin(element, toMillis(time, unit));
  }

  /** Waits for room, and adds an element. */
  async put(element: E): Promise<void> {
    await this.offerWithin(requireNonNull(element, 'the element'), Infinity);
  }

  /** Removes the head, or returns null. */
  poll(): E | null;
  /** Waits for an element, and gives null if none comes in time. */
  poll(time: number, unit: TimeUnit): Promise<E | null>;
  poll(time?: number, unit?: TimeUnit): E | null | Promise<E | null> {
    return time === undefined ? this.pollNow() : this.pollWithin(toMillis(time, unit));
  }

  /** Waits for an element, and removes it. */
  take(): Promise<E> {
    return this.pollWithin(Infinity) as Promise<E>;
  }

  /** The head. @throws NoSuchElementException if there is none. */
  element(): E {
    return requirePresent(this.peek());
  }

  /** Removes the head. @throws NoSuchElementException if there is none. */
  override remove(): E;
  /** Removes the first element that equals the value, and returns whether there was one. */
  override remove(value: unknown): boolean;
  override remove(...args: unknown[]): E | boolean {
    return args.length === 0 ? requirePresent(this.pollNow()) : super.remove(args[0]);
  }

  /** Moves up to `limit` elements into another collection, and returns how many. */
  drainTo(target: Pick<Collection<E>, 'add'>, limit = Infinity): number {
    if (requireNonNull(target, 'the target') === this)
      throw new IllegalArgumentException("A queue can't drain to itself");
    let count = 0;
    for (let element; count < limit && (element = this.pollNow()) !== null; count++) target.add(element);
    return count;
  }
}

/** A blocking queue that keeps its elements in an ordinary one. Its iterator has the elements of the moment it was made. */
export abstract class StoringQueue<E> extends BlockingQueue<E> {
  readonly #store: Queue<E>;
  readonly #capacity: number;
  readonly #patience: Patience;
  readonly #takers = new WaitQueue();
  readonly #givers = new WaitQueue();

  /** @internal */
  constructor(store: Queue<E>, capacity = UNBOUNDED, patience: Patience = {}) {
    super();
    if (!(capacity >= Math.max(1, store.size()))) {
      throw new IllegalArgumentException(`A capacity of ${capacity} is below 1, or below the ${store.size()} elements`);
    }
    this.#store = store;
    this.#patience = patience;
    this.#capacity = Math.trunc(capacity);
  }

  /** The number of elements. */
  size(): number {
    return this.#store.size();
  }

  /** How many more elements it takes without a wait. */
  remainingCapacity(): number {
    return this.#capacity - this.size();
  }

  /** The head, or null. */
  peek(): E | null {
    return this.#store.peek();
  }

  /** Iterates over a snapshot of the elements, whatever other threads do meanwhile. */
  iterator(): JavaIterator<E> {
    return iteratorOver([...this.#store], (element) => this.changing(() => this.#store.remove(element)));
  }

  /** Removes the elements that pass the test, and returns whether there were any. */
  override removeIf(test: (element: E) => boolean): boolean {
    return this.changing(() => this.#store.removeIf(test));
  }

  /** @internal Wakes those whom a change lets go on. */
  protected changed(): void {
    this.#takers.signal();
    this.#givers.signal();
  }

  /** @internal */
  protected changing<T>(change: () => T): T {
    const result = change();
    this.changed();
    return result;
  }

  /** @internal */
  protected offerNow(element: E): boolean {
    return this.remainingCapacity() > 0 && this.changing(() => this.#store.offer(element));
  }

  /** @internal */
  protected pollNow(): E | null {
    return this.changing(() => this.#store.poll());
  }

  /** @internal */
  protected offerWithin(element: E, millis: number): Promise<boolean> {
    return this.whenThereIsRoom(millis, () => this.offerNow(element));
  }

  /** @internal */
  protected pollWithin(millis: number): Promise<E | null> {
    return this.whenNotEmpty(millis, () => this.pollNow());
  }

  /** @internal */
  protected whenThereIsRoom(millis: number, give: () => unknown): Promise<boolean> {
    return this.#givers.pass(() => this.remainingCapacity() > 0, { ...this.#patience, millis }, give);
  }

  /** @internal */
  protected whenNotEmpty(millis: number, take: () => E | null): Promise<E | null> {
    return this.#takers.serve(() => !this.isEmpty(), take, { ...this.#patience, millis });
  }
}
