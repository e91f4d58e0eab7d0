import { breathe, checkArraySize, IOException, type Steps } from '@sampled/core';
import { WouldBlockException } from '@sampled/core/internal';
import { WHITE_SPACE } from '../lang/white-space.js';
import { type Reader, TEXT_BLOCK_LENGTH } from './reader.js';

const DEFAULT_DELIMITER = /* @__PURE__ */ (() => new RegExp(`${WHITE_SPACE.source}+`, 'gu'))();

/** A token or a line, and where it lies from the position on. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  /** Where reading goes on after it. */
  readonly end: number;
}

/** Finds the tokens and lines of a Scanner's text. It takes nothing until it is told to. */
export class Tokenizer {
  /** What ended the text, if that was a failure. */
  failure: IOException | null = null;
  readonly #source: Reader;
  #text = '';
  #hasEnded = false;
  #delimiter = DEFAULT_DELIMITER;
  #delimiterAtStart: RegExp | undefined;

  constructor(source: Reader) {
    this.#source = source;
  }

  /** @param delimiter - it has the flag `g`. */
  setDelimiter(delimiter: RegExp): void {
    this.#delimiter = delimiter;
    this.#delimiterAtStart = undefined;
  }

  /** Drops the first `count` characters. */
  advance(count: number): void {
    this.#text = this.#text.slice(count);
  }

  /** Drops all that is left. */
  advanceToEnd(): void {
    this.#text = '';
  }

  /** Where the next token starts, or -1 if there is none. */
  *findTokenStart(): Steps<number> {
    const { source, flags } = this.#delimiter;
    const atStart = (this.#delimiterAtStart ??= new RegExp(source, flags.replace('g', 'y')));
    for (;;) {
      atStart.lastIndex = 0;
      const start = atStart.exec(this.#text)?.[0].length ?? 0;
      // Without a match there may be the first half of a delimiter, which a later read completes.
      if (start < this.#text.length && !(start === 0 && this.#mayEndInsideDelimiter())) return start;
      if (!(yield* this.#readMore())) return start < this.#text.length ? start : -1;
    }
  }

  /** The next token, or null if there is none. */
  *findToken(): Steps<Piece | null> {
    for (;;) {
      const start = yield* this.findTokenStart();
      if (start < 0) return null;
      let match = this.#search(start);
      // An empty delimiter matches everywhere, and then the tokens are single characters.
      if (match?.index === start && match[0] === '') match = this.#search(start + 1);
      if (!match && (yield* this.#readMore())) continue;
      const end = match?.index ?? this.#text.length;
      return { text: this.#text.slice(start, end), start, end };
    }
  }

  /** The rest of the line, or null at the end. */
  *findLine(): Steps<Piece | null> {
    for (;;) {
      const match = /\r\n|[\n\r\u0085\u2028\u2029]/.exec(this.#text);
      const end = match ? match.index + match[0].length : this.#text.length;
      const mayGoOn = !match || (match[0] === '\r' && end === this.#text.length);
      if (mayGoOn && (yield* this.#readMore())) continue;
      return end === 0 ? null : { text: this.#text.slice(0, match?.index), start: 0, end };
    }
  }

  #search(from: number): RegExpExecArray | null {
    this.#delimiter.lastIndex = from;
    return this.#delimiter.exec(this.#text);
  }

  #mayEndInsideDelimiter(): boolean {
    return this.#delimiter !== DEFAULT_DELIMITER && this.#search(0) === null;
  }

  /** Reads on, and returns false at the end. What is ready may double the text, so that searching it again stays cheap. */
  *#readMore(): Steps<boolean> {
    const lengthBefore = this.#text.length;
    try {
      while (!this.#hasEnded) {
        const more = yield* this.#source.readText(TEXT_BLOCK_LENGTH);
        this.#hasEnded = more === null;
        this.#text += more ?? '';
        checkArraySize(this.#text.length);
        if (this.#text.length >= 2 * lengthBefore || !this.#source.ready()) break;
        yield* breathe();
      }
    } catch (error) {
      // As in Java, a failure of the source counts as its end. A missing `await` or a limit is no such failure.
      if (!(error instanceof IOException) || error instanceof WouldBlockException || error.code === 'limit')
        throw error;
      this.failure = error;
      this.#hasEnded = true;
    }
    return this.#text.length > lengthBefore;
  }
}
