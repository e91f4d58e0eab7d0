// The COMM chunk: channel count, frame count, sample size, rate and, in AIFF-C, the compression type.

import type { AudioFileInput, AudioFormat, Steps } from '@sampled/core';
import { fourCharsAt, readFields, viewOf } from '../header-fields.js';
import { IMA4, storedFormat, unsupportedCodec, type Coding } from '../stored-format.js';
import { readExtendedFloat } from './extended-float.js';

const AIFF_FIELD_BYTES = 18;
const AIFC_FIELD_BYTES = 22;

/** Reads the chunk's body. */
export function* readCommonChunk(
  input: AudioFileInput,
  chunkBytes: number,
  isAifc: boolean,
): Steps<{ format: AudioFormat; frameCount: number }> {
  const container = isAifc ? 'AIFF-C' : 'AIFF';
  // Some programs write AIFF's short chunk into AIFF-C.
  const fieldBytes = isAifc && chunkBytes >= AIFC_FIELD_BYTES ? AIFC_FIELD_BYTES : AIFF_FIELD_BYTES;
  const bytes = yield* readFields(input, `${container} COMM chunk`, fieldBytes, chunkBytes);
  const view = viewOf(bytes);
  const compression = fourCharsAt(bytes, AIFF_FIELD_BYTES) || 'NONE';
  const coding = codingOf(compression, view.getUint16(6));
  if (!coding) throw unsupportedCodec(container, compression);
  return {
    format: storedFormat(container, coding, readExtendedFloat(view, 8), view.getUint16(0)),
    frameCount: view.getUint32(2),
  };
}

/** Where the type implies a size, writers disagree on what the size field means, so it is ignored. */
function codingOf(compression: string, bits: number): Coding | null {
  switch (compression.toLowerCase()) {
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
    case 'ulaw':
      return { encoding: 'ULAW', bits: 8 };
    case 'alaw':
      return { encoding: 'ALAW', bits: 8 };
    case 'ima4':
      return IMA4;
    default:
      return null;
  }
}
