import type { AudioInputStream, Steps } from '@sampled/core';
import { isLengthClaimed } from '@sampled/toolkit/streams';
import { BlockMath } from './block-math.js';
import { EditedStream } from './edited-stream.js';
import { asDoubles, isFloat, linearBits } from './formats.js';
import { asFrameLength, FrameReader, framesAhead } from './frame-reader.js';

/** Passing floats takes more of the stack, and programs nest hundreds of edits by adding one piece at a time. */
const MAX_FLOAT_DEPTH = 100;

/** An edit that works out its samples as doubles. Another edit can take them as they are, through {@link unrounded}. */
export abstract class ComputedStream extends EditedStream {
  readonly math = new BlockMath();
  readonly #encode = this.math.encoderFor(this.format);
  /** Whether it has given out bytes. */
  wasRead = false;

  /** Up to `wantedFrames` frames, as a block of `math`: none if there are none right now, and null at the end. */
  protected abstract nextSamples(wantedFrames: number): Steps<Float64Array | null>;

  protected override *nextBlock(wantedFrames: number): Steps<Int8Array | null> {
    this.wasRead = true;
    const samples = yield* this.nextSamples(wantedFrames);
    return samples && this.#encode(samples);
  }

  /** A read that leaves out the encoding. Samples are cut off as the format would cut them off, but not rounded. */
  *takeSamples(wantedFrames: number): Steps<Float64Array | null> {
    const frameCount = isLengthClaimed(this) ? wantedFrames : Math.min(wantedFrames, framesAhead(this));
    const samples = frameCount > 0 ? yield* this.nextSamples(frameCount) : null;
    if (!samples) return null;
    this.framePos += samples.length / this.format.getChannels();
    if (this.framePos > this.frameLength) this.frameLength = asFrameLength(Infinity);
    if (!isFloat(this.format)) this.math.clamp(samples, 1 - 2 ** (1 - linearBits(this.format)), false);
    return samples;
  }
}

/** The rest of an edit as 64-bit floats. */
class Unrounded extends EditedStream {
  readonly #source: ComputedStream;
  readonly #reader: FrameReader;
  readonly #decode: (bytes: Int8Array) => Float64Array;
  readonly #encode: (samples: Float64Array) => Int8Array;
  #readsBytes: boolean | undefined;

  constructor(source: ComputedStream) {
    super(asDoubles(source.getFormat()), asFrameLength(framesAhead(source)), [source]);
    this.#source = source;
    this.#reader = new FrameReader(source);
    this.#decode = source.math.decoderFor(source.getFormat());
    this.#encode = source.math.encoderFor(this.format);
  }

  protected override availableFrames(): number {
    return this.#reader.availableFrames;
  }

  protected override *nextBlock(wantedFrames: number): Steps<Int8Array | null> {
    if (this.#begin()) {
      yield* this.#reader.fill(wantedFrames);
      return this.#reader.hasEnded ? null : this.#encode(this.#decode(this.#reader.takeBytes()));
    }
    // A read of nothing fails if the source was closed.
    yield* this.#source.readInto(new Int8Array(0), 0, 0);
    const samples = yield* this.#source.takeSamples(wantedFrames);
    return samples && this.#encode(samples);
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    this.#begin();
    return yield* this.#reader.skip(frameCount);
  }

  /** True if the source must be read as bytes: an earlier read of it may have put some back. */
  #begin(): boolean {
    this.#reader.begin();
    return (this.#readsBytes ??= this.#source.wasRead);
  }
}

/** Whether {@link unrounded} makes a difference to a stream. */
export function passesFloats(stream: AudioInputStream): stream is ComputedStream {
  return stream instanceof ComputedStream && stream.depth <= MAX_FLOAT_DEPTH;
}

/** A stream for an edit to compute with: without the rounding to its format, if it is itself computed. */
export function unrounded(stream: AudioInputStream): AudioInputStream {
  return passesFloats(stream) ? new Unrounded(stream) : stream;
}
