// The methods of Java's Object and Comparable, as functions that also take numbers, strings and null.
import {
  describeValue,
  identityHashCode,
  isBuiltIn,
  requireNonNull,
  stringHashCode,
  thrownToString,
} from '@sampled/core/internal';
import { compareDoubles, doubleToBits, hashOfBits } from './bits.js';
import { floatingToString } from './decimal.js';
import { ClassCastException } from './exceptions.js';
import { toBigLong } from './operators.js';

/** The name of a Java number type. It decides how a number is printed. */
export type NumberType = 'int' | 'long' | 'float' | 'double';

/** An object that has a natural order, like `java.lang.Comparable`. */
export interface Comparable<T> {
  /** Below zero if this comes before `other`, zero if they rank the same, and above zero if it comes after. */
  compareTo(other: T): number;
}

interface JavaObject extends Partial<Comparable<unknown>> {
  equals?(other: unknown): boolean;
  hashCode?(): number;
  toString(...types: NumberType[]): string;
}

/** Whether a value is a number or a bigint. */
export const isNumeric = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';
const isWhole = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= 2 ** 63;

/** A long is a number or a bigint. This gives the number wherever that is exact, so that the two forms meet. */
export const unified = <T>(value: T): T | number =>
  typeof value === 'bigint' && value === BigInt(Number(value)) ? Number(value) : value;

/**
 * Java's `a.equals(b)`. Numbers and strings are compared by value, an object by its `equals` method, and anything else
 * by identity.
 */
export function equals(a: unknown, b: unknown): boolean {
  if (unified(a) === unified(b) || Object.is(a, b)) return true;
  return typeof a === 'object' && ((a as JavaObject | null)?.equals?.(b) ?? false);
}

/**
 * Java's `value.hashCode()`, or 0 for null. A number is hashed as an int if it fits one, or else as a long, or else as
 * a double.
 */
export function hashCode(value: unknown): number {
  switch (typeof value) {
    case 'string':
      return stringHashCode(value);
    case 'number':
      if ((value | 0) === value) return value | 0;
      return hashOfBits(isWhole(value) ? toBigLong(value) : doubleToBits(value));
    case 'bigint':
      return hashOfBits(value);
    case 'boolean':
      return value ? 1231 : 1237;
    default:
      return value ? ((value as JavaObject).hashCode?.() ?? identityHashCode(value)) : 0;
  }
}

/** The hash code in hexadecimal, as `Object.toString` prints it. */
export const hexHashCode = (value: unknown): string => (hashCode(value) >>> 0).toString(16);

/** The difference of the first characters that differ, or else of the lengths. */
export function compareStrings(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] !== b[i]) return a.charCodeAt(i) - b.charCodeAt(i);
  }
  return a.length - b.length;
}

/**
 * Java's `a.compareTo(b)`, which compares by the natural order. It throws a ClassCastException for values that have
 * none.
 */
export function compare<T>(a: T, b: T): number {
  if (typeof a === 'number' && typeof b === 'number') return compareDoubles(a, b);
  if (typeof a === 'string' && typeof b === 'string') return compareStrings(a, b);
  const [first, second] = [requireNonNull(a, 'A value to compare'), requireNonNull(b, 'A value to compare')];
  if ((typeof first !== 'object' && typeof first === typeof second) || (isNumeric(first) && isNumeric(second)))
    return Number(first > second) - Number(first < second);
  const order = (first as JavaObject).compareTo?.(second);
  if (order !== undefined) return order;
  throw new ClassCastException(`There is no natural order between ${describeValue(a)} and ${describeValue(b)}`);
}

/**
 * Java's `String.valueOf(value)`. A whole number is printed without a decimal point, unless `types` says that it is a
 * float or a double. `types` also applies to the numbers inside a collection or an Optional. For a map, give the type
 * of its keys and then that of its values.
 */
export function stringOf(value: unknown, ...types: NumberType[]): string {
  if (typeof value === 'number') {
    if (types[0] === 'float') return floatingToString(Math.fround(value), true);
    if (types[0] === 'double' || !isWhole(value)) return floatingToString(value);
    return String(Number.isSafeInteger(value) ? value : toBigLong(value));
  }
  if (typeof value !== 'object' || value === null) return String(value ?? null);
  if (isBuiltIn(value, Error)) return thrownToString(value);
  if (isBuiltIn(value, Map)) return mapToString(value, types);
  if (value.toString !== Object.prototype.toString) return (value as JavaObject).toString(...types);
  return `${value.constructor.name}@${hexHashCode(value)}`;
}

/** Values as Java prints a list of them. */
export function listToString(values: Iterable<unknown>, types: NumberType[]): string {
  return `[${Array.from(values, (value) => stringOf(value, ...types)).join(', ')}]`;
}

/** A key and its value as Java prints an entry of a map. */
export function entryToString([key, value]: readonly [unknown, unknown], types: NumberType[]): string {
  return `${stringOf(key, ...types)}=${stringOf(value, ...types.slice(1))}`;
}

/** Keys and values as Java prints a map. */
export function mapToString(entries: Iterable<readonly [unknown, unknown]>, types: NumberType[]): string {
  return `{${Array.from(entries, (entry) => entryToString(entry, types)).join(', ')}}`;
}

/** The hash code that Java gives a list or an array of these values. */
export function hashOfSequence<T>(values: Iterable<T>, hashOf: (value: T) => number = hashCode): number {
  let hash = 1;
  for (const value of values) hash = (Math.imul(hash, 31) + hashOf(value)) | 0;
  return hash;
}
