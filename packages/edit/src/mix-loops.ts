import type { FrameReader } from './frame-reader.js';

/** Adding and subtracting this rounds to multiples of 2^-44, whose sums are exact in any order. */
export const GRID = 384;

/** Takes a track's next frames, and adds them to a sum of as many. */
export type Adder = (sum: Float64Array) => void;

function addScaled(sum: Float64Array, samples: Float64Array, factors: readonly number[], grid: number): void {
  const channels = factors.length;
  for (let channel = 0; channel < channels; channel++) {
    const factor = factors[channel];
    for (let i = channel; i < samples.length; i += channels) sum[i] += samples[i] * factor + grid - grid;
  }
}

/** `addScaled` straight from 16-bit samples, with one factor for the even ones and one for the odd. */
function addShorts(sum: Float64Array, shorts: Int16Array, even: number, odd: number, grid: number): void {
  const count = shorts.length | 0;
  let i = 0;
  for (; i < count - 3; i = (i + 4) | 0) {
    sum[i] += shorts[i] * even + grid - grid;
    sum[(i + 1) | 0] += shorts[(i + 1) | 0] * odd + grid - grid;
    sum[(i + 2) | 0] += shorts[(i + 2) | 0] * even + grid - grid;
    sum[(i + 3) | 0] += shorts[(i + 3) | 0] * odd + grid - grid;
  }
  for (; i < count; i++) sum[i] += shorts[i] * (i % 2 ? odd : even) + grid - grid;
}

function holdsNativeShorts({ stream }: FrameReader): boolean {
  const format = stream.getFormat();
  const isHostBigEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
  const isShort = String(format.getEncoding()) === 'PCM_SIGNED' && format.getFrameSize() === 2 * format.getChannels();
  return isShort && format.isBigEndian() === isHostBigEndian;
}

/**
 * The loop for one track.
 * @param factors - one for each channel.
 * @param scratch - room for a block of samples, which tracks may share.
 */
export function adderFor(reader: FrameReader, factors: readonly number[], grid: number, scratch: Float64Array): Adder {
  const channels = factors.length;
  if (channels <= 2 && holdsNativeShorts(reader)) {
    const [even, odd = even] = factors.map((factor) => factor / 0x8000);
    return (sum) => {
      const { buffer, byteOffset } = reader.takeBytes(sum.length / channels);
      addShorts(sum, new Int16Array(buffer, byteOffset, sum.length), even, odd, grid);
    };
  }
  const distinct = factors.every((factor) => factor === factors[0]) ? [factors[0]] : factors;
  return (sum) => addScaled(sum, reader.takeSamples(scratch, sum.length / channels), distinct, grid);
}
