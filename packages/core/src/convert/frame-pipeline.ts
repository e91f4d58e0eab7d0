import { applyMatrix, channelMatrix, type MatrixRow } from './channel-matrix.js';
import type { ConversionPlan } from './conversion-plan.js';
import { addDither } from './dither.js';
import { isNativeFloat } from './kernels/direct.js';
import { codecFor, type SampleCodec } from './sample-codec.js';
import { Scratch } from './scratch.js';

/** For whole blocks that lie in a Scratch. */
const nativeFloatCodec: SampleCodec = {
  bytesPerSample: 4,
  decode: (bytes, _byteOffset, samples) => samples.set(new Float32Array(bytes.buffer, 0, samples.length)),
  encode: (samples, _sampleOffset, bytes) => new Float32Array(bytes.buffer).set(samples),
};

/**
 * The plain way from any format to any other: decode to doubles, which hold every sample exactly, and encode again.
 * Channels are dropped on the way in and added on the way out, so a resampler in between has the fewest to work on.
 * Each result is valid until the next call of the same method.
 */
export class FramePipeline {
  /** The channel count between `decode` and `encode`. */
  readonly channels: number;
  readonly #plan: ConversionPlan;
  readonly #decoder: SampleCodec;
  readonly #encoder: SampleCodec;
  readonly #matrix: MatrixRow[];
  readonly #decoded = new Scratch();
  readonly #mixed = new Scratch();
  readonly #encoded = new Scratch();

  constructor(plan: ConversionPlan) {
    const { source, target } = (this.#plan = plan);
    this.channels = Math.min(source.channels, target.channels);
    this.#decoder = isNativeFloat(source) ? nativeFloatCodec : codecFor(source);
    this.#encoder = isNativeFloat(target) ? nativeFloatCodec : codecFor(target);
    this.#matrix = source.channels === target.channels ? [] : channelMatrix(source, target);
  }

  decode(bytes: Int8Array): Float64Array {
    const { channels, bytesPerSample } = this.#plan.source;
    const samples = this.#decoded.samples(bytes.length / bytesPerSample);
    this.#decoder.decode(bytes, 0, samples, 0, samples.length);
    return channels > this.channels ? this.#mix(samples, channels) : samples;
  }

  /** `firstFrame` is the position of the samples in the output. They may be overwritten. */
  encode(frames: Float64Array, firstFrame: number): Int8Array {
    const { channels, bits, bytesPerSample } = this.#plan.target;
    const samples = channels > this.channels ? this.#mix(frames, this.channels) : frames;
    if (this.#plan.dithers) addDither(samples, firstFrame * channels, bits);
    const bytes = this.#encoded.bytes(samples.length * bytesPerSample);
    this.#encoder.encode(samples, 0, bytes, 0, samples.length);
    return bytes;
  }

  #mix(samples: Float64Array, channels: number): Float64Array {
    const mixed = this.#mixed.samples((samples.length / channels) * this.#matrix.length);
    applyMatrix(this.#matrix, samples, channels, mixed);
    return mixed;
  }
}
