// What a PrintStream and a PrintWriter have in common.
import { IOException, runAsync, runSync, type Steps } from '@sampled/core';
import { type OutputGuard, WouldBlockException } from '@sampled/core/internal';
import { stringOf } from '../lang/objects.js';

/** What `print` writes for a value. An array of single characters is Java's `char[]`. */
export function printedText(value: unknown): string {
  const isCharacters = Array.isArray(value) && value.every((each) => typeof each === 'string' && each.length === 1);
  return isCharacters ? value.join('') : stringOf(value);
}

/** Runs the writes of a printer, which reports an IOException only through `checkError`. */
export class PrintState {
  hasFailed = false;
  isClosed = false;

  /** Runs one call on the target. */
  *attempt(call: () => Steps<void>): Steps<void> {
    try {
      if (this.isClosed) this.hasFailed = true;
      else yield* call();
    } catch (error) {
      if (!(error instanceof IOException) || error instanceof WouldBlockException) throw error;
      this.hasFailed = true;
    }
  }
}

/**
 * Does a write at once where its target allows that. Otherwise it is done later, in its turn, so that `print` never
 * needs `await`.
 * @param size - how much the write adds to the backlog.
 */
export function writeNowOrInTurn(calls: OutputGuard, write: () => Steps<void>, size: number): void {
  try {
    runSync(calls.inTurn(write()));
  } catch (error) {
    if (!(error instanceof WouldBlockException)) throw error;
    calls.checkBacklog();
    void runAsync(calls.writeInTurn(write(), size));
  }
}
