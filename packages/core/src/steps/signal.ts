import { IOException } from '../lang/exceptions.js';
import { BREATH, mapWaits, type Steps, type Wait } from './steps.js';

/** Lets `Steps` code wait until another call changes something. */
export class Signal {
  #waiting: (() => void)[] = [];

  *wait(): Steps<void> {
    yield { start: () => this.next(), block: undefined, isOwn: true };
  }

  /** Resolves at the next `notifyAll`. */
  next(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  notifyAll(): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    for (const wake of waiting) wake();
  }
}

/** The closed state of a stream, whose `close()` also ends the waits in progress. */
export class CloseState {
  isClosed = false;
  #reason: unknown;
  readonly #interrupts = new Set<(reason: unknown) => void>();

  checkOpen(): void {
    if (this.isClosed) throw this.#failure();
  }

  /** Waits for a promise, or throws when the stream is closed first. */
  *waitFor<T>(start: () => Promise<T>, urlLabel?: string): Steps<T> {
    return (yield* this.#interruptible({ start, block: undefined, isOwn: true, urlLabel })) as T;
  }

  /** Runs `Steps` code so that `close()` ends its waits too. */
  interrupting<T>(steps: Steps<T>): Steps<T> {
    return mapWaits(steps, (wait) => this.#interruptible(wait));
  }

  /**
   * Returns whether the stream was open until now.
   * @param reason - what its calls throw from now on, in place of "Stream closed".
   */
  close(reason?: unknown): boolean {
    if (this.isClosed) return false;
    this.isClosed = true;
    this.#reason = reason;
    for (const interrupt of this.#interrupts) interrupt(this.#failure());
    return true;
  }

  #failure(): unknown {
    return this.#reason === undefined ? new IOException('Stream closed') : this.#reason;
  }

  *#interruptible(wait: Wait): Steps<unknown> {
    this.checkOpen();
    if (wait === BREATH) return yield wait;
    const start = (): Promise<unknown> =>
      new Promise((resolve, reject) => {
        this.#interrupts.add(reject);
        void new Promise((started) => started(wait.start()))
          .then(resolve, reject)
          .finally(() => this.#interrupts.delete(reject));
      });
    return yield { ...wait, start };
  }
}
