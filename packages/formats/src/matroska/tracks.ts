// Which track of a file is read, and what its entry says.

import { isSampleFormat, type PacketTrack, UnsupportedAudioFileException } from '@sampled/core';
import { overLimit, unsupported } from '@sampled/toolkit';
import type { PacketCoding } from '../packet-coding.js';
import { codingOfEntry, type SetupReaders } from './codec-ids.js';
import { AUDIO_TRACK, type Children, Id, NANOS_PER_SECOND } from './elements.js';

const HEADER_STRIPPING = 3;
const APPLIES_TO_PACKETS = 1;
export const MAX_STRIPPED_BYTES = 64;
/** Set-up data can take a while to parse, so only this many audio tracks are tried. */
const MAX_TRIED_TRACKS = 16;
/** A longer delay is no codec's, and must not cost the audio. */
const MAX_DELAY_NANOS = 2 * NANOS_PER_SECOND;

/** The track that is read. */
export interface AudioTrack {
  readonly number: number;
  readonly uid: number;
  /** Its name, if the file has no other track. Beside video, names are such as "Stereo". */
  readonly title: string;
  readonly isAlone: boolean;
  readonly coding: PacketCoding;
  readonly track: PacketTrack;
  /** What every packet starts with, and so is stored only once. */
  readonly strippedBytes: Uint8Array;
}

/**
 * The first audio track that we can read, with those that are enabled and marked as default ahead of the rest.
 * @throws UnsupportedAudioFileException with the reason of the first, if there is none.
 */
export function chooseTrack(tracks: Children, readers: SetupReaders, byteOffset: number): AudioTrack {
  const entries: Children[] = [];
  let trackCount = 0;
  for (const entry of tracks.masters(Id.trackEntry)) {
    trackCount++;
    if (entry.unsigned(Id.trackType) === AUDIO_TRACK && entries.length < MAX_TRIED_TRACKS) entries.push(entry);
  }
  const rank = (entry: Children): number =>
    entry.unsigned(Id.flagEnabled, 1) ? (entry.unsigned(Id.flagDefault, 1) ? 0 : 1) : 2;

  let refusal: UnsupportedAudioFileException | undefined;
  for (const entry of entries.sort((one, other) => rank(one) - rank(other))) {
    try {
      const strippedBytes = strippedBytesOf(entry);
      const coding = codingOfEntry(entry, readers);
      return {
        number: entry.unsigned(Id.trackNumber),
        uid: entry.unsigned(Id.trackUid),
        title: trackCount === 1 ? entry.text(Id.name) : '',
        isAlone: trackCount === 1,
        coding,
        track: { format: coding.format, setup: coding.setup, delayFrames: delayOf(entry, coding), byteOffset },
        strippedBytes,
      };
    } catch (error) {
      if (!(error instanceof UnsupportedAudioFileException)) throw error;
      refusal ??= error;
    }
  }
  throw refusal ?? unsupported(`Matroska file has no audio track, among ${trackCount} in all`);
}

/** How many of a coding's frames last that long. */
export function framesOfNanos(nanos: number, { format }: PacketCoding): number {
  return Math.round((nanos * format.getSampleRate()) / NANOS_PER_SECOND);
}

function delayOf(entry: Children, coding: PacketCoding): number {
  // The delay that is stated for Vorbis is its first packet, which decodes to nothing. Plain samples have none.
  if (entry.text(Id.codecId) === 'A_VORBIS' || isSampleFormat(coding.format)) return 0;
  const nanos = entry.unsigned(Id.codecDelay);
  // ffmpeg 5 states too little for Opus that was made from audio under 48 kHz. The set-up data has the right figure.
  return Math.max(nanos <= MAX_DELAY_NANOS ? framesOfNanos(nanos, coding) : 0, coding.delayFrames ?? 0);
}

function strippedBytesOf(entry: Children): Uint8Array {
  const [encoding, another] = entry.master(Id.contentEncodings).masters(Id.contentEncoding);
  if (!encoding) return new Uint8Array(0);
  if (encoding.unsigned(Id.contentEncodingType) !== 0) throw unsupported("Matroska file's audio is encrypted");
  const compression = encoding.master(Id.contentCompression);
  const method = compression.unsigned(Id.contentCompAlgo);
  const scope = encoding.unsigned(Id.contentEncodingScope, APPLIES_TO_PACKETS);
  if (another || method !== HEADER_STRIPPING || scope !== APPLIES_TO_PACKETS) {
    throw unsupported(
      `Matroska file compresses its packets by method ${method}, but only header stripping is supported`,
    );
  }
  const bytes = compression.bytes(Id.contentCompSettings) ?? new Uint8Array(0);
  if (bytes.length > MAX_STRIPPED_BYTES) {
    throw overLimit(
      `Matroska file strips ${bytes.length} bytes off each packet; up to ${MAX_STRIPPED_BYTES} are supported`,
    );
  }
  return bytes.slice();
}
