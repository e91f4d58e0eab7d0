// CAF files whose packets are not plain blocks of one size: AAC, ALAC, FLAC, Opus and MPEG audio.

import type { AudioFileInput, Codecs, Steps } from '@sampled/core';
import { malformed, orInfinity, refuseIfCut } from '@sampled/toolkit';
import type { PacketAudio } from '../container-reader.js';
import type { PacketCoding } from '../packet-coding.js';
import { isPossibleLength } from '../possible-length.js';
import { checkSampleRate } from '../stored-format.js';
import type { StreamDescription } from './description.js';
import { findPacketCoding } from './packet-codecs.js';
import { PacketCursor, type PacketRun, type PacketTable } from './packet-table.js';
import { TablePackets } from './table-packets.js';

/** More than the densest codec holds, which is FLAC with silence. */
const MOST_FRAMES_PER_BYTE = 2 ** 13;

/** What the chunks of such a file hold. */
export interface PacketChunks {
  description: StreamDescription;
  cookie?: Uint8Array;
  table?: PacketTable;
  audioStart: number;
  /** -1 if the audio runs to the end of the file. */
  audioBytes: number;
}

/** @throws UnsupportedAudioFileException if the file doesn't say where its packets lie, or what they hold. */
export function* readPacketAudio(input: AudioFileInput, chunks: PacketChunks, codecs: Codecs): Steps<PacketAudio> {
  const { description, audioStart, audioBytes } = chunks;
  const { sampleRate, packetBytes, packetFrames } = description;
  checkSampleRate('CAF', sampleRate);
  const table = chunks.table ?? (yield* impliedTable(input, chunks));
  const audioEnd = Math.min(orInfinity(input.getLength()), audioStart + orInfinity(audioBytes));
  const stored = { table, packetBytes, hasFramesInTable: packetFrames === 0, frameUnit: 1, audioStart, audioEnd };

  const first = new PacketCursor(stored);
  const firstPacket = first.advance() ? yield* readPacket(input, first) : new Uint8Array(0);
  if (table.packetCount === 0 && audioEnd > audioStart && audioEnd < Infinity) {
    throw malformed(`CAF file has ${audioEnd - audioStart} bytes of audio, but its packet table is empty`);
  }
  const coding = findPacketCoding(description, chunks.cookie, firstPacket, codecs);

  // The table counts at the stated rate. Opus decodes to 48 kHz whatever that is, and HE-AAC to half of it.
  const scale = coding.format.getSampleRate() / sampleRate;
  const firstFrames = firstPacket.length > 0 ? coding.countFrames([firstPacket]) : 0;
  // ffmpeg states a number for FLAC that means nothing.
  const isTableRight = packetFrames === 0 || firstFrames === packetFrames * scale || table.packetCount <= 1;
  const run: PacketRun = { ...stored, frameUnit: packetFrames === 0 ? scale : firstFrames };
  const delayFrames = Math.round(table.primingFrames * scale) || (coding.delayFrames ?? 0);
  const validFrames = isTableRight && table.validFrames > 0 ? Math.round(table.validFrames * scale) : Infinity;

  const storedFrames = Math.max(0, (yield* countFrames(input, run, coding)) - delayFrames);
  // No encoder pads by more than a few packets, so a smaller count is a mistake, which must not cost the audio.
  const endFrame = storedFrames - validFrames <= 4 * firstFrames && validFrames < Infinity ? validFrames : undefined;
  const isPossible = isPossibleLength(storedFrames, audioEnd - audioStart, MOST_FRAMES_PER_BYTE);
  const frameLength = isPossible ? Math.min(storedFrames, endFrame ?? Infinity) : -1;
  const track = { format: coding.format, setup: coding.setup, delayFrames };
  const isLengthClaimed = !isTableRight;
  return {
    track,
    frameLength,
    statedFrameLength: validFrames < Infinity ? validFrames : -1,
    open: () => new TablePackets(input, run, track, { frameLength, isLengthClaimed, endFrame }),
  };
}

/** Packets that are all alike need no table. */
function* impliedTable(
  input: AudioFileInput,
  { description, audioStart, audioBytes }: PacketChunks,
): Steps<PacketTable> {
  const { code, packetBytes, packetFrames } = description;
  if (packetBytes === 0 || packetFrames === 0) {
    yield* refuseIfCut(input, audioStart + audioBytes, 'CAF', 'without a packet table');
    throw malformed(`CAF file has no packet table, so its '${code}' packets can't be told apart`);
  }
  return { packetCount: Infinity, validFrames: 0, primingFrames: 0, entries: new Uint8Array(0) };
}

function* readPacket(input: AudioFileInput, { position, byteCount }: PacketCursor): Steps<Uint8Array> {
  yield* input.seek(position);
  return yield* input.readBytes(byteCount);
}

/** The frames of the packets that are there. The last packet of a lossless codec is shorter than the table says. */
function* countFrames(input: AudioFileInput, run: PacketRun, coding: PacketCoding): Steps<number> {
  if (run.packetBytes > 0 && !run.hasFramesInTable) {
    const packetCount = Math.min(run.table.packetCount, Math.floor((run.audioEnd - run.audioStart) / run.packetBytes));
    return packetCount * run.frameUnit || 0;
  }
  const last = new PacketCursor(run);
  yield* last.advanceTo(Infinity);
  const total = last.frame + last.frameCount;
  if (!input.isSeekable() || total === 0) return Math.round(total);
  const cursor = new PacketCursor(run);
  yield* cursor.advanceTo(total - 1);
  return Math.round(cursor.frame) + coding.countFrames([yield* readPacket(input, cursor)]);
}
