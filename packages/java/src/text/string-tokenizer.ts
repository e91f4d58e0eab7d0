import { NoSuchElementException } from '../lang/exceptions.js';

/** Splits a text at delimiter characters, like `java.util.StringTokenizer`. */
export class StringTokenizer {
  readonly #text: string;
  readonly #givesDelimiters: boolean;
  #delimiters: string;
  #position = 0;

  /** Accepts the text, the characters that separate the tokens, and whether each separator is a token too. */
  constructor(text: string, delimiters = ' \t\n\r\f', givesDelimiters = false) {
    this.#text = text;
    this.#delimiters = delimiters;
    this.#givesDelimiters = givesDelimiters;
  }

  /** Whether there is another token. */
  hasMoreTokens(): boolean {
    return this.#tokenFrom(this.#position) !== null;
  }

  /** The same as `hasMoreTokens`. */
  hasMoreElements(): boolean {
    return this.hasMoreTokens();
  }

  /** The next token, by other delimiters from now on if they are given. Throws a NoSuchElementException if there is none. */
  nextToken(delimiters: string = this.#delimiters): string {
    this.#delimiters = delimiters;
    const token = this.#tokenFrom(this.#position);
    if (!token) throw new NoSuchElementException();
    this.#position = token.end;
    return this.#text.slice(token.start, token.end);
  }

  /** The same as `nextToken`. */
  nextElement(): string {
    return this.nextToken();
  }

  /** How many tokens are left. */
  countTokens(): number {
    let count = 0;
    for (let token = this.#tokenFrom(this.#position); token; token = this.#tokenFrom(token.end)) count++;
    return count;
  }

  #tokenFrom(position: number): { start: number; end: number } | null {
    const { length } = this.#text;
    const isDelimiter = (index: number): boolean => this.#delimiters.includes(this.#text[index]);
    let start = position;
    while (!this.#givesDelimiters && start < length && isDelimiter(start)) start++;
    if (start === length) return null;
    let end = start + 1;
    while (!isDelimiter(start) && end < length && !isDelimiter(end)) end++;
    return { start, end };
  }
}
