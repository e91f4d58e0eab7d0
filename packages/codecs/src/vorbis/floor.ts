import type { LowBitFirstReader } from '@sampled/toolkit';
import type { BlockLoops } from './block-loops.js';
import type { Codebook } from './codebook.js';

/** Room for what either kind of floor reads from a packet for one channel. */
export const FLOOR_VALUE_COUNT = 256;

/** The coarse shape of a channel's spectrum. */
export interface Floor {
  /** Reads one channel's floor into `values`. False if the channel is unused in this packet. */
  decode(bits: LowBitFirstReader, books: Codebook[], values: Float64Array): boolean;
  /** Multiplies the first `count` lines of the spectrum by the curve that `values` describe. */
  apply(values: Float64Array, spectrum: Float32Array, count: number, loops: BlockLoops): void;
}
