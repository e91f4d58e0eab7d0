// The inner loops of the polyphase resampler. `| 0` on an index spares an overflow check, and separate sums let the
// processor overlap the additions.

/** Sets `output[outputAt]` to the sum of `count` weights times samples, which lie `stride` apart. */
export function convolve(
  weights: Float64Array,
  weightAt: number,
  count: number,
  samples: Float64Array,
  sampleAt: number,
  stride: number,
  output: Float64Array,
  outputAt: number,
): void {
  const end = (weightAt + count) | 0;
  let w = weightAt | 0;
  let s = sampleAt | 0;
  let even = 0;
  let odd = 0;
  for (; w < ((end - 3) | 0); w = (w + 4) | 0, s = (s + stride) | 0) {
    even += weights[w] * samples[s] + weights[(w + 1) | 0] * samples[(s = (s + stride) | 0)];
    odd +=
      weights[(w + 2) | 0] * samples[(s = (s + stride) | 0)] + weights[(w + 3) | 0] * samples[(s = (s + stride) | 0)];
  }
  for (; w < end; w++, s += stride) even += weights[w] * samples[s];
  output[outputAt] = even + odd;
}

/** {@link convolve} for two neighbouring channels, loading each weight once. */
export function convolvePair(
  weights: Float64Array,
  weightAt: number,
  count: number,
  samples: Float64Array,
  sampleAt: number,
  stride: number,
  output: Float64Array,
  outputAt: number,
): void {
  const end = (weightAt + count) | 0;
  let w = weightAt | 0;
  let s = sampleAt | 0;
  let left = 0;
  let right = 0;
  for (; w < ((end - 1) | 0); w = (w + 2) | 0) {
    const first = weights[w];
    const second = weights[(w + 1) | 0];
    const next = (s + stride) | 0;
    left += first * samples[s] + second * samples[next];
    right += first * samples[(s + 1) | 0] + second * samples[(next + 1) | 0];
    s = (next + stride) | 0;
  }
  output[outputAt] = w < end ? left + weights[w] * samples[s] : left;
  output[outputAt + 1] = w < end ? right + weights[w] * samples[s + 1] : right;
}

/** Fills `blend` with the row at `row + offset`, from a parabola through that row and its two neighbours. */
export function blendRows(rows: Float64Array, row: number, offset: number, blend: Float64Array): void {
  const taps = blend.length | 0;
  const before = (offset * (offset - 1)) / 2;
  const middle = 1 - offset * offset;
  const after = (offset * (offset + 1)) / 2;
  for (let i = 0, at = (row * taps) | 0; i < taps; i++, at = (at + 1) | 0) {
    blend[i] = before * rows[(at - taps) | 0] + middle * rows[at] + after * rows[(at + taps) | 0];
  }
}
