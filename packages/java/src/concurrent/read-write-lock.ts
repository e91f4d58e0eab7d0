import { UnsupportedOperationException } from '@sampled/core';
import { IllegalMonitorStateException } from '../lang/exceptions.js';
import { Mutex } from '../thread/mutex.js';
import { currentThread, throwIfInterrupted } from '../thread/scheduler.js';
import type { ThreadRecord } from '../thread/thread-record.js';
import { type Patience, WaitQueue } from '../thread/wait-queue.js';
import { type Condition, Lock, ReentrantLock } from './locks.js';

class ReadLock extends Lock {
  constructor(
    private readonly writer: Mutex,
    private readonly holdCounts: Map<ThreadRecord, number>,
  ) {
    super();
  }

  protected acquireNow(thread: ThreadRecord): boolean {
    if (this.writer.owner && this.writer.owner !== thread) return false;
    this.holdCounts.set(thread, (this.holdCounts.get(thread) ?? 0) + 1);
    return true;
  }

  protected async acquire(thread: ThreadRecord, patience: Patience): Promise<boolean> {
    const { writer } = this;
    // A thread that is inside must not queue behind a writer that waits for it to leave.
    const isInside = this.holdCounts.has(thread) || writer.owner === thread;
    if (!isInside)
      return await writer.queue.pass(
        () => !writer.owner,
        patience,
        () => this.acquireNow(thread),
      );
    if (!patience.kind) throwIfInterrupted();
    return this.acquireNow(thread);
  }

  unlock(): void {
    const thread = currentThread();
    const count = this.holdCounts.get(thread);
    if (!count) throw new IllegalMonitorStateException('attempt to unlock read lock, not locked by current thread');
    if (count > 1) this.holdCounts.set(thread, count - 1);
    else this.holdCounts.delete(thread);
    this.writer.queue.signal();
  }

  newCondition(): Condition {
    throw new UnsupportedOperationException('A read lock has no conditions');
  }
}

/** A pair of locks that admit either any number of readers or one writer. */
export interface ReadWriteLock {
  /** The lock that readers share. */
  readLock(): Lock;
  /** The lock that excludes all others. */
  writeLock(): Lock;
}

/**
 * A pair of locks that admit either any number of readers or one writer. The writer may also read. New readers wait
 * behind a waiting writer.
 */
export class ReentrantReadWriteLock implements ReadWriteLock {
  readonly #readCounts = new Map<ThreadRecord, number>();
  readonly #readLock: Lock;
  readonly #writeLock: ReentrantLock;

  /** The locks always serve threads in order, whatever the argument is. */
  constructor(isFair = false) {
    const writer = new Mutex(new WaitQueue(true), () => this.#readCounts.size === 0);
    this.#readLock = new ReadLock(writer, this.#readCounts);
    this.#writeLock = new ReentrantLock(isFair, writer);
  }

  /** The lock that readers share. */
  readLock(): Lock {
    return this.#readLock;
  }

  /** The lock that excludes all others. */
  writeLock(): ReentrantLock {
    return this.#writeLock;
  }

  /** How many times the read lock is held, by all threads. */
  getReadLockCount(): number {
    return [...this.#readCounts.values()].reduce((sum, count) => sum + count, 0);
  }

  /** Whether any thread holds the write lock. */
  isWriteLocked(): boolean {
    return this.#writeLock.isLocked();
  }

  /** Whether the running thread holds the write lock. */
  isWriteLockedByCurrentThread(): boolean {
    return this.#writeLock.isHeldByCurrentThread();
  }
}
