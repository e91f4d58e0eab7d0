import { asInt8Array, type Bytes, OutputStream, type Steps } from '@sampled/core';
import { guard, WouldBlockException } from '@sampled/core/internal';
import { FileOutputStream } from '@sampled/providers-node/files';
import { type Charset } from '../nio/charset.js';
import { type FormatArguments, formatText } from '../text/format.js';
import type { FileName } from './file-name.js';
import { FilterOutputStream } from './filter-streams.js';
import { LINE_FEED } from './line-ends.js';
import { charsetAmong, printedLine, printedText, PrintState, writeNowOrInTurn } from './printing.js';
import { PieceEncoder } from './text-coding.js';
import { appendedText } from './writer.js';

/**
 * An output stream that prints values as text, like `java.io.PrintStream`. You don't need to await printing: if the
 * target has to wait, the text is queued in order. No method throws an IOException, but `checkError` reports whether
 * one occurred.
 */
export class PrintStream extends FilterOutputStream {
  readonly #encoder: PieceEncoder;
  readonly #flushes: boolean;
  readonly #state = new PrintState();

  /** @param autoFlush - whether the target is flushed after each print, each array and each line feed. */
  constructor(target: OutputStream, autoFlush?: boolean, charset?: string | Charset);
  /** @throws FileNotFoundException if the file is a directory, or can't be created or written. */
  constructor(file: FileName, charset?: string | Charset);
  constructor(target: OutputStream | FileName, second?: boolean | string | Charset, third?: string | Charset) {
    const charset = charsetAmong(second, third);
    super(target instanceof OutputStream ? target : new FileOutputStream(target));
    this.#encoder = new PieceEncoder(charset);
    this.#flushes = second === true;
  }

  /** Prints a value as `String.valueOf` does. A whole number has no point: pass `Double.toString(x)` to get one. */
  print(value: unknown): void {
    const { bytes, commit } = this.#encoder.encode(printedText(value));
    commit();
    this.writeBytes(bytes);
  }

  /** Prints a value, if one is given, and ends the line. */
  println(...value: [value?: unknown]): void {
    this.print(printedLine(value));
  }

  /** Prints the result of `String.format`. The arguments are an optional Locale, the pattern, and the values. */
  printf(...args: FormatArguments): this {
    this.print(formatText(args));
    return this;
  }

  /** The same as `printf`. */
  format(...args: FormatArguments): this {
    return this.printf(...args);
  }

  /** Prints a character, a string or a StringBuilder, or its part from `start` up to `end`. */
  append(text: unknown, start?: number, end?: number): this {
    this.print(appendedText(text, start, end));
    return this;
  }

  /** Writes a whole array, without `await`. */
  writeBytes(bytes: Bytes): void {
    const copy = asInt8Array(bytes).slice();
    writeNowOrInTurn(this[guard](), () => this.writeFrom(copy, 0, copy.length), copy.length);
    // `writeFrom` takes a single byte for `write(int)`, after which only a line feed flushes.
    if (this.#flushes && copy.length === 1) this.#flushInTurn();
  }

  /** Flushes, and returns whether any call has met an IOException. A write that is still waiting doesn't count yet. */
  checkError(): boolean {
    if (!this.#state.isClosed) this.#flushInTurn();
    return this.#state.hasFailed || (this.out instanceof PrintStream && this.out.checkError());
  }

  /** Makes `checkError` true. */
  protected setError(): void {
    this.#state.hasFailed = true;
  }

  /** Makes `checkError` false, until the next IOException. */
  protected clearError(): void {
    this.#state.hasFailed = false;
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    yield* this.#state.attempt(() => super.writeFrom(bytes, offset, length));
    if (!this.#flushes || (length === 1 && bytes[offset] !== LINE_FEED)) return;
    try {
      yield* this.flushOut();
    } catch (error) {
      if (!(error instanceof WouldBlockException)) throw error;
      // The bytes are written, so this call must not be made again. Only the flush is left to do.
      void this.flush();
    }
  }

  override *flushOut(): Steps<void> {
    yield* this.#state.attempt(() => super.flushOut());
  }

  override *closeOut(): Steps<void> {
    if (this.#state.isClosed) return;
    const { bytes, commit } = this.#encoder.encode('', true);
    if (bytes.length > 0) yield* this.writeFrom(bytes, 0, bytes.length);
    commit();
    yield* this.#state.attempt(() => super.closeOut());
    this.#state.isClosed = true;
  }

  #flushInTurn(): void {
    writeNowOrInTurn(this[guard](), () => this.flushOut(), 0);
  }
}
