import { requireNonNull } from '@sampled/core/internal';
import { ignoreProgramExit } from '../thread/exceptions.js';
import { asFunction, type Runnable } from '../thread/task.js';
import { Thread } from '../thread/thread.js';
import { WaitQueue } from '../thread/wait-queue.js';
import { CancellationException, CompletionException, ExecutionException, TimeoutException } from './exceptions.js';
import type { Executor } from './executor.js';
import { type Future, type Result, settle } from './future.js';
import { limitOf, type TimeUnit, toMillis } from './time-unit.js';

/** What a stage's function gives. The function may be async. */
export type Awaitable<T> = T | PromiseLike<T>;

let workerCount = 0;

function startDaemon(task: Runnable, name = `ForkJoinPool.commonPool-worker-${++workerCount}`): void {
  const thread = new Thread(task, name);
  thread.setDaemon(true);
  thread.start();
}

/** A failure as later stages see it. */
function passedOn<T>(result: Result<T>): Result<T> {
  if (result.kind === 'value' || result.error instanceof CompletionException) return result;
  return { kind: 'failure', error: new CompletionException(result.error) };
}

function valueOf<T>(result: Result<T>): T {
  if (result.kind === 'failure') throw result.error;
  return result.value;
}

/** A result as the two arguments of a handler. */
function pairOf<T>(result: Result<T>): [T, Error | null] {
  return result.kind === 'value' ? [result.value, null] : [null as T, result.error as Error];
}

/** The stages that wait for their turn while an earlier one is being told. A long chain must not fill the stack. */
let backlog: (() => void)[] | undefined;

/**
 * A future result that your code can complete, and to which it can chain further stages. It is not a JavaScript
 * promise, so await its `get()` or `join()`.
 *
 * A stage runs in the thread that completes the previous stage. If the method's name ends in `Async`, the stage runs on
 * an executor, by default in a new daemon thread.
 */
export class CompletableFuture<T> implements Future<T> {
  #result: Result<T> | undefined;
  readonly #dependents: (() => void)[] = [];
  readonly #waiting = new WaitQueue();

  /** Returns a future that has already completed with a value. */
  static completedFuture<T>(value: T): CompletableFuture<T> {
    const future = new CompletableFuture<T>();
    future.complete(value);
    return future;
  }

  /** Returns a future that has already failed. */
  static failedFuture<T>(error: Error): CompletableFuture<T> {
    const future = new CompletableFuture<T>();
    future.completeExceptionally(error);
    return future;
  }

  /** Runs `supplier` on the executor. */
  static supplyAsync<T>(supplier: () => Awaitable<T>, executor?: Executor): CompletableFuture<T> {
    requireNonNull(supplier, 'the supplier');
    const future = new CompletableFuture<T>();
    asFunction(executor ?? startDaemon, 'execute')(() => future.#completeBy(supplier));
    return future;
  }

  /** Runs `task` on the executor. */
  static runAsync(task: Runnable, executor?: Executor): CompletableFuture<void> {
    const run = asFunction(task, 'run');
    return CompletableFuture.supplyAsync(async () => void (await run()), executor);
  }

  /** Returns a future that completes when all the given futures have. It fails if one of them failed. */
  static allOf(...futures: CompletableFuture<unknown>[]): CompletableFuture<void> {
    const all = new CompletableFuture<void>();
    let left = futures.length;
    const finish = (): void => {
      const failure = futures.map((each) => each.#result).find((result) => result?.kind === 'failure');
      all.#finish(passedOn(failure ?? { kind: 'value', value: null as unknown as void }), true);
    };
    for (const future of futures) future.#whenDone(() => --left === 0 && finish());
    if (futures.length === 0) finish();
    return all;
  }

  /** Returns a future with the value or failure of the first given future to end. */
  static anyOf(...futures: CompletableFuture<unknown>[]): CompletableFuture<unknown> {
    const any = new CompletableFuture<unknown>();
    for (const future of futures) future.#whenDone((result) => any.#finish(passedOn(result), true));
    return any;
  }

  /** Completes the future with a value. Returns false if it already had a result. */
  complete(value: T): boolean {
    return this.#finish({ kind: 'value', value: value ?? (null as T) });
  }

  /** Makes the future fail. Returns false if it already had a result. */
  completeExceptionally(error: Error): boolean {
    return this.#finish({ kind: 'failure', error: requireNonNull(error, 'the exception') });
  }

  /** Makes it fail with a CancellationException, and returns whether it is cancelled. No thread is interrupted. */
  cancel(_mayInterruptIfRunning?: boolean): boolean {
    this.completeExceptionally(new CancellationException());
    return this.isCancelled();
  }

  /** Whether it has a result of any kind. */
  isDone(): boolean {
    return this.#result !== undefined;
  }

  /** Whether it was cancelled. */
  isCancelled(): boolean {
    return this.#result?.kind === 'failure' && this.#result.error instanceof CancellationException;
  }

  /** Whether it has failed, or was cancelled. */
  isCompletedExceptionally(): boolean {
    return this.#result?.kind === 'failure';
  }

  /** Waits for the result, as `Future.get` says. */
  async get(time?: number, unit?: TimeUnit): Promise<T> {
    const millis = limitOf(time, unit);
    if (!this.#result) await this.#waiting.pass(() => this.isDone(), { millis });
    const result = this.#result;
    if (!result) throw new TimeoutException();
    if (result.kind === 'value' || this.isCancelled()) return valueOf(result);
    const { error } = result;
    throw new ExecutionException((error instanceof CompletionException && error.cause) || error);
  }

  /**
   * Waits for the result, even if the thread is interrupted. A failure is thrown as the cause of a CompletionException.
   */
  async join(): Promise<T> {
    await this.#waiting.pass(() => this.isDone(), { kind: 'uninterruptible' });
    return this.getNow(null as T);
  }

  /** The result as `join` gives it, or `fallback` if there is none yet. */
  getNow(fallback: T): T {
    if (!this.#result) return fallback;
    return valueOf(this.isCancelled() ? this.#result : passedOn(this.#result));
  }

  /** A stage whose value is a function of this one's. */
  thenApply<U>(apply: (value: T) => Awaitable<U>): CompletableFuture<U> {
    return this.#stage((result) => apply(valueOf(result)));
  }

  /** `thenApply` on an executor. */
  thenApplyAsync<U>(apply: (value: T) => Awaitable<U>, executor?: Executor): CompletableFuture<U> {
    return this.#stage((result) => apply(valueOf(result)), executor ?? startDaemon);
  }

  /** A stage that uses this one's value. */
  thenAccept(accept: (value: T) => Awaitable<unknown>): CompletableFuture<void> {
    return this.thenApply(accept).#withoutValue();
  }

  /** `thenAccept` on an executor. */
  thenAcceptAsync(accept: (value: T) => Awaitable<unknown>, executor?: Executor): CompletableFuture<void> {
    return this.thenApplyAsync(accept, executor).#withoutValue();
  }

  /** A stage that runs if this one succeeds. */
  thenRun(task: Runnable): CompletableFuture<void> {
    const run = asFunction(task, 'run');
    return this.thenAccept(() => run());
  }

  /** `thenRun` on an executor. */
  thenRunAsync(task: Runnable, executor?: Executor): CompletableFuture<void> {
    const run = asFunction(task, 'run');
    return this.thenAcceptAsync(() => run(), executor);
  }

  /**
   * Returns a stage that passes this stage's value to `next`, and ends with the result of the future that `next`
   * returns.
   */
  thenCompose<U>(next: (value: T) => Awaitable<CompletableFuture<U>>): CompletableFuture<U> {
    const composed = new CompletableFuture<U>();
    const pass = (result: Result<U>): void => void composed.#finish(passedOn(result), true);
    this.thenApply(next)
      .thenApply((inner) => requireNonNull(inner, 'the next stage').#whenDone(pass))
      .#whenDone((result) => result.kind === 'failure' && pass(result));
    return composed;
  }

  /** A stage whose value is a function of this one's and another's. */
  thenCombine<U, V>(other: CompletableFuture<U>, combine: (a: T, b: U) => Awaitable<V>): CompletableFuture<V> {
    return CompletableFuture.allOf(this, other).thenApply(() =>
      combine(this.getNow(null as T), other.getNow(null as U)),
    );
  }

  /** Returns a stage with this stage's value or, if this stage fails, with the result of `recover`. */
  exceptionally(recover: (error: Error) => Awaitable<T>): CompletableFuture<T> {
    return this.#stage((result) => (result.kind === 'value' ? result.value : recover(result.error as Error)));
  }

  /** A stage whose value is a function of this one's value and failure, one of which is null. */
  handle<U>(handler: (value: T, error: Error | null) => Awaitable<U>): CompletableFuture<U> {
    return this.#stage((result) => handler(...pairOf(result)));
  }

  /** A stage that looks at this one's value and failure, and then ends as this one did. */
  whenComplete(action: (value: T, error: Error | null) => Awaitable<unknown>): CompletableFuture<T> {
    return this.handle(action).#stage((outcome) => {
      const value = valueOf(this.#result as Result<T>);
      valueOf(outcome);
      return value;
    });
  }

  /** Makes it fail with a TimeoutException unless it ends in time. */
  orTimeout(time: number, unit: TimeUnit): this {
    return this.#unlessDoneIn(toMillis(time, unit), () => this.completeExceptionally(new TimeoutException()));
  }

  /** Gives it this value unless it ends in time. */
  completeOnTimeout(value: T, time: number, unit: TimeUnit): this {
    return this.#unlessDoneIn(toMillis(time, unit), () => this.complete(value));
  }

  /** This future itself. */
  toCompletableFuture(): this {
    return this;
  }

  #unlessDoneIn(millis: number, act: () => void): this {
    const watch = async (): Promise<void> => {
      if (!(await this.#waiting.pass(() => this.isDone(), { millis }))) act();
    };
    startDaemon(watch, 'CompletableFutureDelayScheduler');
    return this;
  }

  #withoutValue(): CompletableFuture<void> {
    return this.thenApply(() => undefined);
  }

  #stage<U>(compute: (result: Result<T>) => Awaitable<U>, executor?: Executor): CompletableFuture<U> {
    const stage = new CompletableFuture<U>();
    this.#whenDone((result) => {
      const run = (): void | Promise<void> => stage.#completeBy(() => compute(result));
      if (!executor || result.kind === 'failure') return void run()?.catch(ignoreProgramExit);
      try {
        asFunction(executor, 'execute')(run);
      } catch (error) {
        stage.#finish(passedOn({ kind: 'failure', error }), true);
      }
    });
    return stage;
  }

  #completeBy(compute: () => Awaitable<T>): void | Promise<void> {
    if (!this.#result) return settle(compute, (result) => this.#finish(passedOn(result), true));
  }

  #whenDone(dependent: (result: Result<T>) => void): void {
    const call = (): void => dependent(this.#result as Result<T>);
    if (this.#result) withOwnBacklog([call]);
    else this.#dependents.push(call);
  }

  /** With `mayPutOff`, the caller is a stage, whose dependents can be told after it has returned. */
  #finish(result: Result<T>, mayPutOff = false): boolean {
    if (this.#result) return false;
    this.#result = result;
    this.#waiting.signal();
    const calls = this.#dependents.splice(0);
    if (mayPutOff && backlog) for (const call of calls) backlog.push(call);
    else withOwnBacklog(calls);
    return true;
  }
}

/** Makes the calls, the last first as Java does, and all that they put off. */
function withOwnBacklog(calls: (() => void)[]): void {
  const outer = backlog;
  backlog = calls;
  try {
    while (calls.length > 0) calls.pop()?.();
  } finally {
    backlog = outer;
  }
}
