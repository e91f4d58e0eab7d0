import { IndexOutOfBoundsException } from '@sampled/core';
import { NegativeArraySizeException, StringIndexOutOfBoundsException } from '../lang/exceptions.js';
import { compareStrings, stringOf } from '../lang/objects.js';
import type { CharSequence } from './pattern.js';
import { checkBeginEnd, checkCharIndex } from './string-ranges.js';

const textOf = (value: unknown): string => (Array.isArray(value) ? value.join('') : stringOf(value));

/**
 * A text that you can change, like `java.lang.StringBuilder`. A whole number is appended without a decimal point, so
 * pass a float or a double as `Double.toString(x)`.
 */
export class StringBuilder {
  #chars: string[] = [];

  /** Accepts the initial text, or a capacity, which is ignored. */
  constructor(source: CharSequence | number = '') {
    if (typeof source !== 'number') this.append(source);
    else if (source < 0) throw new NegativeArraySizeException(String(source));
  }

  /**
   * Appends the text of any value. To append a part, follow a text with its start and end, or an array of chars with
   * its offset and count.
   */
  append(value: unknown, ...part: [] | [start: number, endOrCount: number]): this {
    const text = textOf(value);
    const [start = 0, second = text.length] = part;
    const end = Array.isArray(value) ? start + second : second;
    if (start < 0 || start > end || end > text.length)
      throw new IndexOutOfBoundsException(`start ${start}, end ${end}, length ${text.length}`);
    for (let i = start; i < end; i++) this.#chars.push(text[i]);
    return this;
  }

  /** Adds the one or two chars of a code point. */
  appendCodePoint(codePoint: number): this {
    return this.append(String.fromCodePoint(codePoint));
  }

  /** Puts the text of any value before the char at an index. */
  insert(index: number, value: unknown): this {
    return this.replace(index, index, textOf(value));
  }

  /** Replaces the chars from `start` up to `end`, which may lie past the last one. */
  replace(start: number, end: number, text: string): this {
    checkBeginEnd(start, Math.min(end, this.length()), this.length());
    // A long text would be too many arguments for `splice`.
    if (text.length < 1000) this.#chars.splice(start, end - start, ...text.split(''));
    else this.#chars = this.#chars.slice(0, start).concat(text.split(''), this.#chars.slice(end));
    return this;
  }

  /** Removes the chars from `start` up to `end`, which may lie past the last one. */
  delete(start: number, end: number): this {
    return this.replace(start, end, '');
  }

  /** Removes the char at an index. */
  deleteCharAt(index: number): this {
    return this.delete(checkCharIndex(index, this.length()), index + 1);
  }

  /** Puts the characters in the opposite order. */
  reverse(): this {
    this.#chars = [...this.toString()].reverse().join('').split('');
    return this;
  }

  /** How many chars there are. */
  length(): number {
    return this.#chars.length;
  }

  /** Whether there is no char. */
  isEmpty(): boolean {
    return this.length() === 0;
  }

  /** Cuts it to a length, or pads it with `'\0'`. */
  setLength(length: number): void {
    if (length < 0) throw new StringIndexOutOfBoundsException(`String index out of range: ${length}`);
    const before = this.length();
    this.#chars.length = length;
    this.#chars.fill('\0', before);
  }

  /** Does nothing, since it grows by itself. */
  ensureCapacity(_capacity: number): void {}

  /** The char at an index. */
  charAt(index: number): string {
    return this.#chars[checkCharIndex(index, this.length())];
  }

  /** Replaces the char at an index. */
  setCharAt(index: number, character: string): void {
    this.#chars[checkCharIndex(index, this.length())] = character;
  }

  /** The first index of a text, from an index on, or -1. */
  indexOf(part: string, from = 0): number {
    return this.toString().indexOf(part, from);
  }

  /** The last index of a text, up to an index, or -1. */
  lastIndexOf(part: string, from: number = this.length()): number {
    return from < 0 ? -1 : this.toString().lastIndexOf(part, from);
  }

  /** The part from `start` up to `end`. */
  substring(start: number, end: number = this.length()): string {
    checkBeginEnd(start, end, this.length());
    return this.#chars.slice(start, end).join('');
  }

  /** Orders builders as their texts. */
  compareTo(other: StringBuilder): number {
    return compareStrings(this.toString(), other.toString());
  }

  /** The text. */
  toString(): string {
    return this.#chars.join('');
  }
}

/** `java.lang.StringBuffer`. It works like a StringBuilder, because JavaScript needs no locking. */
export class StringBuffer extends StringBuilder {}
