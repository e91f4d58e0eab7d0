import {
  IllegalArgumentException,
  IndexOutOfBoundsException,
  InputStream,
  IOException,
  type Steps,
} from '@sampled/core';
import { InputGuard, requireNonNull, toInt } from '@sampled/core/internal';
import { StringIndexOutOfBoundsException } from '../lang/exceptions.js';
import { checkFromIndexSize } from '../util/ranges.js';
import type { Writer } from './writer.js';

/** How many characters are asked for at a time. */
export const TEXT_BLOCK_LENGTH = 8192;

/** Throws an IndexOutOfBoundsException unless the range lies inside the text or the array of characters. */
export function checkTextRange(text: ArrayLike<string>, offset: number, length: number): void {
  const Failure = typeof text === 'string' ? StringIndexOutOfBoundsException : IndexOutOfBoundsException;
  checkFromIndexSize(offset, length, text.length, Failure);
}

/**
 * A source of text, like `java.io.Reader`. Calls that overlap are served in the order in which they were made. To write
 * a subclass, override `readText`. All the reading methods, and their `Sync` versions, are built on it.
 */
export abstract class Reader {
  /** @internal */
  readonly calls: InputGuard;

  /** @param source - the stream that the text comes from, if any. A `skip` that it has begun is waited for. */
  constructor(source: InputStream = InputStream.nullInputStream()) {
    this.calls = new InputGuard(source);
  }

  /** Reads from one to `maxLength` characters, or returns null at the end. */
  abstract readText(maxLength: number): Steps<string | null>;

  /** Releases the source. */
  abstract close(): void;

  /** Reads one character, and gives its code, or -1 at the end. */
  read(): Promise<number>;
  /** Reads up to `length` characters into an array, by default as many as fit, and gives their count, or -1 at the end. */
  read(characters: string[], offset?: number, length?: number): Promise<number>;
  read(...args: [string[]?, number?, number?]): Promise<number> {
    return this.calls.awaited(this.#read(...args), 'reader.read');
  }

  /** The synchronous version of `read()`. */
  readSync(): number;
  /** The synchronous version of `read`. */
  readSync(characters: string[], offset?: number, length?: number): number;
  readSync(...args: [string[]?, number?, number?]): number {
    return this.calls.blocking(this.#read(...args), 'read');
  }

  /** Skips `count` characters, fewer only at the end, and gives how many. */
  skip(count: number): Promise<number> {
    return this.calls.awaited(this.skipText(toInt(count)));
  }

  /** The synchronous version of `skip`. */
  skipSync(count: number): number {
    return this.calls.blocking(this.skipText(toInt(count)), 'skip');
  }

  /** Copies all that is left to a writer, and gives the number of characters. Neither is closed. */
  transferTo(writer: Writer): Promise<number> {
    return this.calls.awaited(this.#transferTo(writer));
  }

  /** The synchronous version of `transferTo`. */
  transferToSync(writer: Writer): number {
    return this.calls.blocking(this.#transferTo(writer), 'transferTo');
  }

  /** Whether the next read is sure not to wait. */
  ready(): boolean {
    return false;
  }

  /** Whether `mark` and `reset` work. */
  markSupported(): boolean {
    return false;
  }

  /** Remembers the position for `reset`, for at least the next `readLimit` characters. */
  mark(_readLimit: number): void {
    throw new IOException('mark() not supported');
  }

  /** Goes back to the mark. */
  reset(): void {
    throw new IOException('reset() not supported');
  }

  /** Closes the reader at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Does the work of `skip` and `skipSync`. */
  protected *skipText(count: number): Steps<number> {
    if (count < 0) throw new IllegalArgumentException('skip value is negative');
    let total = 0;
    while (total < count) {
      const text = yield* this.readText(Math.min(count - total, TEXT_BLOCK_LENGTH));
      if (text === null) break;
      total += text.length;
    }
    return total;
  }

  *#read(...args: [string[]?, number?, number?]): Steps<number> {
    if (args.length === 0) return (yield* this.readText(1))?.charCodeAt(0) ?? -1;
    const characters = requireNonNull(args[0], 'the array');
    const offset = toInt(args[1] ?? 0);
    const length = toInt(args[2] ?? characters.length - offset);
    checkTextRange(characters, offset, length);
    if (length === 0) return 0;
    const text = yield* this.readText(length);
    if (text === null) return -1;
    for (let i = 0; i < text.length; i++) characters[offset + i] = text[i];
    return text.length;
  }

  *#transferTo(writer: Writer): Steps<number> {
    requireNonNull(writer, 'the writer');
    let total = 0;
    for (;;) {
      const text = yield* this.readText(TEXT_BLOCK_LENGTH);
      if (text === null) return total;
      yield* writer.calls.inTurn(writer.writeText(text));
      total += text.length;
    }
  }
}

/** Reads a string. */
export class StringReader extends Reader {
  #text: string | null;
  #position = 0;
  #markPosition = 0;

  /** Starts at the first character. */
  constructor(text: string) {
    super();
    this.#text = requireNonNull(text, 'the text');
  }

  override *readText(maxLength: number): Steps<string | null> {
    const text = this.#openText().slice(this.#position, this.#position + maxLength);
    this.#position += text.length;
    return text || null;
  }

  override ready(): boolean {
    this.#openText();
    return true;
  }

  override markSupported(): boolean {
    return true;
  }

  override mark(readLimit: number): void {
    if (readLimit < 0) throw new IllegalArgumentException('Read-ahead limit < 0');
    this.#openText();
    this.#markPosition = this.#position;
  }

  /** Goes back to the mark, or to the start if none was set. */
  override reset(): void {
    this.#openText();
    this.#position = this.#markPosition;
  }

  override close(): void {
    this.#text = null;
  }

  /** A negative count goes backwards, unless the end has been reached. */
  protected override *skipText(count: number): Steps<number> {
    const left = this.#openText().length - this.#position;
    const skipped = left === 0 ? 0 : Math.max(0 - this.#position, Math.min(count, left));
    this.#position += skipped;
    return skipped;
  }

  #openText(): string {
    if (this.#text === null) throw new IOException('Stream closed');
    return this.#text;
  }
}
