// Frames (RFC 9639, section 9): a header, one subframe a channel, and a checksum.

import { BitReader, crc16 } from '@sampled/toolkit';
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
import { readSubframe } from './subframe.js';

/** The most that STREAMINFO can state, and several times the largest block stored verbatim. */
const MAX_FRAME_BYTES = 2 ** 24;

/** Which subframe is the side channel, which has one more bit. */
const SIDE_INDEX: Record<ChannelMode, number> = { independent: -1, 'left-side': 1, 'side-right': 0, 'mid-side': 1 };

/** Decodes frames from memory. Frames are independent, so they may come in any order. */
export class FrameDecoder implements FrameParser {
  readonly shape: AudioShape;
  #channels: Int32Array[] = [];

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
    const flaw = this.#readChannels(reader, header);
    if (flaw && !reader.isOverrun()) return flaw;
    const byteCount = Math.ceil(reader.bitPosition / 8) + 2;
    if (byteCount > MAX_FRAME_BYTES) return damaged(`it is longer than ${MAX_FRAME_BYTES} bytes`);
    if (byteCount > bytes.length) return INCOMPLETE;
    if (crc16(bytes, 0, byteCount) !== 0) return damaged('it fails the CRC-16 checksum');
    return { kind: 'frame', header, byteCount, channels: this.#channels };
  }

  #readChannels(reader: BitReader, { blockSize, bitDepth, channelCount, channelMode }: FrameHeader): Flaw | null {
    if (blockSize > (this.#channels[0]?.length ?? 0)) {
      this.#channels = Array.from({ length: channelCount }, () => new Int32Array(blockSize));
    }
    const sideIndex = SIDE_INDEX[channelMode];
    const wideSide = sideIndex >= 0 && bitDepth === 32 ? new Float64Array(blockSize) : null;
    for (let index = 0; index < channelCount; index++) {
      const isSide = index === sideIndex;
      const samples = isSide && wideSide ? wideSide : this.#channels[index];
      const flaw = readSubframe(reader, samples, blockSize, isSide ? bitDepth + 1 : bitDepth);
      if (flaw || reader.isOverrun()) return flaw;
    }

    const [first, second] = this.#channels;
    if (wideSide && channelMode === 'mid-side') {
      restoreWideMidSide(first, wideSide, second);
    } else if (sideIndex >= 0) {
      // Left and right fit 32 bits, so a plain sum or difference needs only the side's low 32.
      if (wideSide) this.#channels[sideIndex].set(wideSide);
      restoreStereo(channelMode, first, second, blockSize);
    }
    return null;
  }
}

/** Section 4.2: side is left - right, and mid is (left + right) >> 1, which equals right + (side >> 1). */
function restoreStereo(mode: ChannelMode, first: Int32Array, second: Int32Array, blockSize: number): void {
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

function restoreWideMidSide(midThenLeft: Int32Array, side: Float64Array, right: Int32Array): void {
  for (let i = 0; i < side.length; i++) {
    right[i] = midThenLeft[i] - Math.floor(side[i] / 2);
    midThenLeft[i] = right[i] + side[i];
  }
}
