import { NullPointerException } from '@sampled/core';
import { equals, hashCode, hashOfSequence, stringOf } from '../lang/objects.js';
import { deepEquals } from './array-values.js';
import type { Comparator } from './comparator.js';
import { checkElementIndex, checkFromIndexSize, checkFromToIndex } from './ranges.js';

/** The static methods of `java.util.Objects`. They treat `undefined` as null. */
export abstract class Objects {
  /** Whether both are null, or `a` equals `b`. */
  static equals(a: unknown, b: unknown): boolean {
    return equals(a, b);
  }

  /** As `equals`, but arrays are compared by their elements. */
  static deepEquals(a: unknown, b: unknown): boolean {
    return deepEquals(a, b);
  }

  /** The hash code, or 0 for null. */
  static hashCode(value: unknown): number {
    return hashCode(value);
  }

  /** One hash code for several values. */
  static hash(...values: unknown[]): number {
    return hashOfSequence(values);
  }

  /** The text of the value, or `fallback` for null. */
  static toString(value: unknown, fallback = 'null'): string {
    return Objects.isNull(value) ? fallback : stringOf(value);
  }

  /** 0 for the same value, and otherwise what the comparator says. */
  static compare<T>(a: T, b: T, comparator: Comparator<T>): number {
    return a === b ? 0 : comparator(a, b);
  }

  /** Whether it is null. */
  static isNull(value: unknown): value is null | undefined {
    return value === null || value === undefined;
  }

  /** Whether it is not null. */
  static nonNull<T>(value: T): value is NonNullable<T> {
    return !Objects.isNull(value);
  }

  /** Returns the value, or throws a NullPointerException with the message. */
  static requireNonNull<T>(value: T, message?: string | (() => string)): NonNullable<T> {
    if (Objects.nonNull(value)) return value;
    throw new NullPointerException(typeof message === 'function' ? message() : message);
  }

  /** The value, or `fallback` for null. */
  static requireNonNullElse<T>(value: T | null, fallback: T): NonNullable<T> {
    return Objects.requireNonNull(value ?? fallback, 'defaultObj');
  }

  /** The value, or what `make` gives for null. */
  static requireNonNullElseGet<T>(value: T | null, make: () => T): NonNullable<T> {
    return Objects.requireNonNull(value ?? make(), 'supplier.get()');
  }

  /** Returns the index, or throws an IndexOutOfBoundsException unless an element has it. */
  static checkIndex(index: number, length: number): number {
    return checkElementIndex(index, length);
  }

  /** Returns `from`, or throws an IndexOutOfBoundsException unless so many elements from there on exist. */
  static checkFromIndexSize(from: number, size: number, length: number): number {
    return checkFromIndexSize(from, size, length);
  }

  /** Returns `from`, or throws an IndexOutOfBoundsException unless the elements from there up to `to` exist. */
  static checkFromToIndex(from: number, to: number, length: number): number {
    return checkFromToIndex(from, to, length);
  }
}
