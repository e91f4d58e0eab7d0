// What file types that hold AAC share with its decoder (ISO/IEC 14496-3).

import { AudioFormat, type Packet } from '@sampled/core';

/** The frames that one raw data block decodes to. */
export const AAC_BLOCK_FRAMES = 1024;

/** The object type of AAC-LC. */
export const AAC_LC = 2;

/** The sample rates, by their index in a header. */
export const AAC_SAMPLE_RATES: readonly number[] = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350,
];

/** In place of an index, it says that the rate follows in 24 bits. */
export const EXPLICIT_RATE_INDEX = 15;

/** A packet is one raw data block, but for ADTS, whose frames may hold up to four. */
export interface AacPacket extends Packet {
  readonly blockCount?: number;
  /** The size of the checksum behind each block. */
  readonly checksumBytes?: number;
}

export function aacEncoding(): AudioFormat.Encoding {
  return new AudioFormat.Encoding('AAC');
}

/** The set-up data for a file that states only these fields.  */
export function buildAudioSpecificConfig(
  objectType: number,
  sampleRate: number,
  channelConfiguration: number,
): Uint8Array {
  const index = AAC_SAMPLE_RATES.indexOf(sampleRate);
  const rateIndex = index < 0 ? EXPLICIT_RATE_INDEX : index;
  const first = (objectType << 3) | (rateIndex >> 1);
  const last = channelConfiguration << 3;
  if (index >= 0) return Uint8Array.of(first, ((rateIndex & 1) << 7) | last);
  return Uint8Array.of(first, 0x80 | (sampleRate >> 17), sampleRate >> 9, sampleRate >> 1, (sampleRate << 7) | last);
}
