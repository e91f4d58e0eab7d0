import { identityHashCode } from '../lang/java-lang.js';

/** A value that, as in Java, equals only itself. */
export abstract class Identity {
  /** Returns whether `other` is the same object. */
  equals(other: unknown): boolean {
    return this === other;
  }

  /** Returns a hash code that is consistent with `equals`. */
  hashCode(): number {
    return identityHashCode(this);
  }
}

/** A constant that prints as its name. */
export abstract class NamedConstant extends Identity {
  readonly #name: string;

  /**
   * Creates a constant.
   * @param name - the text that `toString` returns.
   */
  constructor(name: string) {
    super();
    this.#name = name;
  }

  /** Returns the name. */
  override toString(): string {
    return this.#name;
  }
}
