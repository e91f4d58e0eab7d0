// What a PrintStream and a PrintWriter have in common.
import { IOException, runAsync, runSync, type Steps, System } from '@sampled/core';
import { type OutputGuard, WouldBlockException } from '@sampled/core/internal';
import { stringOf } from '../lang/objects.js';
import { type Charset, toCharset } from '../nio/charset.js';

/** What `print` writes for a value. An array of single characters is Java's `char[]`. */
export function printedText(value: unknown): string {
  const isCharacters = Array.isArray(value) && value.every((each) => typeof each === 'string' && each.length === 1);
  return isCharacters ? value.join('') : stringOf(value);
}

/** What `println` writes for its argument, if it has one. */
export function printedLine(args: [value?: unknown]): string {
  return (args.length === 0 ? '' : printedText(args[0])) + System.lineSeparator();
}

/**
 * The charset among a constructor's arguments, which follows `autoFlush` if that is given. Call it before opening a
 * file, so that a wrong name doesn't cost the file its content.
 */
export function charsetAmong(second?: boolean | string | Charset, third?: string | Charset): Charset {
  return toCharset(typeof second === 'boolean' ? third : (second ?? third));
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
