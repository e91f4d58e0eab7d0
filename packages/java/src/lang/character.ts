import { digitValue, isRadix } from './parse-number.js';
import { WHITE_SPACE } from './white-space.js';

/** A character, or a code point. */
export type CodePoint = string | number;

const asText = (character: CodePoint): string =>
  typeof character === 'string'
    ? character
    : character >= 0 && character <= 0x10ffff
      ? String.fromCodePoint(character)
      : '';

/** A character keeps its case where the other case takes several, as for ß. */
function inCase<T extends CodePoint>(character: T, changed: string): T extends string ? string : number {
  const text = changed.length === asText(character).length ? changed : asText(character);
  return (typeof character === 'string' ? text : (text.codePointAt(0) ?? character)) as T extends string
    ? string
    : number;
}

/** The static methods of `java.lang.Character`. A char is a string of one character. */
export abstract class Character {
  /** The least char. */
  static readonly MIN_VALUE: string = '\0';
  /** The greatest char. */
  static readonly MAX_VALUE: string = '\uffff';
  /** The least radix. */
  static readonly MIN_RADIX: number = 2;
  /** The greatest radix. */
  static readonly MAX_RADIX: number = 36;
  /** The bits of a char. */
  static readonly SIZE: number = 16;
  /** The bytes of a char. */
  static readonly BYTES: number = 2;

  /** `x instanceof Character` holds for a string of one character. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'string' && value.length === 1;
  }

  /** Whether it is a decimal digit of any script. */
  static isDigit(character: CodePoint): boolean {
    return /\p{Nd}/u.test(asText(character));
  }

  /** Whether it is a letter of any script. */
  static isLetter(character: CodePoint): boolean {
    return /\p{L}/u.test(asText(character));
  }

  /** Whether it is a letter or a decimal digit. */
  static isLetterOrDigit(character: CodePoint): boolean {
    return /[\p{L}\p{Nd}]/u.test(asText(character));
  }

  /** Whether it is a letter, or part of one. */
  static isAlphabetic(character: CodePoint): boolean {
    return /\p{Alphabetic}/u.test(asText(character));
  }

  /** Whether it is in upper case. */
  static isUpperCase(character: CodePoint): boolean {
    return /\p{Uppercase}/u.test(asText(character));
  }

  /** Whether it is in lower case. */
  static isLowerCase(character: CodePoint): boolean {
    return /\p{Lowercase}/u.test(asText(character));
  }

  /** Whether it is a space, or a separator of lines or paragraphs. */
  static isSpaceChar(character: CodePoint): boolean {
    return /\p{Z}/u.test(asText(character));
  }

  /** Whether it is a control character. */
  static isISOControl(character: CodePoint): boolean {
    return /\p{Cc}/u.test(asText(character));
  }

  /** Whether it is white space. A space that forbids a line break is not. */
  static isWhitespace(character: CodePoint): boolean {
    return WHITE_SPACE.test(asText(character));
  }

  /** The character in upper case. */
  static toUpperCase<T extends CodePoint>(character: T): T extends string ? string : number {
    return inCase(character, asText(character).toUpperCase());
  }

  /** The character in lower case. */
  static toLowerCase<T extends CodePoint>(character: T): T extends string ? string : number {
    return inCase(character, asText(character).toLowerCase());
  }

  /** The value of an ASCII digit or letter in that radix, or -1. */
  static digit(character: CodePoint, radix: number): number {
    return digitValue(asText(character), radix);
  }

  /** 0 to 9 for an ASCII digit, 10 to 35 for an ASCII letter, and otherwise -1. */
  static getNumericValue(character: CodePoint): number {
    return Character.digit(character, 36);
  }

  /** The character for a digit in that radix, or `'\0'` if there is none. */
  static forDigit(digit: number, radix: number): string {
    return digit >= 0 && digit < radix && isRadix(radix) ? digit.toString(radix) : '\0';
  }

  /** The character itself. */
  static valueOf(character: string): string {
    return character;
  }

  /** The character as a string. */
  static toString(character: CodePoint): string {
    return asText(character);
  }

  /** The one or two chars of a code point. */
  static toChars(codePoint: number): string[] {
    return asText(codePoint).split('');
  }

  /** The difference of the codes. */
  static compare(a: string, b: string): number {
    return a.charCodeAt(0) - b.charCodeAt(0);
  }

  /** The code. */
  static hashCode(character: string): number {
    return character.charCodeAt(0);
  }
}
