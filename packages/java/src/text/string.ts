import { type Bytes, IllegalArgumentException } from '@sampled/core';
import { Character } from '../lang/character.js';
import { StringIndexOutOfBoundsException } from '../lang/exceptions.js';
import { compareStrings, stringOf } from '../lang/objects.js';
import { trimControls } from '../lang/parse-number.js';
import { type Charset, decodeBytes, encodeText } from '../nio/charset.js';
import { IntStream } from '../stream/number-streams.js';
import { Stream } from '../stream/stream.js';
import type { Comparator } from '../util/comparator.js';
import { type FormatArguments, formatText } from './format.js';
import { linesOf } from './lines.js';
import { Locale } from './locale.js';
import { type CharSequence, Pattern } from './pattern.js';
import { checkBeginEnd, checkCharIndex } from './string-ranges.js';

const folded = (text: string): string =>
  Array.from(text, (each) => Character.toLowerCase(Character.toUpperCase(each))).join('');
const searched = (part: string | number): string => (typeof part === 'string' ? part : Character.toString(part));

function checkOffsetCount(offset: number, count: number, length: number): void {
  if (offset >= 0 && count >= 0 && offset + count <= length) return;
  throw new StringIndexOutOfBoundsException(`offset ${offset}, count ${count}, length ${length}`);
}

/**
 * The methods of `java.lang.String` that JavaScript's strings lack or do differently. They are static, and the string
 * is the first argument.
 *
 * @example
 * ```ts
 * import { JavaString } from 'sampled/java';
 *
 * console.log(JavaString.format('%02d:%05.2f', 3, 7.5)); // 03:07.50
 * console.log(JavaString.equalsIgnoreCase('WAVE', 'wave')); // true
 * ```
 */
export abstract class JavaString {
  /** Orders strings without regard to case. */
  static readonly CASE_INSENSITIVE_ORDER: Comparator<string> = (a, b) => JavaString.compareToIgnoreCase(a, b);

  /** Fills a format string such as `"%5.2f s%n"` with values. Throws an IllegalFormatException if they do not fit. */
  static format(...args: FormatArguments): string {
    return formatText(args);
  }

  /** The same as `format`. */
  static formatted(text: string, ...values: unknown[]): string {
    return formatText([text, ...values]);
  }

  /** The text of any value, as `stringOf` gives it. An array of chars, or a part of one, is joined. */
  static valueOf(value: unknown, offset?: number, count?: number): string {
    return Array.isArray(value) ? JavaString.fromChars(value as string[], offset, count) : stringOf(value);
  }

  /** `new String(chars)`: the text of the chars, or of so many from an offset on. */
  static fromChars(chars: readonly string[], offset = 0, count: number = chars?.length): string {
    checkOffsetCount(offset, count, chars.length);
    return chars.slice(offset, offset + count).join('');
  }

  /** `new String(bytes)`: the text of the bytes, or of so many from an offset on, by default in UTF-8. */
  static fromBytes(
    bytes: Bytes,
    ...args: [charset?: Charset | string] | [offset: number, count: number, charset?: Charset | string]
  ): string {
    const [offset, count, charset] = (args.length > 1 ? args : [0, bytes.length, args[0]]) as [
      number,
      number,
      Charset?,
    ];
    checkOffsetCount(offset, count, bytes.length);
    return decodeBytes(bytes.subarray(offset, offset + count), charset);
  }

  /** The texts, or those of one array or collection, with the delimiter between them. */
  static join(delimiter: string, ...parts: (CharSequence | null)[] | [Iterable<CharSequence | null>]): string {
    const [first] = parts;
    const isCollection = typeof first === 'object' && first !== null && Symbol.iterator in first;
    return Array.from<unknown, string>(isCollection ? first : parts, (part) => stringOf(part)).join(delimiter);
  }

  /** The bytes of the text, by default in UTF-8. */
  static getBytes(text: string, charset?: Charset | string): Int8Array<ArrayBuffer> {
    return encodeText(text, charset);
  }

  /** The chars in a new array. */
  static toCharArray(text: string): string[] {
    return text.split('');
  }

  /** A stream of the codes of the chars. */
  static chars(text: string): IntStream {
    return new IntStream(text.split('').map((each) => each.charCodeAt(0)));
  }

  /** A stream of the code points. */
  static codePoints(text: string): IntStream {
    return new IntStream(Array.from(text, (each) => each.codePointAt(0) as number));
  }

  /** A stream of the lines, without their ends. */
  static lines(text: string): Stream<string> {
    return new Stream(linesOf(text));
  }

  /** The char at an index. Throws a StringIndexOutOfBoundsException if there is none. */
  static charAt(text: string, index: number): string {
    return text[checkCharIndex(index, text.length)];
  }

  /** The code point at an index. Throws a StringIndexOutOfBoundsException if there is none. */
  static codePointAt(text: string, index: number): number {
    return text.codePointAt(checkCharIndex(index, text.length)) as number;
  }

  /** The part from `begin` up to `end`. Throws a StringIndexOutOfBoundsException if it is not within the text. */
  static substring(text: string, begin: number, end: number = text?.length): string {
    checkBeginEnd(begin, end, text.length);
    return text.slice(begin, end);
  }

  /** The first index of a text or a code point, from an index on, or -1. */
  static indexOf(text: string, part: string | number, from = 0): number {
    return text.indexOf(searched(part), from);
  }

  /** The last index of a text or a code point, up to an index, or -1. */
  static lastIndexOf(text: string, part: string | number, from: number = text?.length): number {
    return from < 0 ? -1 : text.lastIndexOf(searched(part), from);
  }

  /** Whether the part occurs. */
  static contains(text: string, part: CharSequence): boolean {
    return text.includes(part.toString());
  }

  /** Whether the prefix stands at the start, or at an offset. */
  static startsWith(text: string, prefix: string, offset = 0): boolean {
    return offset >= 0 && offset <= text.length && text.startsWith(prefix, offset);
  }

  /** Whether a region of the text equals a region of another text. Pass true before the offset to ignore case. */
  static regionMatches(
    text: string,
    ...args:
      | [offset: number, other: string, otherOffset: number, count: number]
      | [ignoresCase: boolean, offset: number, other: string, otherOffset: number, count: number]
  ): boolean {
    const [ignoresCase, offset, other, otherOffset, count] = args.length === 5 ? args : [false, ...args];
    if (offset < 0 || otherOffset < 0 || offset + count > text.length || otherOffset + count > other.length)
      return false;
    const [a, b] = [text.slice(offset).substring(0, count), other.slice(otherOffset).substring(0, count)];
    return ignoresCase ? JavaString.equalsIgnoreCase(a, b) : a === b;
  }

  /** Whether it has no character. */
  static isEmpty(text: string): boolean {
    return text === '';
  }

  /** Whether it has nothing but white space. */
  static isBlank(text: string): boolean {
    return JavaString.stripLeading(text) === '';
  }

  /** Whether the other has the same characters. */
  static contentEquals(text: string, other: CharSequence): boolean {
    return text === other.toString();
  }

  /** Whether the other is the same but for case. */
  static equalsIgnoreCase(text: string, other: string | null): boolean {
    return other !== null && folded(text) === folded(other);
  }

  /** The difference of the first chars that differ, or else of the lengths. */
  static compareTo(text: string, other: string): number {
    return compareStrings(text, other);
  }

  /** As `compareTo`, without regard to case. */
  static compareToIgnoreCase(text: string, other: string): number {
    return compareStrings(folded(text), folded(other));
  }

  /** Without the spaces and control characters at both ends. */
  static trim(text: string): string {
    return trimControls(text);
  }

  /** Without the white space at both ends. */
  static strip(text: string): string {
    return JavaString.stripLeading(JavaString.stripTrailing(text));
  }

  /** Without the white space at its start. */
  static stripLeading(text: string): string {
    let start = 0;
    while (start < text.length && Character.isWhitespace(text[start])) start++;
    return text.slice(start);
  }

  /** Without the white space at its end. */
  static stripTrailing(text: string): string {
    let end = text.length;
    while (end > 0 && Character.isWhitespace(text[end - 1])) end--;
    return text.slice(0, end);
  }

  /** Each line moved right, or left for a negative count, and ended by a line feed. */
  static indent(text: string, count: number): string {
    const moved = (line: string): string =>
      count >= 0
        ? ' '.repeat(count) + line
        : line.slice(Math.min(-count, line.length - JavaString.stripLeading(line).length));
    return linesOf(text)
      .map((line) => `${moved(line)}\n`)
      .join('');
  }

  /** The text so many times. Throws an IllegalArgumentException for a negative count. */
  static repeat(text: string, count: number): string {
    if (count < 0) throw new IllegalArgumentException(`count is negative: ${count}`);
    return text.repeat(count);
  }

  /** In upper case, by the rules of a locale. */
  static toUpperCase(text: string, locale: Locale = Locale.getDefault()): string {
    return text.toLocaleUpperCase(locale.toLanguageTag());
  }

  /** In lower case, by the rules of a locale. */
  static toLowerCase(text: string, locale: Locale = Locale.getDefault()): string {
    return text.toLocaleLowerCase(locale.toLanguageTag());
  }

  /** Each occurrence of a plain text replaced by another. */
  static replace(text: string, target: CharSequence, replacement: CharSequence): string {
    return text.replaceAll(target.toString(), () => replacement.toString());
  }

  /** Whether one of Java's regular expressions matches the whole text. */
  static matches(text: string, regex: string): boolean {
    return Pattern.matches(regex, text);
  }

  /** Each match of a regular expression replaced. `$1` stands for a group. */
  static replaceAll(text: string, regex: string, replacement: string): string {
    return Pattern.compile(regex).matcher(text).replaceAll(replacement);
  }

  /** The first match of a regular expression replaced. */
  static replaceFirst(text: string, regex: string, replacement: string): string {
    return Pattern.compile(regex).matcher(text).replaceFirst(replacement);
  }

  /** The parts between the matches of a regular expression, as `Pattern.split` gives them. */
  static split(text: string, regex: string, limit = 0): string[] {
    return Pattern.compile(regex).split(text, limit);
  }
}
