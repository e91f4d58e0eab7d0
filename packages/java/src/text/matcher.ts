import { IllegalArgumentException, IllegalStateException, IndexOutOfBoundsException } from '@sampled/core';
import type { CharSequence, Pattern } from './pattern.js';

/**
 * Finds the matches of a Pattern in a text, like `java.util.regex.Matcher`. You can refer to a group by its number or
 * its name.
 */
export class Matcher {
  readonly #pattern: Pattern;
  #text: string;
  #match: RegExpExecArray | null = null;
  #nextStart = 0;
  #appendedUpTo = 0;

  /** @internal */
  constructor(pattern: Pattern, text: CharSequence) {
    this.#pattern = pattern;
    this.#text = text.toString();
  }

  /** A replacement that stands for exactly this text. */
  static quoteReplacement(text: string): string {
    return text.replace(/[\\$]/g, '\\$&');
  }

  /** The expression that it searches for. */
  pattern(): Pattern {
    return this.#pattern;
  }

  /** Starts again, in another text if one is given. */
  reset(text: CharSequence = this.#text): this {
    this.#text = text.toString();
    this.#match = null;
    this.#nextStart = this.#appendedUpTo = 0;
    return this;
  }

  /** Whether the whole text matches. */
  matches(): boolean {
    return this.#matchAtStart('$');
  }

  /** Whether the start of the text matches. */
  lookingAt(): boolean {
    return this.#matchAtStart('');
  }

  /** Finds the next match, or the first from an index on. */
  find(from?: number): boolean {
    if (from !== undefined && (from < 0 || from > this.#text.length))
      throw new IndexOutOfBoundsException('Illegal start index');
    return this.#search(this.#pattern.finder, from ?? this.#nextStart);
  }

  /** How many groups the expression has. */
  groupCount(): number {
    return (new RegExp(`${this.#pattern.finder.source}|`, 'u').exec('') as RegExpExecArray).length - 1;
  }

  /** Where the match or a group starts, or -1 if the group took no part. */
  start(group: number | string = 0): number {
    return this.#rangeOf(group)?.[0] ?? -1;
  }

  /** Where the match or a group ends, or -1 if the group took no part. */
  end(group: number | string = 0): number {
    return this.#rangeOf(group)?.[1] ?? -1;
  }

  /** The text of the match. */
  group(): string;
  /** The text of a group, or null if it took no part. */
  group(group: number | string): string | null;
  group(group: number | string = 0): string | null {
    const range = this.#rangeOf(group);
    return range ? this.#text.slice(...range) : null;
  }

  /** The text with each match replaced. In a replacement, `$1` and `${name}` stand for groups. */
  replaceAll(replacement: string | ((match: Matcher) => string)): string {
    return this.#replace(replacement, Infinity);
  }

  /** As `replaceAll`, for the first match alone. */
  replaceFirst(replacement: string | ((match: Matcher) => string)): string {
    return this.#replace(replacement, 1);
  }

  /** Appends the text up to this match, and then its replacement. */
  appendReplacement(target: { append(text: string): unknown }, replacement: string): this {
    target.append(this.#text.slice(this.#appendedUpTo, this.start()) + this.#expand(replacement));
    this.#appendedUpTo = this.end();
    return this;
  }

  /** Appends the text after the last match that was replaced. */
  appendTail<T extends { append(text: string): unknown }>(target: T): T {
    target.append(this.#text.slice(this.#appendedUpTo));
    return target;
  }

  #matchAtStart(ending: string): boolean {
    const { source, flags } = this.#pattern.finder;
    return this.#search(new RegExp(`(?:${source})${ending}`, flags.replace('g', 'y')), 0);
  }

  #search(expression: RegExp, start: number): boolean {
    expression.lastIndex = start;
    this.#match = expression.exec(this.#text);
    if (!this.#match) return false;
    // After an empty match the search moves on by a whole character, or it would find the same again.
    const step = this.#match[0] ? 0 : (this.#text.codePointAt(this.end()) ?? 0) > 0xffff ? 2 : 1;
    this.#nextStart = this.end() + step;
    return true;
  }

  #rangeOf(group: number | string): [number, number] | undefined {
    const ranges = this.#match?.indices;
    if (!ranges) throw new IllegalStateException('No match found');
    if (typeof group === 'number') {
      if (group < 0 || group >= ranges.length) throw new IndexOutOfBoundsException(`No group ${group}`);
      return ranges[group];
    }
    if (!ranges.groups || !(group in ranges.groups))
      throw new IllegalArgumentException(`No group with name <${group}>`);
    return ranges.groups[group];
  }

  #expand(replacement: string): string {
    return replacement.replace(
      /\\([^])|\$\{(\w+)\}|\$(\d+)|[\\$]/g,
      (text, escaped?: string, name?: string, digits?: string) => {
        if (escaped) return escaped;
        if (name) return this.group(name) ?? '';
        if (!digits)
          throw new IllegalArgumentException(
            text === '$' ? 'Illegal group reference' : 'character to be escaped is missing',
          );
        // As many digits count as still name a group.
        let count = digits.length;
        while (count > 1 && Number(digits.slice(0, count)) > this.groupCount()) count--;
        return (this.group(Number(digits.slice(0, count))) ?? '') + digits.slice(count);
      },
    );
  }

  #replace(replacement: string | ((match: Matcher) => string), limit: number): string {
    let result = '';
    const target = { append: (text: string) => (result += text) };
    this.reset();
    for (let count = 0; count < limit && this.find(); count++) {
      this.appendReplacement(target, typeof replacement === 'string' ? replacement : replacement(this));
    }
    this.appendTail(target);
    return result;
  }
}
