/** When a file was last changed, to the millisecond. */
export class FileTime {
  readonly #millis: number;

  private constructor(millis: number) {
    this.#millis = millis;
  }

  /** The time the given number of milliseconds after the start of 1970. */
  static fromMillis(millis: number): FileTime {
    return new FileTime(millis);
  }

  /** Milliseconds since 1970. */
  toMillis(): number {
    return this.#millis;
  }

  /** Below zero if this is the earlier time. */
  compareTo(other: FileTime): number {
    return Math.sign(this.#millis - other.#millis);
  }

  /** Whether the other is the same time. */
  equals(other: unknown): boolean {
    return other instanceof FileTime && other.#millis === this.#millis;
  }

  /** A hash code of the time. */
  hashCode(): number {
    return this.#millis | 0;
  }

  /** The time in ISO 8601, in UTC. */
  toString(): string {
    return new Date(this.#millis).toISOString().replace(/\.?0*Z$/, 'Z');
  }
}
