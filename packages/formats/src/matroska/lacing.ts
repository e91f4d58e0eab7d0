// How a block holds several packets: RFC 9559, section 10.3.

import { vintAt, vintLength } from './elements.js';

/** Bits 1 and 2 of a block's flags. */
export const Lacing = { none: 0, xiph: 1, fixed: 2, ebml: 3 } as const;

/** The packets in a block's data, as views. Null if their sizes don't fit it. */
export function unlace(data: Uint8Array, lacing: number): Uint8Array[] | null {
  if (lacing === Lacing.none) return [data];
  if (data.length === 0) return null;
  const packetCount = data[0] + 1;
  // The last packet's size isn't stated.
  const sizes: number[] = [];
  let offset = 1;
  while (sizes.length < packetCount - 1) {
    let size = 0;
    if (lacing === Lacing.fixed) {
      size = (data.length - 1) / packetCount;
    } else if (lacing === Lacing.xiph) {
      do size += data[offset];
      while (data[offset++] === 255);
    } else {
      const length = vintLength(data[offset]);
      // After the first, each is a difference from the one before, with half its range added.
      size = vintAt(data, offset) + (sizes.length === 0 ? 0 : sizes[sizes.length - 1] - (2 ** (7 * length - 1) - 1));
      offset += length;
    }
    if (!Number.isInteger(size) || size < 0) return null;
    sizes.push(size);
  }
  const packets = sizes.map((size) => data.subarray(offset, (offset += size)));
  return offset <= data.length ? [...packets, data.subarray(offset)] : null;
}
