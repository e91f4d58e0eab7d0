import { IllegalArgumentException } from '@sampled/core';
import type { Callable, Runnable } from '../thread/task.js';
import { DueQueue } from './due-queue.js';
import type { ExecutorService, ThreadFactory } from './executor.js';
import { asCallable, type Future, FutureTask } from './future.js';
import type { RejectedExecutionHandler } from './rejection.js';
import { ThreadPoolExecutor } from './thread-pool.js';
import { TimeUnit, toMillis } from './time-unit.js';

/** The future of a task that runs later or repeatedly. */
export interface ScheduledFuture<V> extends Future<V> {
  /** Returns the time until the task is due. It is negative if the task is overdue. */
  getDelay(unit: TimeUnit): number;
}

/** An executor that can also run tasks later or repeatedly. */
export interface ScheduledExecutorService extends ExecutorService {
  /** Runs a task once, after a delay. */
  schedule<V>(task: () => V | PromiseLike<V>, delay: number, unit: TimeUnit): ScheduledFuture<V>;
  /** This overload accepts an object with a `call` method. */
  schedule<V>(task: Callable<V>, delay: number, unit: TimeUnit): ScheduledFuture<V>;
  /** Runs a task without a result once, after a delay. */
  schedule(task: Runnable, delay: number, unit: TimeUnit): ScheduledFuture<null>;
  /** Runs a task at a fixed interval until it throws or is cancelled. Late runs catch up, and runs never overlap. */
  scheduleAtFixedRate(task: Runnable, initialDelay: number, period: number, unit: TimeUnit): ScheduledFuture<null>;
  /** Runs a task until it throws or is cancelled, with a pause after each run. */
  scheduleWithFixedDelay(task: Runnable, initialDelay: number, delay: number, unit: TimeUnit): ScheduledFuture<null>;
}

/** What a scheduled task needs of its pool. */
interface Repetition {
  /** Gives the next time from the last. */
  next(dueAt: number): number;
  /** Whether the pool still runs periodic tasks. */
  isWanted(): boolean;
  requeue(task: ScheduledTask<unknown>): void;
}

let taskCount = 0;

class ScheduledTask<V> extends FutureTask<V> implements ScheduledFuture<V> {
  readonly order = taskCount++;
  dueAt: number;
  onCancel: (() => void) | undefined;

  constructor(
    task: Callable<V> | Runnable,
    delayMillis: number,
    readonly repetition?: Repetition,
  ) {
    super(asCallable(task));
    this.dueAt = performance.now() + Math.max(0, delayMillis);
  }

  getDelay(unit: TimeUnit): number {
    return unit.convert((this.dueAt - performance.now()) * 1e6, TimeUnit.NANOSECONDS);
  }

  override async run(): Promise<void> {
    const { repetition } = this;
    if (!repetition) return await super.run();
    if (repetition.isWanted() && (await this.runAndReset()) && repetition.isWanted()) {
      this.dueAt = repetition.next(this.dueAt);
      repetition.requeue(this);
    } else this.cancel(false);
  }

  protected override done(): void {
    if (this.isCancelled()) this.onCancel?.();
  }
}

/** A pool with a fixed number of threads, for tasks that run later. Shutting it down cancels the periodic tasks. */
export class ScheduledThreadPoolExecutor extends ThreadPoolExecutor implements ScheduledExecutorService {
  #removesOnCancel = false;
  #runsDelayedAfterShutdown = true;

  /** A pool of that many threads. */
  constructor(corePoolSize: number, factory?: ThreadFactory, handler?: RejectedExecutionHandler) {
    const queue = new DueQueue<Runnable>((task) => task as ScheduledTask<unknown>);
    super(corePoolSize, 2 ** 31 - 1, 10, TimeUnit.MILLISECONDS, queue, factory, handler);
  }

  /** Runs a task once, after a delay. */
  schedule<V>(task: () => V | PromiseLike<V>, delay: number, unit: TimeUnit): ScheduledFuture<V>;
  /** This overload accepts an object with a `call` method. */
  schedule<V>(task: Callable<V>, delay: number, unit: TimeUnit): ScheduledFuture<V>;
  /** Runs a task without a result once, after a delay. */
  schedule(task: Runnable, delay: number, unit: TimeUnit): ScheduledFuture<null>;
  schedule<V>(task: Callable<V> | Runnable, delay: number, unit: TimeUnit): ScheduledFuture<V> {
    return this.#accept(new ScheduledTask(task, toMillis(delay, unit)));
  }

  /** Runs a task at a fixed interval until it throws or is cancelled. Late runs catch up, and runs never overlap. */
  scheduleAtFixedRate(task: Runnable, initialDelay: number, period: number, unit: TimeUnit): ScheduledFuture<null> {
    const millis = positiveMillis(period, unit);
    return this.#repeat(task, toMillis(initialDelay, unit), (dueAt) => dueAt + millis);
  }

  /** Runs a task until it throws or is cancelled, with a pause after each run. */
  scheduleWithFixedDelay(task: Runnable, initialDelay: number, delay: number, unit: TimeUnit): ScheduledFuture<null> {
    const millis = positiveMillis(delay, unit);
    return this.#repeat(task, toMillis(initialDelay, unit), () => performance.now() + millis);
  }

  /** Schedules the task with no delay. An exception that the task throws is lost, because you get no future. */
  override execute(task: Runnable): void {
    this.schedule(task, 0, TimeUnit.NANOSECONDS);
  }

  /** Takes no more tasks, and cancels the periodic ones. Those that run once still do, when they are due. */
  override shutdown(): void {
    const queue = this.getQueue();
    for (const task of [...queue] as ScheduledTask<unknown>[]) {
      const isDropped = !this.#runsDelayedAfterShutdown && task.dueAt > performance.now();
      if (task.repetition || isDropped) task.cancel(false);
    }
    queue.removeIf((task) => (task as ScheduledTask<unknown>).isCancelled());
    super.shutdown();
  }

  /** Whether a cancelled task leaves the queue at once, and not when it is due. By default it doesn't. */
  setRemoveOnCancelPolicy(removes: boolean): void {
    this.#removesOnCancel = removes;
  }

  /** Whether tasks that aren't due yet still run after `shutdown`. By default they do. */
  setExecuteExistingDelayedTasksAfterShutdownPolicy(runs: boolean): void {
    this.#runsDelayedAfterShutdown = runs;
  }

  #repeat(task: Runnable, delayMillis: number, next: Repetition['next']): ScheduledFuture<null> {
    const repetition = { next, isWanted: () => !this.isShutdown(), requeue: (again: Runnable) => this.enqueue(again) };
    return this.#accept(new ScheduledTask<null>(task, delayMillis, repetition));
  }

  #accept<V>(task: ScheduledTask<V>): ScheduledTask<V> {
    task.onCancel = () => this.#removesOnCancel && this.remove(task);
    if (this.isShutdown()) this.reject(task);
    else this.enqueue(task);
    return task;
  }
}

function positiveMillis(time: number, unit: TimeUnit): number {
  const millis = toMillis(time, unit);
  if (!(millis > 0))
    throw new IllegalArgumentException(`The time between runs must be above 0, and is ${time} ${unit}`);
  return millis;
}
