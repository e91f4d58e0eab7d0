import { nextTurn } from './event-loop.js';
import { BREATH, type Steps, type Wait, WouldBlockException } from './steps.js';
import { resumeInThread } from './threads.js';
import { waitInQueue, WorkClock } from './time-budget.js';

/** Adds the advice to the engine's own error for `yield*` on a promise. Any other error is returned as it is. */
function withAdviceOnYield(error: unknown): unknown {
  const isYieldOnPromise = error instanceof TypeError && /is not iterable( \(.*\))?$/.test(error.message);
  if (!isYieldOnPromise) return error;
  return new TypeError(
    `${error.message}. If that is a promise: \`yield*\` takes only a generator, such as ` +
      '`stream.readInto(bytes, offset, length)`. For a promise write `yield* waitFor(() => promise)`.',
    { cause: error },
  );
}

/**
 * Runs `Steps` code by awaiting its waits. All that comes before the first wait happens before this returns.
 * @param progress - `isDone` is set when the code has returned, which may be before the promise says so.
 * @param graceMillis - how long the code may work before its first wait, even if other calls have used up the turn.
 */
export async function driveAwaiting<T>(steps: Steps<T>, progress = { isDone: false }, graceMillis = 0): Promise<T> {
  const clock = new WorkClock();
  let grace = graceMillis;
  let step;
  try {
    step = steps.next();
    while (!step.done) {
      if (step.value === BREATH) {
        step = steps.next(clock.mustQueue(grace));
        continue;
      }
      let result: unknown;
      grace = 0;
      clock.charge();
      try {
        result = await resumeInThread(step.value.start());
      } catch (error) {
        clock.resume();
        step = steps.throw(error);
        continue;
      }
      clock.resume();
      step = steps.next(result);
    }
  } catch (error) {
    throw withAdviceOnYield(error);
  }
  progress.isDone = true;
  // The work is done by now, so only the caller's loop waits for this turn.
  const madeNoProgress = step.value === 0 || step.value === -1;
  if (clock.hasCallerOverrun()) await resumeInThread(waitInQueue());
  else if (madeNoProgress) await resumeInThread(nextTurn());
  return step.value;
}

/**
 * Runs `Steps` code by blocking at its waits.
 * @param call - the name of the awaited method, for the error message.
 * @throws IOException if the code comes to a wait that can't block.
 */
export function driveBlocking<T>(steps: Steps<T>, call: string): T {
  try {
    let step = steps.next();
    while (!step.done) {
      let result: unknown;
      try {
        result = (step.value.block ?? refuseToBlock(call, step.value))();
      } catch (error) {
        step = steps.throw(error);
        continue;
      }
      step = steps.next(result);
    }
    return step.value;
  } catch (error) {
    throw withAdviceOnYield(error);
  }
}

function refuseToBlock(call: string, { urlLabel }: Wait): never {
  const orPreload = urlLabel ? `, or \`await preload(url)\` before you open ${urlLabel}` : '';
  throw new WouldBlockException(
    `This call has to wait, and can't block here. Use \`await ${call}(…)\` instead${orPreload}.`,
  );
}
