// ISO/IEC 14496-3, section 1.A.2.2: the header of an ADTS frame.

import { AAC_SAMPLE_RATES } from '@sampled/toolkit/aac';

export const HEADER_BYTES = 7;
const CHECKSUM_BYTES = 2;

export interface FrameHeader {
  /** The object type, the rate and the channel configuration, in one number that is the same throughout a stream. */
  kind: number;
  objectType: number;
  sampleRate: number;
  channelConfiguration: number;
  /** The size of the whole frame. */
  byteCount: number;
  blockCount: number;
  /** Where the first block starts. */
  blockOffset: number;
  /** The size of the checksum behind each block. That of a lone block is in the header. */
  checksumBytes: number;
}

/** The size that the frame at `offset` states, or 0 if no sync word is there. */
export function statedFrameBytes(bytes: Uint8Array, offset: number): number {
  if (bytes[offset] !== 0xff || (bytes[offset + 1] & 0xf6) !== 0xf0) return 0;
  return ((bytes[offset + 3] & 3) << 11) | (bytes[offset + 4] << 3) | (bytes[offset + 5] >> 5);
}

/** The header at `offset`, or null if there is none. */
export function parseFrameHeader(bytes: Uint8Array, offset = 0): FrameHeader | null {
  const byteCount = offset + HEADER_BYTES > bytes.length ? 0 : statedFrameBytes(bytes, offset);
  if (byteCount === 0) return null;
  const hasChecksums = (bytes[offset + 1] & 1) === 0;
  const objectType = (bytes[offset + 2] >> 6) + 1;
  const rateIndex = (bytes[offset + 2] >> 2) & 15;
  const channelConfiguration = ((bytes[offset + 2] & 1) << 2) | (bytes[offset + 3] >> 6);
  const blockCount = (bytes[offset + 6] & 3) + 1;
  // With checksums, the header also has the position of each block but the first, in as many bytes.
  const blockOffset = HEADER_BYTES + (hasChecksums ? blockCount * CHECKSUM_BYTES : 0);
  if (rateIndex >= AAC_SAMPLE_RATES.length || byteCount <= blockOffset) return null;
  return {
    kind: (objectType << 7) | (rateIndex << 3) | channelConfiguration,
    objectType,
    sampleRate: AAC_SAMPLE_RATES[rateIndex],
    channelConfiguration,
    byteCount,
    blockCount,
    blockOffset,
    checksumBytes: hasChecksums && blockCount > 1 ? CHECKSUM_BYTES : 0,
  };
}
