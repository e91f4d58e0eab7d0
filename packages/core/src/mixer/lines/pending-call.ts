import { waitFor, type Steps } from '../../steps/steps.js';
import { currentRun } from '../../steps/synchronous-run.js';

/** A write, read or drain. The line ends it, and an awaited or a `Sync` method can wait for that. */
export class PendingCall {
  readonly run = currentRun();
  isDone = false;
  #count = 0;
  #error: unknown;
  #wake: (() => void) | undefined;

  finish(count = 0): void {
    this.isDone = true;
    this.#count = count;
    this.#wake?.();
  }

  fail(error: unknown): void {
    this.#error = error;
    this.finish();
  }

  /** Runs the start of the call, which may come later than the call itself, so that it can't throw to the caller. */
  attempt(start: () => void): void {
    try {
      start();
    } catch (error) {
      this.fail(error);
    }
  }

  *result(block: () => void): Steps<number> {
    while (!this.isDone) yield* waitFor(() => new Promise<void>((resolve) => (this.#wake = resolve)), block);
    if (this.#error) throw this.#error;
    return this.#count;
  }
}
