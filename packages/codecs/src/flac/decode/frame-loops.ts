import type { BitReader } from '@sampled/toolkit';
import type { AudioShape, ChannelMode, FrameHeader } from '@sampled/toolkit/flac';
import { Interleaver } from '../../shared/interleave.js';
import { type Predictor, restoreSamples } from './prediction.js';

/** The inner loops of decoding a frame. They work on the arrays that `startFrame` gave. */
export interface FrameLoops {
  /** Gives an array for each channel of the frame at the start of `bytes`. */
  startFrame(bytes: Uint8Array, header: FrameHeader): Int32Array[];
  readRiceCodes(reader: BitReader, residual: Int32Array, start: number, end: number, parameter: number): void;
  restoreSamples(samples: Int32Array, blockSize: number, predictor: Predictor): void;
  /** Turns a pair with a side channel into left and right. */
  restoreStereo(mode: ChannelMode, first: Int32Array, second: Int32Array, blockSize: number): void;
  /** The channels as little-endian PCM, valid until the next call. */
  interleave(header: FrameHeader): Uint8Array;
}

/** RFC 9639, section 9.2.7.2: a unary quotient, then `parameter` low bits, with the sign folded into bit 0. */
export function readRiceCode(reader: BitReader, parameter: number): number {
  const folded = (reader.readUnary() << parameter) | reader.readUnsigned(parameter);
  return (folded >>> 1) ^ -(folded & 1);
}

export function readRiceCodes(
  reader: BitReader,
  residual: Int32Array,
  start: number,
  end: number,
  parameter: number,
): void {
  for (let i = start; i < end && !reader.isOverrun(); i++) residual[i] = readRiceCode(reader, parameter);
}

export class PlainFrameLoops implements FrameLoops {
  readonly restoreSamples = restoreSamples;
  readonly readRiceCodes = readRiceCodes;
  readonly #interleaver: Interleaver;
  #channels: Int32Array[] = [];

  constructor(shape: AudioShape) {
    this.#interleaver = new Interleaver(shape);
  }

  startFrame(_bytes: Uint8Array, { blockSize, channelCount }: FrameHeader): Int32Array[] {
    if (blockSize > (this.#channels[0]?.length ?? 0)) {
      this.#channels = Array.from({ length: channelCount }, () => new Int32Array(blockSize));
    }
    return this.#channels;
  }

  /** Section 4.2: side is left - right, and mid is (left + right) >> 1, which equals right + (side >> 1). */
  restoreStereo(mode: ChannelMode, first: Int32Array, second: Int32Array, blockSize: number): void {
    if (mode === 'left-side') {
      for (let i = 0; i < blockSize; i++) second[i] = first[i] - second[i];
    } else if (mode === 'side-right') {
      for (let i = 0; i < blockSize; i++) first[i] += second[i];
    } else {
      for (let i = 0; i < blockSize; i++) {
        const side = second[i];
        const right = (first[i] - (side >> 1)) | 0;
        first[i] = right + side;
        second[i] = right;
      }
    }
  }

  interleave({ blockSize }: FrameHeader): Uint8Array {
    return this.#interleaver.pack(this.#channels, blockSize, 0);
  }
}
