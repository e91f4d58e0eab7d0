import { nodeProcess } from './host.js';
import { endWatchers, hasUserThreads, launch, reportUnawaitedCalls } from './lifecycle.js';
import { claimMainThread } from './scheduler.js';
import { shutDown } from './shutdown.js';
import type { ThreadRecord } from './thread-record.js';
import { threadFor } from './thread.js';

/** The main thread, between the call of `runMain` and its first turn. */
let pending: ThreadRecord | undefined;
/** True until a `main` has been started, or the console has said why none was. */
let isNoticeDue = true;
/** The file whose `main` was skipped last. In a bundle, that is the likeliest to be the entry. */
let skippedFile: string | undefined;

/** Says why a `main` was skipped, unless another one has been started by the time the modules have loaded. */
function noteSkipped(place: string, fileName: string | undefined): void {
  skippedFile = fileName;
  queueMicrotask(() => {
    if (!isNoticeDue) return;
    isNoticeDue = false;
    console.info(
      '%s',
      `sampled: runMain(main, import.meta.url) starts nothing in ${place}. To run the main of ${skippedFile ?? 'a file'}, ` +
        'call runMain(main) with no other argument. If you only import the file, delete its call of runMain.',
    );
  });
}

/** Whether Node was started with the file that calls `runMain`. Where that can't be known, the answer is no. */
function isEntry(moduleUrl: string | undefined, fileName: string | undefined): boolean {
  const host = nodeProcess();
  // A bundle that isn't an ES module has no `import.meta.url`.
  if (!host || !moduleUrl) {
    noteSkipped(host ? 'a bundle' : 'a page', fileName);
    return false;
  }
  const { resolve } = host.getBuiltinModule('node:module').createRequire(moduleUrl);
  let path: string;
  try {
    // Node's own resolution, since the command may have named a link, or left out the extension.
    path = resolve(host.getBuiltinModule('node:url').fileURLToPath(moduleUrl));
    if (resolve(host.argv[1]) !== path) return false;
  } catch {
    return false;
  }
  // In a bundle every module has the bundle's URL, so only the name shows whose file this is.
  if (fileName === undefined || fileName === host.getBuiltinModule('node:path').parse(path).name) return true;
  noteSkipped('a bundle or a renamed file', fileName);
  return false;
}

/**
 * Runs a program's `main` function, as the `java` command does. `main` gets the command-line arguments, and starts
 * after all modules have loaded. When `main` and all non-daemon threads have ended, the shutdown hooks run and the
 * process exits. The exit status is 1 if `main` threw, and otherwise 0. In a page, the program goes on until
 * `System.exit`, and so do its daemon threads.
 * @param moduleUrl - pass `import.meta.url` to run `main` only if Node was started with this file. It then doesn't run
 * if the file was imported, and never in a page.
 */
export function runMain(main: (args: string[]) => unknown, moduleUrl?: string): void;
/**
 * Runs `main` only if Node was started with this file, and the file still has its own name.
 * @param moduleUrl - pass `import.meta.url`.
 * @param fileName - the name of this file, without its extension. It keeps `main` from running in a bundle of another
 * name, where every module has the URL of the started file.
 */
export function runMain(main: (args: string[]) => unknown, moduleUrl: string | undefined, fileName: string): void;
export function runMain(main: (args: string[]) => unknown, ...origin: [moduleUrl?: string, fileName?: string]): void {
  if (origin.length > 0 && !isEntry(origin[0], origin[1])) return;
  isNoticeDue = false;
  // The entry is evaluated after all that it imports, so the last call wins.
  const isFirstCall = !pending;
  const thread = (pending ??= claimMainThread());
  thread.body = async () => {
    pending = undefined;
    let status = 1;
    const exitIfIdle = (): void => {
      if (hasUserThreads()) return;
      endWatchers.delete(exitIfIdle);
      if (thread.isAbandoned) return;
      reportUnawaitedCalls();
      shutDown(status);
    };
    // A page keeps the program alive, as an open window does in Java.
    if (nodeProcess()) endWatchers.add(exitIfIdle);
    await main(nodeProcess()?.argv.slice(2) ?? []);
    status = 0;
  };
  if (!isFirstCall) return;
  // The Thread object brings the handlers of uncaught exceptions.
  threadFor(thread);
  launch(thread);
}
