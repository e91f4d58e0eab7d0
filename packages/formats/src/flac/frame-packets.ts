import {
  AudioFileInput,
  type AudioFormat,
  type AudioInputStream,
  IOException,
  type PacketReader,
  type PacketTrack,
  runSync,
  skipId3v2,
  type Steps,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { isTagAt } from '@sampled/toolkit';
import {
  buildStreamInfo,
  describeShape,
  type FlacPacket,
  type FrameHeader,
  type FrameParserClass,
  isSameShape,
  shapeOf,
  type StreamInfo,
} from '@sampled/toolkit/flac';
import type { FlacFile } from './flac-file.js';
import { FrameSource } from './frame-source.js';
import { MIN_METADATA_BYTES, peekStreamInfo, readMetadata } from './metadata.js';
import { findPlace, type Place } from './search.js';

/** How much metadata of a bare stream is kept, so that a read which had to stop can start over. */
const METADATA_MARK_BYTES = 64 * 1024 * 1024;
const LONGEST_TAG_SIGNATURE = 16;

/** The packets of any stream of FLAC bytes, which start with the metadata or with a frame. */
export function splitFlac(source: AudioInputStream, Parser: FrameParserClass): PacketReader {
  const input = new AudioFileInput(source);
  return new FramePackets(input, source.getFormat(), Parser, statedLength(source, input), null);
}

/** The length in a bare stream's STREAMINFO, if that can be had without waiting. */
function statedLength(source: AudioInputStream, input: AudioFileInput): number {
  try {
    if (source.available() < MIN_METADATA_BYTES) return -1;
    return runSync(peekStreamInfo(input), 'read')?.totalSamples || -1;
  } catch (error) {
    if (error instanceof IOException) return -1; // a real fault comes back at the first read
    throw error;
  }
}

/** The track of a stream that holds `sampleCount` samples, or -1 if that isn't known. */
export function trackOf(format: AudioFormat, info: StreamInfo | undefined, sampleCount: number): PacketTrack {
  if (!info) return { format, setup: [], startFrame: 0 };
  // A file of another length than the stated one was cut or extended, so its signature is that of other audio.
  const isStale = sampleCount >= 0 && sampleCount !== info.totalSamples;
  const current = isStale ? { ...info, totalSamples: sampleCount, md5: new Uint8Array(16) } : info;
  return { format, setup: [buildStreamInfo(current)], startFrame: 0 };
}

/** The frames of a native FLAC stream. */
export class FramePackets implements PacketReader {
  readonly frameLength: number;
  readonly rewind: (() => void) | undefined;
  readonly #format: AudioFormat;
  readonly #frames: FrameSource;
  readonly #file: FlacFile | null;
  /** Null until the metadata has been read. */
  #track: PacketTrack | null = null;
  /** The next frame. The input may stand elsewhere, after a search that was broken off. */
  #next: Place = { position: 0, sample: 0 };
  /** Null at the start, and after a jump. */
  #previousHeader: FrameHeader | null = null;

  /** @param file - what opening has found out, or null for a bare stream. */
  constructor(
    input: AudioFileInput,
    format: AudioFormat,
    Parser: FrameParserClass,
    frameLength: number,
    file: FlacFile | null,
  ) {
    this.frameLength = frameLength;
    this.#format = format;
    this.#frames = new FrameSource(input, new Parser(shapeOf(format)));
    this.#file = file;
    if (!file) return;
    this.#track = trackOf(format, file.info, frameLength);
    const start = { position: file.audioStart, sample: 0 };
    this.#moveTo(start);
    if (input.isSeekable()) this.rewind = () => this.#moveTo(start);
  }

  *read(): Steps<FlacPacket[] | null> {
    const { input } = this.#frames;
    const track = (this.#track ??= yield* this.#readMetadata());
    const { position, sample } = this.#next;
    if (input.getPosition() !== position) yield* input.seek(position);

    const frame = yield* this.#frames.peekFrame();
    if (frame.kind === 'incomplete') {
      if (!this.#frames.hasLaterFrame()) return null;
      throw this.#damage('it overruns the frames after it, so its checksum fails');
    }
    if (frame.kind === 'damaged') {
      if (isTagAt(yield* input.peek(LONGEST_TAG_SIGNATURE))) return null;
      throw this.#damage(frame.reason);
    }
    const { header, byteCount } = frame;
    if (!this.#follows(header)) throw this.#damage('its number does not follow that of the frame before');

    const bytes = input.buffered().subarray(0, byteCount);
    const resumeFrame = this.#previousHeader || sample === 0 ? undefined : sample;
    input.consume(byteCount);
    this.#next = { position: position + byteCount, sample: sample + header.blockSize };
    this.#previousHeader = header;
    return [{ bytes, track, frameCount: header.blockSize, resumeFrame, frame }];
  }

  *skipTo(sample: number): Steps<boolean> {
    if (!this.#file?.numbering) return false;
    const end = { position: this.#frames.input.getLength(), sample: this.frameLength };
    const place = yield* findPlace(this.#frames, this.#file.numbering, sample, this.#next, end);
    if (place === this.#next) return false;
    this.#moveTo(place);
    return true;
  }

  #moveTo(place: Place): void {
    this.#next = place;
    this.#previousHeader = null;
  }

  *#readMetadata(): Steps<PacketTrack> {
    const { input, parser } = this.#frames;
    input.mark(METADATA_MARK_BYTES);
    try {
      yield* skipId3v2(input);
      const info = (yield* readMetadata(input, false))?.info;
      if (info && !isSameShape(info, parser.shape)) {
        const message = `FLAC stream holds ${describeShape(info)}, but its format says ${describeShape(parser.shape)}`;
        throw new IOException(message, { code: 'malformed' });
      }
      input.mark(0);
      this.#moveTo({ position: input.getPosition(), sample: 0 });
      return trackOf(this.#format, info, this.frameLength);
    } catch (error) {
      input.reset();
      if (!(error instanceof UnsupportedAudioFileException)) throw error;
      throw new IOException(error.message, { code: error.code, cause: error });
    }
  }

  /** Frames are numbered one by one, or by their first sample. */
  #follows({ codedNumber }: FrameHeader): boolean {
    const previous = this.#previousHeader;
    return !previous || [1, previous.blockSize].includes(codedNumber - previous.codedNumber);
  }

  #damage(reason: string): IOException {
    const { position, sample } = this.#next;
    const seconds = (sample / this.#format.getSampleRate()).toFixed(3);
    const message = `FLAC frame at byte ${position} (sample ${sample}, ${seconds} s) can't be decoded: ${reason}`;
    return new IOException(message, { code: 'malformed' });
  }
}
