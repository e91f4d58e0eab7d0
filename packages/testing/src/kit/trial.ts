import { type Steps, waitFor } from '@sampled/core';
import { LONGEST_TIMER_MILLIS } from '@sampled/toolkit/streams';
import { Hang } from './verdicts.js';

interface Vm {
  createContext(sandbox: object): { work?: () => unknown };
  Script: new (code: string) => { runInContext(context: object, options: object): unknown };
}
type Watchdog = <T>(work: () => T, timeoutMillis: number) => T;

// Taken now, so that a test's fake timers can't stall the kit.
const { setTimeout: startTimer, clearTimeout: stopTimer } = globalThis;
let watchdog: Watchdog | undefined;

/** Only Node can stop a loop that never yields. Elsewhere the work simply runs. */
function createWatchdog(): Watchdog {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const vm = host.process?.getBuiltinModule?.('node:vm') as Vm | undefined;
  if (!vm) return (work) => work();
  const [context, script] = [vm.createContext({}), new vm.Script('work()')];
  return <T>(work: () => T, timeout: number): T => {
    context.work = work;
    return script.runInContext(context, { timeout, displayErrors: false }) as T;
  };
}

/** Lets timers and events run. */
export function pause(millis: number): Promise<void> {
  return new Promise((resolve) => startTimer(resolve, millis));
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null)?.then === 'function';

/**
 * One case against the clock. It drives `Steps` as `runAsync` does, but stops driving when time is up, so a provider
 * that hangs is left behind and keeps nothing running.
 */
export class Trial {
  /** What the case is waiting for, for the message about a hang. */
  waitingFor: string | null = null;
  readonly #timeoutMillis: number;
  readonly #deadline: number;
  readonly #cleanups: (() => void)[] = [];

  constructor(timeoutMillis: number) {
    this.#timeoutMillis = Math.min(timeoutMillis, LONGEST_TIMER_MILLIS);
    this.#deadline = performance.now() + this.#timeoutMillis;
  }

  /** Runs a case, and then its cleanups, however it ended. */
  static async run<T>(timeoutMillis: number, body: (trial: Trial) => Steps<T>): Promise<T> {
    const trial = new Trial(timeoutMillis);
    try {
      return await trial.#drive(body(trial));
    } finally {
      for (const cleanup of trial.#cleanups.reverse()) {
        try {
          new Trial(timeoutMillis).#guarded(cleanup);
        } catch {
          // Closing has rules of its own, and a failure here would hide the case's finding.
        }
      }
    }
  }

  /** Closes something when the case is over. */
  closeLater<T extends { close(): void }>(resource: T): T {
    this.#cleanups.push(() => resource.close());
    return resource;
  }

  /** Keeps steps under this clock while another driver runs them. */
  *supervise<T>(steps: Steps<T>): Steps<T> {
    return yield* waitFor(() => this.#drive(steps));
  }

  async #drive<T>(steps: Steps<T>): Promise<T> {
    let resume = (): ReturnType<Steps<T>['next']> => steps.next();
    for (;;) {
      const stop = this.#guarded(() => this.#advance(steps, resume));
      if ('result' in stop) return stop.result;
      let timer: ReturnType<typeof startTimer> | undefined;
      resume = await new Promise((resolve, reject) => {
        timer = startTimer(() => reject(this.#hang()), this.#millisLeft());
        stop.wait.then(
          (value) => resolve(() => steps.next(value)),
          (error) => resolve(() => steps.throw(error)),
        );
      });
      stopTimer(timer);
    }
  }

  /** Runs up to the end, or to a wait that really takes time. */
  #advance<T>(
    steps: Steps<T>,
    resume: () => ReturnType<Steps<T>['next']>,
  ): { result: T } | { wait: PromiseLike<unknown> } {
    let step = resume();
    while (!step.done) {
      if (performance.now() > this.#deadline) throw this.#hang();
      let value: unknown;
      try {
        value = step.value.start();
      } catch (error) {
        step = steps.throw(error);
        continue;
      }
      if (isThenable(value)) return { wait: value };
      step = steps.next(value);
    }
    return { result: step.value };
  }

  #guarded<T>(work: () => T): T {
    try {
      return (watchdog ??= createWatchdog())(work, this.#millisLeft());
    } catch (error) {
      throw (error as { code?: string } | null)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? this.#hang() : error;
    }
  }

  #millisLeft(): number {
    return Math.max(1, Math.ceil(this.#deadline - performance.now()));
  }

  #hang(): Hang {
    const waiting = this.waitingFor ? `, waiting for ${this.waitingFor}` : '';
    return new Hang(
      `It hangs: the case was given up after ${this.#timeoutMillis} ms (options.timeoutMillis)${waiting}`,
    );
  }
}
