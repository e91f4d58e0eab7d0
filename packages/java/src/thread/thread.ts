import { IllegalArgumentException, sleepSync } from '@sampled/core';
import { requireInstance, requireNonNull } from '@sampled/core/internal';
import { IllegalThreadStateException } from '../lang/exceptions.js';
import { launch, livingThreads } from './lifecycle.js';
import { checkedMillis, holdsLock, monitorOf, wait } from './monitor.js';
import { currentThread, isSliceUsedUp, threadSleep, throwIfInterrupted, yieldTurn } from './scheduler.js';
import { asFunction, type Runnable } from './task.js';
import { ThreadRecord } from './thread-record.js';
import { ThreadState } from './thread-state.js';
import { WaitQueue } from './wait-queue.js';

/** The types that are nested in `Thread`. */
export declare namespace Thread {
  /** What a thread is doing. */
  type State = ThreadState;
  /** Gets what a thread threw and didn't catch: a function, or an object with `uncaughtException`. It may be async. */
  type UncaughtExceptionHandler =
    ((thread: Thread, error: Error) => unknown) | { uncaughtException(thread: Thread, error: Error): unknown };
}

const records = new WeakMap<Thread, ThreadRecord>();
/** Tells the constructor to stand for a thread that is running already. */
let adopted: ThreadRecord | undefined;
let defaultHandler: Thread.UncaughtExceptionHandler | null = null;
let unnamedCount = 0;
let lastId = 1;

/** The scheduler's side of a thread. */
export function recordOf(thread: Thread): ThreadRecord {
  return records.get(requireInstance(thread, Thread, 'a Thread')) as ThreadRecord;
}

/** The user's side of a thread. */
export function threadFor(record: ThreadRecord): Thread {
  if (record.thread) return record.thread;
  adopted = record;
  return new Thread();
}

/**
 * A Java thread, implemented as an async function. It has a name and an interrupt flag, and other threads can wait for
 * it to end. Threads take turns on one processor, so another thread runs only while this one awaits. Pass a `Runnable`
 * to the constructor, or override `run`.
 *
 * @example
 * ```ts
 * import { InterruptedException, Thread } from 'sampled/java';
 *
 * const worker = new Thread(async () => {
 *   try {
 *     await Thread.sleep(60_000);
 *   } catch (error) {
 *     console.log(error instanceof InterruptedException); // true
 *   }
 * });
 * worker.start();
 * worker.interrupt();
 * await worker.join();
 * console.log(worker.isAlive()); // false
 * ```
 */
export class Thread {
  /** The lowest priority. */
  static readonly MIN_PRIORITY = 1;
  /** The priority of the main thread. */
  static readonly NORM_PRIORITY = 5;
  /** The highest priority. */
  static readonly MAX_PRIORITY = 10;

  readonly #record: ThreadRecord;
  readonly #target: (() => unknown) | undefined;
  readonly #id: number;
  readonly #joiners = new WaitQueue();
  #priority = 5;
  #handler: Thread.UncaughtExceptionHandler | null = null;

  /** A thread that runs its own `run`. */
  constructor(name?: string);
  /** A thread that runs `target`. It is a daemon if the thread that makes it is one. */
  constructor(target: Runnable | null, name?: string);
  constructor(first?: Runnable | string | null, second?: string) {
    if (first != null && typeof first !== 'string') this.#target = asFunction(first, 'run');
    let record = adopted;
    adopted = undefined;
    this.#id = record?.name === 'main' ? 1 : ++lastId;
    if (!record) {
      const maker = currentThread();
      const name = typeof first === 'string' ? first : second;
      record = new ThreadRecord(
        name === undefined ? `Thread-${unnamedCount++}` : requireNonNull(name, 'name'),
        maker.isDaemon,
      );
      record.body = () => this.run();
      if (maker.thread) this.#priority = maker.thread.#priority;
    }
    record.thread = this;
    record.handleUncaught = (error) => this.#handleUncaught(error as Error);
    record.onEnd = () => {
      this.#joiners.signal();
      monitorOf(this).wakeAll();
    };
    records.set(this, (this.#record = record));
  }

  /** The values of `getState()`. */
  static get State(): typeof ThreadState {
    return ThreadState;
  }

  /** The thread of the running code. Code outside any thread gets the one named "main". */
  static currentThread(): Thread {
    return threadFor(currentThread());
  }

  /**
   * Waits for at least this long. The thread keeps its locks meanwhile.
   * @throws InterruptedException if the thread is interrupted.
   */
  static sleep(millis: number, nanos = 0): Promise<void> {
    return threadSleep(checkedMillis(millis, nanos));
  }

  /**
   * The synchronous version of `sleep`, for code that can't await, on Node and in workers. It pauses all threads.
   * @throws InterruptedException if the thread has been interrupted.
   */
  static sleepSync(millis: number, nanos = 0): void {
    const limit = checkedMillis(millis, nanos);
    throwIfInterrupted('sleep interrupted');
    sleepSync(limit);
  }

  /** Lets the other threads, timers and events run. */
  static yield(): Promise<void> {
    return yieldTurn();
  }

  /** Yields if the thread has run for 10 ms, and otherwise costs little. Await it in a loop that has no other wait. */
  static async onSpinWait(): Promise<void> {
    if (isSliceUsedUp()) await yieldTurn();
  }

  /** Whether the running thread has been interrupted. This clears the flag. */
  static interrupted(): boolean {
    return currentThread().takeInterrupt();
  }

  /** Whether the running code is inside `synchronized(lock, …)`. */
  static holdsLock(lock: unknown): boolean {
    return holdsLock(lock);
  }

  /** How many threads are alive. */
  static activeCount(): number {
    return livingThreads.size + (livingThreads.has(currentThread()) ? 0 : 1);
  }

  /** Sets the handler for threads that have none. Without any, the exception is printed. */
  static setDefaultUncaughtExceptionHandler(handler: Thread.UncaughtExceptionHandler | null): void {
    defaultHandler = handler;
  }

  /** The handler for threads that have none, or null. */
  static getDefaultUncaughtExceptionHandler(): Thread.UncaughtExceptionHandler | null {
    return defaultHandler;
  }

  /** What the thread does. Override it, as an async method if it waits. */
  run(): unknown {
    return this.#target?.();
  }

  /**
   * Makes the thread alive. Its `run` begins when the caller next has to wait.
   * @throws IllegalThreadStateException if it was started before.
   */
  start(): void {
    if (this.#record.phase !== 'new') throw new IllegalThreadStateException();
    launch(this.#record);
  }

  /**
   * Waits until the thread isn't alive, or for at most `millis` if that isn't 0.
   * @throws InterruptedException if the waiting thread is interrupted.
   */
  async join(millis = 0, nanos = 0): Promise<void> {
    const limit = checkedMillis(millis, nanos) || Infinity;
    if (this.#record.phase !== 'alive') return;
    if (!holdsLock(this)) {
      await this.#joiners.pass(() => this.#record.hasEnded, { millis: limit });
      return;
    }
    // Java's join waits on the thread object, and so lets that thread into its own synchronized methods.
    const deadline = performance.now() + limit;
    for (let left = limit; left > 0 && !this.#record.hasEnded; left = deadline - performance.now())
      await wait(this, left);
  }

  /** Sets the interrupt flag. A wait that the thread is in, or its next one, throws and clears the flag. */
  interrupt(): void {
    this.#record.interrupt();
  }

  /** Whether the interrupt flag is set. */
  isInterrupted(): boolean {
    return this.#record.isInterrupted;
  }

  /** Whether the thread has started and not ended. */
  isAlive(): boolean {
    return this.#record.phase === 'alive';
  }

  /** What the thread is doing. One that waits on a line, a file or a promise from elsewhere is RUNNABLE. */
  getState(): Thread.State {
    const { phase, waits } = this.#record;
    if (phase !== 'alive') return phase === 'new' ? ThreadState.NEW : ThreadState.TERMINATED;
    const [current] = waits;
    if (!current || current.kind === 'yield') return ThreadState.RUNNABLE;
    if (current.kind === 'monitor') return ThreadState.BLOCKED;
    return current.isTimed ? ThreadState.TIMED_WAITING : ThreadState.WAITING;
  }

  /** Whether the program may end while this thread is alive. */
  isDaemon(): boolean {
    return this.#record.isDaemon;
  }

  /** @throws IllegalThreadStateException if the thread is alive. */
  setDaemon(isDaemon: boolean): void {
    if (this.#record.phase === 'alive') throw new IllegalThreadStateException();
    this.#record.isDaemon = isDaemon;
  }

  /** The name, by default "Thread-0", "Thread-1" and so on. */
  getName(): string {
    return this.#record.name;
  }

  /** Changes the name. */
  setName(name: string): void {
    this.#record.name = requireNonNull(name, 'name');
  }

  /** A number that tells this thread from others. The main thread's is 1. */
  getId(): number {
    return this.#id;
  }

  /** The priority, which has no effect. */
  getPriority(): number {
    return this.#priority;
  }

  /** @throws IllegalArgumentException unless it is from 1 to 10. */
  setPriority(priority: number): void {
    if (!(priority >= 1 && priority <= 10))
      throw new IllegalArgumentException(`Priority ${priority} is not from 1 to 10`);
    if (!this.#record.hasEnded) this.#priority = priority;
  }

  /** Sets what gets an exception that `run` throws. */
  setUncaughtExceptionHandler(handler: Thread.UncaughtExceptionHandler | null): void {
    this.#handler = handler;
  }

  /** This thread's own handler, or null. */
  getUncaughtExceptionHandler(): Thread.UncaughtExceptionHandler | null {
    return this.#handler;
  }

  /** As Java prints it: `Thread[name,5,main]`. */
  toString(): string {
    return `Thread[${this.#record.name},${this.#priority},${this.#record.hasEnded ? '' : 'main'}]`;
  }

  async #handleUncaught(error: Error): Promise<boolean> {
    const handler = this.#handler ?? defaultHandler;
    if (handler) await asFunction(handler, 'uncaughtException')(this, error);
    return Boolean(handler);
  }
}
