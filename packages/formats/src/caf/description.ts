// The `desc` chunk, which is Core Audio's AudioStreamBasicDescription.

import { ByteCursor } from '@sampled/toolkit';
import { findBlockCoding, unsupportedCodec } from '../apple-codecs.js';
import type { Coding } from '../stored-format.js';
import { FLOAT_FLAG, LITTLE_ENDIAN_FLAG } from './constants.js';

export const DESCRIPTION_BYTES = 32;
/** The codecs whose packets are found by a table. */
const PACKET_CODES = ['aac ', 'aach', 'aacp', 'alac', 'flac', 'opus', '.mp1', '.mp2', '.mp3'];

export interface StreamDescription {
  readonly sampleRate: number;
  readonly code: string;
  readonly flags: number;
  /** 0 where it varies. */
  readonly packetBytes: number;
  /** 0 where it varies. */
  readonly packetFrames: number;
  readonly channelCount: number;
  /** How the audio is stored, if it is one run of samples or blocks. Null if it is in packets. */
  readonly coding: Coding | null;
}

/** @throws UnsupportedAudioFileException if the chunk is too short, or names a codec that we lack. */
export function parseDescription(bytes: Uint8Array): StreamDescription {
  const cursor = new ByteCursor(bytes, 'CAF desc chunk').require(DESCRIPTION_BYTES);
  const fields = {
    sampleRate: cursor.float64(),
    code: cursor.code(),
    flags: cursor.uint32(),
    packetBytes: cursor.uint32(),
    packetFrames: cursor.uint32(),
    channelCount: cursor.uint32(),
  };
  return { ...fields, coding: PACKET_CODES.includes(fields.code) ? null : codingOf(fields, cursor.uint32()) };
}

function codingOf(fields: Omit<StreamDescription, 'coding'>, bits: number): Coding {
  const { code, flags, packetBytes, packetFrames, channelCount } = fields;
  if (code === 'lpcm') {
    return {
      encoding: flags & FLOAT_FLAG ? 'PCM_FLOAT' : 'PCM_SIGNED',
      bits,
      littleEndian: (flags & LITTLE_ENDIAN_FLAG) !== 0,
      slotBytes: packetBytes / channelCount,
    };
  }
  // The blocks of WAV's GSM have only one size, so what the chunk states for them is ignored.
  if (code === 'ms\0\x31') return { encoding: 'MS_GSM', bits: -1, block: { bytes: 65, samples: 320 } };
  const coding = findBlockCoding('CAF', { code, blockBytes: packetBytes, blockFrames: packetFrames, channelCount });
  if (!coding) throw unsupportedCodec('CAF', code);
  return coding;
}
