// The bit reservoir: ISO 11172-3 2.4.3.4.4. A frame's main data may begin in the frames before it.

import { MAX_FRAME_BYTES } from '@sampled/toolkit/mpeg';

/** The greatest `main_data_begin`. */
const REACH_BYTES = 511;

/** Room for the Huffman decoder, which fetches whole words and may run one pair past the end. */
const SLACK_BYTES = 16;

export class BitReservoir {
  readonly bytes = new Uint8Array(REACH_BYTES + MAX_FRAME_BYTES + SLACK_BYTES);
  /** How many of `bytes` are in use. */
  length = 0;
  /** The bytes before this one came before a break in the stream, so they may belong to other frames. */
  doubtfulLength = 0;

  /**
   * Adds what follows a frame's side information.
   * @returns where in `bytes` it begins
   */
  append(mainData: Uint8Array, followsBreak: boolean): number {
    const start = Math.min(this.length, REACH_BYTES);
    const dropped = this.length - start;
    this.bytes.copyWithin(0, dropped, this.length);
    this.bytes.set(mainData, start);
    this.length = start + mainData.length;
    this.bytes.fill(0, this.length, this.length + SLACK_BYTES);
    this.doubtfulLength = followsBreak ? start : Math.max(0, this.doubtfulLength - dropped);
    return start;
  }
}
