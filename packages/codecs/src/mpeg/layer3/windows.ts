// The windows and cosines of the IMDCT: ISO 11172-3 2.4.3.4.10.2 and 2.4.3.4.10.3.

import { NORMAL_BLOCK, START_BLOCK, STOP_BLOCK } from '@sampled/toolkit/mpeg';

/** The windows of the three kinds of long block. */
export function longWindow(blockType: number, i: number): number {
  if (blockType === STOP_BLOCK) return longWindow(START_BLOCK, 35 - i);
  if (blockType === NORMAL_BLOCK || i < 18) return Math.sin((Math.PI / 36) * (i + 0.5));
  return i < 24 ? 1 : i < 30 ? shortWindow(i - 18) : 0;
}

export function shortWindow(i: number): number {
  return Math.sin((Math.PI / 12) * (i + 0.5));
}

/** The weight of line `k` in sample `i` of a block of 12 or 36 samples. */
export function imdctCosine(blockLength: number, i: number, k: number): number {
  return Math.cos((Math.PI / (2 * blockLength)) * (2 * i + 1 + blockLength / 2) * (2 * k + 1));
}
