// Speaker positions (RFC 9639, sections 9.1.3 and 8.6.2), as the bit mask that WAV uses.

export const CHANNEL_MASK_FIELD = 'WAVEFORMATEXTENSIBLE_CHANNEL_MASK';

const DEFAULT_MASKS = [0x4, 0x3, 0x7, 0x33, 0x607, 0x60f, 0x70f, 0x63f];

/** The positions of a stream that has no mask in its tags. */
export function defaultChannelMask(channelCount: number): number {
  return DEFAULT_MASKS[channelCount - 1];
}

/** The mask in a Vorbis comment block, if it has one. */
export function findChannelMask(block: Uint8Array): number | undefined {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  if (block.length < 4) return undefined;
  const pattern = new RegExp(`^${CHANNEL_MASK_FIELD}=0x0*([0-9a-f]{1,8})$`, 'i');
  // The fields follow the vendor string and their count.
  for (let offset = view.getUint32(0, true) + 8; offset + 4 <= block.length;) {
    const start = offset + 4;
    offset = start + view.getUint32(offset, true);
    if (offset - start <= CHANNEL_MASK_FIELD.length || offset - start > 100) continue;
    const match = pattern.exec(String.fromCharCode(...block.subarray(start, offset)));
    if (match) return parseInt(match[1], 16);
  }
  return undefined;
}
