/**
 * A sample as an integer from `-scale` to `scale - 1`: rounded to nearest, ties to even, and clamped. NaN gives 0.
 */
export function quantize(sample: number, scale: number): number {
  const scaled = sample * scale;
  const clamped = scaled > scale - 1 ? scale - 1 : scaled < -scale ? -scale : scaled;
  // A double near 1.5 * 2^52 has no fraction bits, so the addition rounds, several times as fast as Math.round.
  return (clamped + 6755399441055744 - 6755399441055744) | 0;
}
