import { IllegalStateException } from '../../lang/exceptions.js';
import { delay } from '../../steps/sleep.js';
import { RunCounter } from '../../steps/synchronous-run.js';
import { reportIfIgnored } from './ignored-promise.js';

/** Far more than the tasks that a program starts at once. */
export const UNAWAITED_SLEEP_LIMIT = 100_000;
const sleeps = /* @__PURE__ */ new RunCounter();

/**
 * Java's `Thread.sleep`: `await sleep(100)`.
 * @throws IllegalArgumentException if the time is negative or not a number.
 * @throws InterruptedException if its thread, one of `sampled/java`, is interrupted.
 * @throws IllegalStateException from a loop that sleeps without `await`, and so would never end.
 */
export function sleep(millis: number): Promise<void> {
  if (sleeps.add() >= UNAWAITED_SLEEP_LIMIT) {
    throw new IllegalStateException(
      `${UNAWAITED_SLEEP_LIMIT} sleeps were started and none was awaited. Write \`await sleep(…)\`.`,
    );
  }
  return reportIfIgnored(delay(millis), 'sleep');
}
