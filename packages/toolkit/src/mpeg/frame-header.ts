// The frame header: ISO 11172-3 2.4.1.3 and 2.4.2.3, with the lower sample rates of ISO 13818-3 and MPEG 2.5.
import { crc16 } from '../checksums/crc.js';

export const HEADER_BYTES = 4;

/** The frequency lines in a granule, and the samples that they become. */
export const GRANULE_SAMPLES = 576;

/** The longest frame that we take: free format at 640 kbit/s and 8 kHz, padded. */
export const MAX_FRAME_BYTES = 5761;

/** The polyphase filter of every layer has this many subbands. */
export const SUBBAND_COUNT = 32;

const LAYER1_SAMPLES = 384;
/** By layer. */
const MPEG1_KILOBITS = [
  [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
const MPEG2_KILOBITS = [
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
const MPEG1_SAMPLE_RATES = [44100, 48000, 32000];
const JOINT_STEREO = 1;
const SINGLE_CHANNEL = 3;

export type MpegVersion = 1 | 2 | 2.5;

export interface FrameHeader {
  readonly version: MpegVersion;
  /** 1, 2 or 3. */
  readonly layer: number;
  readonly sampleRate: number;
  /** Bits a second, or 0 in free format. */
  readonly bitrate: number;
  readonly paddingBytes: number;
  readonly hasCrc: boolean;
  readonly channels: number;
  readonly midSideStereo: boolean;
  readonly intensityStereo: boolean;
  /** In Layers I and II, the first subband whose samples the two channels share. */
  readonly stereoBound: number;
  readonly granules: number;
  /** Where the side information begins, in bytes from the start of the frame. */
  readonly sideInfoOffset: number;
  /** Where Layer III's side information ends. In the other layers its length varies, and this is where it begins. */
  readonly mainDataOffset: number;
}

/** A whole frame, from its header on. */
export interface Frame {
  readonly header: FrameHeader;
  readonly bytes: Uint8Array;
  /** Whether something other than a frame came just before it. */
  readonly followsBreak: boolean;
}

/** The header at `offset`, or null if there is none. MPEG 2.5 and free format are taken in Layer III alone. */
export function parseFrameHeader(bytes: Uint8Array, offset: number): FrameHeader | null {
  if (offset + HEADER_BYTES > bytes.length || bytes[offset] !== 0xff || bytes[offset + 1] < 0xe0) return null;
  const versionBits = (bytes[offset + 1] >> 3) & 3;
  const layer = 4 - ((bytes[offset + 1] >> 1) & 3);
  const bitrateIndex = bytes[offset + 2] >> 4;
  const rateIndex = (bytes[offset + 2] >> 2) & 3;
  if (versionBits === 1 || layer === 4 || bitrateIndex === 15 || rateIndex === 3) return null;
  const version = versionBits === 3 ? 1 : versionBits === 2 ? 2 : 2.5;
  if (layer < 3 && (version === 2.5 || bitrateIndex === 0)) return null;

  const hasCrc = (bytes[offset + 1] & 1) === 0;
  const mode = bytes[offset + 3] >> 6;
  const modeExtension = mode === JOINT_STEREO ? (bytes[offset + 3] >> 4) & 3 : 0;
  const channels = mode === SINGLE_CHANNEL ? 1 : 2;
  const sideInfoOffset = HEADER_BYTES + (hasCrc ? 2 : 0);
  const sideInfoBytes = version === 1 ? (channels === 1 ? 17 : 32) : channels === 1 ? 9 : 17;
  return {
    version,
    layer,
    sampleRate: MPEG1_SAMPLE_RATES[rateIndex] >> (version === 1 ? 0 : version === 2 ? 1 : 2),
    bitrate: (version === 1 ? MPEG1_KILOBITS : MPEG2_KILOBITS)[layer - 1][bitrateIndex] * 1000,
    paddingBytes: ((bytes[offset + 2] >> 1) & 1) * slotBytes(layer),
    hasCrc,
    channels,
    midSideStereo: (modeExtension & 2) !== 0,
    intensityStereo: (modeExtension & 1) !== 0,
    stereoBound: mode === JOINT_STEREO ? 4 * (modeExtension + 1) : SUBBAND_COUNT,
    granules: version === 1 ? 2 : 1,
    sideInfoOffset,
    mainDataOffset: sideInfoOffset + (layer === 3 ? sideInfoBytes : 0),
  };
}

/** A frame's length is a whole number of slots. */
function slotBytes(layer: number): number {
  return layer === 1 ? 4 : 1;
}

/** How many samples a frame holds for each channel. */
export function samplesPerFrame({ layer, sampleRate }: Pick<FrameHeader, 'layer' | 'sampleRate'>): number {
  if (layer === 1) return LAYER1_SAMPLES;
  return (layer === 2 || MPEG1_SAMPLE_RATES.includes(sampleRate) ? 2 : 1) * GRANULE_SAMPLES;
}

/** The mean length of frames at this header's bit rate. Padding makes up for the fraction. */
export function meanFrameBytes(header: FrameHeader): number {
  return ((samplesPerFrame(header) / 8) * header.bitrate) / header.sampleRate;
}

/** The length of a frame. A free format header doesn't state it: `freeFormatBytes` is the unpadded length then. */
export function frameBytes(header: FrameHeader, freeFormatBytes: number): number {
  const slot = slotBytes(header.layer);
  const unpadded = header.bitrate === 0 ? freeFormatBytes : slot * Math.floor(meanFrameBytes(header) / slot);
  return unpadded + header.paddingBytes;
}

/** ISO 11172-3 2.4.3.1: whether the CRC word fits the last two bytes of the header and the side information. */
export function crcMatches(frame: Uint8Array, header: FrameHeader): boolean {
  const ofHeader = crc16(frame, 2, HEADER_BYTES, 0xffff);
  const crc = crc16(frame, header.sideInfoOffset, header.mainDataOffset, ofHeader);
  return crc === ((frame[4] << 8) | frame[5]);
}

/** ffmpeg opens a file only if two frames follow the info frame, so shorter audio is padded to that many. */
export const FEWEST_WRITTEN_FRAMES = 2;
