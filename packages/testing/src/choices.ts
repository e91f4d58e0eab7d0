import fc, { type Arbitrary } from 'fast-check';
import { IllegalArgumentException } from '@sampled/core';

/** One of the values. Unlike `fc.constantFrom`, it shrinks step by step towards the start of the list. */
export function oneOf<T>(values: readonly T[]): Arbitrary<T> {
  return fc.nat(values.length - 1).map((index) => values[index]);
}

/** A whole number in a range, where the two least values and other small ones come often. */
export function sizes(least: number, most: number, subject: string): Arbitrary<number> {
  if (!(Number.isInteger(least) && Number.isInteger(most) && least >= 0 && least <= most)) {
    throw new IllegalArgumentException(`${subject} can't range from ${least} to ${most}`);
  }
  const upTo = (span: number): Arbitrary<number> => fc.integer({ min: least, max: Math.min(most, least + span) });
  return fc.oneof(upTo(1), upTo(16), upTo(500), upTo(most), upTo(most));
}
