// The first frame of most files holds no sound, but a Xing, Info or VBRI header that describes the stream.

import { ByteCursor, hasSignature } from '@sampled/toolkit';
import type { FrameHeader } from '@sampled/toolkit/mpeg';
import { HAS_BYTE_COUNT, HAS_FRAME_COUNT, HAS_QUALITY, HAS_SEEK_TABLE, SEEK_POINTS } from './xing.js';

export interface VbrHeader {
  readonly kind: 'Xing' | 'Info' | 'VBRI';
  /** How many frames of sound follow, or 0 if it doesn't say. */
  readonly frameCount: number;
  /** The bytes of those frames and of this one, or 0 if it doesn't say. */
  readonly byteCount: number;
  /** From LAME's extension: how many samples the encoder added before and after the sound. */
  readonly gap: { readonly delay: number; readonly padding: number } | null;
}

const VBRI_OFFSET = 36;
const LONGEST_HEADER_BYTES = 140;

/** How the encoders that write LAME's extension sign it. */
const GAPLESS_ENCODERS = ['LAME', 'L3.9', 'Lavf', 'Lavc'];
const GAP_OFFSET = 21;

/** The VBR header in a frame, or null if it is a frame of sound. */
export function parseVbrHeader(frame: Uint8Array, header: FrameHeader): VbrHeader | null {
  if (header.layer < 3) return null;
  // LAME doesn't move its header to make room for a CRC word; other encoders do.
  for (const offset of header.hasCrc ? [header.mainDataOffset - 2, header.mainDataOffset] : [header.mainDataOffset]) {
    if (hasSignature(frame, 'Xing', offset)) return parseXing('Xing', frame, offset + 4);
    if (hasSignature(frame, 'Info', offset)) return parseXing('Info', frame, offset + 4);
  }
  if (!hasSignature(frame, 'VBRI', VBRI_OFFSET)) return null;
  const cursor = cursorAt(frame, VBRI_OFFSET + 'VBRI'.length);
  cursor.skip(6); // the version, the delay and the quality
  const byteCount = cursor.uint32();
  return { kind: 'VBRI', frameCount: cursor.uint32(), byteCount, gap: null };
}

/** The smallest frames end before a header's last fields, which then read as zeros. */
function cursorAt(frame: Uint8Array, offset: number): ByteCursor {
  const fields = new Uint8Array(LONGEST_HEADER_BYTES);
  fields.set(frame.subarray(offset, offset + fields.length));
  return new ByteCursor(fields, 'MP3 VBR header');
}

function parseXing(kind: 'Xing' | 'Info', frame: Uint8Array, flagsOffset: number): VbrHeader {
  const cursor = cursorAt(frame, flagsOffset);
  const flags = cursor.uint32();
  const frameCount = flags & HAS_FRAME_COUNT ? cursor.uint32() : 0;
  const byteCount = flags & HAS_BYTE_COUNT ? cursor.uint32() : 0;
  if (flags & HAS_SEEK_TABLE) cursor.skip(SEEK_POINTS);
  if (flags & HAS_QUALITY) cursor.skip(4);

  const extension = cursor.bytes(GAP_OFFSET);
  if (!GAPLESS_ENCODERS.some((name) => hasSignature(extension, name)))
    return { kind, frameCount, byteCount, gap: null };
  const gapBits = cursor.uint24();
  return { kind, frameCount, byteCount, gap: { delay: gapBits >> 12, padding: gapBits & 0xfff } };
}
