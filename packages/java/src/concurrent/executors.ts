import type { Runnable } from '../thread/task.js';
import { Thread } from '../thread/thread.js';
import { Runtime } from '../thread/runtime.js';
import type { ExecutorService, ThreadFactory } from './executor.js';
import { LinkedBlockingQueue } from './queues.js';
import { type ScheduledExecutorService, ScheduledThreadPoolExecutor } from './scheduled-pool.js';
import { SynchronousQueue } from './synchronous-queue.js';
import { defaultThreadFactory, ThreadPoolExecutor } from './thread-pool.js';
import { TimeUnit } from './time-unit.js';

/**
 * Creates the usual executors, like `java.util.concurrent.Executors`. Their threads keep the program running until you
 * call `shutdown`, unless they are daemon threads.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled';
 * import { Executors } from 'sampled/java';
 *
 * const pool = Executors.newFixedThreadPool(2);
 * const future = pool.submit(() => AudioSystem.getAudioFileFormat('speech.wav'));
 * console.log((await future.get()).getFrameLength()); // 96000
 * pool.shutdown();
 * ```
 */
export class Executors {
  private constructor() {}

  /** Runs up to `threadCount` tasks at a time, and queues the others. */
  static newFixedThreadPool(threadCount: number, factory?: ThreadFactory): ThreadPoolExecutor {
    return new ThreadPoolExecutor(threadCount, threadCount, 0, TimeUnit.SECONDS, new LinkedBlockingQueue(), factory);
  }

  /** Runs one task at a time, in order. */
  static newSingleThreadExecutor(factory?: ThreadFactory): ExecutorService {
    return Executors.newFixedThreadPool(1, factory);
  }

  /** Runs every task at once. A thread ends when it has been idle for a minute. */
  static newCachedThreadPool(factory?: ThreadFactory): ThreadPoolExecutor {
    return new ThreadPoolExecutor(0, 2 ** 31 - 1, 60, TimeUnit.SECONDS, new SynchronousQueue(), factory);
  }

  /** A fixed pool of daemon threads, by default one for each processor. */
  static newWorkStealingPool(threadCount = Runtime.getRuntime().availableProcessors()): ExecutorService {
    return Executors.newFixedThreadPool(threadCount, (task) => {
      const thread = new Thread(task, 'ForkJoinPool-worker');
      thread.setDaemon(true);
      return thread;
    });
  }

  /** Runs tasks later or repeatedly, up to `threadCount` at a time. */
  static newScheduledThreadPool(threadCount: number, factory?: ThreadFactory): ScheduledThreadPoolExecutor {
    return new ScheduledThreadPoolExecutor(threadCount, factory);
  }

  /** Runs tasks later or repeatedly, one at a time. */
  static newSingleThreadScheduledExecutor(factory?: ThreadFactory): ScheduledExecutorService {
    return new ScheduledThreadPoolExecutor(1, factory);
  }

  /** Makes threads that are named "pool-1-thread-1" and so on, and are no daemons. */
  static defaultThreadFactory(): { newThread(task: Runnable): Thread } {
    return defaultThreadFactory();
  }
}
