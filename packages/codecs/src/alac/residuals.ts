// ALAC's adaptive Golomb code. A running mean of the values sets the length of the next code's suffix, and where that
// mean is low a count of zeros follows.

import type { BitReader } from '@sampled/toolkit';
import type { AlacConfig } from './config.js';

/** A prefix of this many ones is followed by the plain value. */
const ESCAPE_PREFIX = 9;
/** The mean is kept in 512ths. */
const MEAN_SHIFT = 9;
const LARGEST_MEAN = 0xffff;
const QUIET_MEAN = 128;
const RUN_BITS = 16;
const LONGEST_RUN = 0xffff;
/** A code that starts this far before the end of the packet can be read with no check. */
const SAFE_BITS = 64;

/**
 * Reads one channel's residuals into all of `output`. False if a run of zeros goes past its end.
 * @param rateQuarters - the channel's share of the config's `meanRate`.
 */
export function readResiduals(
  bits: BitReader,
  { initialMean, meanRate, maxSuffixBits }: AlacConfig,
  rateQuarters: number,
  sampleBits: number,
  output: Int32Array,
): boolean {
  const { view } = bits;
  const count = output.length;
  const rate = (meanRate * rateQuarters) >> 2;
  const safeEnd = bits.bitLength - SAFE_BITS;
  let position = bits.bitPosition;
  let mean = initialMean;
  // After a run of zeros the next value can't be zero, so it is stored less one.
  let bias = 0;
  for (let i = 0; i < count;) {
    const suffixBits = Math.min(31 - Math.clz32((mean >>> MEAN_SHIFT) + 3), maxSuffixBits);
    const word = position < safeEnd ? view.getInt32(position >> 3) << (position & 7) : -1;
    const prefix = Math.clz32(~word);
    let value: number;
    if (prefix < ESCAPE_PREFIX && suffixBits <= 16 && suffixBits > 0) {
      // This is `readCode` for the usual case, with no branch that depends on the data.
      const suffix = (word << (prefix + 1)) >>> (32 - suffixBits);
      const isLong = (1 - suffix) >>> 31;
      value = (prefix << suffixBits) - prefix + ((suffix - 1) & -isLong);
      position += prefix + suffixBits + isLong;
    } else {
      bits.bitPosition = position;
      value = readCode(bits, suffixBits, sampleBits);
      position = bits.bitPosition;
    }
    const folded = (value + bias) | 0;
    output[i++] = (folded >>> 1) ^ -(folded & 1);
    mean = (mean + Math.imul(folded, rate) - (Math.imul(mean, rate) >>> MEAN_SHIFT)) | 0;
    if (value >>> 16 !== 0) mean = LARGEST_MEAN;
    bias = 0;

    if (mean < QUIET_MEAN && i < count) {
      bits.bitPosition = position;
      const run = readCode(bits, Math.min(Math.clz32(mean) - 24 + ((mean + 16) >> 6), maxSuffixBits), RUN_BITS);
      position = bits.bitPosition;
      if (run < 0 || i + run > count || bits.isOverrun()) return false;
      output.fill(0, i, (i += run));
      bias = run < LONGEST_RUN ? 1 : 0;
      mean = 0;
    }
  }
  bits.bitPosition = position;
  return true;
}

/** The prefix counts steps of 2^suffixBits - 1. The suffix is the rest plus one, and a bit shorter for a rest of 0. */
function readCode(bits: BitReader, suffixBits: number, escapeBits: number): number {
  let prefix = 0;
  while (prefix < ESCAPE_PREFIX && bits.readFlag()) prefix++;
  if (prefix === ESCAPE_PREFIX) return bits.readUnsigned(escapeBits) | 0;
  const high = suffixBits > 1 ? bits.readUnsigned(suffixBits - 1) : 0;
  return (prefix << suffixBits) - prefix + (high > 0 ? 2 * high + bits.readUnsigned(1) - 1 : 0);
}
