import type { CharSequence } from './pattern.js';

/** Joins texts with a delimiter between them, like `java.util.StringJoiner`. */
export class StringJoiner {
  readonly #parts: string[] = [];
  readonly #delimiter: string;
  readonly #prefix: string;
  readonly #suffix: string;
  #emptyValue: string;

  /** Takes what stands between the parts, before the first and after the last. */
  constructor(delimiter: string, prefix = '', suffix = '') {
    this.#delimiter = delimiter;
    this.#prefix = prefix;
    this.#suffix = suffix;
    this.#emptyValue = prefix + suffix;
  }

  /** Adds a part. */
  add(part: CharSequence | null): this {
    this.#parts.push(String(part));
    return this;
  }

  /** Adds the parts of another joiner as one, without its prefix and suffix. */
  merge(other: StringJoiner): this {
    return other.#parts.length > 0 ? this.add(other.#parts.join(other.#delimiter)) : this;
  }

  /** Sets the whole text for the case that there is no part. */
  setEmptyValue(text: string): this {
    this.#emptyValue = text;
    return this;
  }

  /** The length of the text. */
  length(): number {
    return this.toString().length;
  }

  /** The text. */
  toString(): string {
    return this.#parts.length > 0 ? this.#prefix + this.#parts.join(this.#delimiter) + this.#suffix : this.#emptyValue;
  }
}
