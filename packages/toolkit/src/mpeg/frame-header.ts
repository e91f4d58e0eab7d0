// The frame header: ISO 11172-3 2.4.1.3 and 2.4.2.3, with the lower sample rates of ISO 13818-3 and MPEG 2.5.

export const HEADER_BYTES = 4;

/** The frequency lines in a granule, and the samples that they become. */
export const GRANULE_SAMPLES = 576;

/** The longest frame that we take: free format at 640 kbit/s and 8 kHz, padded. */
export const MAX_FRAME_BYTES = 5761;

const MPEG1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_SAMPLE_RATES = [44100, 48000, 32000];
const JOINT_STEREO = 1;
const SINGLE_CHANNEL = 3;

export type MpegVersion = 1 | 2 | 2.5;

export interface FrameHeader {
  readonly version: MpegVersion;
  readonly sampleRate: number;
  /** Bits a second, or 0 in free format. */
  readonly bitrate: number;
  readonly paddingBytes: number;
  readonly hasCrc: boolean;
  readonly channels: number;
  readonly midSideStereo: boolean;
  readonly intensityStereo: boolean;
  readonly granules: number;
  /** Where the side information begins, in bytes from the start of the frame. */
  readonly sideInfoOffset: number;
  /** Where the side information ends. */
  readonly mainDataOffset: number;
}

/** A whole frame, from its header on. */
export interface Frame {
  readonly header: FrameHeader;
  readonly bytes: Uint8Array;
  /** Whether something other than a frame came just before it. */
  readonly followsBreak: boolean;
}

/** The fields that all three layers share, or null if there is no MPEG audio header at `offset`. */
export function parseCommonFields(
  bytes: Uint8Array,
  offset: number,
): { version: MpegVersion; layer: number; sampleRate: number; bitrateIndex: number; paddingSlots: number } | null {
  if (offset + HEADER_BYTES > bytes.length || bytes[offset] !== 0xff || bytes[offset + 1] < 0xe0) return null;
  const versionBits = (bytes[offset + 1] >> 3) & 3;
  const layer = 4 - ((bytes[offset + 1] >> 1) & 3);
  const bitrateIndex = bytes[offset + 2] >> 4;
  const rateIndex = (bytes[offset + 2] >> 2) & 3;
  if (versionBits === 1 || layer === 4 || bitrateIndex === 15 || rateIndex === 3) return null;
  const version = versionBits === 3 ? 1 : versionBits === 2 ? 2 : 2.5;
  const sampleRate = MPEG1_SAMPLE_RATES[rateIndex] >> (version === 1 ? 0 : version === 2 ? 1 : 2);
  return { version, layer, sampleRate, bitrateIndex, paddingSlots: (bytes[offset + 2] >> 1) & 1 };
}

/** The Layer III header at `offset`, or null if there is none. */
export function parseFrameHeader(bytes: Uint8Array, offset: number): FrameHeader | null {
  const common = parseCommonFields(bytes, offset);
  if (common?.layer !== 3) return null;
  const { version, sampleRate } = common;
  const hasCrc = (bytes[offset + 1] & 1) === 0;
  const mode = bytes[offset + 3] >> 6;
  const modeExtension = mode === JOINT_STEREO ? (bytes[offset + 3] >> 4) & 3 : 0;
  const channels = mode === SINGLE_CHANNEL ? 1 : 2;
  const sideInfoOffset = HEADER_BYTES + (hasCrc ? 2 : 0);
  const sideInfoBytes = version === 1 ? (channels === 1 ? 17 : 32) : channels === 1 ? 9 : 17;
  return {
    version,
    sampleRate,
    bitrate: (version === 1 ? MPEG1_KILOBITS : MPEG2_KILOBITS)[common.bitrateIndex] * 1000,
    paddingBytes: common.paddingSlots,
    hasCrc,
    channels,
    midSideStereo: (modeExtension & 2) !== 0,
    intensityStereo: (modeExtension & 1) !== 0,
    granules: version === 1 ? 2 : 1,
    sideInfoOffset,
    mainDataOffset: sideInfoOffset + sideInfoBytes,
  };
}

/** How many samples a frame holds for each channel. */
export function samplesPerFrame(sampleRate: number): number {
  return (MPEG1_SAMPLE_RATES.includes(sampleRate) ? 2 : 1) * GRANULE_SAMPLES;
}

/** The mean length of frames at this header's bit rate. Padding makes up for the fraction. */
export function meanFrameBytes(header: FrameHeader): number {
  return (((header.granules * GRANULE_SAMPLES) / 8) * header.bitrate) / header.sampleRate;
}

/** The length of a frame. A free format header doesn't state it: `freeFormatBytes` is the unpadded length then. */
export function frameBytes(header: FrameHeader, freeFormatBytes: number): number {
  return (header.bitrate === 0 ? freeFormatBytes : Math.floor(meanFrameBytes(header))) + header.paddingBytes;
}

/** ISO 11172-3 2.4.3.1: whether the CRC word fits the last two bytes of the header and the side information. */
export function crcMatches(frame: Uint8Array, header: FrameHeader): boolean {
  let crc = 0xffff;
  for (let i = 2; i < header.mainDataOffset; i = i === 3 ? header.sideInfoOffset : i + 1) {
    crc ^= frame[i] << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0)) & 0xffff;
  }
  return crc === ((frame[4] << 8) | frame[5]);
}
