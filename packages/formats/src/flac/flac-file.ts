import { AudioFileFormat, type AudioFileInput, AudioFormat, skipId3v2, type Steps } from '@sampled/core';
import { readTagsInFront } from '@sampled/toolkit';
import { flacFormat, type FrameParserClass, MAX_BLOCK_SIZE } from '@sampled/toolkit/flac';
import { FrameSource } from './frame-source.js';
import { type Metadata, readMetadata } from './metadata.js';
import { countSamples, type Numbering, readNumbering } from './search.js';

/** The file type. */
export function flacType(): AudioFileFormat.Type {
  return new AudioFileFormat.Type('FLAC', 'flac');
}

/** The longest block, in the shortest frame. */
const MOST_SAMPLES_PER_BYTE = MAX_BLOCK_SIZE / 10;

/** What opening a file finds out. */
export interface FlacFile extends Metadata {
  markerPosition: number;
  audioStart: number;
  /** Counted in a seekable file, else as stated; -1 if unknown. */
  sampleCount: number;
  /** Null if the file can't seek. */
  numbering: Numbering | null;
}

/** Reads a file's tags and metadata, and a little of its end if it can seek. Null if it isn't FLAC. */
export function* inspectFile(
  input: AudioFileInput,
  Parser: FrameParserClass,
  wantsTags: boolean,
): Steps<FlacFile | null> {
  const origin = input.getPosition();
  yield* skipId3v2(input);
  const markerPosition = input.getPosition();
  const metadata = yield* readMetadata(input, wantsTags);
  if (!metadata) return null;
  const id3Tags = wantsTags ? yield* readTagsInFront(input, origin, markerPosition) : {};

  const audioStart = input.getPosition();
  let numbering: Numbering | null = null;
  let sampleCount = -1;
  if (input.getLength() >= 0 && input.getLength() <= audioStart) {
    sampleCount = 0;
  } else if (input.isSeekable() && input.getLength() >= 0) {
    const frames = new FrameSource(input, new Parser(metadata.info));
    numbering = yield* readNumbering(frames, metadata.info);
    if (numbering) sampleCount = yield* countSamples(frames, numbering, audioStart);
    else if ((yield* frames.peekFrame()).kind === 'incomplete') sampleCount = 0;
  }
  // Callers size arrays by the length, so one that the file has no room for must not get out.
  const mostSamples = input.getLength() < 0 ? Infinity : (input.getLength() - audioStart) * MOST_SAMPLES_PER_BYTE;
  const isPossible = (count: number): boolean => count === 0 || (count > 0 && count <= mostSamples);
  sampleCount = [sampleCount, metadata.info.totalSamples || -1].find(isPossible) ?? -1;
  return { ...metadata, tags: { ...id3Tags, ...metadata.tags }, markerPosition, audioStart, sampleCount, numbering };
}

/** The format of the undecoded bytes. `fileBytes` is -1 if unknown. */
export function formatOf({ info, channelMask, audioStart, sampleCount }: FlacFile, fileBytes: number): AudioFormat {
  const isMeasurable = fileBytes > audioStart && sampleCount > 0;
  const bitrate = isMeasurable ? Math.round(((fileBytes - audioStart) * 8 * info.sampleRate) / sampleCount) : undefined;
  return flacFormat(info, { bitrate, channelMask });
}
