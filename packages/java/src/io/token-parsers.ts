import { IllegalArgumentException } from '@sampled/core';
import { NumberFormatException } from '../lang/exceptions.js';
import { isRadix } from '../lang/parse-number.js';
import { Pattern } from '../text/pattern.js';

/** Gives the value of a Scanner's token, or null if it is of another kind. */
export type TokenParser<T> = (token: string) => T | null;

const LONGEST_QUOTE = 100;

/** Drops the commas from a number such as `12,345.6`. Misplaced ones stay, and make the token no number. */
const ungrouped = (token: string): string =>
  /^[-+]?[1-9]\d{0,2}(,\d{3})+(?![\d,])[^,]*$/.test(token) ? token.replaceAll(',', '') : token;

/** Reads whole numbers with one of the boxed types' `parse` methods. */
export function whole<T>(parse: (text: string, radix: number) => T, radix: number): TokenParser<T> {
  return (token) => {
    try {
      return parse(ungrouped(token), radix);
    } catch (error) {
      if (error instanceof NumberFormatException) return null;
      throw error;
    }
  };
}

/** Reads fractions with `Double.parseDouble` or `Float.parseFloat`, but without the suffixes that those allow. */
export function decimal(parse: (text: string) => number): TokenParser<number> {
  return (token) => {
    const text = ungrouped(token);
    return /^[-+]?((\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?|NaN|Infinity)$/.test(text) ? parse(text) : null;
  };
}

/** Reads `true` and `false`, in any case. */
export const parseBoolean: TokenParser<boolean> = (token) =>
  /^(true|false)$/i.test(token) ? token.toLowerCase() === 'true' : null;

/** Takes the tokens that match a pattern, or without one all. */
export function matching(pattern: string | Pattern | undefined): TokenParser<string> {
  const compiled = typeof pattern === 'string' ? Pattern.compile(pattern) : pattern;
  return (token) => (!compiled || compiled.matcher(token).matches() ? token : null);
}

/** Returns a base that lies from 2 to 36. */
export function requireRadix(radix: number): number {
  if (isRadix(radix)) return radix;
  throw new IllegalArgumentException(`radix:${radix}`);
}

/** The start of a token for a message. A byte-order mark is named, since it doesn't show. */
export function quoted(token: string): string {
  const note = token.startsWith('\ufeff') ? ', which begins with a byte-order mark' : '';
  return JSON.stringify(token.slice(0, LONGEST_QUOTE)) + note;
}
