import { Enum } from '../lang/enum.js';

/** What a thread is doing, such as running or waiting. Its Java name is `Thread.State`. */
export class ThreadState extends Enum {
  /** Not started. */
  static readonly NEW = /* @__PURE__ */ new ThreadState('NEW');
  /** Running, or about to. */
  static readonly RUNNABLE = /* @__PURE__ */ new ThreadState('RUNNABLE');
  /** Waiting to enter a `synchronized` block. */
  static readonly BLOCKED = /* @__PURE__ */ new ThreadState('BLOCKED');
  /** Waiting with no time limit. */
  static readonly WAITING = /* @__PURE__ */ new ThreadState('WAITING');
  /** Sleeping, or waiting with a time limit. */
  static readonly TIMED_WAITING = /* @__PURE__ */ new ThreadState('TIMED_WAITING');
  /** Ended. */
  static readonly TERMINATED = /* @__PURE__ */ new ThreadState('TERMINATED');
}
