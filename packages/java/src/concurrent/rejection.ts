import { asFunction, type Runnable } from '../thread/task.js';
import { RejectedExecutionException } from './exceptions.js';
import type { ThreadPoolExecutor } from './thread-pool.js';

/** Receives a task that a pool can't accept. It is a function, or an object with a `rejectedExecution` method. */
export type RejectedExecutionHandler =
  | ((task: Runnable, pool: ThreadPoolExecutor) => void)
  | { rejectedExecution(task: Runnable, pool: ThreadPoolExecutor): void };

/** Refuses the task. */
export class AbortPolicy {
  /** @throws RejectedExecutionException always. */
  rejectedExecution(_task: Runnable, pool: ThreadPoolExecutor): void {
    if (pool.isShutdown()) throw new RejectedExecutionException('The executor is shut down');
    throw new RejectedExecutionException(
      `The executor is full, with ${pool.getPoolSize()} threads and ${pool.getQueue().size()} queued tasks`,
    );
  }
}

/** Runs the task in the caller's thread. `execute` can't await, so it returns at the task's first wait. */
export class CallerRunsPolicy {
  /** Runs the task, unless the pool is shut down. */
  rejectedExecution(task: Runnable, pool: ThreadPoolExecutor): void {
    if (!pool.isShutdown()) asFunction(task, 'run')();
  }
}

/** Drops the task. */
export class DiscardPolicy {
  /** Does nothing. */
  rejectedExecution(_task: Runnable, _pool: ThreadPoolExecutor): void {}
}

/** Drops the task that has been queued longest. */
export class DiscardOldestPolicy {
  /** Makes room and tries again, unless the pool is shut down. */
  rejectedExecution(task: Runnable, pool: ThreadPoolExecutor): void {
    if (pool.isShutdown()) return;
    pool.getQueue().poll();
    pool.execute(task);
  }
}
