import { IOException } from '../lang/exceptions.js';
import { type Steps, waitFor } from './steps.js';

/** Lets `Steps` code wait until another call changes something. */
export class Signal {
  #waiting: (() => void)[] = [];

  *wait(): Steps<void> {
    yield* waitFor(() => this.next());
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
  readonly #interrupts = new Set<(error: Error) => void>();

  checkOpen(): void {
    if (this.isClosed) throw new IOException('Stream closed');
  }

  /** Waits for a promise, or throws when the stream is closed first. */
  *waitFor<T>(start: () => Promise<T>): Steps<T> {
    this.checkOpen();
    return yield* waitFor(
      () =>
        new Promise<T>((resolve, reject) => {
          this.#interrupts.add(reject);
          void start()
            .then(resolve, reject)
            .finally(() => this.#interrupts.delete(reject));
        }),
    );
  }

  /** Runs `Steps` code so that `close()` ends its waits too. Those that can block end by themselves, and are left to. */
  *interrupting<T>(steps: Steps<T>): Steps<T> {
    let step = steps.next();
    while (!step.done) {
      const wait = step.value;
      let result: unknown;
      try {
        result = wait.block ? yield wait : yield* this.waitFor(async () => wait.start());
      } catch (error) {
        step = steps.throw(error);
        continue;
      }
      step = steps.next(result);
    }
    return step.value;
  }

  /** Returns whether the stream was open until now. */
  close(): boolean {
    if (this.isClosed) return false;
    this.isClosed = true;
    for (const interrupt of this.#interrupts) interrupt(new IOException('Stream closed'));
    return true;
  }
}
