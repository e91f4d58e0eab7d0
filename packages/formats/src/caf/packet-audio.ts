// CAF files whose packets are not plain blocks of one size: AAC, ALAC, FLAC, Opus and MPEG audio.

import { AudioFormat, type AudioFileInput, type Codecs, type Steps } from '@sampled/core';
import { buildOpusHeader, hasSignature, malformed, orInfinity, unsupported } from '@sampled/toolkit';
import { AAC_LC, aacEncoding, buildAudioSpecificConfig, parseEsDescriptor } from '@sampled/toolkit/aac';
import {
  buildStreamInfo,
  FLAC_ENCODING_NAME,
  parseFrameHeader as parseFlacHeader,
  provisionalStreamInfo,
} from '@sampled/toolkit/flac';
import { parseFrameHeader as parseMpegHeader } from '@sampled/toolkit/mpeg';
import type { PacketAudio } from '../container-reader.js';
import { alacConfigOf, compressedFormat, inspectCoding, mpegCoding, type PacketCoding } from '../packet-coding.js';
import { isPossibleLength } from '../possible-length.js';
import { checkSampleRate } from '../stored-format.js';
import type { StreamDescription } from './description.js';
import { PacketCursor, type PacketRun, type PacketTable, TablePackets } from './packet-table.js';

/** More than the densest codec holds, which is FLAC with silence. */
const MOST_FRAMES_PER_BYTE = 2 ** 13;
/** Apple's FLAC cookie is MP4's `dfLa` box. Its header, version and first block header come before STREAMINFO. */
const STREAM_INFO_OFFSET = 16;
/** By the flags of the `desc` chunk. */
const FLAC_DEPTHS = [16, 16, 20, 24, 32];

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
  const table = chunks.table ?? impliedTable(description);
  const audioEnd = Math.min(orInfinity(input.getLength()), audioStart + orInfinity(audioBytes));
  const stored = { table, packetBytes, hasFramesInTable: packetFrames === 0, frameUnit: 1, audioStart, audioEnd };

  const first = new PacketCursor(stored);
  const firstPacket = first.advance() ? yield* readPacket(input, first) : new Uint8Array(0);
  if (table.packetCount === 0 && audioEnd > audioStart && audioEnd < Infinity) {
    throw malformed(`CAF file has ${audioEnd - audioStart} bytes of audio, but its packet table is empty`);
  }
  const coding = codingOf(chunks, firstPacket, codecs);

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
function impliedTable({ code, packetBytes, packetFrames }: StreamDescription): PacketTable {
  if (packetBytes === 0 || packetFrames === 0) {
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

function codingOf({ description, cookie }: PacketChunks, firstPacket: Uint8Array, codecs: Codecs): PacketCoding {
  const { code, sampleRate, channelCount } = description;
  const inspect = (name: string, ...setup: Uint8Array[]): PacketCoding =>
    inspectCoding(codecs, compressedFormat(new AudioFormat.Encoding(name), description), setup);
  switch (code) {
    case 'alac':
      return inspect('ALAC', alacConfigOf(cookie ?? new Uint8Array(0)));
    case 'flac':
      return inspect(FLAC_ENCODING_NAME, streamInfoOf(description, cookie, firstPacket));
    case 'opus':
      return inspect('OPUS', cookie && hasSignature(cookie, 'OpusHead') ? cookie : opusHeaderOf(channelCount));
    case '.mp1':
    case '.mp2':
    case '.mp3': {
      const header = parseMpegHeader(firstPacket, 0);
      if (!header) throw malformed(`CAF file's first packet of ${firstPacket.length} bytes is no frame of MPEG audio`);
      return mpegCoding(header);
    }
    default: {
      const config = cookie && parseEsDescriptor(cookie).config;
      return inspect(
        String(aacEncoding()),
        config ?? buildAudioSpecificConfig(AAC_LC, sampleRate, channelCount),
        firstPacket,
      );
    }
  }
}

/** ffmpeg writes no cookie for FLAC, but each frame states its own format. */
function streamInfoOf(description: StreamDescription, cookie: Uint8Array | undefined, frame: Uint8Array): Uint8Array {
  if (cookie && hasSignature(cookie, 'dfLa', 4)) return cookie.subarray(STREAM_INFO_OFFSET);
  const header = parseFlacHeader(frame, { ...description, bitDepth: FLAC_DEPTHS[description.flags] ?? 16 });
  if (header.kind !== 'header') throw malformed(`CAF file's first packet of ${frame.length} bytes is no FLAC frame`);
  return buildStreamInfo(provisionalStreamInfo(header));
}

/** The header of RFC 7845 for mono or stereo, with no delay and no gain. */
function opusHeaderOf(channelCount: number): Uint8Array {
  if (channelCount > 2)
    throw unsupported(`CAF file holds Opus in ${channelCount} channels, but only 1 or 2 are supported`);
  return buildOpusHeader(channelCount, 0, 0);
}
