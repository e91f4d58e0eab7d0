// The codecs whose audio is blocks of one size: PCM, G.711, ADPCM and GSM.

import { type AudioFormat, type Codecs, isSampleFormat } from '@sampled/core';
import { samplesPerBlock, unsupported } from '@sampled/toolkit';
import { parseChannelLayout } from '../apple-channel-layout.js';
import { findBlockCoding } from '../apple-codecs.js';
import { type Coding, storedFormat } from '../stored-format.js';
import { FullBox } from './boxes.js';
import type { BlockShape } from './runs.js';
import type { SoundDescription } from './sound-description.js';

const LPCM_FLAG = { float: 1, bigEndian: 2, signed: 4 };

export interface BlockCodec {
  format: AudioFormat;
  block: BlockShape;
  /** For each channel in WAV's order, the stored channel that goes there. Null if they are in that order. */
  channelOrder: number[] | null;
}

/**
 * Null if the description is of another kind of codec.
 * @throws UnsupportedAudioFileException if one of its numbers is impossible, or no decoder takes its blocks.
 */
export function findBlockCodec(sound: SoundDescription, codecs: Codecs): BlockCodec | null {
  const coding = codingOf(sound);
  if (!coding) return null;
  const layout = sound.boxes.get('chan')?.subarray(4);
  const speakers = layout && parseChannelLayout(layout, sound.channelCount);
  const format = storedFormat('MP4', { ...sound, coding }, speakers?.mask);
  if (!isSampleFormat(format) && !codecs.findDecoder(format)) {
    throw unsupported(`MP4 file holds ${format}, which no decoder takes. Ours are in 'sampled/codecs'.`);
  }
  const block = { byteCount: format.getFrameSize(), frameCount: samplesPerBlock(format) };
  const isReordered = speakers?.order.some((stored, channel) => stored !== channel);
  return { format, block, channelOrder: isReordered ? speakers!.order : null };
}

function codingOf(sound: SoundDescription): Coding | null {
  const { code, bits, flags, blockBytes, channelCount, boxes } = sound;
  const littleEndian = boxes.get('enda')?.[1] === 1;
  switch (code) {
    case 'raw ':
    case 'NONE':
      return { encoding: bits === 8 ? 'PCM_UNSIGNED' : 'PCM_SIGNED', bits };
    case 'twos':
    case 'sowt':
      return { encoding: 'PCM_SIGNED', bits, littleEndian: code === 'sowt' };
    case 'in24':
    case 'in32':
      return { encoding: 'PCM_SIGNED', bits: Number(code.slice(2)), littleEndian };
    case 'fl32':
    case 'fl64':
      return { encoding: 'PCM_FLOAT', bits: Number(code.slice(2)), littleEndian };
    case 'lpcm': {
      const encoding = flags & LPCM_FLAG.float ? 'PCM_FLOAT' : flags & LPCM_FLAG.signed ? 'PCM_SIGNED' : 'PCM_UNSIGNED';
      return {
        encoding,
        bits,
        littleEndian: !(flags & LPCM_FLAG.bigEndian),
        slotBytes: blockBytes / channelCount || undefined,
      };
    }
    // ISO/IEC 23003-5.
    case 'ipcm':
    case 'fpcm': {
      const config = new FullBox(boxes.get('pcmC') ?? new Uint8Array(0), 'pcmC');
      const encoding = code === 'ipcm' ? 'PCM_SIGNED' : 'PCM_FLOAT';
      return { encoding, littleEndian: (config.uint8() & 1) !== 0, bits: config.uint8() };
    }
    default:
      return findBlockCoding('MP4', sound);
  }
}
