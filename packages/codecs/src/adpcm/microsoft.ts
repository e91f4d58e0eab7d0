// Microsoft ADPCM (Microsoft Multimedia Standards Update, revision 3.0, WAVE_FORMAT_ADPCM).

import { saturate } from '../shared/saturate.js';
import { int16Of, putSample, type BlockCodec } from './block-codec.js';

/** The seven pairs that every file starts its table with, in units of 1/256. */
const STANDARD_COEFFICIENTS = [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];
const ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
const MIN_DELTA = 16;

/** Keeps the arithmetic within 32 bits. Only noise gets here. */
const MAX_DELTA = 2 ** 21;

/**
 * A block starts with four fields, each given for every channel in turn: the predictor's index, the delta, the second
 * sample and the first. Then come the interleaved codes, high half first.
 */
export function createMicrosoftCodec(
  blockBytes: number,
  channelCount: number,
  statedCoefficients: unknown,
): BlockCodec {
  const isStated = Array.isArray(statedCoefficients) && statedCoefficients.length >= 2;
  const coefficients = Int16Array.from(isStated ? statedCoefficients : STANDARD_COEFFICIENTS);
  const predictorCount = coefficients.length >> 1;
  const headerBytes = 7 * channelCount;
  const codeCount = Math.floor(((blockBytes - headerBytes) * 2) / channelCount) * channelCount;
  /** One of the three 16-bit fields that follow the predictors' indexes. */
  const fieldOf = (block: Uint8Array, field: number, channel: number): number => {
    const offset = channelCount + 2 * (field * channelCount + channel);
    return int16Of(block[offset + 1], block[offset]);
  };
  return {
    capacity: blockBytes < headerBytes ? 0 : 2 + codeCount / channelCount,
    decode(block, pcm) {
      for (let channel = 0; channel < channelCount; channel++) {
        const predictor = block[channel];
        if (predictor >= predictorCount)
          return `it asks for predictor ${predictor}, and the last is ${predictorCount - 1}`;
        const latestWeight = coefficients[2 * predictor];
        const earlierWeight = coefficients[2 * predictor + 1];
        let delta = fieldOf(block, 0, channel) | 0;
        let latest = fieldOf(block, 1, channel) | 0;
        let earlier = fieldOf(block, 2, channel) | 0;
        putSample(pcm, channel, earlier);
        putSample(pcm, channelCount + channel, latest);

        for (let i = channel; i < codeCount; i += channelCount) {
          const code = (block[headerBytes + (i >> 1)] >> (i & 1 ? 0 : 4)) & 15;
          const prediction = (latest * latestWeight + earlier * earlierWeight) >> 8;
          earlier = latest;
          latest = saturate(prediction + Math.imul((code << 28) >> 28, delta));
          putSample(pcm, 2 * channelCount + i, latest);
          delta = Math.max(MIN_DELTA, Math.min(MAX_DELTA, Math.imul(ADAPTATION[code], delta) >> 8));
        }
      }
      return undefined;
    },
  };
}
