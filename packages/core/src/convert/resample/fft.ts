import { OTHER_POINTS_AT, POINT_BYTES, POINTS_AT } from '../kernels/memory-map.js';
import type { Reals, Workspace } from '../kernels/workspace.js';

const RADICES = [4, 2, 3, 5, 7] as const;
type Radix = (typeof RADICES)[number];

/** Whether a size is a product of the radices. */
export function isFftSize(size: number): boolean {
  return radicesOf(size).reduce((product: number, radix) => product * radix, 1) === size;
}

function radicesOf(size: number): Radix[] {
  const radices: Radix[] = [];
  for (const radix of RADICES) {
    for (; size % radix === 0; size /= radix) radices.push(radix);
  }
  return radices;
}

/** Of the two places for points, the one that isn't `address`. */
export const otherPoints = (address: number): number => (address === POINTS_AT ? OTHER_POINTS_AT : POINTS_AT);

/** A forward complex FFT of each lane, in Stockham's form, which needs no reordering. */
export class Fft {
  readonly #space: Workspace;
  readonly #radices: Radix[];
  /** Real and imaginary parts, in the order in which the passes take them. */
  readonly #twiddles: Reals;

  constructor(
    readonly size: number,
    space: Workspace,
  ) {
    this.#space = space;
    this.#radices = radicesOf(size);
    this.#twiddles = space.newArray(2 * size);
    let [length, at] = [size, 0];
    for (const radix of this.#radices) {
      for (let group = 0; group < length / radix; group++) {
        for (let leg = 1; leg < radix; leg++) {
          this.#twiddles[at++] = Math.cos((2 * Math.PI * group * leg) / length);
          this.#twiddles[at++] = -Math.sin((2 * Math.PI * group * leg) / length);
        }
      }
      length /= radix;
    }
  }

  /** Transforms the points at one of their two places, overwriting both. Tells where the spectrum is. */
  transform(address: number): number {
    const { kernels, memory, width } = this.#space;
    let twiddles = memory.addressOf(this.#twiddles);
    let runPoints = 1;
    for (const radix of this.#radices) {
      const partPoints = this.size / radix;
      kernels[`pass${radix}`](
        address,
        otherPoints(address),
        twiddles,
        partPoints * POINT_BYTES,
        runPoints * POINT_BYTES,
      );
      twiddles += (partPoints / runPoints) * (radix - 1) * 2 * width;
      runPoints *= radix;
      address = otherPoints(address);
    }
    return address;
  }
}
