import { IOException } from '../lang/exceptions.js';
import { waitInQueue } from './time-budget.js';

/** One wait, as `waitFor` passes it to `runAsync` or `runSync`. */
export interface Wait {
  /** Begins the wait, for an awaited call. */
  readonly start: () => unknown;
  /** Does the wait by blocking the thread, for a `Sync` method. */
  readonly block: (() => unknown) | undefined;
  /** @internal Set on a wait of the library's own, during which no plug-in acts for the waiting call. */
  readonly isOwn?: boolean;
  /** @internal The URL that is waited for, without its secrets. A `Sync` call names it when it fails. */
  readonly urlLabel?: string;
}

/**
 * The return type of a generator function that may have to wait. One such function serves both a method that returns a
 * promise and its `Sync` version.
 *
 * Inside it, write `yield*` where an async function would have `await`. From outside, run it with {@link runAsync} or
 * {@link runSync}.
 *
 * @example
 * ```ts
 * import { readFileSync } from 'node:fs';
 * import { readFile } from 'node:fs/promises';
 * import { runAsync, runSync, type Steps, waitFor } from 'sampled';
 *
 * function* readSignature(path: string): Steps<string> {
 *   const bytes = yield* waitFor(
 *     () => readFile(path),
 *     () => readFileSync(path),
 *   );
 *   return bytes.toString('latin1', 0, 4);
 * }
 *
 * console.log(await runAsync(readSignature('drums.wav'))); // RIFF
 * console.log(runSync(readSignature('song.flac'))); // fLaC
 * ```
 */
export type Steps<T> = Generator<Wait, T, unknown>;

/** What a `Sync` method throws at a wait that can't block. To its user it is an IOException. */
export class WouldBlockException extends IOException {
  /** @internal */
  static override readonly javaName: string = 'java.io.IOException';
}

/**
 * Waits inside {@link Steps} code, and returns the result. In an awaited call, it awaits `start()`. In a `Sync` call,
 * it calls `block()`.
 *
 * If you give no `block`, a `Sync` call throws an IOException at this point, and the caller may try again. So before
 * the wait, don't change any state in a way that prevents a second attempt.
 */
export function* waitFor<T>(start: () => PromiseLike<T> | T, block?: () => T): Steps<T> {
  return (yield { start, block }) as T;
}

/** The wait that `breathe` yields. The drivers know it by its identity, and answer whether the call has to queue. */
export const BREATH: Wait = { start: () => undefined, block: () => undefined };

/**
 * Lets timers and events run, if an awaited call has held up the event loop. Write `yield* breathe()` in a long loop.
 */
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
