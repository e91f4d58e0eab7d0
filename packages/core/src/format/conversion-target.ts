import { IllegalArgumentException } from '../lang/exceptions.js';
import { AudioFormat } from './audio-format.js';

/** What a conversion aims at: one format, or any of an encoding. */
export type ConversionTarget = AudioFormat | AudioFormat.Encoding;

export function encodingOf(target: ConversionTarget): AudioFormat.Encoding {
  return target instanceof AudioFormat ? target.getEncoding() : target;
}

/** The encodings that store plain samples, in a new array. */
export function sampleEncodings(): AudioFormat.Encoding[] {
  const { PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
  return [PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW];
}

/** @param detail - what follows the two formats in the message. */
export function unsupportedConversion(
  target: ConversionTarget,
  source: AudioFormat,
  detail = '',
): IllegalArgumentException {
  return new IllegalArgumentException(`Unsupported conversion: ${target} from ${source}${detail}`);
}
