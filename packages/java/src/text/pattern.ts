import { IllegalArgumentException } from '@sampled/core';
import { PatternSyntaxException } from '../lang/exceptions.js';
import { Matcher } from './matcher.js';
import { literally, translatePattern } from './regex-syntax.js';

/** A string, or a StringBuilder. */
export type CharSequence = string | { length(): number; toString(): string };

/** A regular expression, like `java.util.regex.Pattern`. It runs on JavaScript's regular expressions. */
export class Pattern {
  /** Letters match in either case. */
  static readonly CASE_INSENSITIVE: number = 2;
  /** `^` and `$` match at each line. */
  static readonly MULTILINE: number = 8;
  /** No character has a special meaning. */
  static readonly LITERAL: number = 16;
  /** A dot matches the end of a line too. */
  static readonly DOTALL: number = 32;
  /** Changes nothing, since case is always compared by Unicode's rules. */
  static readonly UNICODE_CASE: number = 64;

  readonly #text: string;
  readonly #flags: number;
  /** @internal Finds the next match. */
  readonly finder: RegExp;

  private constructor(text: string, flags: number) {
    this.#text = text;
    this.#flags = flags;
    const isLiteral = (flags & Pattern.LITERAL) !== 0;
    const inline = isLiteral ? '' : (/^\(\?[imsu]+\)/.exec(text)?.[0] ?? '');
    const letters = Object.entries({ i: Pattern.CASE_INSENSITIVE, m: Pattern.MULTILINE, s: Pattern.DOTALL });
    const chosen = letters
      .flatMap(([letter, flag]) => (flags & flag || inline.includes(letter) ? letter : []))
      .join('');
    const source = isLiteral ? literally(text) : translatePattern(text.slice(inline.length), chosen);
    try {
      this.finder = new RegExp(source, chosen.includes('i') ? 'dgiu' : 'dgu');
    } catch (error) {
      const reason = (error as Error).message.split(': ').at(-1) as string;
      throw new PatternSyntaxException(
        `${reason} in ${text} (possessive quantifiers, atomic groups and flags after the start are not supported)`,
      );
    }
  }

  /** Throws a PatternSyntaxException if the expression is wrong, or needs what JavaScript lacks. */
  static compile(regex: string, flags = 0): Pattern {
    if (flags & ~0b1111010) throw new IllegalArgumentException(`Unsupported flags: ${flags}`);
    return new Pattern(regex, flags);
  }

  /** Whether the expression matches the whole text. */
  static matches(regex: string, text: CharSequence): boolean {
    return Pattern.compile(regex).matcher(text).matches();
  }

  /** An expression that matches exactly this text. */
  static quote(text: string): string {
    return `\\Q${text.replaceAll('\\E', '\\E\\\\E\\Q')}\\E`;
  }

  /** The expression as it was given. */
  pattern(): string {
    return this.#text;
  }

  /** The flags as they were given. */
  flags(): number {
    return this.#flags;
  }

  /** The expression as it was given. */
  toString(): string {
    return this.#text;
  }

  /** A search in a text. */
  matcher(text: CharSequence): Matcher {
    return new Matcher(this, text);
  }

  /** The parts between the matches: at most `limit` if that is positive. With a limit of 0, empty parts at the end are dropped. */
  split(input: CharSequence, limit = 0): string[] {
    const text = input.toString();
    const parts: string[] = [];
    let start = 0;
    for (const matcher = this.matcher(text); parts.length !== limit - 1 && matcher.find();) {
      if (matcher.end() === 0) continue;
      parts.push(text.slice(start, matcher.start()));
      start = matcher.end();
    }
    if (parts.length === 0) return [text];
    parts.push(text.slice(start));
    while (limit === 0 && parts.at(-1) === '') parts.pop();
    return parts;
  }
}
