import { IOException } from '../lang/exceptions.js';

/** One wait, as `waitFor` hands it to a driver. */
export interface Wait {
  /** Begins the wait, for an awaited call. */
  readonly start: () => unknown;
  /** Does the wait on the spot, for a `Sync` twin. */
  readonly block: (() => unknown) | undefined;
}

/** Code that may wait, written once for an awaited call and its `Sync` twin. Call it with `yield*`. */
export type Steps<T> = Generator<Wait, T, unknown>;

/** What a `Sync` twin throws at a wait that can't block. To its user it is an IOException. */
export class WouldBlockException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.io.IOException';
}

/**
 * Waits inside `Steps` code. An awaited call awaits `start()`. A `Sync` twin calls `block()`, and without one an
 * IOException is thrown here, so change no state before the wait that would stop the call from being made again.
 */
export function* waitFor<T>(start: () => PromiseLike<T> | T, block?: () => T): Steps<T> {
  return (yield { start, block }) as T;
}

/** The wait that `breathe` yields. The drivers know it by its identity. */
export const BREATH: Wait = { start: () => undefined, block: () => undefined };

/** A point in a long loop where an awaited call lets timers and events run, if it has kept them waiting. */
export function* breathe(): Steps<void> {
  yield BREATH;
}
