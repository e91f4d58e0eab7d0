import {
  AudioFileInput,
  BlockAudioInputStream,
  IOException,
  runSync,
  skipId3v2,
  UnsupportedAudioFileException,
  type AudioFormat,
  type AudioInputStream,
  type Steps,
} from '@sampled/core';
import { FlacFileStream, type FlacFile } from '../flac-file.js';
import type { FrameHeader } from '../frame-header.js';
import { Interleaver } from '../interleave.js';
import { MIN_METADATA_BYTES, peekStreamInfo, readMetadata } from '../metadata.js';
import { describeShape, isSameShape, type AudioShape, type StreamInfo } from '../stream-info.js';
import { FrameSource, isTrailingTag } from './frame-source.js';
import { SignatureCheck } from './signature-check.js';
import { findPlace, type Place } from './timeline.js';

/** How much metadata of a foreign stream is kept, so that a read which had to stop can start over. */
const METADATA_MARK_BYTES = 64 * 1024 * 1024;

/** Decodes a stream in the encoding `FLAC` to PCM of the same depth. */
export function decodeFlac(format: AudioFormat, source: AudioInputStream): AudioInputStream {
  if (source instanceof FlacFileStream && source.input.getPosition() === source.file.markerPosition) {
    return new DecodedStream(format, source.file.sampleCount, source, source.input, source.file);
  }
  const input = new AudioFileInput(source);
  return new DecodedStream(format, statedLength(source, input), source, input, null);
}

/** The length in a foreign stream's STREAMINFO, if that can be had without waiting. */
function statedLength(source: AudioInputStream, input: AudioFileInput): number {
  try {
    if (source.available() < MIN_METADATA_BYTES) return -1;
    return runSync(peekStreamInfo(input), 'read')?.totalSamples || -1;
  } catch (error) {
    if (error instanceof IOException) return -1; // a real fault comes back at the first read
    throw error;
  }
}

class DecodedStream extends BlockAudioInputStream {
  readonly #shape: AudioShape;
  readonly #frames: FrameSource;
  readonly #interleaver: Interleaver;
  readonly #file: FlacFile | null;
  /** The next frame. The input may stand elsewhere, after a search that was broken off. Null before the metadata. */
  #next: Place | null = null;
  #previousHeader: FrameHeader | null = null;
  #marked: [next: Place | null, previousHeader: FrameHeader | null];
  #signature: SignatureCheck | null = null;

  constructor(
    format: AudioFormat,
    sampleCount: number,
    source: AudioInputStream,
    input: AudioFileInput,
    file: FlacFile | null,
  ) {
    super(format, sampleCount, [source]);
    this.#shape = {
      sampleRate: format.getSampleRate(),
      channelCount: format.getChannels(),
      bitDepth: format.getSampleSizeInBits(),
    };
    this.#frames = new FrameSource(input, this.#shape);
    this.#interleaver = new Interleaver(this.#shape);
    this.#file = file;
    if (file) this.#start(file.audioStart, file.info);
    this.#marked = [this.#next, null];
  }

  override markSupported(): boolean {
    return this.#file !== null && this.#frames.input.isSeekable();
  }

  protected override saveState(): void {
    this.#marked = [this.#next, this.#previousHeader];
  }

  protected override restoreState(): void {
    if (!this.markSupported()) super.restoreState();
    [this.#next, this.#previousHeader] = this.#marked;
  }

  protected override *nextBlock(): Steps<Uint8Array | null> {
    const { input, decoder } = this.#frames;
    const place = this.#next ?? (yield* this.#readForeignMetadata());
    if (input.getPosition() !== place.position) yield* input.seek(place.position);

    const frame = yield* this.#frames.peekFrame();
    if (frame.kind === 'incomplete') {
      if (this.#frames.hasLaterFrame())
        throw this.#damage(place, 'it overruns the frames after it, so its checksum fails');
      return null;
    }
    if (frame.kind === 'damaged') {
      if (isTrailingTag(yield* input.peek(16))) return null;
      throw this.#damage(place, frame.reason);
    }
    const { header, byteCount } = frame;
    if (!this.#follows(header)) throw this.#damage(place, 'its number does not follow that of the frame before');

    const endSample = place.sample + header.blockSize;
    const leftShift = -header.bitDepth & 7;
    const pack = (shift: number) => this.#interleaver.pack(decoder.channels, header.blockSize, shift);
    let pcm = pack(0);
    this.#signature?.add(pcm, place.sample, endSample);
    if (leftShift > 0) pcm = pack(leftShift);

    input.consume(byteCount);
    this.#next = { position: place.position + byteCount, sample: endSample };
    this.#previousHeader = header;
    return pcm;
  }

  protected override *skipFrames(sampleCount: number): Steps<number> {
    const from = this.#next;
    if (!from || !this.#file?.timeline) return 0;
    const end = { position: this.#frames.input.getLength(), sample: this.#file.sampleCount };
    const to = yield* findPlace(this.#frames, this.#file.timeline, from.sample + sampleCount, from, end);
    if (to === from) return 0;
    this.#next = to;
    this.#previousHeader = null;
    return to.sample - from.sample;
  }

  #start(position: number, info: StreamInfo | undefined): Place {
    this.#signature = info ? SignatureCheck.of(info, this.getFrameLength()) : null;
    return (this.#next = { position, sample: 0 });
  }

  /** A stream that another reader or the user has made may start with metadata, or with a frame. */
  *#readForeignMetadata(): Steps<Place> {
    const { input } = this.#frames;
    input.mark(METADATA_MARK_BYTES);
    try {
      yield* skipId3v2(input);
      const info = (yield* readMetadata(input))?.info;
      if (info && !isSameShape(info, this.#shape)) {
        throw new IOException(
          `FLAC stream holds ${describeShape(info)}, but its format says ${describeShape(this.#shape)}`,
        );
      }
      input.mark(0);
      return this.#start(input.getPosition(), info);
    } catch (error) {
      input.reset();
      throw error instanceof UnsupportedAudioFileException ? new IOException(error.message, { cause: error }) : error;
    }
  }

  #follows({ codedNumber }: FrameHeader): boolean {
    const previous = this.#previousHeader;
    return !previous || [1, previous.blockSize].includes(codedNumber - previous.codedNumber);
  }

  #damage({ position, sample }: Place, reason: string): IOException {
    const seconds = (sample / this.#shape.sampleRate).toFixed(3);
    return new IOException(
      `FLAC frame at byte ${position} (sample ${sample}, ${seconds} s) can't be decoded: ${reason}`,
    );
  }
}
