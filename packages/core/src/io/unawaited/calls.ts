import { guardPromise } from '../../lang/guard-promise.js';
import { driveAwaiting, driveBlocking } from '../../steps/drivers.js';
import type { Steps } from '../../steps/steps.js';
import { TURN_MILLIS } from '../../steps/time-budget.js';
import type { InputStream } from '../input-stream.js';
import { undoable } from '../internals.js';
import { reportIfIgnored } from './ignored-promise.js';

/**
 * Runs {@link Steps} code, and returns a promise of its result. The code up to its first wait runs before this function
 * returns.
 */
export function runAsync<T>(steps: Steps<T>): Promise<T> {
  return guardPromise(driveAwaiting(steps));
}

/**
 * `runAsync` for a call that is harmless without `await` only if it is served at once. Otherwise that is reported.
 * @param graceMillis - how long it may work at once, even if other calls have used up the event loop's turn.
 */
export function runWatched<T>(
  steps: Steps<T>,
  call: string,
  didMatter?: () => boolean,
  graceMillis = TURN_MILLIS,
): Promise<T> {
  const progress = { isDone: false };
  const promise = driveAwaiting(steps, progress, graceMillis);
  return guardPromise(progress.isDone ? promise : reportIfIgnored(promise, call, didMatter));
}

/**
 * Runs {@link Steps} code synchronously, as a `Sync` method does, and returns its result.
 * @param call - the name of the method to await instead, for the error message.
 * @param input - a stream that the code reads to its end. If the code can't finish without waiting, the bytes that it
 * read are put back.
 * @throws IOException if the code reaches a wait that has no blocking version.
 */
export function runSync<T>(steps: Steps<T>, call = 'the call', input?: InputStream): T {
  // An input that is no stream is passed over here, so that the code itself can say what is wrong with it.
  return driveBlocking(input?.[undoable]?.(steps) ?? steps, call);
}
