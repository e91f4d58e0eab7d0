import fc, { type Arbitrary } from 'fast-check';
import { oneOf, sizes } from '../choices.js';

/** Something that happens to a file. */
export interface Damage {
  apply(bytes: Uint8Array): Uint8Array;
  toString(): string;
}

/** Offsets, most of them in a header. They wrap around at the end of the input. */
export const offsets = (): Arbitrary<number> => fc.oneof(fc.nat(15), fc.nat(63), sizes(0, 50_000, 'Offsets'));

export function damages(): Arbitrary<Damage> {
  const cuts = offsets().map((offset) => ({
    apply: (bytes: Uint8Array) => bytes.subarray(0, offset % Math.max(1, bytes.length)),
    toString: () => `cut off at byte ${offset} (modulo the size)`,
  }));
  const values = fc.oneof(oneOf([0, 255, 127, 128]), fc.nat(255));
  const overwrites = fc.tuple(offsets(), oneOf([1, 2, 4, 8]), values).map(([offset, count, value]) => ({
    apply(bytes: Uint8Array) {
      const start = offset % Math.max(1, bytes.length);
      return Uint8Array.from(bytes).fill(value, start, start + count);
    },
    toString: () => `${count} × ${value} written at byte ${offset} (modulo the size)`,
  }));
  return fc.oneof(cuts, overwrites, overwrites);
}
