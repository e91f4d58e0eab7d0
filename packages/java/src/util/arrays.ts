import { ArrayIndexOutOfBoundsException, IllegalArgumentException } from '@sampled/core';
import { isBuiltIn } from '@sampled/core/internal';
import { type List, ReadOnlyList } from '../collections/list.js';
import { NegativeArraySizeException } from '../lang/exceptions.js';
import { compare, listToString, type NumberType } from '../lang/objects.js';
import { DoubleStream, IntStream } from '../stream/number-streams.js';
import { Stream } from '../stream/stream.js';
import {
  deepEquals,
  deepHashCode,
  deepToString,
  elementsOf,
  hashOfArray,
  type JavaArray,
  mismatch,
  numberTypeOf,
} from './array-values.js';
import { binarySearch } from './binary-search.js';
import type { Comparator } from './comparator.js';

/** Two arrays, or a part of each. */
export type ArrayPair =
  [a: JavaArray, b: JavaArray] | [a: JavaArray, aFrom: number, aTo: number, b: JavaArray, bFrom: number, bTo: number];

/** Typed arrays have the methods of plain ones that are used here. */
const asPlain = <E>(array: JavaArray<E>): E[] => array as E[];

function checkRange(array: JavaArray, from: number, to: number): void {
  if (from > to) throw new IllegalArgumentException(`fromIndex(${from}) > toIndex(${to})`);
  if (from < 0 || to > array.length) throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
}

function partOf<E>(array: JavaArray<E>, from = 0, to = array.length): JavaArray<E> {
  checkRange(array, from, to);
  return ArrayBuffer.isView(array)
    ? ((array as unknown as Int8Array).subarray(from, to) as JavaArray as JavaArray<E>)
    : asPlain(array).slice(from, to);
}

function partsOf(args: ArrayPair): [JavaArray, JavaArray] {
  return args.length === 2 ? args : [partOf(args[0], args[1], args[2]), partOf(args[3], args[4], args[5])];
}

/** Java's default value for an array with such an element. */
const zeroLike = (element: unknown): unknown =>
  typeof element === 'number' ? 0 : typeof element === 'boolean' ? false : null;

class FixedSizeList<E> extends ReadOnlyList<E> {
  override set(index: number, element: E): E {
    const old = this.get(index);
    this.elements[index] = element;
    return old;
  }
}

/**
 * The static methods of `java.util.Arrays`, for typed arrays and plain ones. A range runs from `from` up to, but not
 * including, `to`.
 */
export abstract class Arrays {
  /** A list of these elements, which can be replaced but not added or removed. */
  static asList<E>(...elements: E[]): List<E> {
    return new FixedSizeList(elements);
  }

  /** Java's `asList(array)`: a list that shares the array. */
  static asListOf<E>(array: E[]): List<E> {
    return new FixedSizeList(array);
  }

  /** Sets every element, or those of a range, to the value. */
  static fill<E>(array: JavaArray<E>, ...args: [value: E] | [from: number, to: number, value: E]): void {
    const [from, to, value] = args.length === 1 ? [0, array.length, args[0]] : args;
    checkRange(array, from, to);
    asPlain(array).fill(value, from, to);
  }

  /** Sets each element to what `make` gives for its index. */
  static setAll<E>(array: JavaArray<E>, make: (index: number) => E): void {
    for (let index = 0; index < array.length; index++) asPlain(array)[index] = make(index);
  }

  /** A copy that is cut or padded to a length. `copyOfRange` says with what. */
  static copyOf<A extends JavaArray>(array: A, length: number, padding?: A[number]): A {
    if (length < 0) throw new NegativeArraySizeException(String(length));
    return Arrays.copyOfRange(array, 0, length, padding);
  }

  /**
   * Copies a range, which may reach past the end. A plain array is then padded with `padding`, or else with 0, false or
   * null, according to the type of its first element.
   */
  static copyOfRange<A extends JavaArray>(
    array: A,
    from: number,
    to: number,
    padding: A[number] = zeroLike(array?.[0]),
  ): A {
    if (from > to) throw new IllegalArgumentException(`${from} > ${to}`);
    if (from < 0 || from > array.length) throw new ArrayIndexOutOfBoundsException(from);
    const part = partOf(array, from, Math.min(to, array.length));
    if (Array.isArray(part)) return part.concat(new Array(to - from - part.length).fill(padding)) as JavaArray as A;
    // The constructor of Node's Buffer is deprecated, and its `slice` makes no copy.
    const Type = isBuiltIn(array, Uint8Array) ? Uint8Array : (array.constructor as Uint8ArrayConstructor);
    const copy = new Type(to - from);
    copy.set(part as JavaArray<number>);
    return copy as JavaArray as A;
  }

  /** Sorts the array or a range of it, by default in the natural order. Equal elements keep their order. */
  static sort<E>(
    array: JavaArray<E>,
    ...args: [comparator?: Comparator<E> | null] | [from: number, to: number, comparator?: Comparator<E> | null]
  ): void {
    const [from, to, comparator] =
      typeof args[0] === 'number' ? (args as [number, number, Comparator<E>?]) : [0, array.length, args[0]];
    const part = partOf(array, from, to);
    if (!Array.isArray(part)) asPlain(elementsOf(part)).sort();
    else
      (part as E[]).sort(comparator ?? compare).forEach((element, index) => (asPlain(array)[from + index] = element));
  }

  /** The index of the key in a sorted array or range, or -1 minus the index at which it belongs. */
  static binarySearch<E>(
    array: JavaArray<E>,
    ...args:
      | [key: E, comparator?: Comparator<E> | null]
      | [from: number, to: number, key: E, comparator?: Comparator<E> | null]
  ): number {
    const [from, to, key, comparator] = (args.length > 2 ? args : [0, array.length, ...args]) as [
      number,
      number,
      E,
      Comparator<E>?,
    ];
    checkRange(array, from, to);
    const elements = elementsOf(array) as JavaArray<E>;
    return binarySearch(from, to, (index) => (comparator ?? compare)(elements[index], key));
  }

  /** Whether two arrays, or a range of each, have equal elements. */
  static equals(...args: ArrayPair | [a: JavaArray | null, b: JavaArray | null]): boolean {
    return args.includes(null as never) ? args[0] === args[1] : Arrays.mismatch(...(args as ArrayPair)) < 0;
  }

  /** The index of the first difference between two arrays, or a range of each, or -1. */
  static mismatch(...args: ArrayPair): number {
    return mismatch(...partsOf(args));
  }

  /** Orders two arrays, or a range of each, by their first difference. */
  static compare(...args: ArrayPair): number {
    const [a, b] = partsOf(args).map(elementsOf);
    const index = mismatch(a, b);
    if (index < 0 || index === Math.min(a.length, b.length)) return a.length - b.length;
    const isNarrow = isBuiltIn(a, Int8Array) || isBuiltIn(a, Int16Array);
    return isNarrow ? a[index] - (b[index] as number) : compare(a[index], b[index]);
  }

  /** As `equals`, but arrays within are compared by their elements too. */
  static deepEquals(a: JavaArray | null, b: JavaArray | null): boolean {
    return deepEquals(a, b);
  }

  /** Java's hash code of the elements. */
  static hashCode(array: JavaArray | null): number {
    return array ? hashOfArray(array) : 0;
  }

  /** As `hashCode`, but arrays within count by their elements too. */
  static deepHashCode(array: JavaArray | null): number {
    return deepHashCode(array);
  }

  /** The elements as Java prints them, such as `[1.0, 2.5]`. A plain array of floats or doubles needs `types`, as in `stringOf`. */
  static toString(array: JavaArray | null, ...types: NumberType[]): string {
    return array ? listToString(elementsOf(array), [...numberTypeOf(array), ...types]) : 'null';
  }

  /** As `toString`, but arrays within are printed too. */
  static deepToString(array: JavaArray | null, ...types: NumberType[]): string {
    return deepToString(array, types);
  }

  /** A stream of the ints, or of a range of them. */
  static stream(array: Int32Array, from?: number, to?: number): IntStream;
  /** A stream of the doubles, or of a range of them. */
  static stream(array: Float64Array, from?: number, to?: number): DoubleStream;
  /** A stream of the elements, or of a range of them. For a `long[]`, use `LongStream.of(array)`. */
  static stream<E>(array: readonly E[], from?: number, to?: number): Stream<E>;
  static stream(array: JavaArray, from?: number, to?: number): unknown {
    const part = partOf(array, from, to);
    if (isBuiltIn(part, Int32Array)) return new IntStream(part);
    return isBuiltIn(part, Float64Array) ? new DoubleStream(part) : new Stream(part);
  }
}
