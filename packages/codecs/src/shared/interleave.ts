import type { AudioShape } from '@sampled/toolkit/flac';

/** The bytes that one sample of every channel takes, each rounded up to whole bytes. */
function pcmFrameBytes({ bitDepth, channelCount }: AudioShape): number {
  return Math.ceil(bitDepth / 8) * channelCount;
}

/** Packs channels as signed little-endian PCM. */
export class Interleaver {
  readonly #shape: AudioShape;
  #view = new DataView(new ArrayBuffer(0));

  constructor(shape: AudioShape) {
    this.#shape = shape;
  }

  /**
   * The result is valid until the next call. `leftShift` moves samples that don't fill their bytes: FLAC's signature
   * has them at the bottom, an `AudioFormat` at the top.
   */
  pack(channels: readonly Int32Array[], blockSize: number, leftShift: number): Uint8Array {
    const stride = pcmFrameBytes(this.#shape);
    const sampleBytes = stride / this.#shape.channelCount;
    if (this.#view.byteLength < blockSize * stride) this.#view = new DataView(new ArrayBuffer(blockSize * stride));
    const packChannel = PACKERS[sampleBytes - 1];
    channels.forEach((samples, index) => {
      packChannel(samples, blockSize, leftShift, this.#view, index * sampleBytes, stride);
    });
    return new Uint8Array(this.#view.buffer, 0, blockSize * stride);
  }
}

type Packer = (samples: Int32Array, count: number, shift: number, view: DataView, at: number, stride: number) => void;

const PACKERS: Packer[] = [
  (samples, count, shift, view, at, stride) => {
    for (let i = 0; i < count; i++, at += stride) view.setInt8(at, samples[i] << shift);
  },
  (samples, count, shift, view, at, stride) => {
    for (let i = 0; i < count; i++, at += stride) view.setInt16(at, samples[i] << shift, true);
  },
  (samples, count, shift, view, at, stride) => {
    for (let i = 0; i < count; i++, at += stride) {
      const sample = samples[i] << shift;
      view.setInt16(at, sample, true);
      view.setInt8(at + 2, sample >> 16);
    }
  },
  (samples, count, shift, view, at, stride) => {
    for (let i = 0; i < count; i++, at += stride) view.setInt32(at, samples[i] << shift, true);
  },
];
