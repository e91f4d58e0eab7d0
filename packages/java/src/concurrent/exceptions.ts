import { Exception, IllegalStateException, RuntimeException } from '@sampled/core';

/** A task threw an exception, which is this exception's cause. */
export class ExecutionException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.util.concurrent.ExecutionException';
  override name = 'ExecutionException';
}

/** A stage of a `CompletableFuture` threw an exception, which is this exception's cause. */
export class CompletionException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.util.concurrent.CompletionException';
  override name = 'CompletionException';
}

/** The time limit of a wait ran out. */
export class TimeoutException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.util.concurrent.TimeoutException';
  override name = 'TimeoutException';
}

/** A task has no result, because it was cancelled. */
export class CancellationException extends IllegalStateException {
  /** @internal */
  static override readonly javaName: string = 'java.util.concurrent.CancellationException';
  override name = 'CancellationException';
}

/** An executor is shut down, or has no room for a task. */
export class RejectedExecutionException extends RuntimeException {
  /** @internal */
  static override readonly javaName: string = 'java.util.concurrent.RejectedExecutionException';
  override name = 'RejectedExecutionException';
}

/** A wait at a `CyclicBarrier` failed, because another thread stopped waiting or the barrier was reset. */
export class BrokenBarrierException extends Exception {
  /** @internal */
  static override readonly javaName: string = 'java.util.concurrent.BrokenBarrierException';
  override name = 'BrokenBarrierException';
}
