import { currentRun } from '../../steps/synchronous-run.js';

export interface Waits {
  /** Whether a write or drain is pending. */
  any(): boolean;
  anyFromThisRun(): boolean;
}

/**
 * Makes one synchronous run behave as one Java thread. There, `write(); drain(); close()` would have finished each call
 * before the next, so here the `close` and all that follows it wait. From a later run, `stop` and `close` interrupt.
 */
export class CallOrder {
  readonly #waits: Waits;
  #queue: { action: () => void; waits?: boolean; closes?: boolean }[] = [];
  #run = -1;
  /** The run that made the last call in the queue. */
  #lastRun = -1;
  #isResuming = false;
  #isPaused = false;
  #interruptionCount = 0;

  constructor(waits: Waits) {
    this.#waits = waits;
  }

  /** Whether a call made now would be put off. */
  isHeld(): boolean {
    return !this.#isResuming && (this.#isPaused || this.#queue.length > 0);
  }

  isHeldByThisRun(): boolean {
    return this.isHeld() && this.#run === currentRun();
  }

  /** Whether all the calls that are held come from one earlier run, which in Java would be another thread. */
  isHeldOnlyByEarlierRun(): boolean {
    return this.isHeld() && !this.#isPaused && this.#lastRun === this.#run && this.#run !== currentRun();
  }

  isClosing(): boolean {
    return !this.#isResuming && this.#queue.some(({ closes }) => closes);
  }

  /** Gives a function that tells whether a `stop` or `close` has cut a write or drain short since now. */
  watchInterruptions(): () => boolean {
    const count = this.#interruptionCount;
    return () => this.#interruptionCount > count;
  }

  /** Holds all calls, while a Clip loads or a recording catches up. */
  pause(): void {
    this.#isPaused = true;
    if (!this.#isResuming) this.#run = currentRun();
  }

  unpause(): void {
    this.#isPaused = false;
    this.resume();
  }

  inTurn(action: () => void): void {
    if (!this.isHeld()) return action();
    this.#lastRun = currentRun();
    this.#queue.push({ action });
  }

  /** @param beforeEach Called before each put-off call that an interruption hurries through. */
  afterWaits(kind: 'stop' | 'flush' | 'close', action: () => void, beforeEach?: () => void): void {
    if (this.isHeld() ? this.isHeldByThisRun() : this.#waits.anyFromThisRun()) {
      this.#lastRun = this.#run = currentRun();
      this.#queue.push({ action, waits: true, closes: kind === 'close' });
      return;
    }
    if (this.#waits.any()) this.#interruptionCount++;
    for (const call of this.#queue) call.waits = false;
    this.resume(beforeEach);
    this.inTurn(action);
  }

  /** Makes the calls whose turn has come. */
  resume(beforeEach?: () => void): void {
    if (this.#isResuming) return;
    this.#isResuming = true;
    for (beforeEach?.(); !this.#isPaused && this.#queue.length > 0; beforeEach?.()) {
      if (this.#queue[0].waits && this.#waits.any()) break;
      try {
        this.#queue.shift()?.action();
      } catch (error) {
        console.error('A call on a line failed, after it had waited for an earlier one that was not awaited:', error);
      }
    }
    this.#isResuming = false;
  }
}
