// The first frame of most files holds no sound, but a Xing, Info or VBRI header that describes the stream.

import { hasText, uint32At } from './bytes.js';
import type { FrameHeader } from './layer3/frame-header.js';

export interface VbrHeader {
  readonly kind: 'Xing' | 'Info' | 'VBRI';
  /** How many frames of sound follow, or 0 if it doesn't say. */
  readonly frameCount: number;
  /** The bytes of those frames and of this one, or 0 if it doesn't say. */
  readonly byteCount: number;
  /** From LAME's extension: how many samples the encoder added before and after the sound. */
  readonly gap: { readonly delay: number; readonly padding: number } | null;
}

const HAS_FRAME_COUNT = 1;
const HAS_BYTE_COUNT = 2;
const HAS_SEEK_TABLE = 4;
const HAS_QUALITY = 8;
const VBRI_OFFSET = 36;

/** How the encoders that write LAME's extension sign it. */
const GAPLESS_ENCODERS = ['LAME', 'L3.9', 'Lavf', 'Lavc'];
const GAP_OFFSET = 21;

/** The VBR header in a frame, or null if it is a frame of sound. */
export function parseVbrHeader(frame: Uint8Array, header: FrameHeader): VbrHeader | null {
  // LAME doesn't move its header to make room for a CRC word; other encoders do.
  for (const offset of header.hasCrc ? [header.mainDataOffset - 2, header.mainDataOffset] : [header.mainDataOffset]) {
    if (hasText(frame, offset, 'Xing')) return parseXing('Xing', frame, offset + 4);
    if (hasText(frame, offset, 'Info')) return parseXing('Info', frame, offset + 4);
  }
  if (!hasText(frame, VBRI_OFFSET, 'VBRI')) return null;
  const byteCount = uint32At(frame, VBRI_OFFSET + 10);
  return { kind: 'VBRI', frameCount: uint32At(frame, VBRI_OFFSET + 14), byteCount, gap: null };
}

function parseXing(kind: 'Xing' | 'Info', frame: Uint8Array, flagsOffset: number): VbrHeader {
  const flags = uint32At(frame, flagsOffset);
  let offset = flagsOffset + 4;
  const takeField = (flag: number, byteCount: number): number => {
    if (!(flags & flag)) return 0;
    offset += byteCount;
    return uint32At(frame, offset - byteCount);
  };
  const frameCount = takeField(HAS_FRAME_COUNT, 4);
  const byteCount = takeField(HAS_BYTE_COUNT, 4);
  takeField(HAS_SEEK_TABLE, 100);
  takeField(HAS_QUALITY, 4);
  if (!GAPLESS_ENCODERS.some((name) => hasText(frame, offset, name))) return { kind, frameCount, byteCount, gap: null };
  const gapBits = uint32At(frame, offset + GAP_OFFSET);
  return { kind, frameCount, byteCount, gap: { delay: gapBits >>> 20, padding: (gapBits >>> 8) & 0xfff } };
}
