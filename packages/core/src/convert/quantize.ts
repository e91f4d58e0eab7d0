/** A sample as an integer from `-scale` to `scale - 1`: rounded to nearest, ties to even, and clamped. NaN gives 0. */
export function quantize(sample: number, scale: number): number {
  // Arithmetic inside a branch that has never run would keep V8 from hoisting checks out of the caller's loop.
  const max = scale - 1;
  const min = -scale;
  const scaled = sample * scale;
  const clamped = scaled > max ? max : scaled < min ? min : scaled;
  // A double near 1.5 * 2^52 has no fraction bits, so the addition rounds, several times as fast as Math.round.
  return (clamped + 6755399441055744 - 6755399441055744) | 0;
}
