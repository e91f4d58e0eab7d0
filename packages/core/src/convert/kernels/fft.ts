import { pass3, pass4, pass5, pass7, pass8, type Pass } from './fft-passes.js';

const PASSES: Record<number, Pass> = { 3: pass3, 4: pass4, 5: pass5, 7: pass7, 8: pass8 };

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

/** A forward complex FFT in Stockham's form, which needs no reordering. Real and imaginary parts alternate. */
export class Fft {
  /** Fill this before each transform, which overwrites it. */
  readonly input: Float64Array;
  readonly #spare: Float64Array;
  readonly #passes: { run: Pass; twiddles: Float64Array; span: number }[];

  constructor(readonly size: number) {
    this.input = new Float64Array(2 * size);
    this.#spare = new Float64Array(2 * size);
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
      return { run: PASSES[radix], twiddles, span };
    });
  }

  /** The spectrum of `input`, in a buffer that the next call reuses. */
  transform(): Float64Array {
    let [source, target] = [this.input, this.#spare];
    for (const { run, twiddles, span } of this.#passes) {
      run(source, target, twiddles, span);
      [source, target] = [target, source];
    }
    return source;
  }
}
