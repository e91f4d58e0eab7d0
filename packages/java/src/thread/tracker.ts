import type { ThreadRecord } from './thread-record.js';

/**
 * A chain of calls that follow one another, and so may share a `synchronized` lock. A thread's code is one activity.
 * So is each call of a line's listener, and each outermost `synchronized` block outside any thread: two event handlers
 * both count as the main thread, and must still exclude each other.
 */
export interface Activity {
  readonly thread: ThreadRecord;
  /** How many calls are in progress. At 0 it is over, and a callback that it left behind doesn't belong to it. */
  depth: number;
  /** How many of the library's waits it is in. */
  waitCount: number;
}

/** Follows activities across `await`. Node and browsers do that in different ways. */
export interface Tracker {
  /** Whether an activity that `run` starts from any code is followed. If not, it has to start from `later`. */
  readonly followsAnyStart: boolean;
  /** The activity of the running code. */
  current(): Activity | undefined;
  /** Calls `body` at once as part of the activity. */
  run<T>(activity: Activity, body: () => T): T;
  /** Calls back in a turn of the event loop that belongs to the activity alone. */
  later(activity: Activity | undefined, callback: () => void): void;
  /** Whether code of the activity that goes on now would be taken for that of another. */
  wouldMistake(activity: Activity | undefined): boolean;
}

/** Node follows every promise by itself. */
export function createNodeTracker(host: NodeJS.Process): Tracker {
  const storage = new (host.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<Activity>();
  // From the module, so that a test's fake timers can't stall a thread.
  const { setImmediate } = host.getBuiltinModule('node:timers');
  return {
    followsAnyStart: true,
    current: () => storage.getStore(),
    run: (activity, body) => storage.run(activity, body),
    later: (_activity, callback) => void setImmediate(callback),
    wouldMistake: () => false,
  };
}
