import { type Steps, waitFor } from '../../steps/steps.js';

/** Runs the calls on one stream one after another, in the order they were made. */
export class CallQueue {
  #isBusy = false;
  readonly #waiting: (() => void)[] = [];

  /** Whether a call is in progress. */
  get isBusy(): boolean {
    return this.#isBusy;
  }

  *inTurn<T>(steps: Steps<T>): Steps<T> {
    if (this.#isBusy) yield* waitFor(() => new Promise<void>((resolve) => this.#waiting.push(resolve)));
    this.#isBusy = true;
    try {
      return yield* steps;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#isBusy = false;
    }
  }
}
