import { printedTrace, reportIgnoredNow, thrownToString } from '@sampled/core/internal';
import { ProgramExit } from './exceptions.js';
import { holdProcess, isPromise, releaseProcess } from './host.js';
import { beginWait, createActivity, inNextTurn, runAs } from './scheduler.js';
import type { ThreadRecord } from './thread-record.js';
import type { Activity } from './tracker.js';

const LINGER_MILLIS = 5;

/** The threads that have started and not ended. */
export const livingThreads = new Set<ThreadRecord>();
/** Called after any thread has ended. */
export const endWatchers = new Set<() => void>();
let userThreadCount = 0;
/** A thread that ended in the middle of a sleep or another wait, which it can't have awaited. */
let endedWhileWaiting: ThreadRecord | undefined;

/** Whether a thread that isn't a daemon is alive. */
export function hasUserThreads(): boolean {
  return userThreadCount > 0;
}

/** For the end of the program, which would otherwise hide a forgotten `await`. */
export function reportUnawaitedCalls(): void {
  reportIgnoredNow();
  if (!endedWhileWaiting?.waits.size) return;
  console.error(
    '%s',
    `sampled: thread "${endedWhileWaiting.name}" ended before one of its waits. Is an \`await\` missing?`,
  );
  endedWhileWaiting = undefined;
}

function retire(thread: ThreadRecord): void {
  if (!livingThreads.delete(thread)) return;
  thread.phase = 'ended';
  thread.onEnd();
  if (thread.isDaemon) return;
  userThreadCount--;
  releaseProcess();
}

async function reportUncaught(thread: ThreadRecord, error: unknown): Promise<void> {
  try {
    if (await thread.handleUncaught(error)) return;
    console.error('%s', `Exception in thread "${thread.name}" ${describeThrown(error)}`);
  } catch (failure) {
    if (failure instanceof ProgramExit) return;
    console.error(
      '%s',
      `The handler of uncaught exceptions failed in thread "${thread.name}": ${describeThrown(failure)}`,
    );
  }
}

function describeThrown(error: unknown): string {
  return printedTrace(error, thrownToString).join('\n');
}

/** A thread whose body doesn't wait has ended when this returns. */
async function live(activity: Activity): Promise<void> {
  const { thread } = activity;
  try {
    const result = thread.body();
    if (isPromise(result)) await result;
  } catch (error) {
    if (!(error instanceof ProgramExit)) await reportUncaught(thread, error);
  }
  // In Java a call on a line or a stream blocks, so the thread lives until those that weren't awaited have ended.
  while (activity.waitCount > thread.waits.size) await beginWait(LINGER_MILLIS, 'yield').ended;
  if (thread.waits.size > 0 && !thread.isDaemon) endedWhileWaiting = thread;
  retire(thread);
  for (const watcher of endWatchers) watcher();
}

/** Makes a thread alive. Its code begins once the starter has come to a wait, or with `atOnce` before this returns. */
export function launch(thread: ThreadRecord, atOnce = false): void {
  thread.phase = 'alive';
  livingThreads.add(thread);
  if (!thread.isDaemon) {
    userThreadCount++;
    holdProcess();
  }
  const activity = createActivity(thread);
  const begin = (): void => void runAs(activity, () => live(activity));
  if (atOnce) begin();
  else inNextTurn(activity, begin);
}

/** Leaves every thread at its next wait for good, as the end of a Java process does. */
export function abandonThreads(): void {
  for (const thread of livingThreads) {
    thread.isAbandoned = true;
    for (const wait of thread.waits) wait.end('woken');
    retire(thread);
  }
}
