/**
 * Adds triangular noise of up to one step either way, which turns the distortion of rounding to `bits` into steady hiss.
 * The noise is a hash of the sample's position in the stream, so reading, skipping and rewinding don't change it.
 */
export function addDither(samples: Float64Array, firstSample: number, bits: number): void {
  const unit = 2 ** (1 - bits) / 0x10000;
  const first = firstSample | 0;
  for (let i = 0; i < samples.length; i++) {
    let hash = Math.imul((first + i) | 0, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
    samples[i] += ((hash & 0xffff) - (hash >>> 16)) * unit;
  }
}
