import { asFunction, type Callable, type Runnable } from '../thread/task.js';
import type { BlockingQueue } from './blocking-queue.js';
import type { Executor } from './executor.js';
import { asCallable, type Future, FutureTask } from './future.js';
import { LinkedBlockingQueue } from './queues.js';
import { TimeUnit } from './time-unit.js';

class ReportingTask<V> extends FutureTask<V> {
  constructor(
    callable: Callable<V>,
    private readonly finished: BlockingQueue<Future<V>>,
  ) {
    super(callable);
  }

  protected override done(): void {
    this.finished.add(this);
  }
}

/** Runs tasks on an executor, and returns their futures in the order in which the tasks end. */
export class ExecutorCompletionService<V> {
  readonly #execute: (task: Runnable) => unknown;
  readonly #finished = new LinkedBlockingQueue<Future<V>>();

  /** The tasks will run on `executor`. */
  constructor(executor: Executor) {
    this.#execute = asFunction(executor, 'execute');
  }

  /** Runs a task, and gives the future of its result, which for a `Runnable` is `result`. */
  submit(task: Callable<V> | Runnable, result?: V): Future<V> {
    const future = new ReportingTask<V>(asCallable(task, result), this.#finished);
    this.#execute(future);
    return future;
  }

  /** Waits for the next task to end. */
  take(): Promise<Future<V>> {
    return this.#finished.take();
  }

  /** The next task that has ended, or null. */
  poll(): Future<V> | null;
  /** Waits for the next task to end, and gives null if none does in time. */
  poll(time: number, unit: TimeUnit): Promise<Future<V> | null>;
  poll(time?: number, unit?: TimeUnit): Future<V> | null | Promise<Future<V> | null> {
    return time === undefined ? this.#finished.poll() : this.#finished.poll(time, unit as TimeUnit);
  }
}

/** Another name for `ExecutorCompletionService`, because Java programs declare their variables with this interface. */
export type CompletionService<V> = ExecutorCompletionService<V>;
