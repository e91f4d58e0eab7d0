import { IOException } from '../lang/exceptions.js';
import { waitInQueue } from './time-budget.js';

/** One wait, as `waitFor` hands it to a driver. */
export interface Wait {
  /** Begins the wait, for an awaited call. */
  readonly start: () => unknown;
  /** Does the wait on the spot, for a `Sync` twin. */
  readonly block: (() => unknown) | undefined;
  /** @internal Set on a wait of the library's own, during which no plug-in acts for the waiting call. */
  readonly isOwn?: boolean;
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

/** The wait that `breathe` yields. The drivers know it by its identity, and answer whether the call has to queue. */
export const BREATH: Wait = { start: () => undefined, block: () => undefined };

/** A point in a long loop where an awaited call lets timers and events run, if it has kept them waiting. */
export function* breathe(): Steps<void> {
  if (yield BREATH) yield { start: waitInQueue, block: undefined, isOwn: true };
}

/** Runs `Steps` code, and does each of its waits by way of `replace`. */
export function* mapWaits<T>(steps: Steps<T>, replace: (wait: Wait) => Steps<unknown>): Steps<T> {
  let step = steps.next();
  while (!step.done) {
    let result: unknown;
    try {
      result = yield* replace(step.value);
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(result);
  }
  return step.value;
}

/** Marks the waits of a file's source or target as the library's own: neither has any business with the audio stream. */
export function withOwnWaits<T>(steps: Steps<T>): Steps<T> {
  return mapWaits(steps, function* (wait) {
    return yield wait === BREATH ? wait : { ...wait, isOwn: true };
  });
}
