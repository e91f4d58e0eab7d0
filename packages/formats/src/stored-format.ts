import { AudioFormat, isSampleFormat, MAX_CHANNELS, type UnsupportedAudioFileException } from '@sampled/core';
import { malformed, overLimit, quoteCode, unsupported } from '@sampled/toolkit';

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

export const IMA4: Coding = { encoding: 'IMA4', bits: 4, block: { bytes: 34, samples: 64 } };
export const GSM: Coding = { encoding: 'GSM0610', bits: -1, block: { bytes: 33, samples: 160 } };
/** The most samples in a block. */
export const MAX_BLOCK_SAMPLES = 2 ** 17;

/** Apple's codes, which AIFF-C and CAF share, in lower case. */
const CODEC_NAMES = new Map([
  ['aac ', 'AAC'],
  ['aach', 'HE-AAC'],
  ['aacl', 'AAC-LD'],
  ['aace', 'AAC-ELD'],
  ['aacp', 'HE-AAC v2'],
  ['ac-3', 'AC-3'],
  ['ace2', 'ACE 2:1'],
  ['ace8', 'ACE 8:3'],
  ['adp4', 'Intel/DVI ADPCM'],
  ['alac', 'ALAC (Apple Lossless)'],
  ['dwvw', 'DWVW'],
  ['flac', 'FLAC'],
  ['g722', 'G.722'],
  ['g726', 'G.726'],
  ['g728', 'G.728'],
  ['ilbc', 'iLBC'],
  ['mac3', 'MACE 3:1'],
  ['mac6', 'MACE 6:1'],
  ['.mp1', 'MPEG Layer I'],
  ['.mp2', 'MPEG Layer II'],
  ['.mp3', 'MP3'],
  ['ms\0\x02', 'Microsoft ADPCM'],
  ['ms\0\x11', 'IMA ADPCM in WAV blocks'],
  ['ms\x001', 'GSM 6.10'],
  ['opus', 'Opus'],
  ['qclp', 'QCELP'],
  ['qdm2', 'QDesign Music 2'],
  ['qdmc', 'QDesign Music'],
  ['samr', 'AMR'],
  ['sdx2', 'SDX2'],
]);

/** The refusal of a codec that has a four-character code. */
export function unsupportedCodec(container: string, code: string): UnsupportedAudioFileException {
  const name = CODEC_NAMES.get(code.toLowerCase());
  const codec = name ? `${name} (${quoteCode(code)})` : `the unknown codec ${quoteCode(code)}`;
  return unsupported(`${container} file holds ${codec}, which is not supported in ${container}`);
}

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
  if (!isUsableRate(sampleRate))
    throw malformed(`${container} file states an impossible sample rate of ${sampleRate} Hz`);

  if (coding === GSM && channelCount > 1) {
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
