import { IllegalArgumentException } from './exceptions.js';

// Taken now, so that a test's fake timers can't stall a read.
const { setImmediate: immediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };

/** Resolves after the event loop has turned. `setTimeout` would take a millisecond, or a second in a hidden tab. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (immediate) {
      immediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

const LONGEST_TIMER_MILLIS = 2 ** 31 - 1;

/**
 * Java's `Thread.sleep`: `await sleep(100)`.
 * @throws IllegalArgumentException if the time is negative or not a number.
 */
export async function sleep(millis: number): Promise<void> {
  if (!(millis >= 0)) throw new IllegalArgumentException(`timeout value is negative or not a number: ${millis}`);
  let left = Math.ceil(millis);
  do {
    // A longer timer would fire at once, and programs do sleep for Long.MAX_VALUE.
    const part = Math.min(left, LONGEST_TIMER_MILLIS);
    await new Promise((resolve) => setTimeout(resolve, part));
    left -= part;
  } while (left > 0);
}
