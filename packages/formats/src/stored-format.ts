import { AudioFormat, isSampleFormat, MAX_CHANNELS } from '@sampled/core';
import { malformed, overLimit, unsupported } from '@sampled/toolkit';

/** How a container stores each sample. */
export interface Coding {
  encoding:
    | 'PCM_SIGNED'
    | 'PCM_UNSIGNED'
    | 'PCM_FLOAT'
    | 'ULAW'
    | 'ALAW'
    | 'IMA4'
    | 'IMA_ADPCM'
    | 'MS_ADPCM'
    | 'GSM0610'
    | 'MS_GSM';
  bits: number;
  littleEndian?: boolean;
  /** Where it is more than the bits need. */
  slotBytes?: number;
  /** Where samples are coded in blocks: each channel's share of one. */
  block?: { bytes: number; samples: number };
}

/** What a header says about its samples. */
export interface Description {
  coding: Coding;
  sampleRate: number;
  channelCount: number;
}

/** The most samples in a block. */
export const MAX_BLOCK_SAMPLES = 2 ** 17;

/**
 * The format that a header describes.
 * @throws UnsupportedAudioFileException if one of its numbers is impossible.
 */
export function storedFormat(
  container: string,
  { coding, sampleRate, channelCount }: Description,
  channelMask?: number,
): AudioFormat {
  if (channelCount < 1 || channelCount > MAX_CHANNELS) {
    const refusal = channelCount < 1 ? malformed : overLimit;
    throw refusal(`${container} file states ${channelCount} channels; 1 to ${MAX_CHANNELS} are supported`);
  }
  checkSampleRate(container, sampleRate);

  if (coding.encoding === 'GSM0610' && channelCount > 1) {
    throw unsupported(`${container} file holds GSM 6.10 in ${channelCount} channels, but only mono is supported`);
  }

  const properties = channelMask === undefined ? {} : { channelMask };
  const { bits, block, littleEndian, slotBytes = Math.ceil(bits / 8) } = coding;
  const encoding = new AudioFormat.Encoding(coding.encoding);
  if (block) {
    const blockRate = sampleRate / block.samples;
    const blockProperties = { ...properties, samplesPerBlock: block.samples };
    return new AudioFormat(
      encoding,
      sampleRate,
      bits,
      channelCount,
      Math.round(block.bytes * channelCount),
      blockRate,
      true,
      blockProperties,
    );
  }
  const format = new AudioFormat(
    encoding,
    sampleRate,
    bits,
    channelCount,
    slotBytes * channelCount,
    sampleRate,
    !littleEndian,
    properties,
  );
  if (isSampleFormat(format)) return format;
  const isPossible = bits > 0 && Number.isInteger(slotBytes) && bits <= 8 * slotBytes;
  const refusal = isPossible ? unsupported : malformed;
  throw refusal(
    `${container} file states ${encoding} samples of ${bits} bits in ${slotBytes} bytes, which are not supported`,
  );
}

/** Whether a rate is positive and finite, also once it is rounded to a float. */
export function isUsableRate(sampleRate: number): boolean {
  return Math.fround(sampleRate / MAX_BLOCK_SAMPLES) > 0 && Math.fround(sampleRate) < Infinity;
}

/** @throws UnsupportedAudioFileException unless the rate is usable. */
export function checkSampleRate(container: string, sampleRate: number): void {
  if (!isUsableRate(sampleRate)) {
    throw malformed(`${container} file states an impossible sample rate of ${sampleRate} Hz`);
  }
}
