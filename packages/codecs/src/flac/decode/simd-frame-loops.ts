import type { BitReader } from '@sampled/toolkit';
import type { ChannelMode, FrameHeader } from '@sampled/toolkit/flac';
import { type KernelMemory, type KernelsOf, type LoadedKernels, loadSimd } from '@sampled/toolkit/simd';
import decodeModule from './decode.kernel.js';
import { type FrameLoops, readRiceCode, readRiceCodes } from './frame-loops.js';
import type { Predictor } from './prediction.js';

type Kernels = KernelsOf<typeof decodeModule>;

// The largest block takes 2 MiB as channels, and as much as PCM.
const POSITION_AT = 0;
const COEFFICIENTS_AT = 0x40;
const CHANNELS_AT = 0x200;
/** The frame's bytes lie mirrored below this address, and its PCM goes above. */
const ORIGIN = 0x500000;

/** Decodes a frame in the kernels' scratch space. */
export class SimdFrameLoops implements FrameLoops {
  readonly #kernels: Kernels;
  readonly #memory: KernelMemory;
  readonly #bytes: Uint8Array;
  #channels: Int32Array[] = [];
  #pcm = new Uint8Array(0);
  #planeBytes = 0;
  #mirroredBits = 0;

  private constructor({ kernels, memory }: LoadedKernels<Kernels>) {
    this.#kernels = kernels;
    this.#memory = memory;
    this.#bytes = new Uint8Array(memory.bytes.buffer);
  }

  /** Undefined where kernels don't run. */
  static load(): SimdFrameLoops | undefined {
    const loaded = loadSimd(decodeModule);
    return loaded && new SimdFrameLoops(loaded);
  }

  startFrame(bytes: Uint8Array, { blockSize, channelCount, bitDepth, byteCount }: FrameHeader): Int32Array[] {
    // A frame is seldom larger than its samples. What lies beyond is read code by code.
    const likely = bytes.subarray(0, byteCount + Math.ceil((blockSize * channelCount * (bitDepth + 1)) / 8));
    this.#bytes.set(likely, ORIGIN);
    this.#kernels.mirror(ORIGIN, likely.length);
    this.#mirroredBits = 8 * likely.length;

    if (blockSize > (this.#channels[0]?.length ?? 0)) {
      // A kernel may spoil up to a vector behind a channel.
      this.#planeBytes = 16 * Math.ceil(blockSize / 4) + 16;
      this.#channels = Array.from(
        { length: channelCount },
        (_, index) => new Int32Array(this.#bytes.buffer, CHANNELS_AT + index * this.#planeBytes, blockSize),
      );
    }
    return this.#channels;
  }

  readRiceCodes(reader: BitReader, residual: Int32Array, start: number, end: number, parameter: number): void {
    const { ints } = this.#memory;
    const at = residual.byteOffset;
    for (let i = start; i < end; i++) {
      ints[POSITION_AT / 4] = reader.bitPosition;
      const reached =
        reader.bitPosition < this.#mirroredBits &&
        this.#kernels.readShortCodes(ORIGIN, POSITION_AT, at + 4 * i, at + 4 * end, parameter);
      if (!reached || ints[POSITION_AT / 4] > this.#mirroredBits)
        return readRiceCodes(reader, residual, i, end, parameter);
      reader.bitPosition = ints[POSITION_AT / 4];
      i = (reached - at) >> 2;
      if (i < end) residual[i] = readRiceCode(reader, parameter);
    }
  }

  restoreSamples({ byteOffset }: Int32Array, blockSize: number, { coefficients, order, shift }: Predictor): void {
    this.#memory.ints.set(coefficients, COEFFICIENTS_AT / 4);
    this.#restorerFor(order)(byteOffset + 4 * order, byteOffset + 4 * blockSize, COEFFICIENTS_AT, shift);
  }

  #restorerFor(order: number): Kernels['restore2'] {
    const kernels = this.#kernels;
    if (order <= 2) return kernels.restore2;
    if (order <= 4) return kernels.restore4;
    if (order <= 6) return kernels.restore6;
    if (order <= 8) return kernels.restore8;
    return order <= 12 ? kernels.restore12 : kernels.restore32;
  }

  restoreStereo(mode: ChannelMode, first: Int32Array, second: Int32Array, blockSize: number): void {
    const { leftSide, sideRight, midSide } = this.#kernels;
    const restore = mode === 'left-side' ? leftSide : mode === 'side-right' ? sideRight : midSide;
    restore(first.byteOffset, second.byteOffset, blockSize);
  }

  interleave({ blockSize, channelCount, bitDepth }: FrameHeader): Uint8Array {
    const sampleBytes = Math.ceil(bitDepth / 8);
    if (channelCount === 2 && sampleBytes === 2) {
      this.#kernels.interleave16BitStereo(CHANNELS_AT, CHANNELS_AT + this.#planeBytes, blockSize, ORIGIN);
    } else {
      this.#kernels.interleave(CHANNELS_AT, this.#planeBytes, channelCount, blockSize, sampleBytes, ORIGIN);
    }
    const byteCount = blockSize * channelCount * sampleBytes;
    if (this.#pcm.length < byteCount) this.#pcm = new Uint8Array(byteCount);
    this.#pcm.set(this.#bytes.subarray(ORIGIN, ORIGIN + byteCount));
    return this.#pcm.subarray(0, byteCount);
  }
}
