import {
  AudioFileFormat,
  type AudioFileInput,
  AudioFileReader,
  type AudioFormat,
  type AudioInputStream,
  type Codecs,
  type PacketTrack,
  PacketStream,
  skipId3v2,
  type Steps,
} from '@sampled/core';
import { addProperties, mayReadThrough, readTagsInFront, readTrailingTags } from '@sampled/toolkit';
import { isAtContainer } from '../container-signatures.js';
import { type FrameIndex, FramePackets, trackOf } from './frame-packets.js';
import { type Frame, FrameScanner } from './frame-scanner.js';

/** How far to look for the first frame. */
const SEARCH_BYTES = 256 * 1024;

interface Start {
  tagsEnd: number;
  position: number;
  frame: Frame;
  track: PacketTrack;
}

/** Reads AAC in ADTS frames, as in `.aac` files and on internet radio. The stream's bytes start at the first frame. */
export class AdtsReader extends AudioFileReader {
  override readonly name = 'adts';
  /** ADTS is known by a guess, so readers that go by a signature come first. MP3, whose search is longer, comes after. */
  override readonly priority = -9;
  readonly #codecs: Codecs;

  /** @param codecs - tells the channels and the profile, which a frame's header need not state. */
  constructor(codecs: Codecs) {
    super();
    this.#codecs = codecs;
  }

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const origin = input.getPosition();
    const start = yield* this.#findStart(input);
    if (!start) return null;
    const length = input.getLength();
    const index = mayReadThrough(input, 'header') ? yield* this.#count(input, start) : null;
    const properties: Record<string, unknown> = {
      ...(input.isSeekable() && (yield* readTrailingTags(input, start.position)).tags),
      ...(yield* readTagsInFront(input, origin, start.tagsEnd)),
    };
    if (index) properties.duration = Math.round(index.seconds * 1e6);
    const format = formatOf(start.track, index);
    return new AudioFileFormat(AudioFileFormat.Type.AAC, length, format, index?.frameLength ?? -1, properties);
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const start = yield* this.#findStart(input);
    if (!start) return null;
    const index = mayReadThrough(input, 'stream') ? yield* this.#count(input, start) : null;
    const track = { ...start.track, format: formatOf(start.track, index) };
    return new PacketStream(input, track, -1, () => new FramePackets(input, this.#codecs, start.frame, track, index));
  }

  *#findStart(input: AudioFileInput): Steps<Start | null> {
    const origin = input.getPosition();
    yield* skipId3v2(input);
    const tagsEnd = input.getPosition();
    if (yield* isAtContainer(input)) return null;
    yield* input.seek(origin);
    const frame = yield* new FrameScanner(input).peek(SEARCH_BYTES);
    return frame && { tagsEnd, position: input.getPosition(), frame, track: trackOf(frame, this.#codecs) };
  }

  /** ADTS states no length, so its frames are counted. */
  *#count(input: AudioFileInput, { position, frame, track }: Start): Steps<FrameIndex> {
    const index = yield* new FramePackets(input, this.#codecs, frame, track, null).count();
    yield* input.seek(position);
    return index;
  }
}

function formatOf({ format }: PacketTrack, index: FrameIndex | null): AudioFormat {
  return index?.seconds
    ? addProperties(format, { bitrate: Math.round((8 * index.audioBytes) / index.seconds) })
    : format;
}
