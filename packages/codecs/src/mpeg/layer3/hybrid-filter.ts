// From frequency lines to subband samples: ISO 11172-3 2.4.3.4.10.1 to 2.4.3.4.10.5.

import {
  type BandLayout,
  GRANULE_SAMPLES,
  type GranuleInfo,
  NORMAL_BLOCK,
  SHORT_BLOCK,
  START_BLOCK,
  STOP_BLOCK,
} from '@sampled/toolkit/mpeg';
import { ALIAS_COEFFICIENTS } from './filter-tables.js';
import { once } from './once.js';
import type { Spectrum } from './spectrum.js';

/** 2.4.3.4.10.3: the windows of the three kinds of long block. */
function longWindow(blockType: number, i: number): number {
  if (blockType === STOP_BLOCK) return longWindow(START_BLOCK, 35 - i);
  if (blockType === NORMAL_BLOCK || i < 18) return Math.sin((Math.PI / 36) * (i + 0.5));
  return i < 24 ? 1 : i < 30 ? shortWindow(i - 18) : 0;
}

function shortWindow(i: number): number {
  return Math.sin((Math.PI / 12) * (i + 0.5));
}

const tabulate = (length: number, at: (i: number) => number): Float64Array =>
  Float64Array.from({ length }, (_, i) => at(i));

const getTables = once(() => ({
  aliasCs: tabulate(8, (i) => 1 / Math.hypot(1, ALIAS_COEFFICIENTS[i])),
  aliasCa: tabulate(8, (i) => ALIAS_COEFFICIENTS[i] / Math.hypot(1, ALIAS_COEFFICIENTS[i])),
  /** By block type. */
  longWindows: [0, 1, 2, 3].map((blockType) => tabulate(36, (i) => longWindow(blockType, i))),
  cosines: tabulate(9, (n) => Math.cos((Math.PI / 72) * (2 * n + 1))),
  sines: tabulate(9, (n) => Math.sin((Math.PI / 72) * (2 * n + 1))),
  /** The short IMDCT times its window, at `6 * i + k`. */
  shortMatrix: tabulate(72, (index) => {
    const i = Math.trunc(index / 6);
    return shortWindow(i) * Math.cos((Math.PI / 24) * (2 * i + 7) * (2 * (index % 6) + 1));
  }),
}));

/** The alias reduction, IMDCT and overlap of one channel. */
export class HybridFilter {
  readonly #tables = getTables();
  /** The second half of each subband's last block. */
  readonly #overlap = new Float64Array(GRANULE_SAMPLES);
  readonly #scratch = new Float64Array(36);

  /** Replaces the 18 lines of each of the 32 subbands with its 18 samples. */
  transform({ lines, lineCount }: Spectrum, info: GranuleInfo, layout: BandLayout): void {
    const longEnd = layout.edges[layout.longBandCount];
    // The butterflies spread a line into the first eight of the next subband.
    const end = lineCount === 0 ? 0 : Math.min(lineCount + 8, GRANULE_SAMPLES);
    this.#reduceAliasing(lines, Math.min(end, longEnd));

    const { longWindows } = this.#tables;
    const normalEnd = info.blockType === SHORT_BLOCK ? longEnd : info.mixedBlock ? 36 : 0;
    let start = 0;
    for (; start < end; start += 18) {
      if (start >= longEnd) this.#shortBlock(lines, start);
      else this.#longBlock(lines, start, longWindows[start < normalEnd ? NORMAL_BLOCK : info.blockType]);
    }
    const overlap = this.#overlap;
    for (let i = start; i < GRANULE_SAMPLES; i++) {
      lines[i] = overlap[i];
      overlap[i] = 0;
    }
    // Frequency inversion: every odd sample of every odd subband.
    for (let subband = 18; subband < GRANULE_SAMPLES; subband += 36) {
      for (let i = subband + 1; i < subband + 18; i += 2) lines[i] = -lines[i];
    }
  }

  #reduceAliasing(lines: Float64Array, end: number): void {
    const { aliasCs, aliasCa } = this.#tables;
    for (let i = 0; i < 8; i++) {
      const cs = aliasCs[i];
      const ca = aliasCa[i];
      for (let boundary = 18; boundary < end; boundary += 18) {
        const below = lines[boundary - 1 - i];
        const above = lines[boundary + i];
        lines[boundary - 1 - i] = below * cs - above * ca;
        lines[boundary + i] = above * cs + below * ca;
      }
    }
  }

  /**
   * The 36 outputs of the IMDCT are the 18 of a DCT-IV, each used twice. That in turn is a rotation of two 9-point
   * DCT-IIIs: one of the sums of neighbouring lines, and one of their differences, from the top down.
   */
  #longBlock(lines: Float64Array, start: number, window: Float64Array): void {
    const { cosines, sines } = this.#tables;
    const overlap = this.#overlap;
    const halves = this.#scratch;
    halves[0] = lines[start];
    halves[9] = lines[start + 17];
    for (let m = 1; m < 9; m++) {
      const odd = lines[start + 2 * m - 1];
      const even = lines[start + 2 * m];
      halves[m] = odd + even;
      halves[18 - m] = odd - even;
    }
    dct9(halves, 0);
    dct9(halves, 9);
    for (let n = 0, sign = 1; n < 9; n++, sign = -sign) {
      const sum = halves[n];
      const difference = halves[9 + n] * sign;
      const early = sines[n] * sum - cosines[n] * difference;
      const late = -cosines[n] * sum - sines[n] * difference;
      const low = start + 8 - n;
      const high = start + 9 + n;
      lines[low] = overlap[low] + early * window[8 - n];
      lines[high] = overlap[high] - early * window[9 + n];
      overlap[low] = late * window[26 - n];
      overlap[high] = late * window[27 + n];
    }
  }

  /** Three 12-point IMDCTs, six samples apart in the middle of the block. */
  #shortBlock(lines: Float64Array, start: number): void {
    const matrix = this.#tables.shortMatrix;
    const overlap = this.#overlap;
    const block = this.#scratch;
    for (let i = 0; i < 36; i++) block[i] = 0;
    for (let window = 0; window < 3; window++) {
      const at = start + window;
      const x0 = lines[at], x1 = lines[at + 3], x2 = lines[at + 6], x3 = lines[at + 9], x4 = lines[at + 12], x5 = lines[at + 15]; // prettier-ignore
      for (let i = 0, row = 0; i < 12; i++, row += 6) {
        const lower = x0 * matrix[row] + x1 * matrix[row + 1] + x2 * matrix[row + 2];
        block[6 + 6 * window + i] += lower + x3 * matrix[row + 3] + x4 * matrix[row + 4] + x5 * matrix[row + 5];
      }
    }
    for (let i = 0; i < 18; i++) {
      lines[start + i] = overlap[start + i] + block[i];
      overlap[start + i] = block[18 + i];
    }
  }
}

/** In place: y[n] = Σ x[m] cos(m (2n + 1) 10°). Outputs n and 8 - n differ in the sign of the odd terms. */
// prettier-ignore
function dct9(values: Float64Array, at: number): void {
  const cos10 = 0.984807753012208, cos20 = 0.9396926207859084, cos30 = 0.8660254037844387, cos40 = 0.766044443118978;
  const cos50 = 0.6427876096865394, cos70 = 0.3420201433256688, cos80 = 0.17364817766693041;
  const x0 = values[at], x1 = values[at + 1], x2 = values[at + 2], x3 = values[at + 3], x4 = values[at + 4];
  const x5 = values[at + 5], x6 = values[at + 6], x7 = values[at + 7], x8 = values[at + 8];

  const even0 = x0 + x6 * 0.5 + x2 * cos20 + x4 * cos40 + x8 * cos80;
  const even1 = x0 - x6 + (x2 - x4 - x8) * 0.5;
  const even2 = x0 + x6 * 0.5 - x2 * cos80 - x4 * cos20 + x8 * cos40;
  const even3 = x0 + x6 * 0.5 - x2 * cos40 + x4 * cos80 - x8 * cos20;
  const odd0 = x1 * cos10 + x3 * cos30 + x5 * cos50 + x7 * cos70;
  const odd1 = (x1 - x5 - x7) * cos30;
  const odd2 = x1 * cos50 - x3 * cos30 - x5 * cos70 + x7 * cos10;
  const odd3 = x1 * cos70 - x3 * cos30 + x5 * cos10 - x7 * cos50;

  values[at] = even0 + odd0;     values[at + 8] = even0 - odd0;
  values[at + 1] = even1 + odd1; values[at + 7] = even1 - odd1;
  values[at + 2] = even2 + odd2; values[at + 6] = even2 - odd2;
  values[at + 3] = even3 + odd3; values[at + 5] = even3 - odd3;
  values[at + 4] = x0 - x6 - (x2 - x4 - x8);
}
