import { createPasses, type Pass } from './fft-passes.js';

export const MAX_FFT_SIZE = 2 ** 16;
/** A signal starts at 0 or here. Not a multiple of a page, or the two would fight over the same cache lines. */
export const SECOND_HALF = 2 * MAX_FFT_SIZE + 136;

/** The one array that all transforms work in, and the loops over it. Real and imaginary parts alternate. */
export interface FftMemory {
  readonly work: Float64Array;
  readonly passes: Record<number, Pass>;
  /** Puts an even `count` of complex values at 0. They lie `stride` apart, with the imaginary part `gap` after the real one. */
  load(samples: Float64Array, sampleAt: number, gap: number, stride: number, count: number): void;
  /** The reverse of `load`, from the values at `from`. */
  store(from: number, samples: Float64Array, sampleAt: number, gap: number, stride: number, count: number): void;
  /**
   * Copies a spectrum to the other half at a new size, times `gains`, with zeros beyond them. It swaps positive and
   * negative frequencies, which makes the next forward transform an inverse one.
   */
  filterAndMirror(from: number, size: number, newSize: number, gains: Float64Array): void;
}

let shared: FftMemory | undefined;

export function fftMemory(): FftMemory {
  return (shared ??= createMemory());
}

function createMemory(): FftMemory {
  // Twice what is used, so that the passes' mask of 0x7ffff proves an index and the next one in range.
  const work = new Float64Array(0x80002);
  return {
    work,
    passes: createPasses(work),
    load(samples, sampleAt, gap, stride, count) {
      for (let next = 0, at = sampleAt | 0; next < count; next += 2) {
        const i = 2 * (next & 0xffff);
        work[i] = samples[at];
        work[i + 1] = samples[(at + gap) | 0];
        work[i + 2] = samples[(at = (at + stride) | 0)];
        work[i + 3] = samples[(at + gap) | 0];
        at = (at + stride) | 0;
      }
    },
    store(from, samples, sampleAt, gap, stride, count) {
      for (let i = from | 0, at = sampleAt | 0, end = (from + 2 * count) | 0; i < end; i = (i + 2) | 0) {
        samples[at] = work[i];
        samples[(at + gap) | 0] = work[(i + 1) | 0];
        at = (at + stride) | 0;
      }
    },
    filterAndMirror(from, size, newSize, gains) {
      const to = (SECOND_HALF - from) | 0;
      const fromEnd = (from + 2 * size) | 0;
      const toEnd = (to + 2 * newSize) | 0;
      work.fill(0, to + 2 * gains.length, toEnd - 2 * gains.length + 2);
      work[to] = work[from] * gains[0];
      work[to + 1] = work[from + 1] * gains[0];
      for (let bin = 1; bin < gains.length; bin++) {
        const gain = gains[bin];
        const at = bin << 1;
        work[(to + at) | 0] = work[(fromEnd - at) | 0] * gain;
        work[(to + at + 1) | 0] = work[(fromEnd - at + 1) | 0] * gain;
        work[(toEnd - at) | 0] = work[(from + at) | 0] * gain;
        work[(toEnd - at + 1) | 0] = work[(from + at + 1) | 0] * gain;
      }
    },
  };
}
