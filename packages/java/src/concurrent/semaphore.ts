import { IllegalArgumentException } from '@sampled/core';
import { type Patience, WaitQueue } from '../thread/wait-queue.js';
import { type TimeUnit, toMillis } from './time-unit.js';

function checkedCount(count: number): number {
  if (!(count >= 0)) throw new IllegalArgumentException(`The number of permits is negative: ${count}`);
  return count;
}

/** A count of permits. A thread takes a permit, waiting if there is none, and any thread may add permits. */
export class Semaphore {
  #permits: number;
  readonly #waiting: WaitQueue;

  /** With `isFair`, a thread that wants few permits doesn't pass one that waits for many. */
  constructor(permits: number, isFair = false) {
    this.#permits = permits;
    this.#waiting = new WaitQueue(isFair);
  }

  /** Waits for permits, and takes them. @throws InterruptedException if the thread is interrupted. */
  async acquire(count = 1): Promise<void> {
    await this.#take(count, {});
  }

  /** `acquire`, even if the thread is interrupted. */
  async acquireUninterruptibly(count = 1): Promise<void> {
    await this.#take(count, { kind: 'uninterruptible' });
  }

  /** Takes permits if they are there, and returns whether it did. */
  tryAcquire(count?: number): boolean;
  /** Waits for a permit and takes it. Resolves to false if the time limit passes first. */
  tryAcquire(time: number, unit: TimeUnit): Promise<boolean>;
  /** Waits for permits and takes them. Resolves to false if the time limit passes first. */
  tryAcquire(count: number, time: number, unit: TimeUnit): Promise<boolean>;
  tryAcquire(first = 1, second?: number | TimeUnit, unit?: TimeUnit): boolean | Promise<boolean> {
    if (typeof second === 'number') return this.#take(first, { millis: toMillis(second, unit) });
    if (second !== undefined) return this.#take(1, { millis: toMillis(first, second) });
    if (this.#permits < checkedCount(first)) return false;
    this.#permits -= first;
    return true;
  }

  /** Adds permits. */
  release(count = 1): void {
    this.#permits += checkedCount(count);
    this.#waiting.signal();
  }

  /** The number of permits, which may be negative. */
  availablePermits(): number {
    return this.#permits;
  }

  /** Sets the number of permits to 0, and returns what it was. */
  drainPermits(): number {
    const drained = this.#permits;
    this.#permits = 0;
    this.#waiting.signal();
    return drained;
  }

  /** Returns the fairness that was passed to the constructor. */
  isFair(): boolean {
    return this.#waiting.isStrict;
  }

  /** Whether a thread waits for permits. */
  hasQueuedThreads(): boolean {
    return this.#waiting.length > 0;
  }

  /** How many threads wait for permits. */
  getQueueLength(): number {
    return this.#waiting.length;
  }

  #take(count: number, patience: Patience): Promise<boolean> {
    checkedCount(count);
    return this.#waiting.pass(
      () => this.#permits >= count,
      patience,
      () => (this.#permits -= count),
    );
  }
}
