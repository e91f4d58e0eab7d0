// Java's casts, and those of its operators that JavaScript's don't match.
import { ArrayIndexOutOfBoundsException } from '@sampled/core';
import { ArithmeticException, NegativeArraySizeException } from './exceptions.js';

/** A `long` as an argument: a number, or a bigint where all 64 bits matter. */
export type LongValue = number | bigint;

const LONG_LIMIT = 9_223_372_036_854_775_808;

/**
 * Java's cast `(int) x`. A number loses its fraction and is clamped to the range of an int. A bigint keeps its low 32
 * bits.
 */
export function toInt(value: LongValue): number {
  if (typeof value === 'bigint') return Number(BigInt.asIntN(32, value));
  return value >= 0x7fffffff ? 0x7fffffff : value <= -0x80000000 ? -0x80000000 : value | 0;
}

/**
 * Java's cast `(long) x`, as a number. The value loses its fraction and is clamped to the range of a long. NaN becomes
 * 0.
 */
export function toLong(value: LongValue): number {
  return Math.max(-LONG_LIMIT, Math.min(LONG_LIMIT, Math.trunc(Number(value)))) || 0;
}

/** Java's cast `(long) x`, as a bigint. */
export function toBigLong(value: LongValue): bigint {
  if (typeof value === 'bigint') return wrapLong(value);
  return value >= LONG_LIMIT ? 0x7fffffffffffffffn : BigInt(toLong(value));
}

/** `(short) x`: the low 16 bits of `(int) x`. */
export function toShort(value: LongValue): number {
  return (toInt(value) << 16) >> 16;
}

/** `(byte) x`: the low 8 bits of `(int) x`. */
export function toByte(value: LongValue): number {
  return (toInt(value) << 24) >> 24;
}

/** `(char) x`: the character whose code is the low 16 bits of `(int) x`. */
export function toChar(value: LongValue): string {
  return String.fromCharCode(toInt(value));
}

/** Wraps a bigint to 64 bits, as the result of Java's arithmetic on longs does when it overflows. */
export function wrapLong(value: bigint): bigint {
  return BigInt.asIntN(64, value);
}

function requireDivisor<T extends LongValue>(divisor: T): T {
  if (!divisor) throw new ArithmeticException('/ by zero');
  return divisor;
}

/** `a / b` on ints. Throws an ArithmeticException if `b` is 0. */
export function intDiv(a: number, b: number): number {
  return (a / requireDivisor(b)) | 0;
}

/** `a % b` on ints. Throws an ArithmeticException if `b` is 0. */
export function intRem(a: number, b: number): number {
  return (a % requireDivisor(b)) | 0;
}

/** `a / b` on longs. Throws an ArithmeticException if `b` is 0. */
export function longDiv(a: number, b: number): number;
/** `a / b` on longs that are bigints, which is exact in all 64 bits. */
export function longDiv(a: bigint, b: bigint): bigint;
export function longDiv(a: LongValue, b: LongValue): LongValue {
  if (typeof a === 'bigint') return wrapLong(a / BigInt(requireDivisor(b)));
  return Math.trunc(a / Number(requireDivisor(b))) || 0;
}

/** `a % b` on longs. Throws an ArithmeticException if `b` is 0. */
export function longRem(a: number, b: number): number;
/** `a % b` on longs that are bigints, which is exact in all 64 bits. */
export function longRem(a: bigint, b: bigint): bigint;
export function longRem(a: LongValue, b: LongValue): LongValue {
  return typeof a === 'bigint' ? a % BigInt(requireDivisor(b)) : a % Number(requireDivisor(b)) || 0;
}

/** `value << distance` on a long. */
export function shiftLeft(value: bigint, distance: LongValue): bigint {
  return wrapLong(value << (BigInt(distance) & 63n));
}

/** `value >> distance` on a long. */
export function shiftRight(value: bigint, distance: LongValue): bigint {
  return value >> (BigInt(distance) & 63n);
}

/** `value >>> distance` on a long. */
export function shiftRightUnsigned(value: bigint, distance: LongValue): bigint {
  return wrapLong(BigInt.asUintN(64, value) >> (BigInt(distance) & 63n));
}

/**
 * Java's `new T[length]`, for element types that have no typed array. You can pass a function that creates each
 * element, such as each row of a matrix.
 */
export function newArray<T>(length: number, fill: T | (() => T)): T[] {
  if (length < 0) throw new NegativeArraySizeException(String(length));
  return Array.from({ length }, typeof fill === 'function' ? (fill as () => T) : () => fill);
}

/**
 * Returns the index if it is inside the array, and otherwise throws an ArrayIndexOutOfBoundsException, as Java's arrays
 * do.
 */
export function checkIndex(array: { readonly length: number }, index: number): number {
  if (index >= 0 && index < array.length) return index;
  throw new ArrayIndexOutOfBoundsException(`Index ${index} out of bounds for length ${array.length}`);
}
