import type { AudioFormat } from '../format/audio-format.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { describeValue, requireNonNull } from '../lang/java-lang.js';

/** How one sample is stored. */
export interface SampleLayout {
  readonly encoding: 'PCM_SIGNED' | 'PCM_UNSIGNED' | 'PCM_FLOAT' | 'ULAW' | 'ALAW';
  /** The bits that count. They lie at the top of the slot. */
  readonly bits: number;
  readonly bytesPerSample: number;
  /** Always false for a one-byte slot. */
  readonly bigEndian: boolean;
}

/** The layout of a format's samples, or the reason why it has none. */
export function layoutOf(format: AudioFormat): SampleLayout | string {
  // By shape, so that the engine's bundle needs no AudioFormat.
  if (!requireNonNull(format, 'the format').getEncoding) {
    throw new IllegalArgumentException(`Expected an AudioFormat, but got ${describeValue(format)}`);
  }
  const encoding = String(format.getEncoding());
  const bits = format.getSampleSizeInBits();
  const channels = format.getChannels();
  const frameSize = format.getFrameSize();
  const fewestBytes = Math.ceil(bits / 8);
  let mostBytes = fewestBytes;
  switch (encoding) {
    case 'PCM_SIGNED':
    case 'PCM_UNSIGNED':
      if (!(bits >= 1 && bits <= 32)) return `${encoding} has 1 to 32 bits, not ${bits}`;
      mostBytes = 4;
      break;
    case 'PCM_FLOAT':
      if (bits !== 32 && bits !== 64) return `${encoding} has 32 or 64 bits, not ${bits}`;
      break;
    case 'ULAW':
    case 'ALAW':
      if (bits !== 8) return `${encoding} has 8 bits, not ${bits}`;
      break;
    default:
      return `${encoding} is not PCM, float or G.711`;
  }
  if (!(channels >= 1)) return `there must be at least 1 channel, not ${channels}`;
  const bytesPerSample = frameSize === -1 ? fewestBytes : frameSize / channels;
  if (!Number.isInteger(bytesPerSample) || bytesPerSample < fewestBytes || bytesPerSample > mostBytes) {
    return `a frame of ${channels} x ${bits} bits has ${channels * fewestBytes} bytes, not ${frameSize}`;
  }
  return { encoding, bits, bytesPerSample, bigEndian: bytesPerSample > 1 && format.isBigEndian() };
}

/**
 * Returns whether {@link createSampleCodec} accepts a format. It accepts signed or unsigned PCM of 1 to 32 bits, floats
 * of 32 or 64 bits, µ-law and A-law, if the frame size fits the samples. The sample rate and the frame rate are
 * ignored.
 */
export function isSampleFormat(format: AudioFormat): boolean {
  return typeof layoutOf(format) !== 'string';
}
