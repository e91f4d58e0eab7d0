// Vorbis I, section 4.2: the identification and setup headers.

import { LowBitFirstReader } from '@sampled/toolkit';
import { type CodebookHeader, readCodebooks } from './codebook-header.js';
import type { Floor } from './floor.js';
import { Floor0 } from './floor0.js';
import { Floor1 } from './floor1.js';
import { checkHeader, checkIndex } from './header-check.js';
import { ilog } from './ilog.js';
import { Residue } from './residue.js';

/** The packet type and "vorbis". */
const COMMON_HEADER_BYTES = 7;
const IDENTIFICATION_BYTES = 30;

export interface Identification {
  channels: number;
  sampleRate: number;
  /** In bits a second; 0 or less where the encoder gave none. */
  bitrates: { maximum: number; nominal: number; minimum: number };
  shortBlockSize: number;
  longBlockSize: number;
}

export interface Submap {
  channels: number[];
  floor: Floor;
  residue: Residue;
}

export interface Mapping {
  couplings: { magnitude: number; angle: number }[];
  submaps: Submap[];
  floorOfChannel: Floor[];
}

export interface Mode {
  isLong: boolean;
  blockSize: number;
  mapping: Mapping;
}

export interface Setup {
  codebooks: CodebookHeader[];
  modes: Mode[];
}

/** Section 4.2.2. */
export function parseIdentification(packet: Uint8Array): Identification {
  checkHeader(
    packet.length >= IDENTIFICATION_BYTES,
    `the identification has ${packet.length} of ${IDENTIFICATION_BYTES} bytes`,
  );
  const bits = new LowBitFirstReader().load(packet.subarray(COMMON_HEADER_BYTES));
  const version = bits.readWide(32);
  const channels = bits.read(8);
  const sampleRate = bits.readWide(32);
  const bitrates = { maximum: bits.readWide(32) | 0, nominal: bits.readWide(32) | 0, minimum: bits.readWide(32) | 0 };
  const shortBlockSize = 1 << bits.read(4);
  const longBlockSize = 1 << bits.read(4);
  checkHeader(version === 0, `its version is ${version}, and only 0 is defined`);
  checkHeader(channels > 0 && sampleRate > 0, `it states ${channels} channels at ${sampleRate} Hz`);
  checkHeader(
    64 <= shortBlockSize && shortBlockSize <= longBlockSize && longBlockSize <= 8192,
    `block sizes ${shortBlockSize} and ${longBlockSize} are not in order between 64 and 8192`,
  );
  checkHeader(bits.readFlag(), 'the identification lacks its framing bit');
  return { channels, sampleRate, bitrates, shortBlockSize, longBlockSize };
}

/** Section 4.2.4. */
export function parseSetup(packet: Uint8Array, identification: Identification): Setup {
  const bits = new LowBitFirstReader().load(packet.subarray(COMMON_HEADER_BYTES));
  const readList = <T>(readItem: () => T): T[] => Array.from({ length: bits.read(6) + 1 }, readItem);

  const codebooks = readCodebooks(bits);
  readList(() => checkHeader(bits.read(16) === 0, 'it has a time-domain transform'));
  const floors = readList(() => readFloor(bits, codebooks));
  const residues = readList(() => new Residue(bits, codebooks));
  const mappings = readList(() => readMapping(bits, identification.channels, floors, residues));
  const modes = readList(() => readMode(bits, identification, mappings));
  checkHeader(bits.readFlag(), 'the setup lacks its framing bit');
  return { codebooks, modes };
}

/** Section 4.3.1: the mode that an audio packet names in its first byte. Any other packet has none. */
export function modeOf(packet: Uint8Array, { modes }: Setup): Mode | undefined {
  if (packet.length === 0 || packet[0] & 1) return undefined;
  return modes[(packet[0] >> 1) & ((1 << ilog(modes.length - 1)) - 1)];
}

function readFloor(bits: LowBitFirstReader, codebooks: CodebookHeader[]): Floor {
  const type = bits.read(16);
  checkHeader(type <= 1, `it has floor type ${type}`);
  return type === 0 ? new Floor0(bits, codebooks) : new Floor1(bits, codebooks);
}

function readMapping(bits: LowBitFirstReader, channels: number, floors: Floor[], residues: Residue[]): Mapping {
  const type = bits.read(16);
  checkHeader(type === 0, `it has mapping type ${type}`);
  const submapCount = bits.readFlag() ? bits.read(4) + 1 : 1;
  const couplings = Array.from({ length: bits.readFlag() ? bits.read(8) + 1 : 0 }, () => {
    const magnitude = checkIndex(bits.read(ilog(channels - 1)), channels, 'channel');
    const angle = checkIndex(bits.read(ilog(channels - 1)), channels, 'channel');
    checkHeader(magnitude !== angle, `it couples channel ${angle} with itself`);
    return { magnitude, angle };
  });
  checkHeader(bits.read(2) === 0, 'a mapping sets reserved bits');
  const submapOfChannel = Array.from({ length: channels }, () =>
    submapCount > 1 ? checkIndex(bits.read(4), submapCount, 'submap') : 0,
  );
  const submaps = Array.from({ length: submapCount }, (_, submap) => {
    bits.read(8); // The time configuration, which is unused.
    return {
      channels: [...submapOfChannel.keys()].filter((channel) => submapOfChannel[channel] === submap),
      floor: floors[checkIndex(bits.read(8), floors.length, 'floor')],
      residue: residues[checkIndex(bits.read(8), residues.length, 'residue')],
    };
  });
  return { couplings, submaps, floorOfChannel: submapOfChannel.map((submap) => submaps[submap].floor) };
}

function readMode(bits: LowBitFirstReader, identification: Identification, mappings: Mapping[]): Mode {
  const isLong = bits.readFlag();
  const windowType = bits.read(16);
  const transformType = bits.read(16);
  checkHeader(
    windowType === 0 && transformType === 0,
    `a mode has window ${windowType} and transform ${transformType}`,
  );
  const blockSize = isLong ? identification.longBlockSize : identification.shortBlockSize;
  return { isLong, blockSize, mapping: mappings[checkIndex(bits.read(8), mappings.length, 'mapping')] };
}
