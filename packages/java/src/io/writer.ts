import { IllegalArgumentException, IOException, runAsync, runSync, type Steps, System } from '@sampled/core';
import { OutputGuard, requireBufferSize, requireInstance, requireNonNull, toInt } from '@sampled/core/internal';
import { stringOf } from '../lang/objects.js';
import { finishAndClose } from './closeable.js';
import { checkTextRange, TEXT_BLOCK_LENGTH } from './reader.js';

/** A string, an array of characters, or the code of one character. */
type Text = string | readonly string[] | number;

function textOf(data: Text, offset = 0, length?: number): string {
  if (typeof data === 'number') return String.fromCharCode(data);
  const start = toInt(offset);
  const count = toInt(length ?? requireNonNull(data, 'the text').length - start);
  checkTextRange(requireNonNull(data, 'the text'), start, count);
  const part = data.slice(start, start + count);
  return typeof part === 'string' ? part : part.join('');
}

/** What `append` writes: any value as text, or its characters from `start` up to `end`. */
export function appendedText(value: unknown, start = 0, end?: number): string {
  const text = stringOf(value);
  return textOf(text, start, (end ?? text.length) - start);
}

/**
 * A target for text, like `java.io.Writer`. Calls that overlap are served in the order in which they were made. To
 * write a subclass, override `writeText`. All the writing methods, and their `Sync` versions, are built on it.
 */
export abstract class Writer {
  /** @internal */
  readonly calls = new OutputGuard();

  /** Writes all of a text. */
  abstract writeText(text: string): Steps<void>;

  /** Does the work of `flush` and `flushSync`. */
  *flushOut(): Steps<void> {}

  /** Does the work of `close` and `closeSync`. */
  *closeOut(): Steps<void> {}

  /** Writes the character with that code, or `length` characters of a string or an array, by default all. */
  write(data: Text, offset?: number, length?: number): Promise<void> {
    this.calls.checkBacklog();
    return runAsync(this.#write(() => textOf(data, offset, length)));
  }

  /** The synchronous version of `write`. */
  writeSync(data: Text, offset?: number, length?: number): void {
    runSync(
      this.#write(() => textOf(data, offset, length)),
      'writer.write',
    );
  }

  /** Writes a character, a string or a StringBuilder, or its part from `start` up to `end`, and gives this writer. */
  append(text: unknown, start?: number, end?: number): Promise<this> {
    this.calls.checkBacklog();
    return runAsync(this.#append(text, start, end));
  }

  /** The synchronous version of `append`. */
  appendSync(text: unknown, start?: number, end?: number): this {
    return runSync(this.#append(text, start, end), 'writer.append');
  }

  /** Passes on all that has been written. */
  flush(): Promise<void> {
    return runAsync(this.calls.inTurn(this.flushOut()));
  }

  /** The synchronous version of `flush`. */
  flushSync(): void {
    runSync(this.calls.inTurn(this.flushOut()), 'writer.flush');
  }

  /** Finishes the writes made before it, and releases the target. */
  close(): Promise<void> {
    return runAsync(this.calls.inTurn(this.closeOut()));
  }

  /** The synchronous version of `close`. */
  closeSync(): void {
    runSync(this.calls.inTurn(this.closeOut()), 'writer.close');
  }

  /** Closes the writer at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.closeSync();
  }

  /** Closes the writer at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @param getText - called inside the steps, so that a bad range rejects an awaited call. */
  *#write(getText: () => string): Steps<void> {
    const text = getText();
    yield* this.calls.writeInTurn(this.writeText(text), text.length);
  }

  *#append(text: unknown, start?: number, end?: number): Steps<this> {
    yield* this.#write(() => appendedText(text, start, end));
    return this;
  }
}

/** Collects text in memory. Closing it has no effect. */
export class StringWriter extends Writer {
  #text = '';

  /** @throws IllegalArgumentException if the initial capacity is negative. */
  constructor(initialCapacity = 0) {
    super();
    if (initialCapacity < 0) throw new IllegalArgumentException('Negative buffer size');
  }

  override *writeText(text: string): Steps<void> {
    this.#text += text;
  }

  /** The text written. */
  override toString(): string {
    return this.#text;
  }
}

/** Collects small writes of text, and passes them to another writer in blocks. */
export class BufferedWriter extends Writer {
  readonly #target: Writer;
  readonly #bufferLength: number;
  #text = '';
  #isClosed = false;

  /** @throws IllegalArgumentException if the buffer size isn't positive. */
  constructor(target: Writer, bufferSize = TEXT_BLOCK_LENGTH) {
    super();
    this.#target = requireInstance(target, Writer, 'a Writer');
    this.#bufferLength = requireBufferSize(bufferSize, 'Buffer size');
  }

  /** Ends a line, as this platform does. */
  newLine(): Promise<void> {
    return this.write(System.lineSeparator());
  }

  /** The synchronous version of `newLine`. */
  newLineSync(): void {
    this.writeSync(System.lineSeparator());
  }

  override *writeText(text: string): Steps<void> {
    this.#checkOpen();
    if (this.#text.length + text.length < this.#bufferLength) this.#text += text;
    else yield* this.#passOn(text);
  }

  override *flushOut(): Steps<void> {
    this.#checkOpen();
    yield* this.#passOn();
    yield* this.#target.flushOut();
  }

  override *closeOut(): Steps<void> {
    if (!this.#isClosed) yield* finishAndClose(this.#passOn(), () => this.#closeTarget());
  }

  *#passOn(more = ''): Steps<void> {
    if (this.#text !== '' || more !== '') yield* this.#target.writeText(this.#text + more);
    this.#text = '';
  }

  *#closeTarget(): Steps<void> {
    yield* this.#target.closeOut();
    this.#isClosed = true;
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new IOException('Stream closed');
  }
}
