import { asUint8Array, type Bytes } from '@sampled/core';
import { ArithmeticException, NumberFormatException } from '../lang/exceptions.js';
import { usableRadix } from '../lang/integer.js';
import { hashCode } from '../lang/objects.js';
import { type LongValue, toBigLong, toInt, wrapLong } from '../lang/operators.js';
import { parseWhole } from '../lang/parse-number.js';

const unsignedOf = (bytes: Bytes): bigint =>
  BigInt(`0x0${Array.from(asUint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('')}`);

function valueOf(first: bigint | number | string | Bytes, second: number | Bytes = 10): bigint {
  if (typeof first === 'bigint') return first;
  if (typeof first === 'number') return BigInt(first) * unsignedOf(second as Bytes);
  if (first.length === 0) throw new NumberFormatException('Zero length BigInteger');
  if (typeof first !== 'string') return BigInt.asIntN(8 * first.length, unsignedOf(first));
  // No digit has more than six bits.
  const limit = 1n << BigInt(6 * first.length);
  return parseWhole(first, second as number, -limit, limit);
}

/** An integer of any size, like `java.math.BigInteger`. It wraps a bigint. */
export class BigInteger {
  /** 0. */
  static readonly ZERO: BigInteger = /* @__PURE__ */ new BigInteger(0n);
  /** 1. */
  static readonly ONE: BigInteger = /* @__PURE__ */ new BigInteger(1n);
  /** 2. */
  static readonly TWO: BigInteger = /* @__PURE__ */ new BigInteger(2n);
  /** 10. */
  static readonly TEN: BigInteger = /* @__PURE__ */ new BigInteger(10n);

  readonly #value: bigint;

  /** A bigint, the number in a text, signed big-endian bytes, or a sign and unsigned ones. */
  constructor(...args: [value: bigint | Bytes] | [text: string, radix?: number] | [signum: number, magnitude: Bytes]) {
    this.#value = valueOf(args[0], args[1]);
  }

  /** A long. */
  static valueOf(value: LongValue): BigInteger {
    return new BigInteger(toBigLong(value));
  }

  /** The sum. */
  add(other: BigInteger): BigInteger {
    return new BigInteger(this.#value + other.#value);
  }

  /** The difference. */
  subtract(other: BigInteger): BigInteger {
    return new BigInteger(this.#value - other.#value);
  }

  /** The product. */
  multiply(other: BigInteger): BigInteger {
    return new BigInteger(this.#value * other.#value);
  }

  /** The quotient, without its fraction. */
  divide(other: BigInteger): BigInteger {
    return new BigInteger(this.#value / other.#asDivisor());
  }

  /** The remainder, with this number's sign. */
  remainder(other: BigInteger): BigInteger {
    return new BigInteger(this.#value % other.#asDivisor());
  }

  /** The remainder by a positive number, which is never negative. */
  mod(other: BigInteger): BigInteger {
    if (other.signum() <= 0) throw new ArithmeticException('BigInteger: modulus not positive');
    return this.remainder(other).add(other).remainder(other);
  }

  /** The greatest common divisor. */
  gcd(other: BigInteger): BigInteger {
    let [a, b] = [this.#value, other.#value];
    while (b !== 0n) [a, b] = [b, a % b];
    return new BigInteger(a).abs();
  }

  /** The bits that both have. */
  and(other: BigInteger): BigInteger {
    return new BigInteger(this.#value & other.#value);
  }

  /** The bits that either has. */
  or(other: BigInteger): BigInteger {
    return new BigInteger(this.#value | other.#value);
  }

  /** The bits that just one has. */
  xor(other: BigInteger): BigInteger {
    return new BigInteger(this.#value ^ other.#value);
  }

  /** This to a power that is not negative. */
  pow(power: number): BigInteger {
    if (power < 0) throw new ArithmeticException('Negative exponent');
    return new BigInteger(this.#value ** BigInt(power));
  }

  /** Times a power of two. */
  shiftLeft(distance: number): BigInteger {
    return new BigInteger(this.#value << BigInt(distance));
  }

  /** Divided by a power of two, and rounded down. */
  shiftRight(distance: number): BigInteger {
    return this.shiftLeft(-distance);
  }

  /** With the other sign. */
  negate(): BigInteger {
    return new BigInteger(-this.#value);
  }

  /** Without its sign. */
  abs(): BigInteger {
    return this.signum() < 0 ? this.negate() : this;
  }

  /** -1, 0 or 1, by the sign. */
  signum(): number {
    return this.compareTo(BigInteger.ZERO);
  }

  /** How many bits it needs beside the sign. */
  bitLength(): number {
    const size = this.#value < 0n ? ~this.#value : this.#value;
    return size === 0n ? 0 : size.toString(2).length;
  }

  /** -1, 0 or 1. */
  compareTo(other: BigInteger): number {
    return Number(this.#value > other.#value) - Number(this.#value < other.#value);
  }

  /** Whether the other is the same number. */
  equals(other: unknown): boolean {
    return other instanceof BigInteger && other.#value === this.#value;
  }

  /** A hash code of the low 64 bits. */
  hashCode(): number {
    return hashCode(this.#value);
  }

  /** The low 32 bits. */
  intValue(): number {
    return toInt(this.#value);
  }

  /** The low 64 bits, as the nearest number. */
  longValue(): number {
    return Number(this.longValueBig());
  }

  /** The low 64 bits. */
  longValueBig(): bigint {
    return wrapLong(this.#value);
  }

  /** The nearest double. */
  doubleValue(): number {
    return Number(this.#value);
  }

  /** The same number as a bigint. */
  toBigInt(): bigint {
    return this.#value;
  }

  /** The digits, after a minus sign if there is one. */
  toString(radix = 10): string {
    return this.#value.toString(usableRadix(radix));
  }

  #asDivisor(): bigint {
    if (this.#value === 0n) throw new ArithmeticException('BigInteger divide by zero');
    return this.#value;
  }
}
