import { identityHashCode } from '../lang/java-lang.js';

/** A value that, as in Java, equals only itself. */
export abstract class Identity {
  /** True only of the same object. */
  equals(other: unknown): boolean {
    return this === other;
  }

  /** Goes with `equals`. */
  hashCode(): number {
    return identityHashCode(this);
  }
}

/** A constant that prints as its name. */
export abstract class NamedConstant extends Identity {
  readonly #name: string;

  /** @param name What `toString` gives. */
  constructor(name: string) {
    super();
    this.#name = name;
  }

  /** Its name. */
  override toString(): string {
    return this.#name;
  }
}
