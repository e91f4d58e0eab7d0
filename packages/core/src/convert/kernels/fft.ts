import { fftMemory, SECOND_HALF } from './fft-memory.js';
import type { Pass } from './fft-passes.js';

/** Whether a size is a product of the radices 3, 4, 5, 7 and 8. */
export function isFftSize(size: number): boolean {
  return radicesOf(size).reduce((product, radix) => product * radix, 1) === size;
}

function radicesOf(size: number): number[] {
  const radices: number[] = [];
  for (const radix of [8, 4, 3, 5, 7]) {
    // There is no pass of 2, so 16 has to be 4 × 4.
    for (; size % radix === 0 && !(radix === 8 && size % 32 === 16); size /= radix) radices.push(radix);
  }
  return radices;
}

/** A forward complex FFT within {@link fftMemory}, in Stockham's form, which needs no reordering. */
export class Fft {
  readonly #passes: { run: Pass; twiddles: Float64Array; span: number }[];

  constructor(readonly size: number) {
    const { passes } = fftMemory();
    let transforms = 1;
    this.#passes = radicesOf(size).map((radix) => {
      const length = size / transforms;
      const twiddles = new Float64Array(2 * (length / radix) * (radix - 1));
      for (let group = 0, at = 0; at < twiddles.length; group++) {
        for (let leg = 1; leg < radix; leg++) {
          twiddles[at++] = Math.cos((2 * Math.PI * group * leg) / length);
          twiddles[at++] = -Math.sin((2 * Math.PI * group * leg) / length);
        }
      }
      const span = 2 * transforms;
      transforms *= radix;
      return { run: passes[radix], twiddles, span };
    });
  }

  /** Transforms the signal at `start`, overwriting both halves of the memory. Tells where the spectrum starts. */
  transform(start: number): number {
    for (const { run, twiddles, span } of this.#passes) {
      run(start, SECOND_HALF - start, this.size, span, twiddles);
      start = SECOND_HALF - start;
    }
    return start;
  }
}
