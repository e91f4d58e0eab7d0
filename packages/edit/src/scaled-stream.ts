import type { AudioFormat, AudioInputStream, Steps } from '@sampled/core';
import type { BlockMath } from './block-math.js';
import { ComputedStream, unrounded } from './computed-stream.js';
import { asFrameLength, FrameReader, framesAhead } from './frame-reader.js';

/** Changes interleaved samples in place. `firstFrame` says where in the stream they lie. */
export type Scaling = (samples: Float64Array, firstFrame: number, math: BlockMath) => void;

/** The samples of `source` in `format`, scaled on the way if there is a scaling. */
export class ScaledStream extends ComputedStream {
  readonly #reader: FrameReader;
  readonly #decode: (bytes: Int8Array) => Float64Array;
  readonly #scale: Scaling | undefined;
  #position = 0;

  constructor(source: AudioInputStream, format: AudioFormat, scale?: Scaling) {
    super(format, asFrameLength(framesAhead(source)), [source]);
    this.#reader = new FrameReader(source);
    this.#decode = this.math.decoderFor(source.getFormat());
    this.#scale = scale;
  }

  protected override availableFrames(): number {
    return this.#reader.availableFrames;
  }

  protected override *nextSamples(wantedFrames: number): Steps<Float64Array | null> {
    yield* this.#reader.fill(wantedFrames);
    if (this.#reader.hasEnded) return null;
    const samples = this.#decode(this.#reader.takeBytes());
    this.#scale?.(samples, this.#position, this.math);
    this.#position += samples.length / this.format.getChannels();
    return samples;
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    const skipped = yield* this.#reader.skip(frameCount);
    this.#position += skipped;
    return skipped;
  }
}

/** Multiplies by the factors in turn: one for each channel, or one for all. */
export function byChannel(factors: readonly number[]): Scaling {
  return (samples, _firstFrame, math) => math.scale(samples, factors);
}

/** A stream of samples times one factor. */
export function amplify(source: AudioInputStream, factor: number, format = source.getFormat()): AudioInputStream {
  return new ScaledStream(unrounded(source), format, byChannel([factor]));
}
