// ISO/IEC 14496-3, table 4.6: ics_info.

import type { Bands } from './band-tables.js';
import type { BlockBits } from './block-bits.js';

export const SEQUENCE = { long: 0, start: 1, short: 2, stop: 3 };
export const SHORT_WINDOW_COUNT = 8;
export const SHORT_LINES = 128;

/** How a channel's block is divided into windows and bands. */
export interface Windowing {
  sequence: number;
  /** 0 for the sine window, and 1 for the Kaiser-Bessel one. */
  shape: number;
  /** The first line of each band within a window, and the end of the last. */
  bandStarts: readonly number[];
  /** The bands above these are silent. */
  codedBandCount: number;
  tnsBandCount: number;
  /** The first window of each group that shares its scale factors, and the end of the last. */
  groupStarts: readonly number[];
}

const ONE_WINDOW = [0, 1];

export function readWindowing(bits: BlockBits, bands: Bands): Windowing {
  bits.readFlag(); // reserved
  const sequence = bits.readUnsigned(2);
  const shape = bits.readUnsigned(1);
  const isShort = sequence === SEQUENCE.short;
  const codedBandCount = bits.readUnsigned(isShort ? 4 : 6);
  const bandStarts = isShort ? bands.short : bands.long;
  const tnsBandCount = Math.min(codedBandCount, isShort ? bands.shortTnsBands : bands.longTnsBands);
  const usesPrediction = !isShort && bits.readFlag();
  bits.check(codedBandCount < bandStarts.length && !usesPrediction);
  const groupStarts = isShort ? readGroups(bits) : ONE_WINDOW;
  return { sequence, shape, bandStarts, codedBandCount, tnsBandCount, groupStarts };
}

function readGroups(bits: BlockBits): number[] {
  const starts = [0];
  for (let window = 1; window < SHORT_WINDOW_COUNT; window++) if (!bits.readFlag()) starts.push(window);
  starts.push(SHORT_WINDOW_COUNT);
  return starts;
}

/** The windowing of silence. */
export function silentWindowing(): Windowing {
  return {
    sequence: SEQUENCE.long,
    shape: 0,
    bandStarts: [0],
    codedBandCount: 0,
    tnsBandCount: 0,
    groupStarts: ONE_WINDOW,
  };
}
