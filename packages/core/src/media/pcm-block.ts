import { createSampleCodec, type SampleCodec } from '../convert/sample-codec.js';
import type { AudioFormat } from '../format/audio-format.js';
import { asUint8Array, type Bytes } from '../lang/bytes.js';
import { isBuiltIn } from '../lang/realms.js';

/** Gathers the output of decoders as bytes of one PCM format. */
export class PcmBlock {
  /** The frames gathered so far. */
  frameCount = 0;
  readonly #format: AudioFormat;
  readonly #frameSize: number;
  readonly #channels: number;
  readonly #codec: SampleCodec;
  #bytes = new Uint8Array(0);

  /** @param format - signed or float, so that silence is zeros, and little-endian. */
  constructor(format: AudioFormat) {
    this.#format = format;
    this.#frameSize = format.getFrameSize();
    this.#channels = format.getChannels();
    this.#codec = createSampleCodec(format);
  }

  addSilence(frameCount: number): void {
    const offset = this.#reserve(frameCount);
    this.#bytes.fill(0, offset, offset + frameCount * this.#frameSize);
  }

  /** Adds frames of a decoder's output, which is in `format` and has this block's channels. */
  add(samples: Float32Array | Bytes, format: AudioFormat, firstFrame: number, frameCount: number): void {
    const offset = this.#reserve(frameCount);
    const sampleCount = frameCount * this.#channels;
    if (isBuiltIn(samples, Float32Array)) {
      this.#codec.encode(samples, firstFrame * this.#channels, this.#bytes, offset, sampleCount);
    } else if (this.#isStoredAlike(format)) {
      const bytes = asUint8Array(samples);
      const [start, byteCount] = [firstFrame * this.#frameSize, frameCount * this.#frameSize];
      this.#bytes.set(byteCount === bytes.length ? bytes : bytes.subarray(start, start + byteCount), offset);
    } else {
      // Only a later track with another codec or depth comes here.
      const numbers = new Float64Array(sampleCount);
      createSampleCodec(format).decode(samples, firstFrame * format.getFrameSize(), numbers, 0, sampleCount);
      this.#codec.encode(numbers, 0, this.#bytes, offset, sampleCount);
    }
  }

  /** Frees the memory of an empty block. */
  free(): void {
    if (this.frameCount === 0) this.#bytes = new Uint8Array(0);
  }

  /** Empties the block. The result is valid until more is added. */
  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.frameCount * this.#frameSize);
    this.frameCount = 0;
    return bytes;
  }

  #isStoredAlike(format: AudioFormat): boolean {
    const own = this.#format;
    return format.getEncoding() === own.getEncoding() && format.getSampleSizeInBits() === own.getSampleSizeInBits();
  }

  /** Makes room for more frames, and returns the offset of their first byte. */
  #reserve(frameCount: number): number {
    const offset = this.frameCount * this.#frameSize;
    this.frameCount += frameCount;
    if (this.frameCount * this.#frameSize > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.frameCount * this.#frameSize);
      larger.set(this.#bytes.subarray(0, offset));
      this.#bytes = larger;
    }
    return offset;
  }
}
