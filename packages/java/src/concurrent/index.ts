export { AtomicBoolean, AtomicInteger, AtomicLong, AtomicReference, LongAdder } from './atomics.js';
export { type BlockingDeque, LinkedBlockingDeque } from './blocking-deque.js';
export { BlockingQueue } from './blocking-queue.js';
export * from './collections.js';
export { CompletableFuture } from './completable-future.js';
export { type CompletionService, ExecutorCompletionService } from './completion-service.js';
export { CountDownLatch } from './count-down-latch.js';
export { CyclicBarrier } from './cyclic-barrier.js';
export {
  BrokenBarrierException,
  CancellationException,
  CompletionException,
  ExecutionException,
  RejectedExecutionException,
  TimeoutException,
} from './exceptions.js';
export * from './executor.js';
export { Executors } from './executors.js';
export { type Future, FutureTask } from './future.js';
export { LockSupport } from './lock-support.js';
export { type Condition, type Lock, ReentrantLock } from './locks.js';
export * from './queues.js';
export { type ReadWriteLock, ReentrantReadWriteLock } from './read-write-lock.js';
export type { RejectedExecutionHandler } from './rejection.js';
export * from './scheduled-pool.js';
export { Semaphore } from './semaphore.js';
export { SynchronousQueue } from './synchronous-queue.js';
export { ThreadLocalRandom } from './thread-local-random.js';
export { ThreadPoolExecutor } from './thread-pool.js';
export { TimeUnit } from './time-unit.js';
export { Timer, TimerTask } from './timer.js';
