import { IllegalArgumentException, IllegalStateException } from '@sampled/core';
import { reportIfIgnored, requireNonNull } from '@sampled/core/internal';
import { isPromise } from './host.js';
import { Mutex, WaitSet } from './mutex.js';
import {
  blockOn,
  createActivity,
  currentActivity,
  currentThread,
  getTracker,
  inNextTurn,
  isSliceUsedUp,
  runAs,
  yieldTurn,
} from './scheduler.js';
import type { ThreadRecord } from './thread-record.js';
import type { Activity } from './tracker.js';

const objectMonitors = new WeakMap<object, WaitSet>();
/** Java programs also lock on strings and boxed values, which a WeakMap doesn't take. */
const valueMonitors = new Map<unknown, WaitSet>();

/** The lock and the waiting threads of any value. */
export function monitorOf(lock: unknown): WaitSet {
  const monitors = Object(requireNonNull(lock, 'the lock')) === lock ? objectMonitors : valueMonitors;
  let monitor = monitors.get(lock as object);
  if (!monitor) monitors.set(lock as object, (monitor = new WaitSet(new Mutex(), 'monitor')));
  return monitor;
}

/** Who the running code is to this lock. Code outside any activity can only take it in the name of its thread. */
function claimantOf(mutex: Mutex): Activity | ThreadRecord {
  const activity = currentActivity();
  if (!activity) return currentThread();
  return mutex.owner === activity.thread ? activity.thread : activity;
}

/** Whether the running code is inside `synchronized(lock, …)`. */
export function holdsLock(lock: unknown): boolean {
  const { mutex } = monitorOf(lock);
  return mutex.owner === claimantOf(mutex);
}

/** Java's time limit in milliseconds and nanoseconds, as milliseconds. */
export function checkedMillis(millis: number, nanos = 0): number {
  if (!(millis >= 0)) throw new IllegalArgumentException('timeout value is negative');
  if (!(nanos >= 0 && nanos <= 999_999)) throw new IllegalArgumentException('nanosecond timeout value out of range');
  return millis + nanos / 1e6;
}

/** Takes a lock that is the claimant's own, or is free and not waited for. */
function tryEnter(mutex: Mutex, claimant: object): boolean {
  return (mutex.owner === claimant || mutex.queue.length === 0) && mutex.tryAcquire(claimant);
}

async function runLocked<T>(mutex: Mutex, body: () => T | PromiseLike<T>): Promise<T> {
  const claimant = claimantOf(mutex);
  if (!tryEnter(mutex, claimant)) await mutex.acquire(claimant, { kind: 'monitor' });
  let result;
  try {
    result = body();
    // A body that doesn't wait is over before other code runs.
    if (isPromise(result)) result = await result;
  } finally {
    mutex.release();
  }
  if (isSliceUsedUp()) await yieldTurn();
  return result as T;
}

/**
 * Java's `synchronized` block. It runs `body` while no other thread is in a block with the same lock, and resolves to
 * its result. The body may be async, and holds the lock until it ends. A thread may enter a lock that it already holds.
 * @throws NullPointerException if the lock is null.
 */
export async function synchronized<T>(lock: unknown, body: () => T | PromiseLike<T>): Promise<T> {
  const { mutex } = monitorOf(lock);
  const current = currentActivity();
  if (current) {
    // A block that nobody awaits may outlast the code that began it.
    current.depth++;
    try {
      return await runLocked(mutex, body);
    } finally {
      current.depth--;
    }
  }
  const activity = createActivity(currentThread());
  const run = (): Promise<T> => runAs(activity, () => runLocked(mutex, body));
  if (getTracker().followsAnyStart) return await run();
  const result = new Promise<T>((resolve) => inNextTurn(activity, () => resolve(run())));
  return await blockOn(result);
}

/**
 * The synchronous version of `synchronized`, for code that can't await, such as a constructor. The body must not wait.
 * @throws IllegalStateException if another thread holds the lock, or if the body is async.
 */
export function synchronizedSync<T>(lock: unknown, body: () => T): T {
  const held = enterMonitorSync(lock);
  try {
    const result = body();
    if (!isPromise(result)) return result;
    throw new IllegalStateException('An async body would outlast the lock. Use `await synchronized(…)` instead.');
  } finally {
    held[Symbol.dispose]();
  }
}

function releaser(mutex: Mutex): Disposable {
  let isHeld = true;
  return {
    [Symbol.dispose]() {
      if (isHeld) mutex.release();
      isHeld = false;
    },
  };
}

/**
 * Holds a lock until the end of the enclosing block: `using _ = await enterMonitor(lock)`. Unlike the body of
 * `synchronized`, such a block can be left with `return`, `break` or `continue`. All code that runs outside any thread
 * counts as one holder.
 */
export async function enterMonitor(lock: unknown): Promise<Disposable> {
  const { mutex } = monitorOf(lock);
  const claimant = claimantOf(mutex);
  if (mutex.owner !== claimant && isSliceUsedUp()) await yieldTurn();
  if (!tryEnter(mutex, claimant)) await mutex.acquire(claimant, { kind: 'monitor' });
  return releaser(mutex);
}

/**
 * The synchronous version of `enterMonitor`. It can't fail if no thread ever awaits anything but `wait(lock)` while
 * holding the lock.
 * @throws IllegalStateException if another thread holds the lock.
 */
export function enterMonitorSync(lock: unknown): Disposable {
  const { mutex } = monitorOf(lock);
  if (mutex.tryAcquire(claimantOf(mutex))) return releaser(mutex);
  const owner = mutex.owner as Activity | ThreadRecord;
  const { name } = 'depth' in owner ? owner.thread : owner;
  throw new IllegalStateException(
    `Thread "${name}" holds this lock, and this call can't wait. Use \`await synchronized(…)\` or \`await enterMonitor(…)\`.`,
  );
}

/**
 * Java's `lock.wait()`. It releases the lock, waits for a `notify`, and takes the lock again. If `millis` isn't 0, it
 * waits at most that long.
 * @throws IllegalMonitorStateException outside `synchronized(lock, …)`.
 * @throws InterruptedException if the thread is interrupted.
 */
export function wait(lock: unknown, millis = 0, nanos = 0): Promise<void> {
  const limit = checkedMillis(millis, nanos) || Infinity;
  // Thrown at once, which also ends a loop that waits without `await`: its first call has given up the lock.
  const monitor = ownMonitor(lock);
  const waiting = monitor.wait(limit).then(() => undefined);
  return reportIfIgnored(waiting, 'wait');
}

function ownMonitor(lock: unknown): WaitSet {
  const monitor = monitorOf(lock);
  monitor.mutex.requireOwner(claimantOf(monitor.mutex), 'current thread is not owner');
  return monitor;
}

/**
 * Java's `lock.notify()`: wakes the thread that has waited longest on the lock.
 * @throws IllegalMonitorStateException outside `synchronized(lock, …)`.
 */
export function notify(lock: unknown): void {
  ownMonitor(lock).wakeOne();
}

/**
 * Java's `lock.notifyAll()`: wakes all threads that wait on the lock.
 * @throws IllegalMonitorStateException outside `synchronized(lock, …)`.
 */
export function notifyAll(lock: unknown): void {
  ownMonitor(lock).wakeAll();
}
