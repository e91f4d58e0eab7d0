import { requireNonNull } from '@sampled/core/internal';
import { NoSuchElementException } from '../lang/exceptions.js';
import { equals, hashCode, type NumberType, stringOf } from '../lang/objects.js';

/** What `Optional` shares with its kinds for numbers: a value, or none. */
export abstract class OptionalValue<T> {
  readonly #value: T | null;

  /** @internal */
  constructor(value: T | null) {
    this.#value = value;
  }

  /** Whether there is a value. */
  isPresent(): boolean {
    return this.#value !== null;
  }

  /** Whether there is no value. */
  isEmpty(): boolean {
    return this.#value === null;
  }

  /** The value, or `fallback`. */
  orElse<F extends T | null>(fallback: F): T | F {
    return this.#value ?? fallback;
  }

  /** The value, or what `make` gives. */
  orElseGet(make: () => T): T {
    return this.#value ?? make();
  }

  /** The value. Without one it throws what `makeError` gives, or a NoSuchElementException. */
  orElseThrow(makeError?: () => Error): T {
    if (this.#value === null) throw makeError?.() ?? new NoSuchElementException('No value present');
    return this.#value;
  }

  /** Calls `action` with the value, if there is one. */
  ifPresent(action: (value: T) => unknown): void {
    if (this.#value !== null) action(this.#value);
  }

  /** Calls `action` with the value, or else `otherwise`. */
  ifPresentOrElse(action: (value: T) => unknown, otherwise: () => unknown): void {
    if (this.#value === null) otherwise();
    else action(this.#value);
  }

  /** Whether the other is of the same class, with an equal value or none. */
  equals(other: unknown): boolean {
    return (
      other instanceof OptionalValue && other.constructor === this.constructor && equals(this.#value, other.#value)
    );
  }

  /** The hash code of the value, or 0. */
  hashCode(): number {
    return hashCode(this.#value);
  }

  /** @internal */
  protected describe(className: string, types: NumberType[]): string {
    return this.#value === null ? `${className}.empty` : `${className}[${stringOf(this.#value, ...types)}]`;
  }
}

/** A value that may be absent, like `java.util.Optional`. */
export class Optional<T> extends OptionalValue<T> {
  /** No value. */
  static empty<T>(): Optional<T> {
    return new Optional<T>(null);
  }

  /** The value. Throws a NullPointerException for null. */
  static of<T>(value: T): Optional<T> {
    return new Optional(requireNonNull(value, 'The value'));
  }

  /** The value, or none for null. */
  static ofNullable<T>(value: T | null | undefined): Optional<T> {
    return new Optional(value ?? null);
  }

  /** The value. Throws a NoSuchElementException if there is none. */
  get(): T {
    return this.orElseThrow();
  }

  /** The value if it passes the test, or else none. */
  filter(test: (value: T) => boolean): Optional<T> {
    return this.isEmpty() || test(this.get()) ? this : Optional.empty();
  }

  /** The result of `change` for the value, or none. */
  map<R>(change: (value: T) => R | null): Optional<R> {
    return this.flatMap((value) => Optional.ofNullable(change(value)));
  }

  /** The Optional that `change` returns for the value, or none. */
  flatMap<R>(change: (value: T) => Optional<R>): Optional<R> {
    return this.isEmpty() ? Optional.empty() : change(this.get());
  }

  /** This one if it has a value, or else the one that `make` gives. */
  or(make: () => Optional<T>): Optional<T> {
    return this.isEmpty() ? make() : this;
  }

  /** `Optional[value]` or `Optional.empty`. For the `types` argument, see `stringOf`. */
  override toString(...types: NumberType[]): string {
    return this.describe('Optional', types);
  }
}

/** An int that may be absent, like `java.util.OptionalInt`. */
export class OptionalInt extends OptionalValue<number> {
  /** No value. */
  static empty(): OptionalInt {
    return new OptionalInt(null);
  }

  /** The value. */
  static of(value: number): OptionalInt {
    return new OptionalInt(value);
  }

  /** The value. Throws a NoSuchElementException if there is none. */
  getAsInt(): number {
    return this.orElseThrow();
  }

  /** `OptionalInt[value]` or `OptionalInt.empty`. */
  override toString(): string {
    return this.describe('OptionalInt', ['int']);
  }
}

/** A long that may be absent, like `java.util.OptionalLong`. */
export class OptionalLong extends OptionalValue<number> {
  /** No value. */
  static empty(): OptionalLong {
    return new OptionalLong(null);
  }

  /** The value. */
  static of(value: number): OptionalLong {
    return new OptionalLong(value);
  }

  /** The value. Throws a NoSuchElementException if there is none. */
  getAsLong(): number {
    return this.orElseThrow();
  }

  /** `OptionalLong[value]` or `OptionalLong.empty`. */
  override toString(): string {
    return this.describe('OptionalLong', ['long']);
  }
}

/** A double that may be absent, like `java.util.OptionalDouble`. */
export class OptionalDouble extends OptionalValue<number> {
  /** No value. */
  static empty(): OptionalDouble {
    return new OptionalDouble(null);
  }

  /** The value. */
  static of(value: number): OptionalDouble {
    return new OptionalDouble(value);
  }

  /** The value. Throws a NoSuchElementException if there is none. */
  getAsDouble(): number {
    return this.orElseThrow();
  }

  /** `OptionalDouble[value]` or `OptionalDouble.empty`. */
  override toString(): string {
    return this.describe('OptionalDouble', ['double']);
  }
}
