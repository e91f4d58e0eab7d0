// Frames (RFC 9639, section 9): a header, one subframe a channel, and a checksum.

import { BitReader, foldedCrc16 } from '@sampled/toolkit';
import {
  type AudioShape,
  type ChannelMode,
  damaged,
  describeShape,
  type Flaw,
  type Frame,
  type FrameHeader,
  type FrameParser,
  INCOMPLETE,
  isSameShape,
  parseFrameHeader,
} from '@sampled/toolkit/flac';
import { getSetting } from '@sampled/toolkit/settings';
import { type FrameLoops, PlainFrameLoops } from './frame-loops.js';
import { SimdFrameLoops } from './simd-frame-loops.js';
import { readSubframe } from './subframe.js';

/** The most that STREAMINFO can state, and several times the largest block stored verbatim. */
const MAX_FRAME_BYTES = 2 ** 24;

/** Which subframe is the side channel, which has one more bit. */
const SIDE_INDEX: Record<ChannelMode, number> = { independent: -1, 'left-side': 1, 'side-right': 0, 'mid-side': 1 };

/** Decodes frames from memory. Frames are independent, so they may come in any order. */
export class FrameDecoder implements FrameParser {
  readonly shape: AudioShape;
  readonly #allowsKernels = getSetting('sampled.simd');
  #loops: FrameLoops | undefined;

  constructor(shape: AudioShape) {
    this.shape = shape;
  }

  parse(bytes: Uint8Array): Frame | Flaw {
    const header = parseFrameHeader(bytes, this.shape);
    if (header.kind !== 'header') return header;
    if (!isSameShape(header, this.shape)) {
      return damaged(`it holds ${describeShape(header)} in a stream of ${describeShape(this.shape)}`);
    }

    const reader = new BitReader(bytes.subarray(0, MAX_FRAME_BYTES), header.byteCount * 8);
    const loops = (this.#loops ??= (this.#allowsKernels && SimdFrameLoops.load()) || new PlainFrameLoops(this.shape));
    const channels = loops.startFrame(bytes, header);
    const flaw = readChannels(loops, reader, header, channels);
    if (flaw && !reader.isOverrun()) return flaw;
    const byteCount = Math.ceil(reader.bitPosition / 8) + 2;
    if (byteCount > MAX_FRAME_BYTES) return damaged(`it is longer than ${MAX_FRAME_BYTES} bytes`);
    if (byteCount > bytes.length) return INCOMPLETE;

    // The checksum's kernel overwrites the channels, so they are packed first.
    const pcm = loops.interleave(header);
    if (foldedCrc16(bytes.subarray(0, byteCount), this.#allowsKernels) !== 0)
      return damaged('it fails the CRC-16 checksum');
    return { kind: 'frame', header, byteCount, pcm };
  }
}

function readChannels(loops: FrameLoops, reader: BitReader, header: FrameHeader, channels: Int32Array[]): Flaw | null {
  const { blockSize, bitDepth, channelCount, channelMode } = header;
  const sideIndex = SIDE_INDEX[channelMode];
  const wideSide = sideIndex >= 0 && bitDepth === 32 ? new Float64Array(blockSize) : null;
  for (let index = 0; index < channelCount; index++) {
    const isSide = index === sideIndex;
    const samples = isSide && wideSide ? wideSide : channels[index];
    const flaw = readSubframe(loops, reader, samples, blockSize, isSide ? bitDepth + 1 : bitDepth);
    if (flaw || reader.isOverrun()) return flaw;
  }

  const [first, second] = channels;
  if (wideSide && channelMode === 'mid-side') {
    restoreWideMidSide(first, wideSide, second);
  } else if (sideIndex >= 0) {
    // Left and right fit 32 bits, so a plain sum or difference needs only the side's low 32.
    if (wideSide) channels[sideIndex].set(wideSide);
    loops.restoreStereo(channelMode, first, second, blockSize);
  }
  return null;
}

function restoreWideMidSide(midThenLeft: Int32Array, side: Float64Array, right: Int32Array): void {
  for (let i = 0; i < side.length; i++) {
    right[i] = midThenLeft[i] - Math.floor(side[i] / 2);
    midThenLeft[i] = right[i] + side[i];
  }
}
