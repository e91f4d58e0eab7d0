// ISO/IEC 14496-3, section 4.6.11: the inverse MDCT, the windows, and the overlap of one block with the next.

import { getSetting } from '@sampled/toolkit/settings';
import { Dct4 } from '../shared/dct4.js';
import { SEQUENCE, SHORT_LINES, SHORT_WINDOW_COUNT, type Windowing } from './windowing.js';

const LONG_LINES = 1024;
/** Where the first short window starts in a block, and the slope of a start or stop window. */
const SHORT_START = (LONG_LINES - SHORT_LINES) / 2;
const FULL_SCALE = 32768;
/** No sound comes near this. A damaged block can, and can reach Infinity, which would spoil a mix for good. */
const WILD_SAMPLE = 1e6;

/** The rising halves of the windows of one shape, times the scale of the transform. */
interface Slopes {
  long: Float32Array;
  short: Float32Array;
  /** The short slope in the middle of a long half. */
  steep: Float32Array;
}

interface Shared {
  slopes: Slopes[];
  longDct: Dct4;
  shortDct: Dct4;
  /** This block and the next, while short windows are added up. */
  span: Float32Array;
}

/** By `sampled.simd`, which the transforms read when they are made. */
const shared: (Shared | undefined)[] = [];

function sineSlope(length: number): number[] {
  return Array.from({ length }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / (2 * length)));
}

function kaiserBesselSlope(length: number, alpha: number): number[] {
  let total = 0;
  const sums = Array.from({ length: length + 1 }, (_, i) => {
    return (total += besselI0(Math.PI * alpha * Math.sqrt(1 - ((2 * i) / length - 1) ** 2)));
  });
  return sums.slice(0, length).map((sum) => Math.sqrt(sum / total));
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

function slopesOf(long: number[], short: number[]): Slopes {
  const steep = long.map((_, i) => (i < SHORT_START ? 0 : (short[i - SHORT_START] ?? 1)));
  const scaled = (slope: number[]): Float32Array => Float32Array.from(slope, (x) => x / (slope.length * FULL_SCALE));
  return { long: scaled(long), short: scaled(short), steep: scaled(steep) };
}

function buildShared(): Shared {
  return {
    slopes: [
      slopesOf(sineSlope(LONG_LINES), sineSlope(SHORT_LINES)),
      slopesOf(kaiserBesselSlope(LONG_LINES, 4), kaiserBesselSlope(SHORT_LINES, 6)),
    ],
    longDct: new Dct4(LONG_LINES),
    shortDct: new Dct4(SHORT_LINES),
    span: new Float32Array(2 * LONG_LINES),
  };
}

/** Turns the spectra of one channel into samples. */
export class FilterBank {
  readonly #shared = (shared[Number(getSetting('sampled.simd'))] ??= buildShared());
  readonly #overlap = new Float32Array(LONG_LINES);
  #previousShape = 0;

  reset(): void {
    this.#overlap.fill(0);
    this.#previousShape = 0;
  }

  /** Writes a block's samples to every `stride`th place of `output`, from `at` on. The spectrum is used up. */
  synthesize(
    spectrum: Float32Array,
    { sequence, shape }: Windowing,
    output: Float32Array,
    at: number,
    stride: number,
  ): void {
    const { slopes, longDct, span } = this.#shared;
    const before = slopes[this.#previousShape];
    const own = slopes[shape];
    this.#previousShape = shape;

    span.set(this.#overlap);
    if (sequence === SEQUENCE.short) {
      span.fill(0, LONG_LINES);
      for (let window = 0; window < SHORT_WINDOW_COUNT; window++) {
        const lines = spectrum.subarray(window * SHORT_LINES, (window + 1) * SHORT_LINES);
        this.#shared.shortDct.transform(lines);
        unfold(lines, window === 0 ? before.short : own.short, own.short, span, SHORT_START + window * SHORT_LINES);
      }
    } else {
      longDct.transform(spectrum);
      const rising = sequence === SEQUENCE.stop ? before.steep : before.long;
      unfold(spectrum, rising, sequence === SEQUENCE.start ? own.steep : own.long, span, 0);
    }
    this.#overlap.set(span.subarray(LONG_LINES));
    for (let i = 0; i < LONG_LINES; i++, at += stride) output[at] = Math.abs(span[i]) < WILD_SAMPLE ? span[i] : 0;
  }
}

/** Mirrors a DCT-IV into a window of twice its length. The first half is added to `span`, and the second stored. */
function unfold(
  values: Float32Array,
  rising: Float32Array,
  falling: Float32Array,
  span: Float32Array,
  at: number,
): void {
  const length = values.length;
  const half = length >> 1;
  for (let low = 0, high = length - 1; low < half; low++, high--) {
    const early = values[half + low];
    const late = -values[half - 1 - low];
    span[at + low] += early * rising[low];
    span[at + high] -= early * rising[high];
    span[at + length + low] = late * falling[high];
    span[at + length + high] = late * falling[low];
  }
}
