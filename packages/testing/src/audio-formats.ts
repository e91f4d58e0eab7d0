import fc, { type Arbitrary } from 'fast-check';
import { AudioFormat, IllegalArgumentException, isSampleFormat } from '@sampled/core';
import { oneOf } from './choices.js';

/**
 * The values that each field of a format from {@link audioFormats} may have. A failing case shrinks towards the start
 * of each list.
 */
export interface FormatConstraints {
  /** The encodings. The default is PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW and ALAW. */
  encodings?: readonly AudioFormat.Encoding[];
  /** The sample rates. The default is nine common rates from 8000 to 96000. */
  sampleRates?: readonly number[];
  /**
   * The sample sizes. Each is used only with the encodings that allow it. The default is 16, 8, 24, 32, 64, 12 and 20.
   */
  sampleSizesInBits?: readonly number[];
  /** The numbers of channels. The default is 1, 2, 3, 4, 6 and 8. */
  channels?: readonly number[];
  /** The byte order. By default both orders are generated. */
  bigEndian?: boolean;
}

type Layout = readonly [encoding: AudioFormat.Encoding, bits: number, bigEndian: boolean];

const { PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
export const SAMPLE_ENCODINGS = [PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW];
export const SAMPLE_RATES = [8000, 44_100, 48_000, 16_000, 22_050, 11_025, 24_000, 32_000, 96_000];
const SAMPLE_SIZES = [16, 8, 24, 32, 64, 12, 20];
const CHANNELS = [1, 2, 3, 4, 6, 8];

function formatOf([encoding, bits, bigEndian]: Layout, channels: number, rate: number): AudioFormat {
  return new AudioFormat(encoding, rate, bits, channels, channels * Math.ceil(bits / 8), rate, bigEndian);
}

function layoutsOf(constraints: FormatConstraints): Layout[] {
  const { encodings = SAMPLE_ENCODINGS, sampleSizesInBits = SAMPLE_SIZES, bigEndian } = constraints;
  const ordersOf = (bits: number): boolean[] =>
    bigEndian === undefined && bits > 8 ? [false, true] : [bigEndian ?? false];
  const layouts = encodings
    .flatMap((encoding) =>
      sampleSizesInBits.flatMap((bits) => ordersOf(bits).map((order): Layout => [encoding, bits, order])),
    )
    .filter((layout) => isSampleFormat(formatOf(layout, 1, 8000)));
  if (layouts.length > 0) return layouts;
  throw new IllegalArgumentException(
    `No PCM, float or G.711 format has one of the encodings [${encodings.join(', ')}] ` +
      `and one of the sample sizes [${sampleSizesInBits.join(', ')}]`,
  );
}

/**
 * Returns a fast-check arbitrary that generates PCM, float and G.711 formats. Without constraints, a failing format
 * shrinks to 8000 Hz, 16-bit signed little-endian mono.
 * @throws IllegalArgumentException if no format meets the constraints.
 */
export function audioFormats(constraints: FormatConstraints = {}): Arbitrary<AudioFormat> {
  const { channels = CHANNELS, sampleRates = SAMPLE_RATES } = constraints;
  if (channels.length === 0 || !channels.every((count) => Number.isInteger(count) && count > 0)) {
    throw new IllegalArgumentException(`channels must list whole numbers above 0, not [${channels.join(', ')}]`);
  }
  if (sampleRates.length === 0 || !sampleRates.every((rate) => Number.isFinite(rate) && rate > 0)) {
    throw new IllegalArgumentException(`sampleRates must list numbers above 0, not [${sampleRates.join(', ')}]`);
  }
  return fc
    .tuple(oneOf(layoutsOf(constraints)), oneOf(channels), oneOf(sampleRates))
    .map((parts) => formatOf(...parts));
}

/** Every format that `audioFormats()` can give, the plainest first. */
export function usualFormats(): AudioFormat[] {
  const layouts = layoutsOf({});
  return SAMPLE_RATES.flatMap((rate) =>
    CHANNELS.flatMap((count) => layouts.map((each) => formatOf(each, count, rate))),
  );
}
