import { System } from '@sampled/core';
import { intDiv, intRem } from './operators.js';
import { isRadix, parseWhole, splitRadix } from './parse-number.js';

/** Java prints in decimal where the radix is impossible. */
export const usableRadix = (radix: number): number => (isRadix(radix) ? radix : 10);

/** The static methods of `java.lang.Integer`. A Java `Integer` object is a plain number here. */
export abstract class Integer {
  /** The least int. */
  static readonly MIN_VALUE: number = -2_147_483_648;
  /** The greatest int. */
  static readonly MAX_VALUE: number = 2_147_483_647;
  /** The bits of an int. */
  static readonly SIZE: number = 32;
  /** The bytes of an int. */
  static readonly BYTES: number = 4;

  /** `x instanceof Integer` holds for a number that an int can hold. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'number' && (value | 0) === value;
  }

  /** The int in a text. Throws a NumberFormatException for anything else, spaces included. */
  static parseInt(text: string | null, radix = 10): number {
    return Number(parseWhole(text, radix, -0x80000000n, 0x7fffffffn));
  }

  /** The int with the same bits as a number from 0 to 2³² − 1. */
  static parseUnsignedInt(text: string | null, radix = 10): number {
    return Number(parseWhole(text, radix, 0n, 0xffffffffn)) | 0;
  }

  /** The number itself, or the int in a text. */
  static valueOf(value: number | string | null, radix = 10): number {
    return typeof value === 'number' ? value : Integer.parseInt(value, radix);
  }

  /** The int in a decimal, hexadecimal or octal literal. */
  static decode(literal: string): number {
    return Integer.parseInt(...splitRadix(literal));
  }

  /** The int in a system property, or null. */
  static getInteger(key: string): number | null;
  /** The int in a system property, or `fallback`. */
  static getInteger(key: string, fallback: number): number;
  static getInteger(key: string, fallback: number | null = null): number | null {
    try {
      return Integer.decode(System.getProperty(key) ?? '');
    } catch {
      return fallback;
    }
  }

  /** The digits, after a minus sign if there is one. */
  static toString(value: number, radix = 10): string {
    return value.toString(usableRadix(radix));
  }

  /** The digits of the bits, taken as unsigned. */
  static toUnsignedString(value: number, radix = 10): string {
    return Integer.toString(value >>> 0, radix);
  }

  /** The bits in hexadecimal. */
  static toHexString(value: number): string {
    return Integer.toUnsignedString(value, 16);
  }

  /** The bits in octal. */
  static toOctalString(value: number): string {
    return Integer.toUnsignedString(value, 8);
  }

  /** The bits in binary. */
  static toBinaryString(value: number): string {
    return Integer.toUnsignedString(value, 2);
  }

  /** The bits, taken as unsigned. */
  static toUnsignedLong(value: number): number {
    return value >>> 0;
  }

  /** -1, 0 or 1. */
  static compare(a: number, b: number): number {
    return Integer.signum(a - b);
  }

  /** -1, 0 or 1, with both taken as unsigned. */
  static compareUnsigned(a: number, b: number): number {
    return Integer.compare(a >>> 0, b >>> 0);
  }

  /** The quotient, with both taken as unsigned. */
  static divideUnsigned(a: number, b: number): number {
    return intDiv(a >>> 0, b >>> 0);
  }

  /** The remainder, with both taken as unsigned. */
  static remainderUnsigned(a: number, b: number): number {
    return intRem(a >>> 0, b >>> 0);
  }

  /** -1, 0 or 1, by the sign. */
  static signum(value: number): number {
    return Math.sign(value) | 0;
  }

  /** The value itself. */
  static hashCode(value: number): number {
    return value;
  }

  /** The sum, which may overflow. */
  static sum(a: number, b: number): number {
    return (a + b) | 0;
  }

  /** The greater one. */
  static max(a: number, b: number): number {
    return Math.max(a, b);
  }

  /** The lesser one. */
  static min(a: number, b: number): number {
    return Math.min(a, b);
  }

  /** How many bits are set. */
  static bitCount(value: number): number {
    let count = 0;
    for (let rest = value; rest !== 0; rest &= rest - 1) count++;
    return count;
  }

  /** The highest set bit alone, or 0. */
  static highestOneBit(value: number): number {
    return value & (0x80000000 >>> Math.clz32(value));
  }

  /** The lowest set bit alone, or 0. */
  static lowestOneBit(value: number): number {
    return value & -value;
  }

  /** How many bits lie above the highest set one. */
  static numberOfLeadingZeros(value: number): number {
    return Math.clz32(value);
  }

  /** How many bits lie below the lowest set one. */
  static numberOfTrailingZeros(value: number): number {
    return 32 - Math.clz32(~value & (value - 1));
  }

  /** The bits in the opposite order. */
  static reverse(value: number): number {
    let reversed = 0;
    for (let bit = 0; bit < 32; bit++) reversed = (reversed << 1) | ((value >>> bit) & 1);
    return reversed;
  }

  /** The bytes in the opposite order. */
  static reverseBytes(value: number): number {
    return (value << 24) | ((value & 0xff00) << 8) | ((value >>> 8) & 0xff00) | (value >>> 24);
  }

  /** Shifted left, with the bits that fall out coming in at the right. */
  static rotateLeft(value: number, distance: number): number {
    return (value << distance) | (value >>> -distance);
  }

  /** Shifted right, with the bits that fall out coming in at the left. */
  static rotateRight(value: number, distance: number): number {
    return Integer.rotateLeft(value, -distance);
  }
}
