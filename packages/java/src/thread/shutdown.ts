import { IllegalArgumentException, IllegalStateException } from '@sampled/core';
import { ProgramExit } from './exceptions.js';
import { nodeProcess } from './host.js';
import { abandonThreads, endWatchers, launch } from './lifecycle.js';
import type { ThreadRecord } from './thread-record.js';

/** The signals at which Java runs its hooks, and the status that it then exits with. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const hooks = new Set<ThreadRecord>();
let isShuttingDown = false;
let stopListening: (() => void) | undefined;

/** Runs the hooks however Node comes to its end, and returns the function that undoes that. */
function listenForTheEnd(host: NodeJS.Process): () => void {
  const listeners = Object.entries({
    ...Object.fromEntries(Object.entries(SIGNAL_STATUS).map(([name, status]) => [name, () => shutDown(status)])),
    beforeExit: () => runHooks(() => undefined),
    // After `process.exit` or a crash there is only time for what the hooks do before their first wait.
    exit: () => runHooks(() => undefined),
  });
  // Once, so that a second Ctrl-C ends a process whose hook hangs.
  for (const [event, listener] of listeners) host.once(event, listener);
  return () => listeners.forEach(([event, listener]) => host.off(event, listener));
}

function requireRunning(): void {
  if (isShuttingDown) throw new IllegalStateException('Shutdown in progress');
}

/** Registers a thread that starts when the program ends. */
export function addHook(hook: ThreadRecord): void {
  requireRunning();
  if (hook.phase === 'alive') throw new IllegalArgumentException('Hook already running');
  if (hooks.has(hook)) throw new IllegalArgumentException('Hook previously registered');
  hooks.add(hook);
  const host = nodeProcess();
  if (host) stopListening ??= listenForTheEnd(host);
}

/** Returns whether the hook was registered. */
export function removeHook(hook: ThreadRecord): boolean {
  requireRunning();
  const wasRegistered = hooks.delete(hook);
  if (hooks.size === 0) {
    stopListening?.();
    stopListening = undefined;
  }
  return wasRegistered;
}

/** Starts the hooks, and calls back when all have ended: on Node before it returns, unless one of them waits. */
function runHooks(onDone: () => void): void {
  if (isShuttingDown) return;
  isShuttingDown = true;
  const started = [...hooks].filter(({ phase }) => phase === 'new');
  hooks.clear();
  for (const hook of started) {
    // The program waits for a hook even if it is a daemon.
    hook.isDaemon = false;
    launch(hook, nodeProcess() !== undefined);
  }
  const check = (): void => {
    if (!started.every(({ hasEnded }) => hasEnded)) return;
    endWatchers.delete(check);
    onDone();
  };
  endWatchers.add(check);
  check();
}

/** Ends all threads, and on Node the process. A page lives on, and may run another program. */
function stop(status: number): void {
  abandonThreads();
  const host = nodeProcess();
  isShuttingDown = host !== undefined;
  if (!host) return;
  // `process.exit` would drop what a pipe hasn't taken yet.
  const exitWhenWritten = (): void => {
    const behind = [host.stdout, host.stderr].find((stream) => stream.writableLength > 0 && !stream.destroyed);
    if (behind) behind.write('', exitWhenWritten);
    else host.exit(status);
  };
  exitWhenWritten();
}

/** Runs the hooks, and then ends the program. */
export function shutDown(status: number): void {
  runHooks(() => stop(status));
}

function printUnlessExit(error: unknown): void {
  if (!(error instanceof ProgramExit)) console.error(error);
}

/** For when the process is still there, and the caller must not go on. */
function unwind(status: number): never {
  const host = nodeProcess();
  // Outside a thread nothing catches the error, and Node would end with another status before the hooks are done.
  host?.off('uncaughtException', printUnlessExit).on('uncaughtException', printUnlessExit);
  throw new ProgramExit(status);
}

/** Java's `System.exit`. It never returns: where the process can't end on the spot, it throws a `ProgramExit`. */
export function exit(status: number): never {
  shutDown(status);
  unwind(status);
}

/** Java's `Runtime.halt`: `exit` without the hooks. */
export function halt(status: number): never {
  hooks.clear();
  stop(status);
  unwind(status);
}
