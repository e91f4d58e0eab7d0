import { type AudioInputStream, breathe, checkArraySize, type Steps } from '@sampled/core';
import { checkFrames, gainFactor } from './arguments.js';
import { BlockMath } from './block-math.js';
import { EditedStream } from './edited-stream.js';
import { samplesOf } from './formats.js';
import { asFrameLength, blockFrames, FrameReader } from './frame-reader.js';
import type { SystemOptions } from './system.js';

/** The options of `trimSilence`. */
export interface TrimSilenceOptions extends SystemOptions {
  /**
   * A frame is silent if none of its samples is above this level, in decibels relative to full scale. The default is
   * -60.
   */
  thresholdDb?: number;
  /** How many frames of silence to keep at each end, if the stream has that many. The default is 0. */
  keepFrames?: number;
}

/** Copies of bytes, first in and first out. */
class ByteQueue {
  byteCount = 0;
  #blocks: Int8Array[] = [];
  #first = 0;

  add(bytes: Int8Array): void {
    checkArraySize(this.byteCount + bytes.length);
    this.#blocks.push(bytes.slice());
    this.byteCount += bytes.length;
  }

  /** Takes up to so many bytes, from the oldest block. */
  take(mostBytes: number): Int8Array {
    const oldest = this.#blocks[this.#first];
    const taken = oldest.subarray(0, mostBytes);
    this.#blocks[this.#first] = oldest.subarray(taken.length);
    if (taken.length === oldest.length) this.#first++;
    // Dropping blocks one by one would move all the others each time.
    if (2 * this.#first >= this.#blocks.length) [this.#blocks, this.#first] = [this.#blocks.slice(this.#first), 0];
    this.byteCount -= taken.length;
    return taken;
  }
}

/** Holds each pause back until sound follows it, since only then is it known not to be the end. */
class TrimmedStream extends EditedStream {
  readonly #reader: FrameReader;
  readonly #decode: (bytes: Int8Array) => Float64Array;
  readonly #threshold: number;
  readonly #keepBytes: number;
  readonly #held = new ByteQueue();
  /** The bytes from the start of the queue that belong to the result. They may not all have been read yet. */
  #dueBytes = 0;
  #hasBegun = false;

  constructor(source: AudioInputStream, threshold: number, keepFrames: number) {
    super(source.getFormat(), asFrameLength(Infinity), [source]);
    this.#reader = new FrameReader(source);
    this.#decode = new BlockMath().decoderFor(this.format);
    this.#threshold = threshold;
    this.#keepBytes = keepFrames * this.frameSize;
  }

  protected override availableFrames(): number {
    return Math.min(this.#dueBytes, this.#held.byteCount) / this.frameSize;
  }

  protected override *nextBlock(): Steps<Int8Array | null> {
    while (this.availableFrames() === 0) {
      yield* breathe();
      yield* this.#reader.fill(blockFrames(this.format.getChannels()));
      if (this.#reader.hasEnded) return null;
      if (this.#reader.readyFrames === 0) return new Int8Array(0);
      this.#accept(this.#reader.takeBytes());
    }
    const block = this.#held.take(this.#dueBytes);
    this.#dueBytes -= block.length;
    return block;
  }

  #accept(bytes: Int8Array): void {
    const [soundStart, soundEnd] = this.#findSound(bytes);
    const held = this.#held;
    held.add(bytes);
    if (!this.#hasBegun) {
      const wantedBytes = bytes.length - soundStart + this.#keepBytes;
      while (held.byteCount > wantedBytes) held.take(held.byteCount - wantedBytes);
    }
    if (soundEnd <= soundStart) return;
    this.#hasBegun = true;
    this.#dueBytes = held.byteCount - (bytes.length - soundEnd) + this.#keepBytes;
  }

  /** The byte offsets of the first frame with sound, and of the end of the last. Both are the length if none has any. */
  #findSound(bytes: Int8Array): [start: number, end: number] {
    const samples = this.#decode(bytes);
    let [first, end] = [0, samples.length];
    while (first < end && !(Math.abs(samples[first]) > this.#threshold)) first++;
    while (end > first && !(Math.abs(samples[end - 1]) > this.#threshold)) end--;
    const channels = this.format.getChannels();
    return [Math.floor(first / channels) * this.frameSize, Math.ceil(end / channels) * this.frameSize];
  }
}

/**
 * Returns a stream without the silence at its start and its end. The remaining bytes are unchanged. The result's length
 * is `NOT_SPECIFIED`, and it is empty if the whole input is silent. A pause is held in memory until sound follows it,
 * up to the setting `sampled.maxArrayBytes`.
 * @throws IllegalArgumentException if the threshold is NaN, or `keepFrames` is negative.
 */
export function trimSilence(stream: AudioInputStream, options?: TrimSilenceOptions): AudioInputStream {
  const threshold = gainFactor(options?.thresholdDb ?? -60, 'thresholdDb');
  const keepFrames = checkFrames(options?.keepFrames ?? 0, 'keepFrames');
  return new TrimmedStream(samplesOf(stream, options), threshold, keepFrames);
}
