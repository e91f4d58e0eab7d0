import { IllegalStateException } from '../../lang/exceptions.js';
import { delay } from '../../steps/sleep.js';
import { RunCounter } from '../../steps/synchronous-run.js';
import { reportIfIgnored } from './ignored-promise.js';

/** Far more than the tasks that a program starts at once. */
export const UNAWAITED_SLEEP_LIMIT = 100_000;
const sleeps = /* @__PURE__ */ new RunCounter();

/**
 * Waits for a number of milliseconds. Write `await sleep(100)` where Java has `Thread.sleep(100)`.
 * @throws IllegalArgumentException if the time is negative or not a number.
 * @throws InterruptedException if the caller runs in a `Thread` of `sampled/java`, and that thread is interrupted.
 * @throws IllegalStateException if a loop keeps calling `sleep` without `await`, because that loop would never end.
 */
export function sleep(millis: number): Promise<void> {
  if (sleeps.add() >= UNAWAITED_SLEEP_LIMIT) {
    throw new IllegalStateException(
      `${UNAWAITED_SLEEP_LIMIT} sleeps were started and none was awaited. Write \`await sleep(…)\`.`,
    );
  }
  return reportIfIgnored(delay(millis), 'sleep');
}
