// An AAC block is a row of elements (ISO/IEC 14496-3, section 4.4.2.1), and ALAC has borrowed them.
import type { BitReader } from '@sampled/toolkit';

/** The kinds of element. */
export const ELEMENT = { single: 0, pair: 1, coupling: 2, lowFrequency: 3, data: 4, program: 5, fill: 6, end: 7 };

export function alignToByte(bits: BitReader): void {
  bits.bitPosition = (bits.bitPosition + 7) & ~7;
}

/** Steps over a data element, from behind its kind. */
export function skipData(bits: BitReader): void {
  bits.readUnsigned(4); // its tag
  const isAligned = bits.readFlag();
  let byteCount = bits.readUnsigned(8);
  if (byteCount === 255) byteCount += bits.readUnsigned(8);
  if (isAligned) alignToByte(bits);
  bits.bitPosition += 8 * byteCount;
}

/** Steps over a fill element, from behind its kind. Returns the type of its content, which is 0 for plain filling. */
export function skipFill(bits: BitReader): number {
  let byteCount = bits.readUnsigned(4);
  if (byteCount === 15) byteCount += bits.readUnsigned(8) - 1;
  if (byteCount === 0) return 0;
  const type = bits.readUnsigned(4);
  bits.bitPosition += 8 * byteCount - 4;
  return type;
}
