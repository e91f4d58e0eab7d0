// ISO/IEC 14496-3, section 4.6.11.3.2: the shapes of the windows.

import { AAC_BLOCK_FRAMES } from '@sampled/toolkit/aac';
import { besselI0 } from '@sampled/toolkit/math';
import { SHORT_LINES } from './windowing.js';

/** Where the first short window starts in a block, and the slope of a start or stop window. */
export const SHORT_START = (AAC_BLOCK_FRAMES - SHORT_LINES) / 2;
const FULL_SCALE = 32768;

/** The rising halves of the windows of one shape, times the scale of the transform. */
export interface Slopes {
  long: Float32Array;
  short: Float32Array;
  /** The short slope in the middle of a long half. */
  steep: Float32Array;
}

let slopes: Slopes[] | undefined;

/** Those of the sine window, and of the Kaiser-Bessel one. */
export function slopesByShape(): readonly Slopes[] {
  return (slopes ??= [
    slopesOf(sineSlope(AAC_BLOCK_FRAMES), sineSlope(SHORT_LINES)),
    slopesOf(kaiserBesselSlope(AAC_BLOCK_FRAMES, 4), kaiserBesselSlope(SHORT_LINES, 6)),
  ]);
}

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

function slopesOf(long: number[], short: number[]): Slopes {
  const steep = long.map((_, i) => (i < SHORT_START ? 0 : (short[i - SHORT_START] ?? 1)));
  const scaled = (slope: number[]): Float32Array => Float32Array.from(slope, (x) => x / (slope.length * FULL_SCALE));
  return { long: scaled(long), short: scaled(short), steep: scaled(steep) };
}
