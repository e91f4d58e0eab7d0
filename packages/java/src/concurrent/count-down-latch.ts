import { IllegalArgumentException } from '@sampled/core';
import { WaitQueue } from '../thread/wait-queue.js';
import { limitOf, type TimeUnit } from './time-unit.js';

/** A counter on which threads can wait until it reaches 0. It can't be reset. */
export class CountDownLatch {
  #count: number;
  readonly #waiting = new WaitQueue();

  /** @throws IllegalArgumentException if the count is negative. */
  constructor(count: number) {
    if (!(count >= 0)) throw new IllegalArgumentException('count < 0');
    this.#count = Math.trunc(count);
  }

  /** Waits until the count is 0. @throws InterruptedException if the thread is interrupted. */
  await(): Promise<void>;
  /** Waits until the count is 0. Resolves to false if the time limit passes first. */
  await(time: number, unit: TimeUnit): Promise<boolean>;
  async await(time?: number, unit?: TimeUnit): Promise<boolean | void> {
    const isOpen = await this.#waiting.pass(() => this.#count === 0, { millis: limitOf(time, unit) });
    if (time !== undefined) return isOpen;
  }

  /** Lowers the count, unless it is 0. */
  countDown(): void {
    if (this.#count > 0) this.#count--;
    this.#waiting.signal();
  }

  /** The count. */
  getCount(): number {
    return this.#count;
  }
}
