import { IllegalArgumentException, IllegalStateException } from '../lang/exceptions.js';
import { threads } from './threads.js';

/** The longest time that `setTimeout` takes. With more it fires at once. */
export const LONGEST_TIMER_MILLIS = 0x7fffffff;

function wholeMillis(millis: number): number {
  if (millis >= 0) return Math.ceil(millis);
  throw new IllegalArgumentException(`timeout value is negative or not a number: ${millis}`);
}

/** Resolves after so many milliseconds. This is `sleep` without its guards against a missing `await`. */
export async function delay(millis: number): Promise<void> {
  let left = wholeMillis(millis);
  if (threads.scheduler) return threads.scheduler.sleep(left);
  do {
    // Programs do sleep for Long.MAX_VALUE.
    const part = Math.min(left, LONGEST_TIMER_MILLIS);
    await new Promise((resolve) => setTimeout(resolve, part));
    left -= part;
  } while (left > 0);
}

/**
 * The synchronous version of {@link sleep}, for Node and workers. It blocks the thread, so this thread's timers and
 * listeners don't run meanwhile. Sound keeps playing.
 * @throws IllegalArgumentException if the time is negative or not a number.
 * @throws IllegalStateException if the thread can't block, as on a page's main thread, or without SharedArrayBuffer.
 */
export function sleepSync(millis: number): void {
  const timeout = wholeMillis(millis);
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, timeout);
  } catch (cause) {
    throw new IllegalStateException("This thread can't block. Use `await sleep(…)` instead.", { cause });
  }
}
