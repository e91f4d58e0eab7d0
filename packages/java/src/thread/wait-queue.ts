import { beginWait, isSliceUsedUp, throwIfInterrupted, yieldTurn } from './scheduler.js';
import type { Wait, WaitKind } from './wait.js';

/** How a thread waits in a queue. */
export interface Patience {
  /** Default: no limit. */
  millis?: number;
  /** Default: interruptible. */
  kind?: WaitKind;
  /** Whether a call without a limit leaves an earlier interrupt for later, when it has no need to wait. Default: false. */
  onlyWaitsThrow?: boolean;
}

interface Waiter {
  readonly isReady: () => boolean;
  wait?: Wait;
}

/**
 * Threads that wait for a state, served in the order they came. Only the first is woken, and it wakes the next when it
 * leaves. Java lets a newcomer take what a woken thread was about to get. Here that would happen every time, and a
 * thread that releases a lock and asks for it again would never let another have it.
 */
export class WaitQueue {
  readonly #waiters = new Set<Waiter>();

  /** With `isStrict`, a newcomer doesn't even pass a waiter that can't be served yet. */
  constructor(readonly isStrict = false) {}

  get length(): number {
    return this.#waiters.size;
  }

  get #first(): Waiter | undefined {
    return this.#waiters.values().next().value;
  }

  /** To be called after each change that may let a waiter go on. */
  signal(): void {
    const first = this.#first;
    if (first?.isReady()) first.wait?.end('woken');
  }

  /** Waits for `isReady`, and returns true. If the time runs out first, it returns false. */
  async pass(isReady: () => boolean, patience?: Patience, act?: () => void): Promise<boolean> {
    const onReady = (): boolean => {
      act?.();
      return true;
    };
    return (await this.serve(isReady, onReady, patience)) ?? false;
  }

  /**
   * Waits for `isReady`, and calls `act` before any other code runs. If the time runs out first, it returns null.
   * @throws InterruptedException if the thread is interrupted, or was before.
   */
  async serve<T>(isReady: () => boolean, act: () => T, patience: Patience = {}): Promise<T | null> {
    const { millis = Infinity, kind = 'interruptible', onlyWaitsThrow } = patience;
    if (kind === 'interruptible' && !(onlyWaitsThrow && millis === Infinity && isReady())) throwIfInterrupted();
    const first = this.#first;
    const mayPass = !first || (!this.isStrict && !first.isReady());
    if (millis > 0 && !(mayPass && isReady())) return await this.#queueUp({ isReady }, act, millis, kind);
    const result = isReady() && !(first && this.isStrict) ? act() : null;
    if (isSliceUsedUp()) await yieldTurn();
    return result;
  }

  async #queueUp<T>(waiter: Waiter, act: () => T, millis: number, kind: WaitKind): Promise<T | null> {
    const deadline = performance.now() + millis;
    this.#waiters.add(waiter);
    try {
      for (;;) {
        const wait = (waiter.wait = beginWait(deadline - performance.now(), kind));
        const outcome = await wait.ended;
        // An interrupt may also come between the wake-up and the thread's turn.
        if (kind === 'interruptible' && (outcome === 'interrupted' || wait.thread.isInterrupted))
          throw wait.toException();
        if (waiter.isReady()) return act();
        if (outcome === 'timed-out') return null;
      }
    } finally {
      this.#waiters.delete(waiter);
      this.signal();
    }
  }
}
