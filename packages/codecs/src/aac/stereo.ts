// ISO/IEC 14496-3, sections 4.6.8 and 4.6.13: what the two channels of a pair take from each other.

import type { Bands } from './band-tables.js';
import type { BlockBits } from './block-bits.js';
import { BOOK, type ChannelStream, MAX_BANDS } from './channel-stream.js';
import { readWindowing, SHORT_LINES } from './windowing.js';

const MID_SIDE = { none: 0, byBand: 1, all: 2 };
const isMidSide = /* @__PURE__ */ new Uint8Array(MAX_BANDS);

/** Reads a channel pair element from behind its tag, and leaves the spectra of left and right in the two streams. */
export function readPair(bits: BlockBits, bands: Bands, left: ChannelStream, right: ChannelStream): void {
  const shared = bits.readFlag() ? readWindowing(bits, bands) : null;
  if (shared) {
    const mode = bits.readUnsigned(2);
    bits.check(mode <= MID_SIDE.all);
    const bandCount = (shared.groupStarts.length - 1) * shared.codedBandCount;
    if (mode !== MID_SIDE.byBand) isMidSide.fill(mode === MID_SIDE.all ? 1 : 0);
    else for (let band = 0; band < bandCount; band++) isMidSide[band] = bits.readUnsigned(1);
  } else {
    isMidSide.fill(0);
  }
  left.read(bits, bands, shared);
  right.read(bits, bands, shared);
  join(left, right);
}

function join(left: ChannelStream, right: ChannelStream): void {
  const { bandStarts, codedBandCount, groupStarts } = right.windowing;
  for (let group = 0, index = 0; group + 1 < groupStarts.length; group++) {
    for (let band = 0; band < codedBandCount; band++, index++) {
      const share = shareOfLeft(left, right, index);
      const isSumAndDifference = isMidSide[index] && left.books[index] < BOOK.noise && right.books[index] < BOOK.noise;
      if (share === 0 && !isSumAndDifference) continue;
      for (let window = groupStarts[group]; window < groupStarts[group + 1]; window++) {
        const start = window * SHORT_LINES + bandStarts[band];
        const end = window * SHORT_LINES + bandStarts[band + 1];
        if (isSumAndDifference) undoMidSide(left.spectrum, right.spectrum, start, end);
        else for (let line = start; line < end; line++) right.spectrum[line] = share * left.spectrum[line];
      }
    }
  }
}

/** The factor by which a band of the right channel is a copy of the left one, or 0 if it has lines of its own. */
function shareOfLeft(left: ChannelStream, right: ChannelStream, band: number): number {
  const book = right.books[band];
  if (book > BOOK.noise) {
    const isInverted = (book === BOOK.invertedIntensity) !== (isMidSide[band] === 1);
    return isInverted ? -right.gains[band] : right.gains[band];
  }
  const isSameNoise = isMidSide[band] && book === BOOK.noise && left.books[band] === BOOK.noise;
  return isSameNoise ? right.gains[band] / left.gains[band] : 0;
}

function undoMidSide(left: Float32Array, right: Float32Array, start: number, end: number): void {
  for (let line = start; line < end; line++) {
    const mid = left[line];
    const side = right[line];
    left[line] = mid + side;
    right[line] = mid - side;
  }
}
