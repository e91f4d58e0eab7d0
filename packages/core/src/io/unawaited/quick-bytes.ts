import { guardPromise } from '../../lang/guard-promise.js';

/** One call in so many goes the ordinary way, which looks at the clock and lets the event loop turn. */
const QUICK_CALLS_IN_A_ROW = 500;
let quickCallsLeft = QUICK_CALLS_IN_A_ROW;

const bytePromises: Promise<number>[] = [];
let donePromise: Promise<void> | undefined;

/** Whether an awaited call of one byte may skip the driver this time. */
export function mayBeQuick(): boolean {
  if (quickCallsLeft-- > 0) return true;
  quickCallsLeft = QUICK_CALLS_IN_A_ROW;
  return false;
}

/** A settled promise of a byte from 0 to 255. They are shared, since guarding a new one costs more than the read. */
export function promiseOfByte(byte: number): Promise<number> {
  if (bytePromises.length === 0) {
    for (let value = 0; value < 256; value++) bytePromises.push(guardPromise(Promise.resolve(value)));
  }
  return bytePromises[byte];
}

/** The settled promise of a write that is done. */
export function promiseOfDone(): Promise<void> {
  return (donePromise ??= guardPromise(Promise.resolve()));
}
