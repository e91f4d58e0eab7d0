import { IllegalArgumentException } from '@sampled/core';
import { ArrayList } from '../collections/array-list.js';
import type { List } from '../collections/list.js';
import { currentThread } from '../thread/scheduler.js';
import { type Callable, type Runnable } from '../thread/task.js';
import type { Thread } from '../thread/thread.js';
import { ExecutorCompletionService } from './completion-service.js';
import { CancellationException, ExecutionException, TimeoutException } from './exceptions.js';
import { asCallable, type Future, FutureTask } from './future.js';
import { limitOf, TimeUnit } from './time-unit.js';

/** Runs tasks: a function, or an object with `execute`. */
export type Executor = ((task: Runnable) => unknown) | { execute(task: Runnable): unknown };

/** Makes a pool's threads: a function, or an object with `newThread`. */
export type ThreadFactory = ((task: Runnable) => Thread | null) | { newThread(task: Runnable): Thread | null };

function nanosUntil(deadline: number): number {
  return (deadline - performance.now()) * 1e6;
}

/**
 * An executor that returns a future for each task, and can be shut down. Its threads keep the program running until it
 * is shut down.
 */
export abstract class ExecutorService {
  /** Runs the task some time later. @throws RejectedExecutionException if it is shut down or full. */
  abstract execute(task: Runnable): void;
  /** Takes no more tasks, and finishes those that it has. */
  abstract shutdown(): void;
  /** Takes no more tasks, interrupts those that run, and returns those that never began. */
  abstract shutdownNow(): List<Runnable>;
  /** Whether it takes no more tasks. */
  abstract isShutdown(): boolean;
  /** Whether it is shut down, and all its tasks have ended. */
  abstract isTerminated(): boolean;
  /** Waits until the executor has terminated. Resolves to false if the time limit passes first. */
  abstract awaitTermination(time: number, unit: TimeUnit): Promise<boolean>;

  /** Runs a task, and gives the future of its result. */
  submit<V>(task: () => V | PromiseLike<V>): Future<V>;
  /** This overload accepts an object with a `call` method. */
  submit<V>(task: Callable<V>): Future<V>;
  /** Runs a task whose result is `result`, or null. */
  submit<V = null>(task: Runnable, result?: V): Future<V>;
  submit<V>(task: Callable<V> | Runnable, result?: V): Future<V> {
    const future = new FutureTask<V>(asCallable(task, result));
    this.execute(future);
    return future;
  }

  /** Runs all tasks, and gives their futures when they are done. Those that a time limit cuts short are cancelled. */
  invokeAll<V>(tasks: Iterable<() => V | PromiseLike<V>>, time?: number, unit?: TimeUnit): Promise<List<Future<V>>>;
  /** This overload accepts objects with a `call` method. */
  invokeAll<V>(tasks: Iterable<Callable<V>>, time?: number, unit?: TimeUnit): Promise<List<Future<V>>>;
  async invokeAll<V>(tasks: Iterable<Callable<V>>, time?: number, unit?: TimeUnit): Promise<List<Future<V>>> {
    const deadline = performance.now() + limitOf(time, unit);
    const futures = new ArrayList<Future<V>>();
    try {
      for (const task of tasks) futures.add(this.submit(task));
      for (const future of futures) {
        await future.get(nanosUntil(deadline), TimeUnit.NANOSECONDS).catch((error: unknown) => {
          if (!(error instanceof ExecutionException || error instanceof CancellationException)) throw error;
        });
      }
    } catch (error) {
      for (const future of futures) future.cancel(true);
      if (!(error instanceof TimeoutException)) throw error;
    }
    return futures;
  }

  /**
   * Gives the result of the first task that succeeds, and cancels the others.
   * @throws ExecutionException if all fail, or TimeoutException.
   */
  invokeAny<V>(tasks: Iterable<() => V | PromiseLike<V>>, time?: number, unit?: TimeUnit): Promise<V>;
  /** This overload accepts objects with a `call` method. */
  invokeAny<V>(tasks: Iterable<Callable<V>>, time?: number, unit?: TimeUnit): Promise<V>;
  async invokeAny<V>(tasks: Iterable<Callable<V>>, time?: number, unit?: TimeUnit): Promise<V> {
    const deadline = performance.now() + limitOf(time, unit);
    const service = new ExecutorCompletionService<V>(this);
    const futures: Future<V>[] = [];
    let failure: unknown = new IllegalArgumentException('There are no tasks');
    try {
      for (const task of tasks) futures.push(service.submit(task));
      for (let left = futures.length; left > 0; left--) {
        const done = await service.poll(nanosUntil(deadline), TimeUnit.NANOSECONDS);
        if (!done) throw new TimeoutException();
        try {
          return await done.get();
        } catch (error) {
          failure = error instanceof ExecutionException ? error : new ExecutionException(error);
        }
      }
      throw failure;
    } finally {
      for (const future of futures) future.cancel(true);
    }
  }

  /**
   * Shuts the executor down and waits for its tasks, as in Java 19 and later. If the thread is interrupted, it stops
   * the tasks.
   */
  async close(): Promise<void> {
    this.shutdown();
    let wasInterrupted = false;
    while (!this.isTerminated()) {
      await this.awaitTermination(Infinity, TimeUnit.DAYS).catch(() => {
        wasInterrupted = true;
        this.shutdownNow();
      });
    }
    if (wasInterrupted) currentThread().interrupt();
  }

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
