import { OutputStream, type Steps } from '@sampled/core';
import { FileOutputStream } from '@sampled/providers-node/files';
import { type Charset } from '../nio/charset.js';
import { type FormatArguments, formatText } from '../text/format.js';
import type { FileName } from './file-name.js';
import { PrintStream } from './print-stream.js';
import { charsetAmong, printedLine, printedText, PrintState, writeNowOrInTurn } from './printing.js';
import { OutputStreamWriter } from './stream-writers.js';
import { Writer } from './writer.js';

/**
 * A writer that prints values as text, like `java.io.PrintWriter`. You don't need to await printing: if the target has
 * to wait, the text is queued in order. No method throws an IOException, but `checkError` reports whether one occurred.
 */
export class PrintWriter extends Writer {
  /** The writer that takes the text. */
  protected out: Writer;
  /** A target that keeps its own errors to itself. */
  readonly #printer: PrintStream | PrintWriter | null;
  readonly #flushes: boolean;
  readonly #state = new PrintState();

  /** @param autoFlush - whether the target is flushed after each `println`, `printf` and `format`. */
  constructor(target: Writer | OutputStream, autoFlush?: boolean, charset?: Charset);
  /** @throws FileNotFoundException if the file is a directory, or can't be created or written. */
  constructor(file: FileName, charset?: string | Charset);
  constructor(target: Writer | OutputStream | FileName, second?: boolean | string | Charset, third?: Charset) {
    super();
    const charset = charsetAmong(second, third);
    if (target instanceof Writer) this.out = target;
    else
      this.out = new OutputStreamWriter(
        target instanceof OutputStream ? target : new FileOutputStream(target),
        charset,
      );
    this.#printer = target instanceof PrintStream || target instanceof PrintWriter ? target : null;
    this.#flushes = second === true;
  }

  /** Prints a value as `String.valueOf` does. A whole number has no point: pass `Double.toString(x)` to get one. */
  print(value: unknown): void {
    const text = printedText(value);
    writeNowOrInTurn(this.calls, () => this.writeText(text), text.length);
  }

  /** Prints a value, if one is given, and ends the line. */
  println(...value: [value?: unknown]): void {
    this.print(printedLine(value));
    if (this.#flushes) this.#flushInTurn();
  }

  /** Prints the result of `String.format`. The arguments are an optional Locale, the pattern, and the values. */
  printf(...args: FormatArguments): this {
    this.print(formatText(args));
    if (this.#flushes) this.#flushInTurn();
    return this;
  }

  /** The same as `printf`. */
  format(...args: FormatArguments): this {
    return this.printf(...args);
  }

  /** Flushes, and returns whether any call has met an IOException. A write that is still waiting doesn't count yet. */
  checkError(): boolean {
    if (!this.#state.isClosed) this.#flushInTurn();
    return this.#state.hasFailed || (this.#printer?.checkError() ?? false);
  }

  /** Makes `checkError` true. */
  protected setError(): void {
    this.#state.hasFailed = true;
  }

  /** Makes `checkError` false, until the next IOException. */
  protected clearError(): void {
    this.#state.hasFailed = false;
  }

  override *writeText(text: string): Steps<void> {
    yield* this.#state.attempt(() => this.out.writeText(text));
  }

  override *flushOut(): Steps<void> {
    yield* this.#state.attempt(() => this.out.flushOut());
  }

  override *closeOut(): Steps<void> {
    if (this.#state.isClosed) return;
    yield* this.#state.attempt(() => this.out.closeOut());
    this.#state.isClosed = true;
  }

  #flushInTurn(): void {
    writeNowOrInTurn(this.calls, () => this.flushOut(), 0);
  }
}
