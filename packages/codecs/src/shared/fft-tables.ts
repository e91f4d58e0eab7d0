/** `exp(-i angleOf(n))` for each n, as pairs of a real and an imaginary part. */
export function rotations(count: number, angleOf: (n: number) => number): Float64Array {
  return new Float64Array(2 * count).map((_, i) => (i & 1 ? -Math.sin(angleOf(i >> 1)) : Math.cos(angleOf(i >> 1))));
}

/** Each index below a power of two, with its bits in reverse order. */
export function bitReversals(count: number): Int32Array {
  const reversals = new Int32Array(count);
  for (let n = 1; n < count; n++) reversals[n] = (reversals[n >> 1] >> 1) | (n & 1 ? count / 2 : 0);
  return reversals;
}
