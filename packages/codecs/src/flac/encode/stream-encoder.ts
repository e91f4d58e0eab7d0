import { BitWriter, foldedCrc16, Md5 } from '@sampled/toolkit';
import {
  type AudioShape,
  type ChannelMode,
  MAX_FRAME_HEADER_BYTES,
  provisionalStreamInfo,
  type StreamInfo,
  writeFrameHeader,
} from '@sampled/toolkit/flac';
import { BLOCK_SIZE } from './limits.js';
import { SubframeEncoder } from './subframe-encoder.js';
import { BYTES_AT, createWorkspace, type Workspace } from './workspace.js';

interface ChannelCoding {
  channelMode: ChannelMode;
  subframes: SubframeEncoder[];
}

/** Turns blocks of samples into frames (RFC 9639, section 9), and keeps the totals for STREAMINFO. */
export class StreamEncoder {
  readonly #info: StreamInfo;
  readonly #writer: BitWriter;
  readonly #allowsKernels: boolean;
  readonly #md5: Md5;
  #workspace: Workspace | undefined;
  #subframes: SubframeEncoder[] = [];
  #frameNumber = 0;

  constructor(shape: AudioShape, allowsKernels: boolean) {
    this.#info = provisionalStreamInfo(shape, BLOCK_SIZE);
    this.#allowsKernels = allowsKernels;
    this.#md5 = new Md5(allowsKernels);
    // A subframe is never planned larger than verbatim. One more bit a sample is for the side channel, and one for
    // the subframe's header and the error of the estimate.
    const subframeBytes = (BLOCK_SIZE * (shape.bitDepth + 2)) / 8;
    this.#writer = new BitWriter(MAX_FRAME_HEADER_BYTES + shape.channelCount * subframeBytes + 2);
  }

  /**
   * Encodes a block of signed little-endian PCM, whose samples lie at the bottom of their bytes, as the MD5 signature
   * has them. The result is valid until the next call.
   */
  encodeFrame(pcm: Uint8Array, blockSize: number): Uint8Array {
    const info = this.#info;
    const writer = this.#writer;
    const { channelMode, subframes } = this.#planChannels(pcm, blockSize);
    writer.byteCount = 0;
    const codedNumber = this.#frameNumber++;
    const { sampleRate, channelCount, bitDepth } = info;
    writeFrameHeader(writer, {
      sampleRate,
      channelCount,
      bitDepth,
      hasVariableBlockSize: false,
      blockSize,
      channelMode,
      codedNumber,
    });
    for (const subframe of subframes) subframe.write(writer);
    writer.alignToByte();
    writer.write(foldedCrc16(writer.bytes.subarray(0, writer.byteCount), this.#allowsKernels), 16);

    this.#md5.update(pcm);
    info.totalSamples += blockSize;
    info.minFrameBytes = Math.min(info.minFrameBytes || Infinity, writer.byteCount);
    info.maxFrameBytes = Math.max(info.maxFrameBytes, writer.byteCount);
    return writer.bytes.subarray(0, writer.byteCount);
  }

  /** Ends the stream and gives its true STREAMINFO. */
  finish(): StreamInfo {
    return { ...this.#info, md5: this.#md5.digest() };
  }

  #planChannels(pcm: Uint8Array, blockSize: number): ChannelCoding {
    const { channelCount, bitDepth } = this.#info;
    if (this.#workspace?.blockSize !== blockSize) {
      const workspace = (this.#workspace = createWorkspace(blockSize, this.#allowsKernels));
      const length = channelCount === 2 ? 4 : channelCount;
      this.#subframes = Array.from({ length }, (_, index) => new SubframeEncoder(workspace, index));
    }
    const { kernels, memory } = this.#workspace;
    const subframes = this.#subframes.slice(0, channelCount);
    const sampleBytes = Math.ceil(bitDepth / 8);
    memory.bytes.set(pcm, BYTES_AT);
    subframes.forEach(({ samples }, index) => {
      const from = BYTES_AT + index * sampleBytes;
      kernels.unpack(from, channelCount * sampleBytes, sampleBytes, samples.byteOffset, blockSize);
    });
    if (channelCount === 2 && (bitDepth < 32 || differencesFit32Bits(subframes[0].samples, subframes[1].samples))) {
      return this.#planStereo(this.#workspace);
    }
    for (const subframe of subframes) subframe.estimate(bitDepth);
    return { channelMode: 'independent', subframes };
  }

  /** Section 4.2: of left, right, mid and side, the cheapest pair that the format allows. */
  #planStereo({ kernels, blockSize }: Workspace): ChannelCoding {
    const [left, right, mid, side] = this.#subframes;
    const [leftAt, rightAt, midAt, sideAt] = this.#subframes.map(({ samples }) => samples.byteOffset);
    kernels.decorrelate(leftAt, rightAt, midAt, sideAt, blockSize);
    for (const subframe of this.#subframes) subframe.estimate(this.#info.bitDepth + (subframe === side ? 1 : 0));

    const codings: ChannelCoding[] = [
      { channelMode: 'independent', subframes: [left, right] },
      { channelMode: 'left-side', subframes: [left, side] },
      { channelMode: 'side-right', subframes: [side, right] },
      { channelMode: 'mid-side', subframes: [mid, side] },
    ];
    const bitsOf = ({ subframes }: ChannelCoding) => subframes[0].bitCount + subframes[1].bitCount;
    return codings.reduce((best, coding) => (bitsOf(coding) < bitsOf(best) ? coding : best));
  }
}

/** The side channel of 32-bit audio may take 33 bits, which the loops don't hold. Channels so unlike gain little from it. */
function differencesFit32Bits(left: Int32Array, right: Int32Array): boolean {
  return left.every((sample, i) => Math.abs(sample - right[i]) < 2 ** 31);
}
