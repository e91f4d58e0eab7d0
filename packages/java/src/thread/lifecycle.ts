import { printedTrace, thrownToString } from '@sampled/core/internal';
import { ProgramExit } from './exceptions.js';
import { holdProcess, isPromise, releaseProcess } from './host.js';
import { createActivity, inNextTurn, runAs } from './scheduler.js';
import type { ThreadRecord } from './thread-record.js';
import type { Activity } from './tracker.js';

/** The threads that have started and not ended. */
export const livingThreads = new Set<ThreadRecord>();
/** Called after any thread has ended. */
export const endWatchers = new Set<() => void>();
let userThreadCount = 0;
/** A few of the threads that ended while a call of theirs still waited. */
let hasty: Activity[] = [];

/** Whether a thread that isn't a daemon is alive. */
export function hasUserThreads(): boolean {
  return userThreadCount > 0;
}

/** Says so if the program is about to end under a call that a thread has left behind. */
export function reportUnawaitedCalls(): void {
  const left = hasty.find(({ waitCount }) => waitCount > 0);
  hasty = [];
  if (!left) return;
  console.error(
    '%s',
    `sampled: thread "${left.thread.name}" ended before one of its calls was done. Is an \`await\` missing?`,
  );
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
  if (activity.waitCount > 0 && !thread.isDaemon)
    hasty = [activity, ...hasty.filter(({ waitCount }) => waitCount > 0).slice(-9)];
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
