import { sleep as checkedSleep } from '@sampled/core';
import { threads } from '@sampled/core/internal';
import { InterruptedException } from '../lang/exceptions.js';
import { BrowserTracker } from './browser-tracker.js';
import { ignoreProgramExit, InterruptedIOException } from './exceptions.js';
import { isPromise, nodeProcess } from './host.js';
import { ThreadRecord } from './thread-record.js';
import { type Activity, createNodeTracker, type Tracker } from './tracker.js';
import { Wait, type WaitKind } from './wait.js';

/** How long a thread whose calls never have to wait may keep the others from running. */
const SLICE_MILLIS = 10;

let tracker: Tracker | undefined;
let outsideThread: ThreadRecord | undefined;
let listenerThread: ThreadRecord | undefined;
let lastTurnAt = 0;

function runningThread(name: string, isDaemon: boolean): ThreadRecord {
  return Object.assign(new ThreadRecord(name, isDaemon), { phase: 'alive' as const });
}

/** The platform's tracker. The first call also plugs threads into the library's own waits. */
export function getTracker(): Tracker {
  if (tracker) return tracker;
  const host = nodeProcess();
  threads.scheduler = { currentThread, resume, sleep, waitForStream, dispatch };
  lastTurnAt = performance.now();
  return (tracker = host ? createNodeTracker(host) : new BrowserTracker());
}

/** The activity of the running code, or undefined for code outside any. */
export function currentActivity(): Activity | undefined {
  const activity = getTracker().current();
  return activity?.depth ? activity : undefined;
}

/** The thread of the running code. All code outside any thread counts as the main one. */
export function currentThread(): ThreadRecord {
  return threadOf(currentActivity());
}

function threadOf(activity: Activity | undefined): ThreadRecord {
  return activity?.thread ?? (outsideThread ??= runningThread('main', false));
}

/** Hands over the main thread, with all that loading the modules did to it, to be run as a thread that can end. */
export function claimMainThread(): ThreadRecord {
  const main = threadOf(undefined);
  outsideThread = undefined;
  return main;
}

/** A new activity, which `runAs` begins. */
export function createActivity(thread: ThreadRecord): Activity {
  return { thread, depth: 0, waitCount: 0 };
}

/** Calls `body` at once as the activity, which lasts until the result has settled. */
export function runAs<T>(activity: Activity, body: () => T): T {
  let result: T | undefined;
  activity.depth++;
  try {
    result = getTracker().run(activity, body);
    return isPromise(result) ? (result = Promise.resolve(result).finally(() => activity.depth--) as T) : result;
  } finally {
    if (!isPromise(result)) activity.depth--;
  }
}

/** Calls back in a turn of the activity's own, after the code that runs now has come to a wait. */
export function inNextTurn(activity: Activity | undefined, callback: () => void): void {
  getTracker().later(activity, () => {
    lastTurnAt = performance.now();
    if (!activity?.thread.isAbandoned) callback();
  });
}

/** Begins a wait of the running code. */
export function beginWait(millis: number, kind: WaitKind): Wait {
  const activity = currentActivity();
  const thread = threadOf(activity);
  // A listener is the program's own code, so it keeps Node running as it does in a program without threads.
  const holdsProcess = !thread.isDaemon || thread === listenerThread;
  if (activity) activity.waitCount++;
  return new Wait(thread, { millis, kind, holdsProcess }, (wake) =>
    inNextTurn(activity, () => {
      if (activity) activity.waitCount--;
      wake();
    }),
  );
}

/** Lets every other thread that can run have a turn. */
export async function yieldTurn(): Promise<void> {
  // A daemon goes by a timer, which unlike a turn doesn't keep Node running.
  const millis = currentThread().isDaemon && nodeProcess() ? 0.001 : 0;
  await beginWait(millis, 'yield').ended;
}

/** Whether the running thread should let the others have a turn. */
export function isSliceUsedUp(): boolean {
  return performance.now() - lastTurnAt > SLICE_MILLIS;
}

/** @throws InterruptedException, and clears the flag, if the running thread has been interrupted. */
export function throwIfInterrupted(message?: string): void {
  if (currentThread().takeInterrupt()) throw new InterruptedException(message);
}

/** The library's own `sleep`, which also notices a forgotten `await`, as a wait that an interrupt ends. */
export function threadSleep(millis: number): Promise<void> {
  getTracker();
  return checkedSleep(millis);
}

async function sleep(millis: number): Promise<void> {
  throwIfInterrupted('sleep interrupted');
  const wait = beginWait(millis, 'interruptible');
  if ((await wait.ended) === 'interrupted') throw wait.toException('sleep interrupted');
}

async function waitForStream(change: Promise<void>, millis: number): Promise<boolean> {
  if (currentThread().takeInterrupt()) throw new InterruptedIOException();
  const wait = beginWait(millis, 'interruptible');
  void change.then(() => wait.end('woken'));
  const outcome = await wait.ended;
  if (outcome !== 'interrupted') return outcome === 'woken';
  wait.thread.takeInterrupt();
  throw new InterruptedIOException();
}

function resume<T>(promise: T | PromiseLike<T>): T | PromiseLike<T> {
  if (!isPromise(promise)) return promise;
  const activity = currentActivity();
  if (activity) activity.waitCount++;
  return new Promise<T>((resolve, reject) => {
    const goOn = (settle: () => void): void => {
      const wake = (): void => {
        if (activity) activity.waitCount--;
        settle();
      };
      if (getTracker().wouldMistake(activity)) inNextTurn(activity, wake);
      else wake();
    };
    promise.then(
      (value) => goOn(() => resolve(value as T)),
      (error: unknown) => goOn(() => reject(error)),
    );
  });
}

async function dispatch(listener: () => unknown): Promise<void> {
  listenerThread ??= runningThread('Java Sound Event Dispatcher', true);
  try {
    await runAs(createActivity(listenerThread), listener);
  } catch (error) {
    ignoreProgramExit(error);
  }
}

/**
 * Awaits a promise from outside this library, and continues as the same `Thread`: `await blockOn(fetch(url))`. On Node
 * and in Chromium the library keeps track of the current thread without this function, but in Firefox it can't.
 */
export async function blockOn<T>(promise: PromiseLike<T>): Promise<T> {
  return await resume(promise);
}
