import {
  AudioFileFormat,
  type AudioFileInput,
  AudioFileReader,
  type AudioFormat,
  AudioInputStream,
  framesOf,
  isSampleFormat,
  type PacketReader,
  PacketStream,
  type PacketTrack,
  skipId3v2,
  type Steps,
} from '@sampled/core';
import {
  durationProperties,
  isPlaceholderSize,
  readTagsInFront,
  samplesPerBlock,
  soundGoesOn,
  type Tags,
} from '@sampled/toolkit';
import { ReorderedStream } from './reordered-stream.js';

/** Audio in packets of varying size. Lengths are in decoded frames, and -1 where they aren't known. */
export interface PacketAudio {
  track: PacketTrack;
  frameLength: number;
  statedFrameLength: number;
  open(): PacketReader;
}

/** What a header says. Sizes are -1 where it leaves them open. */
export interface Layout {
  type: AudioFileFormat.Type;
  format: AudioFormat;
  /** For each channel in WAV's order, the stored channel that goes there. */
  channelOrder?: number[];
  audioStart: number;
  audioBytes: number;
  /** Whether a chunk was found behind the audio, which confirms its size. */
  isFollowedByChunk?: boolean;
  /** The header's own count of frames, where it has one beside the size. */
  statedFrameCount?: number;
  /** Set where the audio isn't one run of frames after all. */
  packets?: PacketAudio;
  fileBytes: number;
  tags: Tags;
}

/** A reader of files whose audio is one run of frames. */
export abstract class ContainerReader extends AudioFileReader {
  /** Reads the header at the position. Null if the file is of another kind. */
  protected abstract readLayout(input: AudioFileInput, wantsTags: boolean): Steps<Layout | null>;

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    // Some taggers put an ID3v2 tag in front of any file.
    const origin = input.getPosition();
    yield* skipId3v2(input);
    const fileStart = input.getPosition();
    const layout = yield* this.readLayout(input, true);
    if (!layout) return null;
    const tags = { ...(yield* readTagsInFront(input, origin, fileStart)), ...layout.tags };

    const { type, format, audioBytes, packets } = layout;
    if (packets) {
      const durations = durationProperties(format.getSampleRate(), packets.frameLength, packets.statedFrameLength);
      return new AudioFileFormat(type, input.getLength(), format, packets.frameLength, { ...tags, ...durations });
    }
    const frameLength = yield* seekToAudio(input, layout);
    const isOpen = audioBytes < 0 || isPlaceholderSize(audioBytes, format.getFrameSize());
    const statedFrames = isOpen ? -1 : (layout.statedFrameCount ?? Math.floor(audioBytes / format.getFrameSize()));
    const samplesPerFrame = samplesPerBlock(format);
    const durations = durationProperties(
      format.getSampleRate(),
      frameLength * samplesPerFrame,
      statedFrames * samplesPerFrame,
    );

    const isSizeKept = !isOpen && layout.fileBytes >= 0 && frameLength * format.getFrameSize() <= audioBytes;
    const statedBytes = isSizeKept ? fileStart + layout.fileBytes : -1;
    const realBytes = input.getLength();
    const byteLength = realBytes >= 0 && (statedBytes < 0 || statedBytes > realBytes) ? realBytes : statedBytes;
    return new AudioFileFormat(type, byteLength, format, frameLength, { ...tags, ...durations });
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    yield* skipId3v2(input);
    const layout = yield* this.readLayout(input, false);
    if (!layout) return null;
    const { format, channelOrder = [], packets } = layout;
    if (packets) {
      yield* input.seek(layout.audioStart);
      return new PacketStream(input, packets.track, -1, packets.open);
    }
    const frameLength = yield* seekToAudio(input, layout);
    const isInOrder = channelOrder.every((stored, channel) => stored === channel);
    const reordered = isInOrder ? null : new ReorderedStream(input, format, frameLength, channelOrder);
    if (isSampleFormat(format)) return reordered ?? new AudioInputStream(input, format, frameLength);
    return new PacketStream(reordered ?? input, { format, setup: [] }, frameLength);
  }
}

/** Returns the count of frames there. */
function* seekToAudio(input: AudioFileInput, layout: Layout): Steps<number> {
  const audioBytes = (yield* runsToEnd(input, layout)) ? -1 : layout.audioBytes;
  yield* input.seek(layout.audioStart);
  return framesOf(input, layout.format, audioBytes);
}

/** Whether the audio goes on to the end of the file, whatever size the header gives it. */
function* runsToEnd(
  input: AudioFileInput,
  { format, audioStart, audioBytes, isFollowedByChunk }: Layout,
): Steps<boolean> {
  if (audioBytes < 0) return true;
  if (isFollowedByChunk) return false;
  return (
    isPlaceholderSize(audioBytes, format.getFrameSize()) || (yield* soundGoesOn(input, format, audioStart, audioBytes))
  );
}

/** Whether a chunk that starts here and states that size lies inside the file. Sound seldom looks like one that does. */
export function fitsInFile(input: AudioFileInput, chunkBytes: number): boolean {
  return input.getPosition() + chunkBytes <= input.getLength();
}
