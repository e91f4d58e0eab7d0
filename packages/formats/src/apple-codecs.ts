// Apple's four-character codes for codecs, which AIFF-C, CAF and MP4 share.
import type { UnsupportedAudioFileException } from '@sampled/core';
import { malformed, quoteCode, unsupported } from '@sampled/toolkit';
import { type Coding, MAX_BLOCK_SAMPLES } from './stored-format.js';

/** The most that a WAV header can state. */
const MAX_WAV_BLOCK_BYTES = 0xffff;

export const GSM: Coding = { encoding: 'GSM0610', bits: -1, block: { bytes: 33, samples: 160 } };

/** The codecs whose code says all there is to know. */
export const FIXED_CODINGS = new Map<string, Coding>([
  ['ulaw', { encoding: 'ULAW', bits: 8 }],
  ['alaw', { encoding: 'ALAW', bits: 8 }],
  ['ima4', { encoding: 'IMA4', bits: 4, block: { bytes: 34, samples: 64 } }],
  ['agsm', GSM],
]);

/** A codec of WAV has the code "ms" and its format tag. */
const WAV_CODINGS = new Map<string, Coding>([
  ['ms\0\x02', { encoding: 'MS_ADPCM', bits: 4 }],
  ['ms\0\x11', { encoding: 'IMA_ADPCM', bits: 4 }],
  ['ms\0\x31', { encoding: 'MS_GSM', bits: -1 }],
]);

/** What a header says of a codec's blocks. */
interface StatedBlocks {
  code: string;
  /** For all channels together. */
  blockBytes: number;
  blockFrames: number;
  channelCount: number;
}

/**
 * The coding of G.711, ADPCM or GSM. Null for any other code.
 * @throws UnsupportedAudioFileException if the codec needs the stated size of its blocks, and that is impossible.
 */
export function findBlockCoding(
  container: string,
  { code, blockBytes, blockFrames, channelCount }: StatedBlocks,
): Coding | null {
  const coding = WAV_CODINGS.get(code);
  if (!coding) return FIXED_CODINGS.get(code) ?? null;
  if (blockBytes < 1 || blockBytes > MAX_WAV_BLOCK_BYTES || blockFrames < 1 || blockFrames > MAX_BLOCK_SAMPLES) {
    throw malformed(
      `${container} file states ${coding.encoding} blocks of ${blockBytes} bytes and ${blockFrames} frames`,
    );
  }
  return { ...coding, block: { bytes: blockBytes / channelCount, samples: blockFrames } };
}

/** For messages, by the code in lower case. */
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
