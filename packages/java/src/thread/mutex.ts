import { IllegalMonitorStateException } from '../lang/exceptions.js';
import { beginWait, throwIfInterrupted } from './scheduler.js';
import type { Outcome, Wait, WaitKind } from './wait.js';
import { type Patience, WaitQueue } from './wait-queue.js';

/** A reentrant lock. It is behind both `synchronized` and `ReentrantLock`. */
export class Mutex {
  owner: object | undefined;
  holdCount = 0;

  /** `isOtherwiseFree` lets a read lock keep this one closed. */
  constructor(
    readonly queue = new WaitQueue(),
    private readonly isOtherwiseFree = (): boolean => true,
  ) {}

  get isFree(): boolean {
    return !this.owner && this.isOtherwiseFree();
  }

  /** Takes the lock if that needs no wait, even ahead of threads that are about to wake up for it. */
  tryAcquire(who: object): boolean {
    if (this.owner !== who && !this.isFree) return false;
    this.owner = who;
    this.holdCount++;
    return true;
  }

  /** Returns false if the time ran out. */
  async acquire(who: object, patience: Patience): Promise<boolean> {
    if (this.owner !== who)
      return await this.queue.pass(
        () => this.isFree,
        patience,
        () => this.tryAcquire(who),
      );
    if (!patience.kind) throwIfInterrupted();
    return this.tryAcquire(who);
  }

  release(count = 1): void {
    this.holdCount -= count;
    if (this.holdCount > 0) return;
    this.owner = undefined;
    this.queue.signal();
  }

  requireOwner(who: object, message?: string): void {
    if (this.owner !== who) throw new IllegalMonitorStateException(message);
  }
}

/** The threads that have given up a lock until they are notified. */
export class WaitSet {
  readonly #waits = new Set<Wait>();

  /** `reentry` is the kind of wait by which they get the lock back. */
  constructor(
    readonly mutex: Mutex,
    private readonly reentry: WaitKind,
  ) {}

  /** For the lock's owner. Whatever ends the wait, the caller has the lock again afterwards. */
  async wait(millis: number, kind: WaitKind = 'interruptible'): Promise<Outcome> {
    if (kind === 'interruptible') throwIfInterrupted();
    const { mutex } = this;
    const [owner, holdCount] = [mutex.owner as object, mutex.holdCount];
    const wait = beginWait(millis, kind);
    this.#waits.add(wait);
    mutex.release(holdCount);
    const outcome = await wait.ended;
    this.#waits.delete(wait);
    if (!mutex.tryAcquire(owner)) await mutex.acquire(owner, { kind: this.reentry });
    mutex.holdCount += holdCount - 1;
    if (outcome === 'interrupted') throw wait.toException();
    return outcome;
  }

  /** Wakes the thread that has waited longest. One that has timed out or been interrupted doesn't use up the call. */
  wakeOne(): void {
    for (const wait of this.#waits) {
      this.#waits.delete(wait);
      if (wait.end('woken')) return;
    }
  }

  wakeAll(): void {
    for (const wait of this.#waits) wait.end('woken');
    this.#waits.clear();
  }
}
