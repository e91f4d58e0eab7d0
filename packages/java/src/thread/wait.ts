import { LONGEST_TIMER_MILLIS } from '@sampled/core/internal';
import { InterruptedException } from '../lang/exceptions.js';
import { holdProcess, releaseProcess } from './host.js';
import type { ThreadRecord } from './thread-record.js';

/** Only the first kind ends at an interrupt. The others differ in what `Thread.getState` says. */
export type WaitKind = 'interruptible' | 'uninterruptible' | 'monitor' | 'yield';

/** Why a wait ended. */
export type Outcome = 'woken' | 'timed-out' | 'interrupted';

interface WaitOptions {
  /** `Infinity` for no limit. */
  millis: number;
  kind: WaitKind;
  /** Whether Node keeps running for the sake of this wait. */
  holdsProcess: boolean;
}

/** One suspension of a thread, which ends once: when it is woken, times out or is interrupted. */
export class Wait {
  readonly kind: WaitKind;
  readonly isTimed: boolean;
  /** Resolves when the thread may go on. */
  readonly ended: Promise<Outcome>;
  readonly #holdsProcess: boolean;
  #resume: ((outcome: Outcome) => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `schedule` calls its argument in the thread's next turn. */
  constructor(
    readonly thread: ThreadRecord,
    { millis, kind, holdsProcess }: WaitOptions,
    schedule: (wake: () => void) => void,
  ) {
    this.kind = kind;
    this.isTimed = millis !== Infinity;
    this.#holdsProcess = holdsProcess;
    this.ended = new Promise((resolve) => (this.#resume = (outcome) => schedule(() => resolve(outcome))));
    thread.waits.add(this);
    if (holdsProcess) holdProcess();
    if (this.isTimed) this.#endAt(performance.now() + millis, millis);
  }

  /** Returns false if the wait had ended already. */
  end(outcome: Outcome): boolean {
    const resume = this.#resume;
    if (!resume) return false;
    this.#resume = undefined;
    clearTimeout(this.#timer);
    this.thread.waits.delete(this);
    if (this.#holdsProcess) releaseProcess();
    resume(outcome);
    return true;
  }

  /** The exception for a wait that was interrupted. As in Java, throwing it clears the thread's flag. */
  toException(message?: string): InterruptedException {
    this.thread.takeInterrupt();
    return new InterruptedException(message);
  }

  #endAt(deadline: number, millisLeft: number): void {
    if (!(millisLeft > 0)) {
      this.end('timed-out');
      return;
    }
    // A timer may fire a little early, and a wait in Java never ends early.
    const check = (): void => this.#endAt(deadline, deadline - performance.now());
    this.#timer = setTimeout(check, Math.min(Math.ceil(millisLeft), LONGEST_TIMER_MILLIS));
    if (!this.#holdsProcess) (this.#timer as { unref?(): void }).unref?.();
  }
}
