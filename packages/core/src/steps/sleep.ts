import { IllegalArgumentException, IllegalStateException } from '../lang/exceptions.js';
import { reportIfIgnored } from '../io/unawaited/forgotten-await.js';
import { currentRun } from './synchronous-run.js';
import { threads } from './threads.js';

const LONGEST_TIMER_MILLIS = 2 ** 31 - 1;
/** Far more than the tasks that a program starts at once. */
const UNAWAITED_SLEEP_LIMIT = 100_000;
let run = { id: -1, sleepCount: 0 };

function wholeMillis(millis: number): number {
  if (millis >= 0) return Math.ceil(millis);
  throw new IllegalArgumentException(`timeout value is negative or not a number: ${millis}`);
}

async function wait(millis: number): Promise<void> {
  let left = wholeMillis(millis);
  if (threads.scheduler) return threads.scheduler.sleep(left);
  do {
    // A longer timer would fire at once, and programs do sleep for Long.MAX_VALUE.
    const part = Math.min(left, LONGEST_TIMER_MILLIS);
    await new Promise((resolve) => setTimeout(resolve, part));
    left -= part;
  } while (left > 0);
}

/**
 * Java's `Thread.sleep`: `await sleep(100)`.
 * @throws IllegalArgumentException if the time is negative or not a number.
 * @throws InterruptedException if its thread, one of `sampled/java`, is interrupted.
 * @throws IllegalStateException from a loop that sleeps without `await`, and so would never end.
 */
export function sleep(millis: number): Promise<void> {
  if (run.id !== currentRun()) run = { id: currentRun(), sleepCount: 0 };
  if (++run.sleepCount >= UNAWAITED_SLEEP_LIMIT) {
    throw new IllegalStateException(
      `${UNAWAITED_SLEEP_LIMIT} sleeps were started and none was awaited. Write \`await sleep(…)\`.`,
    );
  }
  return reportIfIgnored(wait(millis), 'sleep');
}

/**
 * `sleep` without `await`, for Node and workers. Sound plays on meanwhile, but this thread's timers and listeners wait.
 * @throws IllegalArgumentException if the time is negative or not a number.
 * @throws IllegalStateException where a thread can't block: on a page, or without SharedArrayBuffer.
 */
export function sleepSync(millis: number): void {
  const timeout = wholeMillis(millis);
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, timeout);
  } catch (cause) {
    throw new IllegalStateException("This thread can't block. Use `await sleep(…)` instead.", { cause });
  }
}
