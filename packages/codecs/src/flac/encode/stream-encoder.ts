import { BitWriter, crc16, Md5 } from '@sampled/toolkit';
import {
  type AudioShape,
  type ChannelMode,
  MAX_FRAME_HEADER_BYTES,
  type StreamInfo,
  writeFrameHeader,
} from '@sampled/toolkit/flac';
import { Interleaver } from '../interleave.js';
import { buildWindow } from './linear-prediction.js';
import { SubframeEncoder } from './subframe-encoder.js';

/** Samples in every frame but the last. */
export const BLOCK_SIZE = 4096;

interface ChannelCoding {
  channelMode: ChannelMode;
  subframes: SubframeEncoder[];
}

/** STREAMINFO with all that is known before the audio has been seen. */
export function provisionalStreamInfo(shape: AudioShape): StreamInfo {
  const sizes = { minBlockSize: BLOCK_SIZE, maxBlockSize: BLOCK_SIZE, minFrameBytes: 0, maxFrameBytes: 0 };
  return { ...shape, ...sizes, totalSamples: 0, md5: new Uint8Array(16) };
}

/** Turns blocks of samples into frames (RFC 9639, section 9), and keeps the totals for STREAMINFO. */
export class StreamEncoder {
  /** The caller fills these before `encodeFrame`. */
  readonly channels: Int32Array[];
  readonly #info: StreamInfo;
  readonly #writer: BitWriter;
  readonly #interleaver: Interleaver;
  readonly #md5 = new Md5();
  #subframes: SubframeEncoder[] = [];
  #frameNumber = 0;

  constructor(shape: AudioShape) {
    this.#info = provisionalStreamInfo(shape);
    this.channels = Array.from({ length: shape.channelCount }, () => new Int32Array(BLOCK_SIZE));
    this.#interleaver = new Interleaver(shape);
    // A subframe is never planned larger than verbatim. One more bit a sample is for the side channel, and one for
    // the subframe's header and the error of the estimate.
    const subframeBytes = (BLOCK_SIZE * (shape.bitDepth + 2)) / 8;
    this.#writer = new BitWriter(MAX_FRAME_HEADER_BYTES + shape.channelCount * subframeBytes + 2);
  }

  /** Encodes the first `blockSize` samples of `channels`. The result is valid until the next call. */
  encodeFrame(blockSize: number): Uint8Array {
    const info = this.#info;
    const writer = this.#writer;
    const { channelMode, subframes } = this.#planChannels(blockSize);
    writer.byteCount = 0;
    const codedNumber = this.#frameNumber++;
    writeFrameHeader(writer, { ...info, hasVariableBlockSize: false, blockSize, channelMode, codedNumber });
    for (const subframe of subframes) subframe.write(writer);
    writer.alignToByte();
    writer.write(crc16(writer.bytes, 0, writer.byteCount), 16);

    this.#md5.update(this.#interleaver.pack(this.channels, blockSize, 0));
    info.totalSamples += blockSize;
    info.minFrameBytes = Math.min(info.minFrameBytes || Infinity, writer.byteCount);
    info.maxFrameBytes = Math.max(info.maxFrameBytes, writer.byteCount);
    return writer.bytes.subarray(0, writer.byteCount);
  }

  /** Ends the stream and gives its true STREAMINFO. */
  finish(): StreamInfo {
    return { ...this.#info, md5: this.#md5.digest() };
  }

  #planChannels(blockSize: number): ChannelCoding {
    const { channelCount, bitDepth } = this.#info;
    if (this.#subframes[0]?.samples.length !== blockSize) {
      const window = buildWindow(blockSize);
      const length = channelCount === 2 ? 4 : channelCount;
      this.#subframes = Array.from({ length }, () => new SubframeEncoder(window));
    }
    this.channels.forEach((samples, index) => {
      this.#subframes[index].samples.set(samples.subarray(0, blockSize));
      this.#subframes[index].plan(bitDepth);
    });
    return channelCount === 2
      ? this.#planStereo(blockSize)
      : { channelMode: 'independent', subframes: this.#subframes };
  }

  /** Section 4.2: of left, right, mid and side, the cheapest pair that the format allows. */
  #planStereo(blockSize: number): ChannelCoding {
    const [left, right, mid, side] = this.#subframes;
    const [leftSamples, rightSamples] = this.channels;
    for (let i = 0; i < blockSize; i++) {
      mid.samples[i] = Math.floor((leftSamples[i] + rightSamples[i]) * 0.5);
      side.samples[i] = leftSamples[i] - rightSamples[i];
    }
    mid.plan(this.#info.bitDepth);
    side.plan(this.#info.bitDepth + 1);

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
