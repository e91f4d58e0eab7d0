import { IndexOutOfBoundsException } from '@sampled/core';

/** Returns `from`, or throws an IndexOutOfBoundsException unless so many elements from there on exist. */
export function checkFromIndexSize(
  from: number,
  size: number,
  length: number,
  Failure = IndexOutOfBoundsException,
): number {
  if (from >= 0 && size >= 0 && from + size <= length) return from;
  throw new Failure(`Range [${from}, ${from} + ${size}) out of bounds for length ${length}`);
}

/** Returns the index, or throws an IndexOutOfBoundsException unless an element has it. */
export function checkElementIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  throw new IndexOutOfBoundsException(`Index ${index} out of bounds for length ${length}`);
}

/** Returns `from`, or throws an IndexOutOfBoundsException unless the elements from there up to `to` exist. */
export function checkFromToIndex(from: number, to: number, length: number): number {
  if (from >= 0 && from <= to && to <= length) return from;
  throw new IndexOutOfBoundsException(`Range [${from}, ${to}) out of bounds for length ${length}`);
}
