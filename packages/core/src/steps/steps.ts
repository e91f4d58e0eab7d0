import { nextTurn } from './event-loop.js';
import { resumeInThread } from './threads.js';
import { IllegalStateException, IOException } from '../lang/exceptions.js';
import { reportIfIgnored } from '../io/unawaited/forgotten-await.js';
import type { InputStream } from '../io/input-stream.js';
import { undoable } from '../io/internals.js';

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
export class WouldBlockException extends IOException {}

/**
 * Waits inside `Steps` code. An awaited call awaits `start()`. A `Sync` twin calls `block()`, and without one an
 * IOException is thrown here, so change no state before the wait that would stop the call from being made again.
 */
export function* waitFor<T>(start: () => PromiseLike<T> | T, block?: () => T): Steps<T> {
  return (yield { start, block }) as T;
}

const BREATH: Wait = { start: () => undefined, block: () => undefined };

/** A point in a long loop where an awaited call lets timers and events run, if it has kept them waiting. */
export function* breathe(): Steps<void> {
  yield BREATH;
}

const SLICE_MILLIS = 20;
let lastTurnAt = 0;

async function letEventLoopTurn(): Promise<number> {
  await resumeInThread(nextTurn());
  return (lastTurnAt = performance.now());
}

async function drive<T>(steps: Steps<T>, progress = { isDone: false }): Promise<T> {
  let sliceStart = performance.now();
  let step = steps.next();
  while (!step.done) {
    let result: unknown;
    try {
      if (step.value !== BREATH) result = await resumeInThread(step.value.start());
      else if (performance.now() - sliceStart > SLICE_MILLIS) sliceStart = await letEventLoopTurn();
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(result);
  }
  progress.isDone = true;
  // The work is done by now, so only the caller's loop waits for this turn.
  const madeNoProgress = step.value === 0 || step.value === -1;
  if (madeNoProgress || performance.now() - lastTurnAt > SLICE_MILLIS) await letEventLoopTurn();
  return step.value;
}

function refuseToBeANumber(hint: string): string {
  if (hint === 'string') return '[object Promise]';
  throw new IllegalStateException(
    'A Promise was used as a number. Put `await` before the call, or use its twin that ends in `Sync`.',
  );
}

/** Makes a promise throw when it is used as a number, which is how a forgotten `await` shows in ported code. */
export function guardPromise<T>(promise: Promise<T>): Promise<T> {
  return Object.defineProperty(promise, Symbol.toPrimitive, { value: refuseToBeANumber });
}

/** Runs `Steps` code as an awaited call. All that comes before its first wait happens before this returns. */
export function runAsync<T>(steps: Steps<T>): Promise<T> {
  return guardPromise(drive(steps));
}

/** `runAsync` for a call that is harmless without `await` only if it is served at once. Otherwise that is reported. */
export function runWatched<T>(steps: Steps<T>, call: string, didMatter?: () => boolean): Promise<T> {
  const progress = { isDone: false };
  const promise = drive(steps, progress);
  return guardPromise(progress.isDone ? promise : reportIfIgnored(promise, call, didMatter));
}

/**
 * Runs `Steps` code as a `Sync` twin.
 * @param call - the name of the awaited twin, for the error message.
 * @param input - a stream that the code reads to its end. If the code has to give up, what it read is put back.
 * @throws IOException if the code comes to a wait that can't block.
 */
export function runSync<T>(steps: Steps<T>, call = 'the call', input?: InputStream): T {
  // Saying what is wrong with an input that is no stream is up to the code.
  steps = input?.[undoable]?.(steps) ?? steps;
  let step = steps.next();
  while (!step.done) {
    let result: unknown;
    try {
      if (!step.value.block) {
        throw new WouldBlockException(`This call has to wait, and can't block here. Use \`await ${call}(…)\` instead.`);
      }
      result = step.value.block();
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(result);
  }
  return step.value;
}
