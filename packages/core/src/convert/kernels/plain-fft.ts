// The reference for fft-kernels.ts, and its fallback. A point holds a real part for each lane, then an imaginary part.
import { POINT_BYTES } from './memory-map.js';
import type { Kernels, Reals } from './workspace.js';

type Name = `pass${2 | 3 | 4 | 5 | 7}` | 'gather' | 'scatter' | 'filterAndMirror';

export function plainFftLoops(reals: Reals): Pick<Kernels, Name> {
  const size = reals.BYTES_PER_ELEMENT;
  const pointLength = POINT_BYTES / size;
  const lanes = pointLength / 2;
  const indexes = (...addresses: number[]): number[] => addresses.map((address) => (address / size) | 0);

  /**
   * One pass of Stockham's FFT. The input is `radix` parts, each a series of runs. A small transform takes one point
   * from each part, and its outputs, each times its twiddle factor, go to `radix` runs in a row.
   */
  function pass(radix: number): Kernels['pass3'] {
    const angles = Array.from(
      { length: radix * radix },
      (_, i) => (-2 * Math.PI * (i % radix) * Math.floor(i / radix)) / radix,
    );
    const [cosines, sines] = [Float64Array.from(angles, Math.cos), Float64Array.from(angles, Math.sin)];
    return (...addresses) => {
      const [from, to, twiddles, part, run] = indexes(...addresses);
      for (let start = 0, twiddle = twiddles - 2; start < part; start += run, twiddle += 2 * (radix - 1)) {
        for (let leg = 0; leg < radix; leg++) {
          const turnRe = leg === 0 ? 1 : reals[twiddle + 2 * leg];
          const turnIm = leg === 0 ? 0 : reals[twiddle + 2 * leg + 1];
          for (let point = 0; point < run; point += pointLength) {
            for (let i = point; i < point + lanes; i++) {
              let re = 0;
              let im = 0;
              for (let k = leg * radix, at = from + start + i; k < (leg + 1) * radix; k++, at += part) {
                re += reals[at] * cosines[k] - reals[at + lanes] * sines[k];
                im += reals[at] * sines[k] + reals[at + lanes] * cosines[k];
              }
              const target = to + start * radix + leg * run + i;
              reals[target] = re * turnRe - im * turnIm;
              reals[target + lanes] = re * turnIm + im * turnRe;
            }
          }
        }
      }
    };
  }

  return {
    pass2: pass(2),
    pass3: pass(3),
    pass4: pass(4),
    pass5: pass(5),
    pass7: pass(7),
    /** Makes points of segments of a plane, which start a hop apart: one segment for each part of each lane. */
    gather(fromAt, hopBytes, toAt, frameCount) {
      const [from, hop, to] = indexes(fromAt, hopBytes, toAt);
      for (let segment = 0; segment < pointLength; segment++) {
        for (let i = 0; i < frameCount; i++) reals[to + i * pointLength + segment] = reals[from + segment * hop + i];
      }
    },
    /** The reverse, for segments that are one hop long. */
    scatter(...addresses) {
      const [from, to, hop] = indexes(...addresses);
      for (let segment = 0; segment < pointLength; segment++) {
        for (let i = 0; i < hop; i++) reals[to + segment * hop + i] = reals[from + i * pointLength + segment];
      }
    },
    /**
     * Copies a spectrum at a new size, times the gains, with zeros beyond them. It swaps positive and negative
     * frequencies, which makes the next forward transform an inverse one.
     */
    filterAndMirror(fromAt, fromEndAt, toAt, toEndAt, gainsAt, binCount) {
      const [from, fromEnd, to, toEnd, gains] = indexes(fromAt, fromEndAt, toAt, toEndAt, gainsAt);
      reals.fill(0, to, toEnd);
      for (let i = 0; i < pointLength; i++) {
        reals[to + i] = reals[from + i] * reals[gains];
        for (let bin = 1, at = pointLength; bin < binCount; bin++, at += pointLength) {
          reals[toEnd - at + i] = reals[from + at + i] * reals[gains + bin];
          reals[to + at + i] = reals[fromEnd - at + i] * reals[gains + bin];
        }
      }
    },
  };
}
