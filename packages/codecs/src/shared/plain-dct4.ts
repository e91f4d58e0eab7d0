import { bitReversals, rotations } from './fft-tables.js';

/** The DCT-IV of dct4.ts by a complex FFT of half the size. */
export class PlainDct4 {
  readonly #size: number;
  /** Complex numbers, here and below, as pairs of a real and an imaginary part. */
  readonly #work: Float64Array;
  readonly #twiddlesBefore: Float64Array;
  readonly #twiddlesAfter: Float64Array;
  readonly #roots: Float64Array;
  readonly #bitReversed: Int32Array;

  /** @param size a power of two, 8 or more */
  constructor(size: number) {
    const points = size / 2;
    this.#size = size;
    this.#work = new Float64Array(size);
    this.#twiddlesBefore = rotations(points, (n) => (Math.PI * (n + 0.25)) / size);
    this.#twiddlesAfter = rotations(points, (n) => (Math.PI * n) / size);
    this.#roots = rotations(points, (n) => (2 * Math.PI * n) / points);
    this.#bitReversed = bitReversals(points);
  }

  /** Transforms the first `size` values in place. */
  transform(values: Float32Array): void {
    const size = this.#size;
    const work = this.#work;
    const before = this.#twiddlesBefore;
    const bitReversed = this.#bitReversed;
    for (let i = 0; i < size; i += 2) {
      const real = values[i];
      const imaginary = values[size - 1 - i];
      const target = bitReversed[i >> 1] << 1;
      work[target] = real * before[i] - imaginary * before[i + 1];
      work[target + 1] = real * before[i + 1] + imaginary * before[i];
    }

    const needsRadix2 = Math.clz32(size) % 2 === 1;
    if (needsRadix2) radix2Pass(work, size);
    for (let span = needsRadix2 ? 4 : 2; span < size; span *= 4) radix4Pass(work, size, span, this.#roots);

    const after = this.#twiddlesAfter;
    for (let i = 0; i < size; i += 2) {
      const real = work[i];
      const imaginary = work[i + 1];
      values[i] = real * after[i] - imaginary * after[i + 1];
      values[size - 1 - i] = -(real * after[i + 1] + imaginary * after[i]);
    }
  }
}

function radix2Pass(work: Float64Array, size: number): void {
  for (let i = 0; i < size; i += 4) {
    const real = work[i + 2];
    const imaginary = work[i + 3];
    work[i + 2] = work[i] - real;
    work[i + 3] = work[i + 1] - imaginary;
    work[i] += real;
    work[i + 1] += imaginary;
  }
}

/** Joins each four neighboring transforms of `span` array elements. Bit reversal has swapped the middle two. */
function radix4Pass(work: Float64Array, size: number, span: number, roots: Float64Array): void {
  const stride = span << 2;
  const rootStep = (size / stride) | 0;
  for (let k = 0; k < span; k += 2) {
    const root = k * rootStep;
    const w1r = roots[root];
    const w1i = roots[root + 1];
    const w2r = roots[2 * root];
    const w2i = roots[2 * root + 1];
    const w3r = roots[3 * root];
    const w3i = roots[3 * root + 1];
    for (let a = k; a < size; a += stride) {
      const b = a + span;
      const c = b + span;
      const d = c + span;
      const br = work[b] * w2r - work[b + 1] * w2i;
      const bi = work[b] * w2i + work[b + 1] * w2r;
      const cr = work[c] * w1r - work[c + 1] * w1i;
      const ci = work[c] * w1i + work[c + 1] * w1r;
      const dr = work[d] * w3r - work[d + 1] * w3i;
      const di = work[d] * w3i + work[d + 1] * w3r;
      const evenSumR = work[a] + br;
      const evenSumI = work[a + 1] + bi;
      const evenDifferenceR = work[a] - br;
      const evenDifferenceI = work[a + 1] - bi;
      work[a] = evenSumR + (cr + dr);
      work[a + 1] = evenSumI + (ci + di);
      work[b] = evenDifferenceR + (ci - di);
      work[b + 1] = evenDifferenceI - (cr - dr);
      work[c] = evenSumR - (cr + dr);
      work[c + 1] = evenSumI - (ci + di);
      work[d] = evenDifferenceR - (ci - di);
      work[d + 1] = evenDifferenceI + (cr - dr);
    }
  }
}
