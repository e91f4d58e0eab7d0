import { IllegalArgumentException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { ArrayList } from '../collections/array-list.js';
import type { List } from '../collections/list.js';
import { InterruptedException } from '../lang/exceptions.js';
import { asFunction, type Runnable } from '../thread/task.js';
import { Thread } from '../thread/thread.js';
import { WaitQueue } from '../thread/wait-queue.js';
import type { BlockingQueue } from './blocking-queue.js';
import { ExecutorService, type ThreadFactory } from './executor.js';
import {
  AbortPolicy,
  CallerRunsPolicy,
  DiscardOldestPolicy,
  DiscardPolicy,
  type RejectedExecutionHandler,
} from './rejection.js';
import { TimeUnit, toMillis } from './time-unit.js';

interface Worker {
  readonly thread: Thread;
  isBusy: boolean;
}

let poolCount = 0;

/** Makes threads that are named "pool-1-thread-1" and so on, and are no daemons. */
export function defaultThreadFactory(): { newThread(task: Runnable): Thread } {
  const prefix = `pool-${++poolCount}-thread-`;
  let threadCount = 0;
  return {
    newThread(task) {
      const thread = new Thread(task, prefix + ++threadCount);
      thread.setDaemon(false);
      thread.setPriority(Thread.NORM_PRIORITY);
      return thread;
    },
  };
}

/**
 * Runs tasks on a pool of threads. A task gets a new thread while there are fewer than the core size. After that it is
 * queued, and if the queue is full it gets a new thread up to the maximum. Otherwise it is rejected.
 */
export class ThreadPoolExecutor extends ExecutorService {
  readonly #coreSize: number;
  readonly #maximumSize: number;
  readonly #keepAliveMillis: number;
  readonly #queue: BlockingQueue<Runnable>;
  #factory: ThreadFactory;
  #handler: RejectedExecutionHandler;
  readonly #workers = new Set<Worker>();
  readonly #awaitingEnd = new WaitQueue();
  #phase: 'running' | 'finishing' | 'stopping' = 'running';
  #mayCoreTimeOut = false;
  #largestSize = 0;
  #completedCount = 0;

  /** Threads beyond the core size end when they have been idle for `keepAliveTime`. */
  constructor(
    corePoolSize: number,
    maximumPoolSize: number,
    keepAliveTime: number,
    unit: TimeUnit,
    queue: BlockingQueue<Runnable>,
    factory?: ThreadFactory | Exclude<RejectedExecutionHandler, (...args: never[]) => unknown>,
    handler?: RejectedExecutionHandler,
  ) {
    super();
    if (!(corePoolSize >= 0 && maximumPoolSize >= Math.max(1, corePoolSize) && keepAliveTime >= 0)) {
      throw new IllegalArgumentException(
        `A pool can't have ${corePoolSize} to ${maximumPoolSize} threads that stay for ${keepAliveTime} ${unit}`,
      );
    }
    this.#coreSize = corePoolSize;
    this.#maximumSize = maximumPoolSize;
    this.#keepAliveMillis = toMillis(keepAliveTime, unit);
    this.#queue = requireNonNull(queue, 'the queue');
    const isHandler = factory !== undefined && 'rejectedExecution' in requireNonNull(factory, 'the thread factory');
    this.#factory = factory && !isHandler ? (factory as ThreadFactory) : defaultThreadFactory();
    this.#handler = isHandler ? (factory as RejectedExecutionHandler) : (handler ?? new AbortPolicy());
  }

  /** The handler that throws a RejectedExecutionException. It is the default. */
  static get AbortPolicy(): typeof AbortPolicy {
    return AbortPolicy;
  }

  /** The handler that runs the task in the caller's thread. */
  static get CallerRunsPolicy(): typeof CallerRunsPolicy {
    return CallerRunsPolicy;
  }

  /** The handler that drops the task. */
  static get DiscardPolicy(): typeof DiscardPolicy {
    return DiscardPolicy;
  }

  /** The handler that drops the task that has been queued longest. */
  static get DiscardOldestPolicy(): typeof DiscardOldestPolicy {
    return DiscardOldestPolicy;
  }

  /** Runs the task some time later. What it throws is an uncaught exception of its thread, which is replaced. */
  execute(task: Runnable): void {
    asFunction(task, 'run');
    const isRunning = this.#phase === 'running';
    if (isRunning && this.#workers.size < this.#coreSize && this.#addWorker(task)) return;
    if (isRunning && this.#queue.offer(task)) {
      if (this.#workers.size === 0) this.#addWorker();
    } else if (!(isRunning && this.#workers.size < this.#maximumSize && this.#addWorker(task))) this.reject(task);
  }

  /** Takes no more tasks, and finishes those that it has. */
  shutdown(): void {
    if (this.#phase === 'running') this.#phase = 'finishing';
    this.wakeIdleWorkers();
  }

  /** Takes no more tasks, interrupts those that run, and returns those that never began. */
  shutdownNow(): List<Runnable> {
    this.#phase = 'stopping';
    for (const { thread } of this.#workers) thread.interrupt();
    const unstarted = new ArrayList<Runnable>(this.#queue);
    this.#queue.clear();
    this.#awaitingEnd.signal();
    return unstarted;
  }

  /** Whether it takes no more tasks. */
  isShutdown(): boolean {
    return this.#phase !== 'running';
  }

  /** Whether it is shut down, and all its tasks have ended. */
  isTerminated(): boolean {
    return this.isShutdown() && this.#workers.size === 0 && this.#queue.isEmpty();
  }

  /** Waits until the executor has terminated. Resolves to false if the time limit passes first. */
  async awaitTermination(time: number, unit: TimeUnit): Promise<boolean> {
    const millis = toMillis(time, unit);
    return this.isTerminated() || (await this.#awaitingEnd.pass(() => this.isTerminated(), { millis }));
  }

  /** Lets the core threads end too when they are idle, so that an unused pool doesn't keep the program running. */
  allowCoreThreadTimeOut(isAllowed: boolean): void {
    if (isAllowed && this.#keepAliveMillis <= 0) {
      throw new IllegalArgumentException('Core threads must have nonzero keep alive times');
    }
    this.#mayCoreTimeOut = isAllowed;
    this.wakeIdleWorkers();
  }

  /** Starts the core threads before they are needed, and returns how many it started. */
  prestartAllCoreThreads(): number {
    let count = 0;
    while (!this.isShutdown() && this.#workers.size < this.#coreSize && this.#addWorker()) count++;
    return count;
  }

  /** Takes a task out of the queue, and returns whether it was there. */
  remove(task: Runnable): boolean {
    const wasQueued = this.#queue.remove(task);
    if (this.isShutdown()) this.wakeIdleWorkers();
    return wasQueued;
  }

  /** The tasks that wait for a thread. */
  getQueue(): BlockingQueue<Runnable> {
    return this.#queue;
  }

  /** How many threads there are. */
  getPoolSize(): number {
    return this.#workers.size;
  }

  /** How many threads stay when they are idle. */
  getCorePoolSize(): number {
    return this.#coreSize;
  }

  /** How many threads there may be. */
  getMaximumPoolSize(): number {
    return this.#maximumSize;
  }

  /** The most threads that there have been at once. */
  getLargestPoolSize(): number {
    return this.#largestSize;
  }

  /** How many threads have a task. */
  getActiveCount(): number {
    return [...this.#workers].filter(({ isBusy }) => isBusy).length;
  }

  /** How many tasks have ended. */
  getCompletedTaskCount(): number {
    return this.#completedCount;
  }

  /** How many tasks have ended, run or are queued. */
  getTaskCount(): number {
    return this.#completedCount + this.getActiveCount() + this.#queue.size();
  }

  /** Sets what makes the pool's later threads. */
  setThreadFactory(factory: ThreadFactory): void {
    this.#factory = requireNonNull(factory, 'the thread factory');
  }

  /** Sets what gets a task that the pool can't take. */
  setRejectedExecutionHandler(handler: RejectedExecutionHandler): void {
    this.#handler = requireNonNull(handler, 'the handler');
  }

  /** @internal */
  protected reject(task: Runnable): void {
    asFunction(this.#handler, 'rejectedExecution')(task, this);
  }

  /** @internal Queues a task even if a thread could be started for it. */
  protected enqueue(task: Runnable): void {
    this.#queue.add(task);
    if (this.#workers.size < Math.max(1, this.#coreSize)) this.#addWorker();
  }

  /** @internal Makes the idle threads look again at whether they should end. */
  protected wakeIdleWorkers(): void {
    for (const { thread, isBusy } of this.#workers) if (!isBusy) thread.interrupt();
    this.#awaitingEnd.signal();
  }

  #addWorker(firstTask?: Runnable): boolean {
    const thread = asFunction(this.#factory, 'newThread')(() => this.#work(worker, firstTask));
    if (!thread) return false;
    const worker: Worker = { thread, isBusy: firstTask !== undefined };
    thread.start();
    this.#workers.add(worker);
    this.#largestSize = Math.max(this.#largestSize, this.#workers.size);
    return true;
  }

  async #work(worker: Worker, firstTask: Runnable | undefined): Promise<void> {
    try {
      for (let task = firstTask ?? (await this.#nextTask(worker)); task; task = await this.#nextTask(worker)) {
        // An interrupt that was meant for an earlier task, or for the idle thread, must not reach this one.
        if (this.#phase === 'stopping') worker.thread.interrupt();
        else Thread.interrupted();
        worker.isBusy = true;
        try {
          await asFunction(task, 'run')();
        } finally {
          worker.isBusy = false;
          this.#completedCount++;
        }
      }
    } catch (error) {
      this.#workers.delete(worker);
      if (this.#expectsTasks()) this.#addWorker();
      throw error;
    } finally {
      if (this.isShutdown() && this.#queue.isEmpty()) this.#wakeOneIdleWorker();
      this.#awaitingEnd.signal();
    }
  }

  /** Each thread that ends wakes the next. */
  #wakeOneIdleWorker(): void {
    for (const { thread, isBusy } of this.#workers) if (!isBusy) return thread.interrupt();
  }

  /** Whether there may be more tasks to run. */
  #expectsTasks(): boolean {
    return this.#phase === 'running' || (this.#phase === 'finishing' && !this.#queue.isEmpty());
  }

  /** Gives null when the thread should end, and has then taken it out of the pool. */
  async #nextTask(worker: Worker): Promise<Runnable | null> {
    let hasTimedOut = false;
    while (this.#expectsTasks()) {
      const mayEnd = this.#mayCoreTimeOut || this.#workers.size > this.#coreSize;
      if (mayEnd && hasTimedOut && (this.#workers.size > 1 || this.#queue.isEmpty())) break;
      try {
        const task = await (mayEnd
          ? this.#queue.poll(this.#keepAliveMillis * 1e6, TimeUnit.NANOSECONDS)
          : this.#queue.take());
        if (task) return task;
        hasTimedOut = true;
      } catch (error) {
        if (!(error instanceof InterruptedException)) throw error;
        hasTimedOut = false;
      }
    }
    this.#workers.delete(worker);
    return null;
  }
}
