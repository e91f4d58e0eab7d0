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
    if (this.#isBusy) yield* this.#waitForTurn();
    this.#isBusy = true;
    try {
      return yield* steps;
    } finally {
      this.#passOn();
    }
  }

  *#waitForTurn(): Steps<void> {
    let turn: Promise<void> | undefined;
    try {
      yield* waitFor(() => (turn = new Promise<void>((resolve) => this.#waiting.push(resolve))));
    } catch (error) {
      // A call that was aborted still gets its turn, and has to hand it to the next.
      void turn?.then(() => this.#passOn());
      throw error;
    }
  }

  #passOn(): void {
    const next = this.#waiting.shift();
    if (next) next();
    else this.#isBusy = false;
  }
}
