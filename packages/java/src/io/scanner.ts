import { IllegalStateException, InputStream, type IOException, type PathObject, type Steps } from '@sampled/core';
import type { InputGuard } from '@sampled/core/internal';
import { FileInputStream } from '@sampled/providers-node/files';
import { InputMismatchException, NoSuchElementException } from '../lang/exceptions.js';
import { Double, Float } from '../lang/floating.js';
import { Integer } from '../lang/integer.js';
import { Long } from '../lang/long.js';
import { Byte, Short } from '../lang/short.js';
import type { Charset } from '../nio/charset.js';
import type { Locale } from '../text/locale.js';
import { Pattern } from '../text/pattern.js';
import { Reader, StringReader } from './reader.js';
import { InputStreamReader } from './stream-readers.js';
import { decimal, matching, parseBoolean, quoted, requireRadix, type TokenParser, whole } from './token-parsers.js';
import { Tokenizer } from './tokenizer.js';

/**
 * Reads tokens and lines, like `java.util.Scanner`. A `next` method throws a NoSuchElementException at the end of the
 * input. It throws an InputMismatchException if the token is of another type, and leaves that token unread. Numbers are
 * read as in US English.
 */
export class Scanner {
  readonly #source: Reader;
  readonly #calls: InputGuard;
  readonly #tokenizer: Tokenizer;
  #radix = 10;
  #isClosed = false;

  /**
   * @param source - a string is the text itself, not a path.
   * @param charset - that of a stream or a file, by default UTF-8.
   */
  constructor(source: string | InputStream | Reader | PathObject, charset?: string | Charset) {
    if (source instanceof Reader) this.#source = source;
    else if (typeof source === 'string') this.#source = new StringReader(source);
    else
      this.#source = new InputStreamReader(
        source instanceof InputStream ? source : new FileInputStream(source),
        charset,
      );
    this.#calls = this.#source.calls;
    this.#tokenizer = new Tokenizer(this.#source);
  }

  /** Sets what stands between tokens, which at first is any white space. */
  useDelimiter(pattern: string | Pattern): this {
    const { source, flags } = (typeof pattern === 'string' ? Pattern.compile(pattern) : pattern).finder;
    this.#tokenizer.setDelimiter(new RegExp(source, flags.replace('d', '')));
    return this;
  }

  /** Sets the base of whole numbers, from 2 to 36. */
  useRadix(radix: number): this {
    this.#radix = requireRadix(radix);
    return this;
  }

  /** Does nothing. Java programs call it to get a decimal point, which this scanner always uses. */
  useLocale(_locale: Locale): this {
    return this;
  }

  /** The base of whole numbers. */
  radix(): number {
    return this.#radix;
  }

  /** The failure of the source that ended the text, or null. */
  ioException(): IOException | null {
    return this.#tokenizer.failure;
  }

  /** Whether there is another token, or one that matches a pattern. */
  hasNext(pattern?: string | Pattern): Promise<boolean> {
    return this.#calls.awaited(this.#hasNext(pattern));
  }

  /** The synchronous version of `hasNext`. */
  hasNextSync(pattern?: string | Pattern): boolean {
    return this.#calls.blocking(this.#hasNext(pattern), 'hasNext');
  }

  /** Takes the next token, which must match the pattern if one is given. */
  next(pattern?: string | Pattern): Promise<string> {
    return this.#calls.awaited(this.#next(matching(pattern)));
  }

  /** The synchronous version of `next`. */
  nextSync(pattern?: string | Pattern): string {
    return this.#calls.blocking(this.#next(matching(pattern)), 'next');
  }

  /** Whether any text is left. */
  hasNextLine(): Promise<boolean> {
    return this.#calls.awaited(this.#hasLine());
  }

  /** The synchronous version of `hasNextLine`. */
  hasNextLineSync(): boolean {
    return this.#calls.blocking(this.#hasLine(), 'hasNextLine');
  }

  /** Takes the rest of the line, and gives it without its line break. */
  nextLine(): Promise<string> {
    return this.#calls.awaited(this.#nextLine());
  }

  /** The synchronous version of `nextLine`. */
  nextLineSync(): string {
    return this.#calls.blocking(this.#nextLine(), 'nextLine');
  }

  /** Whether the next token is an `int`. */
  hasNextInt(radix?: number): Promise<boolean> {
    return this.#calls.awaited(this.#has(this.#whole(Integer.parseInt, radix)));
  }

  /** The synchronous version of `hasNextInt`. */
  hasNextIntSync(radix?: number): boolean {
    return this.#calls.blocking(this.#has(this.#whole(Integer.parseInt, radix)), 'hasNextInt');
  }

  /** Takes the next token as an `int`. */
  nextInt(radix?: number): Promise<number> {
    return this.#calls.awaited(this.#next(this.#whole(Integer.parseInt, radix)));
  }

  /** The synchronous version of `nextInt`. */
  nextIntSync(radix?: number): number {
    return this.#calls.blocking(this.#next(this.#whole(Integer.parseInt, radix)), 'nextInt');
  }

  /** Whether the next token is a `long`. */
  hasNextLong(radix?: number): Promise<boolean> {
    return this.#calls.awaited(this.#has(this.#whole(Long.parseLong, radix)));
  }

  /** The synchronous version of `hasNextLong`. */
  hasNextLongSync(radix?: number): boolean {
    return this.#calls.blocking(this.#has(this.#whole(Long.parseLong, radix)), 'hasNextLong');
  }

  /** Takes the next token as a `long`, which is rounded past 2^53. */
  nextLong(radix?: number): Promise<number> {
    return this.#calls.awaited(this.#next(this.#whole(Long.parseLong, radix)));
  }

  /** The synchronous version of `nextLong`. */
  nextLongSync(radix?: number): number {
    return this.#calls.blocking(this.#next(this.#whole(Long.parseLong, radix)), 'nextLong');
  }

  /** Takes the next token as a `long`, exactly. */
  nextLongBig(radix?: number): Promise<bigint> {
    return this.#calls.awaited(this.#next(this.#whole(Long.parseLongBig, radix)));
  }

  /** The synchronous version of `nextLongBig`. */
  nextLongBigSync(radix?: number): bigint {
    return this.#calls.blocking(this.#next(this.#whole(Long.parseLongBig, radix)), 'nextLongBig');
  }

  /** Whether the next token is a `short`. */
  hasNextShort(radix?: number): Promise<boolean> {
    return this.#calls.awaited(this.#has(this.#whole(Short.parseShort, radix)));
  }

  /** The synchronous version of `hasNextShort`. */
  hasNextShortSync(radix?: number): boolean {
    return this.#calls.blocking(this.#has(this.#whole(Short.parseShort, radix)), 'hasNextShort');
  }

  /** Takes the next token as a `short`. */
  nextShort(radix?: number): Promise<number> {
    return this.#calls.awaited(this.#next(this.#whole(Short.parseShort, radix)));
  }

  /** The synchronous version of `nextShort`. */
  nextShortSync(radix?: number): number {
    return this.#calls.blocking(this.#next(this.#whole(Short.parseShort, radix)), 'nextShort');
  }

  /** Whether the next token is a `byte`. */
  hasNextByte(radix?: number): Promise<boolean> {
    return this.#calls.awaited(this.#has(this.#whole(Byte.parseByte, radix)));
  }

  /** The synchronous version of `hasNextByte`. */
  hasNextByteSync(radix?: number): boolean {
    return this.#calls.blocking(this.#has(this.#whole(Byte.parseByte, radix)), 'hasNextByte');
  }

  /** Takes the next token as a `byte`. */
  nextByte(radix?: number): Promise<number> {
    return this.#calls.awaited(this.#next(this.#whole(Byte.parseByte, radix)));
  }

  /** The synchronous version of `nextByte`. */
  nextByteSync(radix?: number): number {
    return this.#calls.blocking(this.#next(this.#whole(Byte.parseByte, radix)), 'nextByte');
  }

  /** Whether the next token is a `double`. */
  hasNextDouble(): Promise<boolean> {
    return this.#calls.awaited(this.#has(decimal(Double.parseDouble)));
  }

  /** The synchronous version of `hasNextDouble`. */
  hasNextDoubleSync(): boolean {
    return this.#calls.blocking(this.#has(decimal(Double.parseDouble)), 'hasNextDouble');
  }

  /** Takes the next token as a `double`. */
  nextDouble(): Promise<number> {
    return this.#calls.awaited(this.#next(decimal(Double.parseDouble)));
  }

  /** The synchronous version of `nextDouble`. */
  nextDoubleSync(): number {
    return this.#calls.blocking(this.#next(decimal(Double.parseDouble)), 'nextDouble');
  }

  /** Whether the next token is a `float`. */
  hasNextFloat(): Promise<boolean> {
    return this.#calls.awaited(this.#has(decimal(Float.parseFloat)));
  }

  /** The synchronous version of `hasNextFloat`. */
  hasNextFloatSync(): boolean {
    return this.#calls.blocking(this.#has(decimal(Float.parseFloat)), 'hasNextFloat');
  }

  /** Takes the next token as a `float`. */
  nextFloat(): Promise<number> {
    return this.#calls.awaited(this.#next(decimal(Float.parseFloat)));
  }

  /** The synchronous version of `nextFloat`. */
  nextFloatSync(): number {
    return this.#calls.blocking(this.#next(decimal(Float.parseFloat)), 'nextFloat');
  }

  /** Whether the next token is `true` or `false`. */
  hasNextBoolean(): Promise<boolean> {
    return this.#calls.awaited(this.#has(parseBoolean));
  }

  /** The synchronous version of `hasNextBoolean`. */
  hasNextBooleanSync(): boolean {
    return this.#calls.blocking(this.#has(parseBoolean), 'hasNextBoolean');
  }

  /** Takes the next token as `true` or `false`, in any case. */
  nextBoolean(): Promise<boolean> {
    return this.#calls.awaited(this.#next(parseBoolean));
  }

  /** The synchronous version of `nextBoolean`. */
  nextBooleanSync(): boolean {
    return this.#calls.blocking(this.#next(parseBoolean), 'nextBoolean');
  }

  /** Closes the source. Any later read throws an IllegalStateException. */
  close(): void {
    this.#isClosed = true;
    this.#source.close();
  }

  /** Closes the scanner at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  get #open(): Tokenizer {
    if (this.#isClosed) throw new IllegalStateException('Scanner closed');
    return this.#tokenizer;
  }

  #noSuchElement(message: string): NoSuchElementException {
    const cause = this.ioException();
    return cause
      ? new NoSuchElementException(`${message}: ${cause.message}`, cause)
      : new NoSuchElementException(message);
  }

  #whole<T>(parse: (text: string, radix: number) => T, radix = this.#radix): TokenParser<T> {
    return whole(parse, requireRadix(radix));
  }

  *#hasNext(pattern: string | Pattern | undefined): Steps<boolean> {
    return pattern === undefined ? (yield* this.#open.findTokenStart()) >= 0 : yield* this.#has(matching(pattern));
  }

  *#has(parse: TokenParser<unknown>): Steps<boolean> {
    const token = yield* this.#open.findToken();
    return token !== null && parse(token.text) !== null;
  }

  *#next<T>(parse: TokenParser<T>): Steps<T> {
    const token = yield* this.#open.findToken();
    if (!token) {
      this.#tokenizer.advanceToEnd();
      throw this.#noSuchElement('No token is left');
    }
    const value = parse(token.text);
    this.#tokenizer.advance(value === null ? token.start : token.end);
    if (value === null) throw new InputMismatchException(`For input string: ${quoted(token.text)}`);
    return value;
  }

  *#hasLine(): Steps<boolean> {
    return (yield* this.#open.findLine()) !== null;
  }

  *#nextLine(): Steps<string> {
    const line = yield* this.#open.findLine();
    if (!line) throw this.#noSuchElement('No line found');
    this.#tokenizer.advance(line.end);
    return line.text;
  }
}
