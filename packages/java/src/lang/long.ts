import { hashOfBits } from './bits.js';
import { Integer, usableRadix } from './integer.js';
import {
  longDiv,
  longRem,
  type LongValue,
  shiftLeft,
  shiftRightUnsigned,
  toBigLong,
  toInt,
  wrapLong,
} from './operators.js';
import { parseWhole, splitRadix } from './parse-number.js';

const unsigned = (value: LongValue): bigint => BigInt.asUintN(64, toBigLong(value));
const high = (value: LongValue): number => toInt(toBigLong(value) >> 32n);
const low = (value: LongValue): number => toInt(toBigLong(value));
const joined = (upper: number, lower: number): bigint => (BigInt(upper) << 32n) | BigInt(lower >>> 0);

/**
 * The static methods of `java.lang.Long`. A Java `Long` object is a plain number here, or a bigint where all 64 bits
 * matter.
 */
export abstract class Long {
  /** The least long. */
  static readonly MIN_VALUE: number = -9_223_372_036_854_775_808;
  /** The number nearest to the greatest long. The library prints and converts it as the greatest long. */
  static readonly MAX_VALUE: number = 9_223_372_036_854_775_808;
  /** The least long, as a bigint. */
  static readonly MIN_VALUE_BIG: bigint = /* @__PURE__ */ BigInt('-9223372036854775808');
  /** The greatest long, exactly. */
  static readonly MAX_VALUE_BIG: bigint = 0x7fffffffffffffffn;
  /** The bits of a long. */
  static readonly SIZE: number = 64;
  /** The bytes of a long. */
  static readonly BYTES: number = 8;

  /** `x instanceof Long` holds for a bigint, and for a whole number. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'bigint' || Number.isInteger(value);
  }

  /** The long in a text. Throws a NumberFormatException for anything else, spaces included. */
  static parseLong(text: string | null, radix = 10): number {
    return Number(Long.parseLongBig(text, radix));
  }

  /** As `parseLong`, with all 64 bits. */
  static parseLongBig(text: string | null, radix = 10): bigint {
    return parseWhole(text, radix, Long.MIN_VALUE_BIG, Long.MAX_VALUE_BIG);
  }

  /** The long with the same bits as a number from 0 to 2⁶⁴ − 1. */
  static parseUnsignedLong(text: string | null, radix = 10): bigint {
    return wrapLong(parseWhole(text, radix, 0n, 0xffffffffffffffffn));
  }

  /** The number itself, or the long in a text. */
  static valueOf(value: number | string | null, radix = 10): number {
    return typeof value === 'number' ? value : Long.parseLong(value, radix);
  }

  /** The long in a decimal, hexadecimal or octal literal. */
  static decode(literal: string): number {
    return Long.parseLong(...splitRadix(literal));
  }

  /** The digits, after a minus sign if there is one. */
  static toString(value: LongValue, radix = 10): string {
    return toBigLong(value).toString(usableRadix(radix));
  }

  /** The digits of the bits, taken as unsigned. */
  static toUnsignedString(value: LongValue, radix = 10): string {
    return unsigned(value).toString(usableRadix(radix));
  }

  /** The bits in hexadecimal. */
  static toHexString(value: LongValue): string {
    return Long.toUnsignedString(value, 16);
  }

  /** The bits in octal. */
  static toOctalString(value: LongValue): string {
    return Long.toUnsignedString(value, 8);
  }

  /** The bits in binary. */
  static toBinaryString(value: LongValue): string {
    return Long.toUnsignedString(value, 2);
  }

  /** -1, 0 or 1. */
  static compare(a: LongValue, b: LongValue): number {
    return Number(a > b) - Number(a < b);
  }

  /** -1, 0 or 1, with both taken as unsigned. */
  static compareUnsigned(a: LongValue, b: LongValue): number {
    return Long.compare(unsigned(a), unsigned(b));
  }

  /** The quotient, with both taken as unsigned. */
  static divideUnsigned(a: LongValue, b: LongValue): bigint {
    return longDiv(unsigned(a), unsigned(b));
  }

  /** The remainder, with both taken as unsigned. */
  static remainderUnsigned(a: LongValue, b: LongValue): bigint {
    return wrapLong(longRem(unsigned(a), unsigned(b)));
  }

  /** -1, 0 or 1, by the sign. */
  static signum(value: LongValue): number {
    return Long.compare(value, 0);
  }

  /** Java's hash code of that long. */
  static hashCode(value: LongValue): number {
    return hashOfBits(toBigLong(value));
  }

  /** The sum. */
  static sum(a: number, b: number): number {
    return a + b;
  }

  /** The greater one. */
  static max(a: number, b: number): number {
    return Math.max(a, b);
  }

  /** The lesser one. */
  static min(a: number, b: number): number {
    return Math.min(a, b);
  }

  /** The greater of two bigints. */
  static maxBig(a: bigint, b: bigint): bigint {
    return a > b ? a : b;
  }

  /** The lesser of two bigints. */
  static minBig(a: bigint, b: bigint): bigint {
    return a < b ? a : b;
  }

  /** How many bits are set. */
  static bitCount(value: LongValue): number {
    return Integer.bitCount(high(value)) + Integer.bitCount(low(value));
  }

  /** How many bits lie above the highest set one. */
  static numberOfLeadingZeros(value: LongValue): number {
    return high(value) ? Math.clz32(high(value)) : 32 + Math.clz32(low(value));
  }

  /** How many bits lie below the lowest set one. */
  static numberOfTrailingZeros(value: LongValue): number {
    return Long.bitCount(~toBigLong(value) & (toBigLong(value) - 1n));
  }

  /** The highest set bit alone, or 0. */
  static highestOneBit(value: LongValue): number {
    return value ? Number(shiftLeft(1n, 63 - Long.numberOfLeadingZeros(value))) : 0;
  }

  /** The lowest set bit alone, or 0. */
  static lowestOneBit(value: LongValue): number {
    return value ? Number(shiftLeft(1n, Long.numberOfTrailingZeros(value))) : 0;
  }

  /** The bits in the opposite order. */
  static reverse(value: LongValue): bigint {
    return joined(Integer.reverse(low(value)), Integer.reverse(high(value)));
  }

  /** The bytes in the opposite order. */
  static reverseBytes(value: LongValue): bigint {
    return joined(Integer.reverseBytes(low(value)), Integer.reverseBytes(high(value)));
  }

  /** Shifted left, with the bits that fall out coming in at the right. */
  static rotateLeft(value: LongValue, distance: number): bigint {
    return shiftLeft(toBigLong(value), distance) | shiftRightUnsigned(toBigLong(value), -distance);
  }

  /** Shifted right, with the bits that fall out coming in at the left. */
  static rotateRight(value: LongValue, distance: number): bigint {
    return Long.rotateLeft(value, -distance);
  }
}
