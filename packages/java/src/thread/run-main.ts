import { nodeProcess } from './host.js';
import { endWatchers, hasUserThreads, launch, reportUnawaitedCalls } from './lifecycle.js';
import { claimMainThread } from './scheduler.js';
import { shutDown } from './shutdown.js';
import type { ThreadRecord } from './thread-record.js';
import { threadFor } from './thread.js';

/** The main thread, between the call of `runMain` and its first turn. */
let pending: ThreadRecord | undefined;

/** Whether a module is the one that Node was started with, or one that a page names in a script element. */
function isEntry(moduleUrl: string): boolean {
  const host = nodeProcess();
  if (!host) {
    const { document: page, location: address } = globalThis as Partial<typeof globalThis>;
    return page ? [...page.scripts].some(({ src }) => src === moduleUrl) : address?.href === moduleUrl;
  }
  const { resolve } = host.getBuiltinModule('node:module').createRequire(moduleUrl);
  try {
    // Node's own resolution, since the command may have named a link, or left out the extension.
    return resolve(host.argv[1]) === resolve(host.getBuiltinModule('node:url').fileURLToPath(moduleUrl));
  } catch {
    return false;
  }
}

/**
 * Runs a program's `main` function, as the `java` command does. `main` gets the command-line arguments, and starts
 * after all modules have loaded. When `main` and all non-daemon threads have ended, the shutdown hooks run and the
 * process exits. The exit status is 1 if `main` threw, and otherwise 0.
 * @param moduleUrl - pass `import.meta.url` to run `main` only if this file was started directly, and not if it was
 * imported.
 */
export function runMain(main: (args: string[]) => unknown, moduleUrl?: string): void {
  if (moduleUrl !== undefined && !isEntry(moduleUrl)) return;
  // In a bundle every module has the entry's URL. The true entry is evaluated last, so the last call wins.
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
    endWatchers.add(exitIfIdle);
    await main(nodeProcess()?.argv.slice(2) ?? []);
    status = 0;
  };
  if (!isFirstCall) return;
  // The Thread object brings the handlers of uncaught exceptions.
  threadFor(thread);
  launch(thread);
}
