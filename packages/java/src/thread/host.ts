import { LONGEST_TIMER_MILLIS } from '@sampled/core/internal';

/** Node's `process`, or undefined in a browser. */
export function nodeProcess(): NodeJS.Process | undefined {
  const { process: host } = globalThis as { process?: NodeJS.Process };
  // Bundlers give pages an imitation, which has no modules.
  return typeof host?.getBuiltinModule === 'function' ? host : undefined;
}

let holdCount = 0;
let idleTimer: NodeJS.Timeout | undefined;

/** Keeps Node running until each call has had its `releaseProcess`. A pending promise alone would not. */
export function holdProcess(): void {
  if (holdCount++ > 0) return;
  // From the module, because the global timers of jsdom have no `ref`.
  const timers = nodeProcess()?.getBuiltinModule('node:timers');
  (idleTimer ??= timers?.setInterval(() => {}, LONGEST_TIMER_MILLIS))?.ref();
}

/** Undoes one `holdProcess`. */
export function releaseProcess(): void {
  if (--holdCount === 0) idleTimer?.unref();
}

/** Whether a value is something to await. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}
