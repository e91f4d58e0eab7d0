import fc, { type Arbitrary } from 'fast-check';
import { AudioFormat, AudioSystem } from '@sampled/core';
import { oneOf } from '../choices.js';

/** Formats in an encoding that no provider knows, some with the numbers of ordinary PCM. */
export function foreignFormats(): Arbitrary<AudioFormat> {
  const unknown = AudioSystem.NOT_SPECIFIED;
  const encoding = new AudioFormat.Encoding('FOREIGN');
  return fc
    .tuple(oneOf([8000, 44_100, unknown]), oneOf([16, 8, unknown]), oneOf([1, 2]))
    .map(([rate, bits, channels]) =>
      bits === unknown
        ? new AudioFormat(encoding, rate, unknown, channels, unknown, unknown, false)
        : new AudioFormat(encoding, rate, bits, channels, (channels * bits) / 8, rate, false),
    );
}
