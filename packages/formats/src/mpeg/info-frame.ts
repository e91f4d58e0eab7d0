// The soundless first frame of an MP3 file: a Xing header with the length and a seek table, then LAME's extension with
// the delay and the padding, which make the file gapless.

import type { AudioFormat, PacketTrack } from '@sampled/core';
import { ByteBuilder, ThinnedList } from '@sampled/toolkit';
import {
  FEWEST_WRITTEN_FRAMES,
  frameBytes,
  type FrameHeader,
  parseFrameHeader,
  samplesPerFrame,
} from '@sampled/toolkit/mpeg';
import { DECODER_DELAY, HAS_BYTE_COUNT, HAS_FRAME_COUNT, HAS_QUALITY, HAS_SEEK_TABLE, SEEK_POINTS } from './xing.js';

/** The Xing header with all its fields, and the extension. */
const MOST_INFO_BYTES = 156;
const MOST_BYTES = 0xffffffff;
/** Readers look for the delay only behind the name of an encoder that they know. */
const ENCODER_NAME = 'LAME3.100';
const METHOD = { constant: 1, variable: 4 };
/** The second byte of a Layer III header without a CRC, in MPEG 1, 2 and 2.5. */
const VERSION_BYTES = [0xfb, 0xf3, 0xe3];
const MODE = { jointStereo: 0x40, mono: 0xc0 };

/** Follows the frames of a stream, and describes them. */
export class InfoFrame {
  readonly #track: PacketTrack;
  readonly #start: { bytes: Uint8Array; header: FrameHeader };
  readonly #ownBytes: number;
  readonly #offsets = new ThinnedList<number>(8 * SEEK_POINTS);
  #audioBytes = 0;
  #audioCrc = 0;

  constructor(track: PacketTrack) {
    this.#track = track;
    this.#start = chooseHeader(track.format);
    this.#ownBytes = frameBytes(this.#start.header, 0);
  }

  add(frame: Uint8Array): void {
    this.#offsets.add(this.#ownBytes + this.#audioBytes);
    this.#audioBytes += frame.length;
    this.#audioCrc = reflectedCrc16(frame, this.#audioCrc);
  }

  /** The frame for that many audible samples, or -1. It has a seek table only once the audio has been added. */
  build(sampleCount: number): Uint8Array {
    const { format, delayFrames = DECODER_DELAY } = this.#track;
    const isVariable = format.getProperty('vbr') === true;
    const frameSamples = samplesPerFrame(this.#start.header);
    const frameCount = Math.max(FEWEST_WRITTEN_FRAMES, Math.ceil((delayFrames + sampleCount) / frameSamples));
    const byteCount = this.#ownBytes + this.#audioBytes;
    const isSizeKnown = this.#audioBytes > 0 && byteCount <= MOST_BYTES;

    const frame = new ByteBuilder().bytes(this.#start.bytes);
    frame.zeros(this.#start.header.mainDataOffset - frame.length).code(isVariable ? 'Xing' : 'Info');
    if (sampleCount < 0) {
      // ffmpeg takes a frame that states no count at all for sound. An overstated size means "still growing" to it.
      frame.uint32(HAS_BYTE_COUNT).uint32(MOST_BYTES);
    } else if (isSizeKnown) {
      frame.uint32(HAS_FRAME_COUNT | HAS_BYTE_COUNT | HAS_SEEK_TABLE | HAS_QUALITY).uint32(frameCount);
      frame.uint32(byteCount).bytes(this.#seekTable(byteCount)).uint32(0);
    } else {
      frame.uint32(HAS_FRAME_COUNT).uint32(frameCount);
    }

    const delay = delayFrames - DECODER_DELAY;
    const padding = sampleCount < 0 ? 0 : frameCount * frameSamples - delay - sampleCount;
    frame.code(ENCODER_NAME).uint8(isVariable ? METHOD.variable : METHOD.constant);
    frame.zeros(10); // the low-pass filter, ReplayGain and the encoder's flags
    frame.uint8(Math.min(Number(format.getProperty('bitrate')) / 1000, 0xff)).uint24((delay << 12) | padding);
    frame.zeros(4); // the source's rate, a gain and a preset
    frame.uint32(isSizeKnown ? byteCount : 0).uint16(this.#audioCrc);
    frame.uint16(reflectedCrc16(frame.build(), 0));
    return frame.zeros(this.#ownBytes - frame.length).build();
  }

  /** Where each hundredth of the time starts, in 256ths of the size. */
  #seekTable(byteCount: number): number[] {
    const offsetOf = (point: number): number => (point === 0 ? 0 : this.#offsets.at(point / SEEK_POINTS)!);
    return Array.from({ length: SEEK_POINTS }, (_, point) => Math.floor((256 * offsetOf(point)) / byteCount));
  }
}

/** A header like those of the audio. Its bit rate is higher only where a frame would otherwise be too small. */
function chooseHeader(format: AudioFormat): { bytes: Uint8Array; header: FrameHeader } {
  const mode = format.getChannels() === 1 ? MODE.mono : MODE.jointStereo;
  const leastBitrate = Number(format.getProperty('bitrate'));
  for (const versionByte of VERSION_BYTES) {
    // The third byte has the bit rate's index, then the sample rate's, then two flags.
    for (let ratesByte = 0x10; ratesByte < 0xf0; ratesByte += 4) {
      const bytes = Uint8Array.of(0xff, versionByte, ratesByte, mode);
      const header = parseFrameHeader(bytes, 0);
      if (header?.sampleRate !== format.getSampleRate() || header.bitrate < leastBitrate) continue;
      if (frameBytes(header, 0) >= header.mainDataOffset + MOST_INFO_BYTES) return { bytes, header };
    }
  }
  throw new RangeError(`No MP3 frame has the format ${format}`);
}

/** The CRC with polynomial x^16 + x^15 + x^2 + 1 that takes the low bit first, continued from `crc`. */
function reflectedCrc16(bytes: Uint8Array, crc: number): number {
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (-(crc & 1) & 0xa001);
  }
  return crc;
}
