// The reference for fft-kernels.ts, and its fallback. A point holds a real part for each lane, then an imaginary part.
import { POINT_BYTES } from './memory-map.js';
import type { Kernels, Reals } from './workspace.js';

type Name = `pass${2 | 3 | 4 | 5 | 7}` | 'gather' | 'scatter' | 'filterAndMirror';

/** A small transform in one lane, from a point of each part to a point of as many runs in a row. */
type Butterfly = (from: number, part: number, to: number, run: number, twiddles: number) => void;

export function plainFftLoops(reals: Reals): Pick<Kernels, Name> {
  const size = reals.BYTES_PER_ELEMENT;
  const pointLength = (POINT_BYTES / size) | 0;
  const lanes = pointLength >> 1;
  const indexes = (...addresses: number[]): number[] => addresses.map((address) => (address / size) | 0);

  /** Stores an output of a butterfly, times its twiddle factor. The factors start at `twiddles`, with that of leg 1. */
  function put(at: number, re: number, im: number, twiddles: number, leg: number): void {
    const turnRe = leg === 0 ? 1 : reals[twiddles + 2 * leg - 2];
    const turnIm = leg === 0 ? 0 : reals[twiddles + 2 * leg - 1];
    reals[at] = re * turnRe - im * turnIm;
    reals[at + lanes] = re * turnIm + im * turnRe;
  }

  /** The sum that defines a transform. Outputs k and radix - k have the same products, with other signs. */
  function butterflyOf(radix: number): Butterfly {
    const angleAt = (i: number): number => (2 * Math.PI * (i % radix) * Math.floor(i / radix)) / radix;
    const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
      new Float64Array(radix * radix).map((_, i) => wave(angleAt(i))),
    );
    return (from, part, to, run, twiddles) => {
      for (let leg = 0; 2 * leg <= radix; leg++) {
        let reCos = 0;
        let imCos = 0;
        let reSin = 0;
        let imSin = 0;
        for (let k = leg * radix, at = from; k < (leg + 1) * radix; k++, at += part) {
          reCos += reals[at] * cosines[k];
          imCos += reals[at + lanes] * cosines[k];
          reSin += reals[at] * sines[k];
          imSin += reals[at + lanes] * sines[k];
        }
        put(to + leg * run, reCos + imSin, imCos - reSin, twiddles, leg);
        if (leg > 0) put(to + (radix - leg) * run, reCos - imSin, imCos + reSin, twiddles, radix - leg);
      }
    };
  }

  /** Most passes are of four points, whose transform needs no products. */
  const butterflyOfFour: Butterfly = (a, part, to, run, twiddles) => {
    const b = a + part;
    const c = b + part;
    const d = c + part;
    const evenRe = reals[a] + reals[c];
    const evenIm = reals[a + lanes] + reals[c + lanes];
    const oddRe = reals[b] + reals[d];
    const oddIm = reals[b + lanes] + reals[d + lanes];
    const evenGapRe = reals[a] - reals[c];
    const evenGapIm = reals[a + lanes] - reals[c + lanes];
    const oddGapRe = reals[b] - reals[d];
    const oddGapIm = reals[b + lanes] - reals[d + lanes];
    put(to, evenRe + oddRe, evenIm + oddIm, twiddles, 0);
    put(to + run, evenGapRe + oddGapIm, evenGapIm - oddGapRe, twiddles, 1);
    put(to + 2 * run, evenRe - oddRe, evenIm - oddIm, twiddles, 2);
    put(to + 3 * run, evenGapRe - oddGapIm, evenGapIm + oddGapRe, twiddles, 3);
  };

  /** One pass of Stockham's FFT. The input is `radix` parts, each a series of runs. */
  function pass(radix: number): Kernels['pass3'] {
    const butterfly = radix === 4 ? butterflyOfFour : butterflyOf(radix);
    return (...addresses) => {
      const [from, to, firstTwiddle, part, run] = indexes(...addresses);
      for (let start = 0, twiddles = firstTwiddle; start < part; start += run, twiddles += 2 * (radix - 1)) {
        for (let point = 0; point < run; point += pointLength) {
          for (let i = point; i < point + lanes; i++)
            butterfly(from + start + i, part, to + start * radix + i, run, twiddles);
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
