import { type AudioInputStream, AudioSystem, framesLeft, IllegalStateException, type Steps } from '@sampled/core';
import { checkedCount, freeAllBuffers } from '@sampled/toolkit/streams';

const BLOCK_SAMPLES = 16_384;

/** The frames of a working block: few enough to stay in the cache, whatever the channel count. */
export const blockFrames = (channels: number): number => Math.ceil(BLOCK_SAMPLES / channels);

/** The frames that a stream still has by its stated length, or Infinity if it states none. */
export function framesAhead(stream: AudioInputStream): number {
  const frames = framesLeft(stream);
  return frames < 0 ? Infinity : frames;
}

/** A count from `framesAhead` as a stream's length. */
export const asFrameLength = (frames: number): number => (frames < Infinity ? frames : AudioSystem.NOT_SPECIFIED);

/** One input, read a block at a time. Frames stay here until they are taken, so a wait on another input loses none. */
export class FrameReader {
  hasEnded = false;
  readonly stream: AudioInputStream;
  readonly #frameSize: number;
  readonly #channels: number;
  /** What the stream had left when the edit was made. Null once reading has begun. */
  #framesAtFirst: number | null;
  #bytes = new Int8Array(0);
  #start = 0;
  #end = 0;

  constructor(stream: AudioInputStream) {
    this.stream = stream;
    this.#frameSize = stream.getFormat().getFrameSize();
    this.#channels = stream.getFormat().getChannels();
    this.#framesAtFirst = framesLeft(stream);
  }

  /** The frames that are ready to be taken. */
  get readyFrames(): number {
    return (this.#end - this.#start) / this.#frameSize;
  }

  /** The frames that can be had without waiting. Infinity after the last, when this input holds up nothing. */
  get availableFrames(): number {
    if (this.readyFrames === 0 && (this.hasEnded || framesLeft(this.stream) === 0)) return Infinity;
    return this.readyFrames + Math.floor(this.stream.available() / this.#frameSize);
  }

  /** Reads up to `frameCount` frames, unless some are ready. None are ready afterwards if the input has none now. */
  *fill(frameCount: number): Steps<void> {
    if (this.hasEnded || this.#start < this.#end) return;
    this.begin();
    const byteCount = Math.min(frameCount, blockFrames(this.#channels)) * this.#frameSize;
    if (this.#bytes.length < byteCount) this.#bytes = new Int8Array(byteCount);
    const count = checkedCount(yield* this.stream.readInto(this.#bytes, 0, byteCount), byteCount);
    this.hasEnded = count < 0;
    // There may be thousands of inputs.
    if (this.hasEnded) {
      this.#bytes = new Int8Array(0);
      freeAllBuffers(this.stream);
    }
    this.#start = 0;
    this.#end = Math.max(0, count);
  }

  /** Takes ready frames as bytes, which are valid until the next `fill`. */
  takeBytes(frameCount = this.readyFrames): Int8Array {
    return this.#bytes.subarray(this.#start, (this.#start += frameCount * this.#frameSize));
  }

  /** Steps over up to `frameCount` frames, seeking where the input can, and returns how many. */
  *skip(frameCount: number): Steps<number> {
    this.begin();
    if (this.readyFrames > 0) return this.takeBytes(Math.min(frameCount, this.readyFrames)).length / this.#frameSize;
    const skipped = this.hasEnded ? 0 : (yield* this.stream.skipOver(frameCount * this.#frameSize)) / this.#frameSize;
    if (skipped > 0 || this.hasEnded) return skipped;
    // Only a read tells the end from a pause.
    yield* this.fill(frameCount);
    return this.takeBytes().length / this.#frameSize;
  }

  /** Positions were counted from where the stream stood, so two slices of it would otherwise come out wrong. */
  begin(): void {
    if (this.#framesAtFirst !== null && this.#framesAtFirst !== framesLeft(this.stream)) {
      throw new IllegalStateException(
        'An input was read elsewhere after this edit was made. Open it again to use it twice.',
      );
    }
    this.#framesAtFirst = null;
  }
}

/** Room for one block of samples. */
export const sampleBlock = (channels: number): Float64Array => new Float64Array(blockFrames(channels) * channels);
