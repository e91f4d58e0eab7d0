// What the type of an array says about its elements.
import { isBuiltIn } from '@sampled/core/internal';
import { doubleToBits, floatToBits, hashOfBits } from '../lang/bits.js';
import { equals, hashCode, hashOfSequence, type NumberType, stringOf } from '../lang/objects.js';

/** A Java array of any type. */
export type JavaArray<E = unknown> = ArrayLike<E> & Iterable<E>;

export const isArray = (value: unknown): value is JavaArray => Array.isArray(value) || ArrayBuffer.isView(value);

export function numberTypeOf(array: JavaArray): NumberType[] {
  return isBuiltIn(array, Float32Array) ? ['float'] : isBuiltIn(array, Float64Array) ? ['double'] : [];
}

/** The elements with Java's values. An unsigned byte array stands for a signed one. */
export function elementsOf(array: JavaArray): JavaArray {
  return isBuiltIn(array, Uint8Array) ? new Int8Array(array.buffer, array.byteOffset, array.length) : array;
}

/** The index of the first difference, or -1. In arrays of floats and doubles, -0 differs from 0. */
export function mismatch(a: JavaArray, b: JavaArray, isSame = equals): number {
  const isSameElement = numberTypeOf(a).length > 0 ? Object.is : isSame;
  const [first, second] = [elementsOf(a), elementsOf(b)];
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (!isSameElement(first[i], second[i])) return i;
  return a.length === b.length ? -1 : shared;
}

export function deepEquals(a: unknown, b: unknown): boolean {
  return isArray(a) && isArray(b) ? mismatch(a, b, deepEquals) < 0 : equals(a, b);
}

export function hashOfArray(array: JavaArray, hashOf = hashCode): number {
  if (isBuiltIn(array, Float32Array)) return hashOfSequence(array, floatToBits);
  if (isBuiltIn(array, Float64Array)) return hashOfSequence(array, (value) => hashOfBits(doubleToBits(value)));
  return hashOfSequence(elementsOf(array), hashOf);
}

export function deepHashCode(value: unknown): number {
  return isArray(value) ? hashOfArray(value, deepHashCode) : hashCode(value);
}

export function deepToString(value: unknown, types: NumberType[], outer: unknown[] = []): string {
  if (!isArray(value)) return stringOf(value, ...types);
  if (outer.includes(value)) return '[...]';
  const [innerTypes, path] = [
    [...numberTypeOf(value), ...types],
    [...outer, value],
  ];
  return `[${Array.from(elementsOf(value), (element) => deepToString(element, innerTypes, path)).join(', ')}]`;
}
