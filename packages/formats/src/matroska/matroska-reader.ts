import {
  AudioFileFormat,
  type AudioFileInput,
  AudioFileReader,
  type AudioInputStream,
  type Codecs,
  isSampleFormat,
  PacketStream,
  skipId3v2,
  type Steps,
} from '@sampled/core';
import { durationProperties, hasSignature, readTagsInFront } from '@sampled/toolkit';
import { NOT_SPECIFIED } from '@sampled/toolkit/streams';
import { UnpackedStream } from '../unpacked-stream.js';
import type { SetupReaders, WaveFormatParser } from './codec-ids.js';
import { readSegment, type Segment } from './segment.js';
import { SegmentAudio } from './segment-audio.js';
import { framesOfNanos } from './tracks.js';

const SIGNATURE = '\x1a\x45\xdf\xa3';
const MIB = 2 ** 20;
/** Up to what size a file is gone through for its exact length. */
const COUNTED_BYTES = { local: 512 * MIB, remote: MIB, inPlaceOfStatedLength: 16 * MIB, unseekable: 16 * MIB };
/** A stated duration is rounded, and may include the codec's delay and padding. */
const DURATION_TOLERANCE_SECONDS = 0.5;

/** Reads the audio of WebM and Matroska files. The bytes of a compressed stream are the file's, headers and all. */
export class MatroskaReader extends AudioFileReader {
  override readonly name = 'matroska';
  readonly #readers: SetupReaders;

  constructor(codecs: Codecs, parseWaveFormat: WaveFormatParser) {
    super();
    this.#readers = { codecs, parseWaveFormat };
  }

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const origin = input.getPosition();
    yield* skipId3v2(input);
    const fileStart = input.getPosition();
    const segment = yield* this.#readSegment(input, true);
    if (!segment) return null;
    const tags = { ...(yield* readTagsInFront(input, origin, fileStart)), ...segment.tags };

    const audio = new SegmentAudio(input, this.#readers, segment);
    const mostBytes = input.isSeekable() ? countableBytes(input) : COUNTED_BYTES.unseekable;
    const wantedBytes = segment.durationNanos > 0 ? COUNTED_BYTES.inPlaceOfStatedLength : Infinity;
    if (isAtMost(input, Math.min(mostBytes, wantedBytes))) yield* audio.count();

    const type = segment.isWebm ? AudioFileFormat.Type.WEBM : AudioFileFormat.Type.MATROSKA;
    const { format } = segment.audio.coding;
    const properties = { ...tags, ...durationsOf(segment, audio.frameLength) };
    return new AudioFileFormat(type, input.getLength(), format, audio.frameLength, properties);
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    yield* skipId3v2(input);
    const fileStart = input.getPosition();
    const segment = yield* this.#readSegment(input, false);
    if (!segment) return null;
    const audio = new SegmentAudio(input, this.#readers, segment);
    if (input.isSeekable() && isAtMost(input, countableBytes(input))) yield* audio.count();

    yield* input.seek(fileStart);
    const { track } = segment.audio;
    if (isSampleFormat(track.format)) return new UnpackedStream(input, track.format, audio.openPackets());
    return new PacketStream(input, track, NOT_SPECIFIED, () => audio.openPackets());
  }

  *#readSegment(input: AudioFileInput, wantsTags: boolean): Steps<Segment | null> {
    if (!hasSignature(yield* input.peek(SIGNATURE.length), SIGNATURE)) return null;
    const segment = yield* readSegment(input, this.#readers, wantsTags);
    if (!segment?.audio.coding.refine) return segment;

    const { audio } = segment;
    const blocks = yield* new SegmentAudio(input, this.#readers, segment).scan().read();
    if (blocks?.[0].audio !== audio) return segment;
    const coding = segment.audio.coding.refine(blocks[0].packets[0]);
    const track = { ...audio.track, format: coding.format, setup: coding.setup };
    return { ...segment, audio: { ...audio, coding, track } };
  }
}

const countableBytes = (input: AudioFileInput): number =>
  input.getExtent()?.isRemote ? COUNTED_BYTES.remote : COUNTED_BYTES.local;

const isAtMost = (input: AudioFileInput, byteCount: number): boolean =>
  input.getLength() >= 0 && input.getLength() <= byteCount;

function durationsOf({ audio, durationNanos }: Segment, countedFrames: number): Record<string, number> {
  const rate = audio.coding.format.getSampleRate();
  const statedFrames = durationNanos > 0 ? framesOfNanos(durationNanos, audio.coding) : NOT_SPECIFIED;
  if (countedFrames === NOT_SPECIFIED) return durationProperties(rate, statedFrames);
  const isContradicted = audio.isAlone && Math.abs(statedFrames - countedFrames) > DURATION_TOLERANCE_SECONDS * rate;
  return durationProperties(rate, countedFrames, isContradicted ? statedFrames : NOT_SPECIFIED);
}
