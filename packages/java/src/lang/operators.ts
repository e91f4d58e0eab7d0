// Java's casts, and those of its operators that JavaScript's don't match.
import { ArrayIndexOutOfBoundsException } from '@sampled/core';
import { ArithmeticException, NegativeArraySizeException } from './exceptions.js';

/** A `long` as an argument: a number, or a bigint where all 64 bits matter. */
export type LongValue = number | bigint;

const LONG_LIMIT = 9_223_372_036_854_775_808;

/** `(int) x`. A number loses its fraction and stops at the ends of the range, and a bigint keeps its low 32 bits. */
export function toInt(value: LongValue): number {
  if (typeof value === 'bigint') return Number(BigInt.asIntN(32, value));
  return value >= 0x7fffffff ? 0x7fffffff : value <= -0x80000000 ? -0x80000000 : value | 0;
}

/** `(long) x` as a number. It loses its fraction and stops at the ends of the range, and NaN becomes 0. */
export function toLong(value: LongValue): number {
  return Math.max(-LONG_LIMIT, Math.min(LONG_LIMIT, Math.trunc(Number(value)))) || 0;
}

/** `(long) x` as a bigint. */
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

/** The result of arithmetic on bigints, overflowed as a `long` does. */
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
/** The same on all 64 bits. */
export function longDiv(a: bigint, b: bigint): bigint;
export function longDiv(a: LongValue, b: LongValue): LongValue {
  if (typeof a === 'bigint') return wrapLong(a / BigInt(requireDivisor(b)));
  return Math.trunc(a / Number(requireDivisor(b))) || 0;
}

/** `a % b` on longs. Throws an ArithmeticException if `b` is 0. */
export function longRem(a: number, b: number): number;
/** The same on all 64 bits. */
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

/** `new T[length]` where no typed array fits. A function makes each element, such as the rows of a matrix. */
export function newArray<T>(length: number, fill: T | (() => T)): T[] {
  if (length < 0) throw new NegativeArraySizeException(String(length));
  return Array.from({ length }, typeof fill === 'function' ? (fill as () => T) : () => fill);
}

/** Returns the index, or throws the ArrayIndexOutOfBoundsException that JavaScript's arrays never do. */
export function checkIndex(array: { readonly length: number }, index: number): number {
  if (index >= 0 && index < array.length) return index;
  throw new ArrayIndexOutOfBoundsException(`Index ${index} out of bounds for length ${array.length}`);
}
