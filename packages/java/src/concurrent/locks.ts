import { IllegalStateException } from '@sampled/core';
import { Mutex, WaitSet } from '../thread/mutex.js';
import { currentThread, throwIfInterrupted } from '../thread/scheduler.js';
import type { ThreadRecord } from '../thread/thread-record.js';
import { type Patience } from '../thread/wait-queue.js';
import { limitOf, type TimeUnit, toMillis } from './time-unit.js';

/**
 * Lets the thread that holds a lock release it and wait until another thread signals. You must hold the lock to call
 * any of the methods.
 */
export class Condition {
  readonly #waitSet: WaitSet;

  /** @internal */
  constructor(mutex: Mutex) {
    this.#waitSet = new WaitSet(mutex, 'uninterruptible');
  }

  get #owned(): WaitSet {
    this.#waitSet.mutex.requireOwner(currentThread());
    return this.#waitSet;
  }

  /** Waits for a signal. @throws InterruptedException if the thread is interrupted. */
  await(): Promise<void>;
  /** Waits for a signal. Resolves to false if the time limit passes first. */
  await(time: number, unit: TimeUnit): Promise<boolean>;
  await(time?: number, unit?: TimeUnit): Promise<boolean | void> {
    throwIfInterrupted();
    const waiting = this.#owned.wait(limitOf(time, unit));
    return waiting.then((outcome) => (time === undefined ? undefined : outcome === 'woken'));
  }

  /** Waits for a signal, and gives the nanoseconds that are left of the limit. */
  async awaitNanos(nanos: number): Promise<number> {
    const start = performance.now();
    throwIfInterrupted();
    await this.#owned.wait(nanos / 1e6);
    return Math.floor(nanos - (performance.now() - start) * 1e6);
  }

  /** Waits for a signal, even if the thread is interrupted. */
  async awaitUninterruptibly(): Promise<void> {
    await this.#owned.wait(Infinity, 'uninterruptible');
  }

  /** Wakes the thread that has waited longest. */
  signal(): void {
    this.#owned.wakeOne();
  }

  /** Wakes all waiting threads. */
  signalAll(): void {
    this.#owned.wakeAll();
  }
}

/** A lock that a thread holds from `lock()` to `unlock()`. Waiting threads get it in the order in which they asked. */
export abstract class Lock {
  /** @internal Takes the lock if that needs no wait. */
  protected abstract acquireNow(thread: ThreadRecord): boolean;
  /** @internal */
  protected abstract acquire(thread: ThreadRecord, patience: Patience): Promise<boolean>;

  /** @throws IllegalMonitorStateException if the thread doesn't hold the lock. */
  abstract unlock(): void;
  /** A new condition of this lock. */
  abstract newCondition(): Condition;

  /** Waits for the lock, even if the thread is interrupted. */
  async lock(): Promise<void> {
    await this.acquire(currentThread(), { kind: 'uninterruptible' });
  }

  /**
   * The synchronous version of `lock`, for code that can't await.
   * @throws IllegalStateException if another thread holds the lock.
   */
  lockSync(): void {
    if (this.tryLock()) return;
    throw new IllegalStateException(
      "Another thread holds this lock, and this call can't wait. Use `await lock.lock()`.",
    );
  }

  /** Waits for the lock. @throws InterruptedException if the thread is interrupted. */
  async lockInterruptibly(): Promise<void> {
    await this.acquire(currentThread(), {});
  }

  /** Takes the lock if that needs no wait, and returns whether it did. */
  tryLock(): boolean;
  /** Waits for the lock and takes it. Resolves to false if the time limit passes first. */
  tryLock(time: number, unit: TimeUnit): Promise<boolean>;
  tryLock(time?: number, unit?: TimeUnit): boolean | Promise<boolean> {
    if (time === undefined) return this.acquireNow(currentThread());
    return this.acquire(currentThread(), { millis: toMillis(time, unit) });
  }
}

/** A lock that one thread at a time can hold. The thread that holds it may lock it again. */
export class ReentrantLock extends Lock {
  readonly #isFair: boolean;
  readonly #mutex: Mutex;

  /** The lock always serves threads in order, whatever the argument is. */
  constructor(isFair?: boolean);
  /** @internal */
  constructor(isFair: boolean, mutex: Mutex);
  constructor(isFair = false, mutex = new Mutex()) {
    super();
    this.#isFair = isFair;
    this.#mutex = mutex;
  }

  /** @internal */
  protected acquireNow(thread: ThreadRecord): boolean {
    return this.#mutex.tryAcquire(thread);
  }

  /** @internal */
  protected acquire(thread: ThreadRecord, patience: Patience): Promise<boolean> {
    return this.#mutex.acquire(thread, patience);
  }

  /** @throws IllegalMonitorStateException if the thread doesn't hold the lock. */
  unlock(): void {
    this.#mutex.requireOwner(currentThread());
    this.#mutex.release();
  }

  /** A new condition of this lock. */
  newCondition(): Condition {
    return new Condition(this.#mutex);
  }

  /** Whether any thread holds the lock. */
  isLocked(): boolean {
    return this.#mutex.owner !== undefined;
  }

  /** Whether the running thread holds the lock. */
  isHeldByCurrentThread(): boolean {
    return this.#mutex.owner === currentThread();
  }

  /** How many times the running thread holds the lock. */
  getHoldCount(): number {
    return this.isHeldByCurrentThread() ? this.#mutex.holdCount : 0;
  }

  /** Returns the fairness that was passed to the constructor. */
  isFair(): boolean {
    return this.#isFair;
  }

  /** Whether a thread waits for the lock. */
  hasQueuedThreads(): boolean {
    return this.getQueueLength() > 0;
  }

  /** How many threads wait for the lock. */
  getQueueLength(): number {
    return this.#mutex.queue.length;
  }
}
