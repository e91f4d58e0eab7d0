import { beginWait, currentThread, isSliceUsedUp, yieldTurn } from '../thread/scheduler.js';
import { recordOf, type Thread } from '../thread/thread.js';
import type { ThreadRecord } from '../thread/thread-record.js';
import type { Wait } from '../thread/wait.js';

const permits = new WeakSet<ThreadRecord>();
const parked = new WeakMap<ThreadRecord, Wait>();

async function park(millis: number): Promise<void> {
  const thread = currentThread();
  if (millis > 0 && !permits.delete(thread) && !thread.isInterrupted) {
    const wait = beginWait(millis, 'interruptible');
    parked.set(thread, wait);
    await wait.ended;
  } else if (isSliceUsedUp()) await yieldTurn();
}

/**
 * Pauses a thread until another thread wakes it. An interrupt also ends the pause, and leaves the thread's interrupt
 * flag set.
 */
export class LockSupport {
  private constructor() {}

  /** Waits for an `unpark`, unless one came before. */
  static park(_blocker?: unknown): Promise<void> {
    return park(Infinity);
  }

  /** `park` with a time limit, which is rounded up to a millisecond. */
  static parkNanos(nanos: number): Promise<void> {
    return park(nanos / 1e6);
  }

  /** Wakes the thread from `park`. If the thread isn't parked, its next `park` returns at once. */
  static unpark(thread: Thread | null): void {
    const record = thread && recordOf(thread);
    if (record?.phase === 'alive' && !parked.get(record)?.end('woken')) permits.add(record);
  }
}
