// The COMM chunk: channel count, frame count, sample size, rate and, in AIFF-C, the compression type.

import { ByteCursor } from '@sampled/toolkit';
import { FIXED_CODINGS, GSM, unsupportedCodec } from '../apple-codecs.js';
import type { Coding, Description } from '../stored-format.js';
import { readExtendedFloat } from './extended-float.js';

const AIFF_FIELD_BYTES = 18;
/** What is read of the chunk. In AIFF-C the name of the compression follows. */
export const COMMON_FIELD_BYTES = 22;

/** What a COMM chunk says. */
export interface Common extends Description {
  frameCount: number;
}

/** @throws UnsupportedAudioFileException if the chunk is too short, or names a codec that we lack. */
export function parseCommonChunk(bytes: Uint8Array, container: 'AIFF' | 'AIFF-C'): Common {
  const cursor = new ByteCursor(bytes, `${container} COMM chunk`).require(AIFF_FIELD_BYTES);
  const channelCount = cursor.uint16();
  const frameCount = cursor.uint32();
  const bits = cursor.uint16();
  const sampleRate = readExtendedFloat(cursor);
  // Some programs write AIFF's short chunk into AIFF-C.
  const compression = container === 'AIFF-C' && cursor.remaining >= 4 ? cursor.code() : 'NONE';
  const coding = codingOf(compression, bits);
  if (!coding) throw unsupportedCodec(container, compression);
  // The count is of blocks for IMA4, but of samples for GSM.
  const countsPerFrame = coding === GSM ? coding.block!.samples : 1;
  return { coding, sampleRate, channelCount, frameCount: Math.ceil(frameCount / countsPerFrame) };
}

/** Where the type implies a size, writers disagree on what the size field means, so it is ignored. */
function codingOf(compression: string, bits: number): Coding | null {
  const code = compression.toLowerCase();
  switch (code) {
    case 'none':
    case 'twos':
      return { encoding: 'PCM_SIGNED', bits };
    case 'sowt':
      return { encoding: 'PCM_SIGNED', bits, littleEndian: true };
    case 'raw ':
      return { encoding: 'PCM_UNSIGNED', bits };
    case 'in24':
      return { encoding: 'PCM_SIGNED', bits: 24 };
    case 'in32':
      return { encoding: 'PCM_SIGNED', bits: 32 };
    case '42ni':
    case '42n1': // libsndfile's spelling
      return { encoding: 'PCM_SIGNED', bits: 24, littleEndian: true };
    case '23ni':
      return { encoding: 'PCM_SIGNED', bits: 32, littleEndian: true };
    case 'fl32':
      return { encoding: 'PCM_FLOAT', bits: 32 };
    case 'fl64':
      return { encoding: 'PCM_FLOAT', bits: 64 };
    case 'gsm ':
      return GSM;
    default:
      return FIXED_CODINGS.get(code) ?? null;
  }
}
