import { besselI0 } from '@sampled/toolkit/math';

/** The samples on each side of a gap that the true-peak filter looks at. */
export const SIDE_TAPS = 16;
/** Trades the flatness of the pass band against its width. With this one it reaches to about 0.44 of the sample rate. */
const KAISER_BETA = 6;

/** The weight of a sample in the waveform at a distance, in samples, that is not a whole number. */
export function weightAt(distance: number): number {
  const window = besselI0(KAISER_BETA * Math.sqrt(1 - (distance / SIDE_TAPS) ** 2)) / besselI0(KAISER_BETA);
  return (window * Math.sin(Math.PI * distance)) / (Math.PI * distance);
}

/** A larger sample counts as silence, as NaN does. One of them would otherwise spoil a whole measurement. */
export const LARGEST_SAMPLE = 1e30;
/** Added to every sample, so that a filter never decays into denormal numbers, which are slow. */
export const TINY_OFFSET = 1e-25;
