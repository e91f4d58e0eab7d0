import { isPromise } from '../thread/host.js';
import { currentThread } from '../thread/scheduler.js';
import { asFunction, type Callable, type Runnable } from '../thread/task.js';
import type { ThreadRecord } from '../thread/thread-record.js';
import { ProgramExit } from '../thread/exceptions.js';
import { WaitQueue } from '../thread/wait-queue.js';
import { CancellationException, ExecutionException, TimeoutException } from './exceptions.js';
import { limitOf, type TimeUnit } from './time-unit.js';

/** The result of a task, which may not have finished yet. */
export interface Future<V> {
  /**
   * Waits for the result.
   * @throws ExecutionException with the cause, if the task threw.
   * @throws CancellationException, InterruptedException, or with a time limit TimeoutException.
   */
  get(time?: number, unit?: TimeUnit): Promise<V>;
  /** Cancels a task that isn't done, and returns whether it did. */
  cancel(mayInterruptIfRunning: boolean): boolean;
  /** Whether it was cancelled before it was done. */
  isCancelled(): boolean;
  /** Whether it has ended, in any way. */
  isDone(): boolean;
}

/** How a task ended. */
export type Result<V> = { kind: 'value'; value: V } | { kind: 'failure'; error: unknown };

/** A task as a function that gives the result. A `Runnable` gives `result`, or null. */
export function asCallable<V>(task: Callable<V> | Runnable, result?: V): () => V | PromiseLike<V> {
  const isRunnable = result !== undefined || (typeof task === 'object' && task !== null && !('call' in task));
  if (!isRunnable) return asFunction(task as Callable<V>, 'call');
  const run = asFunction(task as Runnable, 'run');
  return () => {
    const running = run();
    return isPromise(running) ? running.then(() => result as V) : (result as V);
  };
}

/** Calls `body`, and hands on how it ended: at once, unless it is async. An exit of the program is no result. */
export function settle<V>(body: () => V | PromiseLike<V>, onResult: (result: Result<V>) => void): void | Promise<void> {
  const succeed = (value: V): void => void onResult({ kind: 'value', value: value ?? (null as V) });
  const fail = (error: unknown): void => {
    if (error instanceof ProgramExit) throw error;
    onResult({ kind: 'failure', error });
  };
  let value;
  try {
    value = body();
  } catch (error) {
    return fail(error);
  }
  return isPromise(value) ? Promise.resolve(value as PromiseLike<V>).then(succeed, fail) : succeed(value);
}

/** A task together with its result. It runs once, in the thread that calls `run`. */
export class FutureTask<V> implements Future<V> {
  readonly #callable: () => V | PromiseLike<V>;
  readonly #waiting = new WaitQueue();
  #result: Result<V> | 'cancelled' | undefined;
  #runner: ThreadRecord | undefined;

  /** A task that gives a result. */
  constructor(callable: () => V | PromiseLike<V>);
  /** This overload accepts an object with a `call` method. */
  constructor(callable: Callable<V>);
  /** A task whose result is known beforehand. */
  constructor(runnable: Runnable, result: V);
  constructor(task: Callable<V> | Runnable, result?: V) {
    this.#callable = asCallable(task, result);
  }

  /** Runs the task, unless it has run or is cancelled. What it throws is kept for `get`. */
  async run(): Promise<void> {
    await this.#runThen((result) => this.#finish(result));
  }

  /** Runs the task without keeping its value, and returns whether it can run again. */
  protected async runAndReset(): Promise<boolean> {
    await this.#runThen((result) => result.kind === 'failure' && this.#finish(result));
    return !this.#result;
  }

  /** Called once when the task has ended, in any way. It does nothing unless you override it. */
  protected done(): void {}

  /** Waits for the result, as `Future.get` says. */
  async get(time?: number, unit?: TimeUnit): Promise<V> {
    const millis = limitOf(time, unit);
    if (!this.#result) await this.#waiting.pass(() => this.#result !== undefined, { millis });
    const result = this.#result;
    if (!result) throw new TimeoutException();
    if (result === 'cancelled') throw new CancellationException();
    if (result.kind === 'failure') throw new ExecutionException(result.error);
    return result.value;
  }

  /** Cancels a task that isn't done, and returns whether it did. A running one goes on unless an interrupt ends it. */
  cancel(mayInterruptIfRunning: boolean): boolean {
    if (this.#result) return false;
    if (mayInterruptIfRunning) this.#runner?.interrupt();
    this.#finish('cancelled');
    return true;
  }

  /** Whether it was cancelled before it was done. */
  isCancelled(): boolean {
    return this.#result === 'cancelled';
  }

  /** Whether it has ended, in any way. */
  isDone(): boolean {
    return this.#result !== undefined;
  }

  #runThen(onResult: (result: Result<V>) => void): void | Promise<void> {
    if (this.#result || this.#runner) return;
    this.#runner = currentThread();
    return settle(this.#callable, (result) => {
      this.#runner = undefined;
      onResult(result);
    });
  }

  #finish(result: Result<V> | 'cancelled'): void {
    if (this.#result) return;
    this.#result = result;
    this.#waiting.signal();
    this.done();
  }
}
