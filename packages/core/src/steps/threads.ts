// Where `sampled/java` plugs its threads in. Until a program uses one of them, none of this costs anything.

/** A thread, as far as a pipe cares. */
export interface ThreadLife {
  readonly hasEnded: boolean;
}

/** What the library's own waits need of threads. */
export interface Scheduler {
  /** The thread of the running code. */
  currentThread(): ThreadLife;
  /** Settles as `wait` does, and the code that awaits it goes on in the thread that called. */
  resume<T>(wait: T | PromiseLike<T>): T | PromiseLike<T>;
  /** Sleeps. An interrupt makes it reject with an InterruptedException. */
  sleep(millis: number): Promise<void>;
  /** Whether `change` came within the time. An interrupt makes it reject with an InterruptedIOException. */
  waitForStream(change: Promise<void>, millis: number): Promise<boolean>;
  /** Calls a line's listener apart from the thread that caused the event, so that it holds none of its locks. */
  dispatch(listener: () => unknown): unknown;
}

/** `scheduler` is set when a program first uses a thread or a lock. */
export const threads: { scheduler?: Scheduler } = {};

/** Wraps whatever the library awaits for its caller, so that the caller's thread is still the current one afterwards. */
export function resumeInThread<T>(wait: T | PromiseLike<T>): T | PromiseLike<T> {
  return threads.scheduler ? threads.scheduler.resume(wait) : wait;
}
