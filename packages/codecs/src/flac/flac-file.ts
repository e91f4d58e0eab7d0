import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  readId3v2,
  type AudioFileInput,
  type Steps,
} from '@sampled/core';
import { defaultChannelMask } from './channel-mask.js';
import { FrameSource } from './decode/frame-source.js';
import { countSamples, readTimeline, type Timeline } from './decode/timeline.js';
import { readMetadata, type Metadata } from './metadata.js';

export const FLAC_ENCODING = new AudioFormat.Encoding('FLAC');
export const FLAC_TYPE = new AudioFileFormat.Type('FLAC', 'flac');

/** The longest block, in the shortest frame. */
const MOST_SAMPLES_PER_BYTE = 2 ** 16 / 10;

/** What opening a file finds out. */
export interface FlacFile extends Metadata {
  markerPosition: number;
  audioStart: number;
  /** Counted in a seekable file, else as stated; -1 if unknown. */
  sampleCount: number;
  /** Null if the file can't seek. */
  timeline: Timeline | null;
}

/** Reads a file's tags and metadata, and a little of its end if it can seek. Null if it isn't FLAC. */
export function* inspectFile(input: AudioFileInput): Steps<FlacFile | null> {
  const id3Tags = yield* readId3v2(input);
  const markerPosition = input.getPosition();
  const metadata = yield* readMetadata(input);
  if (!metadata) return null;

  const audioStart = input.getPosition();
  let timeline: Timeline | null = null;
  let sampleCount = -1;
  if (input.getLength() >= 0 && input.getLength() <= audioStart) {
    sampleCount = 0;
  } else if (input.isSeekable() && input.getLength() >= 0) {
    const frames = new FrameSource(input, metadata.info);
    timeline = yield* readTimeline(frames, metadata.info);
    if (timeline) sampleCount = yield* countSamples(frames, timeline, audioStart);
    else if ((yield* frames.peekFrame()).kind === 'incomplete') sampleCount = 0;
  }
  // Callers size arrays by the length, so one that the file has no room for must not get out.
  const mostSamples = input.getLength() < 0 ? Infinity : (input.getLength() - audioStart) * MOST_SAMPLES_PER_BYTE;
  const isPossible = (count: number): boolean => count === 0 || (count > 0 && count <= mostSamples);
  sampleCount = [sampleCount, metadata.info.totalSamples || -1].find(isPossible) ?? -1;
  return { ...metadata, tags: { ...id3Tags, ...metadata.tags }, markerPosition, audioStart, sampleCount, timeline };
}

/** The format of the undecoded bytes. `fileBytes` is -1 if unknown. */
export function formatOf({ info, channelMask, audioStart, sampleCount }: FlacFile, fileBytes: number): AudioFormat {
  const { sampleRate, bitDepth, channelCount } = info;
  const properties: Record<string, unknown> = { vbr: true };
  if (fileBytes > audioStart && sampleCount > 0) {
    properties.bitrate = Math.round(((fileBytes - audioStart) * 8 * sampleRate) / sampleCount);
  }
  if (channelMask !== undefined || channelCount > 2) {
    properties.channelMask = channelMask ?? defaultChannelMask(channelCount);
  }
  return new AudioFormat(FLAC_ENCODING, sampleRate, bitDepth, channelCount, -1, -1, false, properties);
}

/** A file's bytes from its marker on. It lets the decoder seek, and tells it what opening has found out. */
export class FlacFileStream extends AudioInputStream {
  readonly input: AudioFileInput;
  readonly file: FlacFile;

  constructor(input: AudioFileInput, file: FlacFile) {
    super(input, formatOf(file, input.getLength()), -1);
    this.input = input;
    this.file = file;
  }
}
