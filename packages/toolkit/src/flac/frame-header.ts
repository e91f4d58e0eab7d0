// The frame header (RFC 9639, section 9.1).

import { BitReader } from '../bits/bit-reader.js';
import type { BitWriter } from '../bits/bit-writer.js';
import { crc8 } from '../checksums/crc.js';
import type { AudioShape } from './stream-info.js';

export const MAX_FRAME_HEADER_BYTES = 16;

/** The 14 sync bits and the reserved bit after them. */
const SYNC_CODE = 0b111111111111100;
const SYNC_BITS = 15;

// Values by their code. 0 stands for a code that is reserved, or whose value is stored elsewhere.
const BLOCK_SIZES = [0, 192, 576, 1152, 2304, 4608, 0, 0, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
const SAMPLE_RATES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];
const BIT_DEPTHS = [0, 8, 12, 0, 16, 20, 24, 32];

/** Section 9.1.7: rates that follow the coded number. */
const UNCOMMON_RATES = [
  { code: 12, bitCount: 8, unitHz: 1000 },
  { code: 13, bitCount: 16, unitHz: 1 },
  { code: 14, bitCount: 16, unitHz: 10 },
];

/** Section 9.1.3: channel codes 8 to 10. Lower codes are the count of independent channels, less one. */
const STEREO_MODES = ['left-side', 'side-right', 'mid-side'] as const;

/** How the channels of a frame relate (section 4.2). */
export type ChannelMode = 'independent' | (typeof STEREO_MODES)[number];

export interface FrameHeader extends AudioShape {
  kind: 'header';
  hasVariableBlockSize: boolean;
  blockSize: number;
  channelMode: ChannelMode;
  /** The frame's number or, with a variable block size, the number of its first sample. */
  codedNumber: number;
  byteCount: number;
}

/** Why bytes are not a frame: they end too soon, or they are wrong in the way described. */
export type Flaw = { kind: 'incomplete' } | { kind: 'damaged'; reason: string };

export const INCOMPLETE: Flaw = { kind: 'incomplete' };

/** The flaw of bytes that are wrong. */
export function damaged(reason: string): Flaw {
  return { kind: 'damaged', reason };
}

/** Whether a frame's sync code stands at that offset. */
export function hasSyncCode(bytes: Uint8Array, offset: number): boolean {
  return bytes[offset] === 0xff && (bytes[offset + 1] & 0xfe) === 0xf8;
}

/** Parses the header at the start of `bytes`. `stream` supplies the values that a header may leave out. */
export function parseFrameHeader(bytes: Uint8Array, stream: AudioShape): FrameHeader | Flaw {
  if (bytes.length < 2) return INCOMPLETE;
  if (!hasSyncCode(bytes, 0)) return damaged('it does not start with a sync code');

  const reader = new BitReader(bytes, SYNC_BITS);
  const hasVariableBlockSize = reader.readUnsigned(1) === 1;
  const blockSizeCode = reader.readUnsigned(4);
  const rateCode = reader.readUnsigned(4);
  const channelCode = reader.readUnsigned(4);
  const depthCode = reader.readUnsigned(3);
  const reservedBit = reader.readUnsigned(1);
  const codedNumber = readCodedNumber(reader);

  let blockSize = BLOCK_SIZES[blockSizeCode];
  if (blockSizeCode === 6 || blockSizeCode === 7) blockSize = reader.readUnsigned(blockSizeCode === 6 ? 8 : 16) + 1;
  const uncommon = UNCOMMON_RATES.find(({ code }) => code === rateCode);
  const sampleRate = uncommon ? reader.readUnsigned(uncommon.bitCount) * uncommon.unitHz : SAMPLE_RATES[rateCode];
  reader.readUnsigned(8);
  if (reader.isOverrun()) return INCOMPLETE;

  const byteCount = reader.bitPosition / 8;
  if (crc8(bytes, 0, byteCount) !== 0) return damaged('its header fails the CRC-8 checksum');
  if (blockSizeCode === 0 || rateCode === 15 || channelCode > 10 || depthCode === 3 || reservedBit || codedNumber < 0) {
    return damaged('its header uses a reserved code');
  }
  return {
    kind: 'header',
    hasVariableBlockSize,
    blockSize,
    sampleRate: sampleRate || stream.sampleRate,
    channelCount: channelCode < 8 ? channelCode + 1 : 2,
    channelMode: channelCode < 8 ? 'independent' : STEREO_MODES[channelCode - 8],
    bitDepth: BIT_DEPTHS[depthCode] || stream.bitDepth,
    codedNumber,
    byteCount,
  };
}

/** Writes a header at the start of an empty writer. */
export function writeFrameHeader(writer: BitWriter, header: Omit<FrameHeader, 'kind' | 'byteCount'>): void {
  const { blockSize, sampleRate, channelMode } = header;
  const blockSizeCode = BLOCK_SIZES.includes(blockSize) ? BLOCK_SIZES.indexOf(blockSize) : blockSize <= 256 ? 6 : 7;
  const uncommon = SAMPLE_RATES.includes(sampleRate)
    ? undefined
    : UNCOMMON_RATES.find(({ bitCount, unitHz }) => sampleRate % unitHz === 0 && sampleRate / unitHz < 2 ** bitCount);

  writer.write(SYNC_CODE, SYNC_BITS);
  writer.write(Number(header.hasVariableBlockSize), 1);
  writer.write(blockSizeCode, 4);
  writer.write(uncommon?.code ?? Math.max(0, SAMPLE_RATES.indexOf(sampleRate)), 4);
  writer.write(channelMode === 'independent' ? header.channelCount - 1 : 8 + STEREO_MODES.indexOf(channelMode), 4);
  writer.write(Math.max(0, BIT_DEPTHS.indexOf(header.bitDepth)), 3);
  writer.write(0, 1);
  writeCodedNumber(writer, header.codedNumber);
  if (blockSizeCode === 6 || blockSizeCode === 7) writer.write(blockSize - 1, blockSizeCode === 6 ? 8 : 16);
  if (uncommon) writer.write(sampleRate / uncommon.unitHz, uncommon.bitCount);
  writer.write(crc8(writer.bytes, 0, writer.byteCount), 8);
}

/** Section 9.1.5: UTF-8's scheme, stretched to 36 bits. Gives -1 for a malformed number. */
function readCodedNumber(reader: BitReader): number {
  const first = reader.readUnsigned(8);
  const byteCount = Math.clz32(~(first << 24));
  if (byteCount === 0) return first;
  if (byteCount === 1 || byteCount === 8) return -1;
  let value = first & (0x7f >> byteCount);
  for (let i = 1; i < byteCount; i++) {
    if (reader.readUnsigned(2) !== 0b10) value = -Infinity;
    value = value * 64 + reader.readUnsigned(6);
  }
  return Math.max(value, -1);
}

function writeCodedNumber(writer: BitWriter, value: number): void {
  if (value < 0x80) return writer.write(value, 8);
  let byteCount = 2;
  while (value >= 2 ** (5 * byteCount + 1)) byteCount++;
  writer.write((0xff00 >> byteCount) | Math.floor(value / 64 ** (byteCount - 1)), 8);
  for (let i = byteCount - 2; i >= 0; i--) writer.write(0x80 | (Math.floor(value / 64 ** i) & 0x3f), 8);
}
