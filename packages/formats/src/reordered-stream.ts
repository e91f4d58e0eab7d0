import { type AudioFormat, AudioInputStream, type InputStream, type Steps } from '@sampled/core';

/** Frames whose channels are put into another order. Each channel has an equal share of a frame's bytes. */
export class ReorderedStream extends AudioInputStream {
  /** For each byte of a frame, the stored byte that goes there. */
  readonly #sourceOffsets: Int32Array;

  /** @param order - for each channel, the stored channel that goes there. */
  constructor(source: InputStream, format: AudioFormat, frameLength: number, order: readonly number[]) {
    super(source, format, frameLength);
    const channelBytes = this.frameSize / order.length;
    this.#sourceOffsets = Int32Array.from({ length: this.frameSize }, (_, offset) => {
      return order[Math.floor(offset / channelBytes)] * channelBytes + (offset % channelBytes);
    });
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const byteCount = yield* super.readInto(bytes, offset, length);
    if (byteCount > 0) this.#reorder(bytes.subarray(offset, offset + byteCount));
    return byteCount;
  }

  #reorder(frames: Int8Array): void {
    const sourceOffsets = this.#sourceOffsets;
    const frame = new Int8Array(sourceOffsets.length);
    for (let start = 0; start < frames.length; start += frame.length) {
      for (let i = 0; i < frame.length; i++) frame[i] = frames[start + sourceOffsets[i]];
      frames.set(frame, start);
    }
  }
}
