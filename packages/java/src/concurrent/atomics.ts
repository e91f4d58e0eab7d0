// Threads switch only at an `await`, so every method that doesn't await is atomic as it stands.
import { stringOf } from '../lang/objects.js';

/** One value that threads share. */
export abstract class Atomic<T> {
  #value: T;

  /** @internal */
  constructor(value: T) {
    this.#value = this.fit(value);
  }

  /** Brings a value into the range of the Java type. */
  protected fit(value: T): T {
    return value;
  }

  /** The value. */
  get(): T {
    return this.#value;
  }

  /** Changes the value. */
  set(value: T): void {
    this.#value = this.fit(value);
  }

  /** The same as `set`. */
  lazySet(value: T): void {
    this.set(value);
  }

  /** Changes the value, and returns the old one. */
  getAndSet(value: T): T {
    const old = this.#value;
    this.#value = this.fit(value);
    return old;
  }

  /** Changes the value if it is `expected`, by `===`, and returns whether it was. */
  compareAndSet(expected: T, value: T): boolean {
    return this.compareAndExchange(expected, value) === expected;
  }

  /** Changes the value if it is `expected`, and returns the old one either way. */
  compareAndExchange(expected: T, value: T): T {
    return this.#value === expected ? this.getAndSet(value) : this.#value;
  }

  /** Changes the value by a function of it, and returns the old one. */
  getAndUpdate(update: (value: T) => T): T {
    return this.getAndSet(update(this.#value));
  }

  /** Changes the value by a function of it, and returns the new one. */
  updateAndGet(update: (value: T) => T): T {
    return (this.#value = this.fit(update(this.#value)));
  }

  /** Combines the value with `operand`, and returns the old one. */
  getAndAccumulate(operand: T, combine: (value: T, operand: T) => T): T {
    return this.getAndUpdate((value) => combine(value, operand));
  }

  /** Combines the value with `operand`, and returns the new one. */
  accumulateAndGet(operand: T, combine: (value: T, operand: T) => T): T {
    return this.updateAndGet((value) => combine(value, operand));
  }

  /** The value as text. */
  toString(): string {
    return stringOf(this.#value);
  }
}

/** A flag that threads share. */
export class AtomicBoolean extends Atomic<boolean> {
  /** The default value is false. */
  constructor(value = false) {
    super(value);
  }
}

/** A reference that threads share. */
export class AtomicReference<T> extends Atomic<T> {
  /** The default value is null. */
  constructor(value = null as T) {
    super(value);
  }
}

/** A whole number that threads share. */
export abstract class AtomicNumber extends Atomic<number> {
  /** The default value is 0. */
  constructor(value = 0) {
    super(value);
  }

  /** Adds, and returns the old value. */
  getAndAdd(amount: number): number {
    return this.getAndSet(this.get() + amount);
  }

  /** Adds, and returns the new value. */
  addAndGet(amount: number): number {
    this.getAndAdd(amount);
    return this.get();
  }

  /** Adds 1, and returns the old value. */
  getAndIncrement(): number {
    return this.getAndAdd(1);
  }

  /** Subtracts 1, and returns the old value. */
  getAndDecrement(): number {
    return this.getAndAdd(-1);
  }

  /** Adds 1, and returns the new value. */
  incrementAndGet(): number {
    return this.addAndGet(1);
  }

  /** Subtracts 1, and returns the new value. */
  decrementAndGet(): number {
    return this.addAndGet(-1);
  }

  /** The low 32 bits of the value. */
  intValue(): number {
    return this.get() | 0;
  }

  /** The value. */
  longValue(): number {
    return this.get();
  }

  /** The value, rounded to a `float`. */
  floatValue(): number {
    return Math.fround(this.get());
  }

  /** The value. */
  doubleValue(): number {
    return this.get();
  }
}

/** An `int` that threads share. It overflows as Java's does. */
export class AtomicInteger extends AtomicNumber {
  /** Keeps the low 32 bits. */
  protected override fit(value: number): number {
    return value | 0;
  }
}

/** A `long` that threads share. It is stored as a number, so it is exact up to 2 ** 53. */
export class AtomicLong extends AtomicNumber {
  /** Drops a fraction. */
  protected override fit(value: number): number {
    return Math.trunc(value) || 0;
  }
}

/** A sum that threads add to. */
export class LongAdder extends AtomicLong {
  /** Adds to the sum. */
  add(amount: number): void {
    this.getAndAdd(amount);
  }

  /** Adds 1. */
  increment(): void {
    this.add(1);
  }

  /** Subtracts 1. */
  decrement(): void {
    this.add(-1);
  }

  /** The sum. */
  sum(): number {
    return this.get();
  }

  /** Sets the sum to 0. */
  reset(): void {
    this.set(0);
  }

  /** Sets the sum to 0, and returns what it was. */
  sumThenReset(): number {
    return this.getAndSet(0);
  }
}
