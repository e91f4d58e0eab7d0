import { bitsToDouble, bitsToFloat, compareDoubles, doubleToBits, floatToBits, hashOfBits } from './bits.js';
import { floatingToString } from './decimal.js';
import { type LongValue, toBigLong } from './operators.js';
import { parseFloating } from './parse-number.js';

/** A float or a double that keeps its type where Java's static type is `Object`. `Number(box)` unboxes it. */
export abstract class FloatingBox {
  readonly #value: number;

  protected constructor(value: number) {
    this.#value = value;
  }

  /** Not a number. */
  static readonly NaN: number = NaN;
  /** Greater than every number. */
  static readonly POSITIVE_INFINITY: number = Infinity;
  /** Less than every number. */
  static readonly NEGATIVE_INFINITY: number = -Infinity;

  /** Whether it is not a number. */
  static isNaN(value: number): boolean {
    return Number.isNaN(value);
  }

  /** Whether it is one of the two infinities. */
  static isInfinite(value: number): boolean {
    return Math.abs(value) === Infinity;
  }

  /** Whether it is neither infinite nor NaN. */
  static isFinite(value: number): boolean {
    return Number.isFinite(value);
  }

  /** -1, 0 or 1. -0 comes before 0, and NaN after everything. */
  static compare(a: number, b: number): number {
    return compareDoubles(a, b);
  }

  /** The greater one. */
  static max(a: number, b: number): number {
    return Math.max(a, b);
  }

  /** The lesser one. */
  static min(a: number, b: number): number {
    return Math.min(a, b);
  }

  /** The plain number. */
  valueOf(): number {
    return this.#value;
  }

  /** Whether the other is a box of the same class and value. */
  equals(other: unknown): boolean {
    return other?.constructor === this.constructor && Object.is(Number(other), this.#value);
  }

  /** -1, 0 or 1, as `compare` gives. */
  compareTo(other: FloatingBox): number {
    return compareDoubles(this.#value, Number(other));
  }

  /** Converts to Java's spelling when joined to a string, and otherwise to the plain number. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.#value : this.toString();
  }
}

/**
 * The static methods of `java.lang.Double`. A Java `Double` object is usually a plain number here. An instance of this
 * class is used only where the value must keep its Java type.
 */
export class Double extends FloatingBox {
  /** The greatest finite double. */
  static readonly MAX_VALUE: number = 1.7976931348623157e308;
  /** The least double above zero. */
  static readonly MIN_VALUE: number = 5e-324;
  /** The least double above zero that has full precision. */
  static readonly MIN_NORMAL: number = 2.2250738585072014e-308;
  /** The bits of a double. */
  static readonly SIZE: number = 64;
  /** The bytes of a double. */
  static readonly BYTES: number = 8;

  /** A box that prints and hashes as a double, even if its value is whole. */
  constructor(value: number | string) {
    super(Double.valueOf(value));
  }

  /** `x instanceof Double` holds for a box, and for a number that is not whole. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'number'
      ? !Number.isInteger(value)
      : Object.prototype.isPrototypeOf.call(Double.prototype, value as object);
  }

  /** The double in a text. Throws a NumberFormatException for anything else but spaces around it. */
  static parseDouble(text: string): number {
    return parseFloating(text);
  }

  /** The number itself, or the double in a text. */
  static override valueOf(value: number | string): number {
    return typeof value === 'number' ? value : Double.parseDouble(value);
  }

  /** JDK 17's spelling, such as `44100.0` or `1.0E7`. */
  static override toString(value: number): string {
    return floatingToString(value);
  }

  /** The IEEE 754 bits. */
  static doubleToLongBits(value: number): bigint {
    return doubleToBits(value);
  }

  /** The IEEE 754 bits. JavaScript keeps no other NaN than the usual one. */
  static doubleToRawLongBits(value: number): bigint {
    return doubleToBits(value);
  }

  /** The double with these IEEE 754 bits. */
  static longBitsToDouble(bits: LongValue): number {
    return bitsToDouble(toBigLong(bits));
  }

  /** The sum. */
  static sum(a: number, b: number): number {
    return a + b;
  }

  /** Java's hash code of that double. */
  static hashCode(value: number): number {
    return hashOfBits(doubleToBits(value));
  }

  /** Java's hash code of the value. */
  hashCode(): number {
    return Double.hashCode(this.valueOf());
  }

  /** Java's spelling of the value. */
  override toString(): string {
    return Double.toString(this.valueOf());
  }
}

/**
 * The static methods of `java.lang.Float`. A Java `Float` object is usually a plain number here. An instance of this
 * class is used only where the value must keep its Java type.
 */
export class Float extends FloatingBox {
  /** The greatest finite float. */
  static readonly MAX_VALUE: number = 3.4028234663852886e38;
  /** The least float above zero. */
  static readonly MIN_VALUE: number = 1.401298464324817e-45;
  /** The least float above zero that has full precision. */
  static readonly MIN_NORMAL: number = 1.1754943508222875e-38;
  /** The bits of a float. */
  static readonly SIZE: number = 32;
  /** The bytes of a float. */
  static readonly BYTES: number = 4;

  /** A box that prints and hashes as a float, even if its value is whole. */
  constructor(value: number | string) {
    super(Float.valueOf(value));
  }

  /** The float in a text. Throws a NumberFormatException for anything else but spaces around it. */
  static parseFloat(text: string): number {
    return Math.fround(parseFloating(text));
  }

  /** The number itself, or the float in a text. */
  static override valueOf(value: number | string): number {
    return typeof value === 'number' ? Math.fround(value) : Float.parseFloat(value);
  }

  /** JDK 17's spelling, such as `44100.0` or `1.0E7`. */
  static override toString(value: number): string {
    return floatingToString(Math.fround(value), true);
  }

  /** The IEEE 754 bits. */
  static floatToIntBits(value: number): number {
    return floatToBits(value);
  }

  /** The IEEE 754 bits. JavaScript keeps no other NaN than the usual one. */
  static floatToRawIntBits(value: number): number {
    return floatToBits(value);
  }

  /** The float with these IEEE 754 bits. */
  static intBitsToFloat(bits: number): number {
    return bitsToFloat(bits);
  }

  /** The sum. */
  static sum(a: number, b: number): number {
    return Math.fround(a + b);
  }

  /** Java's hash code of that float. */
  static hashCode(value: number): number {
    return floatToBits(value);
  }

  /** Java's hash code of the value. */
  hashCode(): number {
    return Float.hashCode(this.valueOf());
  }

  /** Java's spelling of the value. */
  override toString(): string {
    return Float.toString(this.valueOf());
  }
}
