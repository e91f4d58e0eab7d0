import { AudioFileFormat, type AudioFileInput, AudioFormat, IOException, skipId3v2, type Steps } from '@sampled/core';
import { orInfinity, readTagsInFront } from '@sampled/toolkit';
import { flacFormat, type FrameParserClass, hasSyncCode, MAX_BLOCK_SIZE } from '@sampled/toolkit/flac';
import { countFrames } from '../count-frames.js';
import { isPossibleLength } from '../possible-length.js';
import { inferStreamInfo } from './bare-frames.js';
import { FramePackets } from './frame-packets.js';
import { FrameSource } from './frame-source.js';
import { type Metadata, readMetadata } from './metadata.js';
import { countSamples, type Numbering, readNumbering, seemsJoined } from './search.js';

/** The file type. */
export function flacType(): AudioFileFormat.Type {
  return new AudioFileFormat.Type('FLAC', 'flac');
}

/** The longest block, in the shortest frame. */
const MOST_SAMPLES_PER_BYTE = MAX_BLOCK_SIZE / 10;

/** Where the last frame agrees with STREAMINFO, only parts of one length can hide in a file, and few probes find those. */
const PROBES_FOR_EQUAL_PARTS = 5;
/** A remote file that is larger is not downloaded to be counted. */
const MAX_DOWNLOAD_BYTES = 2 ** 20;

/** What opening a file finds out. */
export interface FlacFile extends Metadata {
  markerPosition: number;
  audioStart: number;
  /** Counted where that could be done, else as stated; -1 if unknown. */
  sampleCount: number;
  isCounted: boolean;
  /** Null if the file can't seek, or was joined from parts. */
  numbering: Numbering | null;
}

/** Reads a file's tags and metadata, and a little of the rest if it can seek. Null if it isn't FLAC. */
export function* inspectFile(
  input: AudioFileInput,
  Parser: FrameParserClass,
  wantsTags: boolean,
): Steps<FlacFile | null> {
  const origin = input.getPosition();
  yield* skipId3v2(input);
  const markerPosition = input.getPosition();
  const inferred = yield* inferStreamInfo(input, Parser);
  const metadata = inferred ? { info: inferred, tags: {} } : yield* readMetadata(input, wantsTags);
  if (!metadata) return null;
  const id3Tags = wantsTags ? yield* readTagsInFront(input, origin, markerPosition) : {};

  const tags = { ...id3Tags, ...metadata.tags };
  const audioStart = input.getPosition();
  const file: FlacFile = {
    ...metadata,
    tags,
    markerPosition,
    audioStart,
    sampleCount: -1,
    isCounted: false,
    numbering: null,
  };
  if (input.getLength() >= 0 && input.getLength() <= audioStart) file.sampleCount = 0;
  else if (input.isSeekable()) yield* measure(input, Parser, file);

  const audioBytes = orInfinity(input.getLength()) - audioStart;
  const isPossible = (count: number): boolean => isPossibleLength(count, audioBytes, MOST_SAMPLES_PER_BYTE);
  if (isPossible(file.sampleCount)) return { ...file, isCounted: true };
  const stated = metadata.info.totalSamples || -1;
  return { ...file, sampleCount: isPossible(stated) ? stated : -1 };
}

/** Finds the first frame, the numbering and the count of samples, as far as it can. */
function* measure(input: AudioFileInput, Parser: FrameParserClass, file: FlacFile): Steps<void> {
  const { info } = file;
  const frames = new FrameSource(input, new Parser(info));
  if (!hasSyncCode(yield* input.peek(2), 0) && (yield* frames.skipJunk())) file.audioStart = input.getPosition();

  const numbering = (file.numbering = yield* readNumbering(frames, info));
  const byLastFrame = numbering ? yield* countSamples(frames, numbering, file.audioStart) : -1;
  if (numbering && byLastFrame >= 0) {
    const maxProbes = byLastFrame === info.totalSamples ? PROBES_FOR_EQUAL_PARTS : Infinity;
    const isJoined = yield* seemsJoined(frames, numbering, file.audioStart, byLastFrame, maxProbes);
    if (!isJoined) {
      file.sampleCount = byLastFrame;
      return;
    }
  }
  file.numbering = null;
  if (input.getExtent()?.isRemote && input.getLength() > MAX_DOWNLOAD_BYTES) return;

  const tracks = new Set<unknown>();
  try {
    const packets = new FramePackets(input, flacFormat(info), Parser, file);
    file.sampleCount = yield* countFrames(packets, ({ track }) => tracks.add(track));
  } catch (error) {
    // Damage is reported by the read that reaches it.
    if (!(error instanceof IOException && error.code === 'malformed')) throw error;
  }
  // Behind damage there may be parts that the count didn't get to.
  if (tracks.size <= 1 && (file.sampleCount >= 0 || byLastFrame < 0)) file.numbering = numbering;
}

/** The format of the undecoded bytes. `fileBytes` is -1 if unknown. */
export function formatOf({ info, channelMask, audioStart, sampleCount }: FlacFile, fileBytes: number): AudioFormat {
  const isMeasurable = fileBytes > audioStart && sampleCount > 0;
  const bitrate = isMeasurable ? Math.round(((fileBytes - audioStart) * 8 * info.sampleRate) / sampleCount) : undefined;
  return flacFormat(info, { bitrate, channelMask });
}
