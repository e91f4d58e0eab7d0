import {
  AudioFileInput,
  type AudioFormat,
  type AudioInputStream,
  breathe,
  IOException,
  type PacketReader,
  type PacketTrack,
  runSync,
  skipId3v2,
  type Steps,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { APE_HEADER_BYTES, asReadError, hasSignature, isTagAt, tagLength } from '@sampled/toolkit';
import {
  buildStreamInfo,
  describeShape,
  flacFormat,
  type FlacPacket,
  type FrameHeader,
  type FrameParserClass,
  hasSyncCode,
  isSameShape,
  parseFrameHeader,
  shapeOf,
  type StreamInfo,
} from '@sampled/toolkit/flac';
import { MARKER } from './block-types.js';
import type { FlacFile } from './flac-file.js';
import { FrameSource } from './frame-source.js';
import { MIN_METADATA_BYTES, peekStreamInfo, readMetadata } from './metadata.js';
import { findPlace, type Place } from './search.js';

/** How much metadata of a bare stream is kept, so that a read which had to stop can start over. */
const METADATA_MARK_BYTES = 64 * 1024 * 1024;

/** The packets of any stream of FLAC bytes, which start with the metadata or with a frame. */
export function splitFlac(source: AudioInputStream, Parser: FrameParserClass): PacketReader {
  const input = new AudioFileInput(source);
  return new FramePackets(input, source.getFormat(), Parser, null, statedLength(source, input));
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

/** The track with which a file starts. */
export function firstTrackOf(format: AudioFormat, { info, sampleCount }: FlacFile): PacketTrack {
  // A file of another length than the stated one was cut or extended, so its signature is that of other audio.
  const isStale = sampleCount >= 0 && sampleCount !== info.totalSamples;
  const current = isStale ? { ...info, totalSamples: sampleCount, md5: new Uint8Array(16) } : info;
  return { format, setup: [buildStreamInfo(current)], startFrame: 0 };
}

/** One run of an encoder. A file that was joined has several. */
interface Part {
  readonly track: PacketTrack;
  readonly frames: FrameSource;
  /** By its STREAMINFO, or 0. */
  readonly statedSamples: number;
}

/** The frames of a native FLAC stream. */
export class FramePackets implements PacketReader {
  readonly frameLength: number;
  readonly isLengthClaimed: boolean;
  readonly rewind: (() => void) | undefined;
  readonly #input: AudioFileInput;
  readonly #Parser: FrameParserClass;
  readonly #file: FlacFile | null;
  #part: Part;
  /** False until the metadata of a bare stream has been read. */
  #hasStarted: boolean;
  /** The next frame, counted within its part. The input may stand elsewhere, after a search that was broken off. */
  #next: Place = { position: 0, sample: 0 };
  /** Null at the start of a part, and after a jump. */
  #previousHeader: FrameHeader | null = null;
  /** Where the last tag ended. What follows a tag is no damage, whatever it is. */
  #tagEnd = -1;

  /** @param file - what opening has found out, or null for a bare stream. */
  constructor(
    input: AudioFileInput,
    format: AudioFormat,
    Parser: FrameParserClass,
    file: FlacFile | null,
    frameLength = file?.sampleCount ?? -1,
  ) {
    this.frameLength = frameLength;
    this.isLengthClaimed = !file?.isCounted;
    this.#input = input;
    this.#Parser = Parser;
    this.#file = file;
    this.#hasStarted = file !== null;
    const first = (this.#part = this.#partOf(file ? firstTrackOf(format, file) : { format, setup: [] }, file?.info));
    if (!file) return;
    const start = { position: file.audioStart, sample: 0 };
    this.#moveTo(start, first);
    if (input.isSeekable()) this.rewind = () => this.#moveTo(start, first);
  }

  *read(): Steps<FlacPacket[] | null> {
    const input = this.#input;
    if (!this.#hasStarted) yield* this.#readMetadata();
    for (;;) {
      const { position, sample } = this.#next;
      const { frames, track } = this.#part;
      if (input.getPosition() !== position) yield* input.seek(position);

      const frame = yield* frames.peekFrame();
      if (frame.kind === 'incomplete') {
        if (!frames.hasLaterFrame()) return null;
        throw this.#damage('it overruns the frames after it, so its checksum fails');
      }
      if (frame.kind === 'damaged') {
        if (!(yield* this.#passNonFrame(frame.reason))) return null;
        yield* breathe();
        continue;
      }
      const { header, byteCount } = frame;
      if (!this.#follows(header)) {
        // Numbers that start over are those of a file that was joined on, and a gap is a loss.
        if (header.codedNumber > 0 && header.codedNumber >= this.#previousHeader!.codedNumber) {
          throw this.#damage('its number does not follow that of the frame before');
        }
        this.#moveTo({ position, sample: 0 }, { track: { format: track.format, setup: [] }, frames, statedSamples: 0 });
        continue;
      }

      const bytes = input.buffered().subarray(0, byteCount);
      const resumeFrame = this.#previousHeader || sample === 0 ? undefined : sample;
      input.consume(byteCount);
      this.#next = { position: position + byteCount, sample: sample + header.blockSize };
      this.#previousHeader = header;
      return [{ bytes, track, frameCount: header.blockSize, resumeFrame, frame }];
    }
  }

  *skipTo(sample: number): Steps<boolean> {
    if (!this.#file?.numbering || this.#part.track.startFrame !== 0) return false;
    const end = { position: this.#input.getLength(), sample: this.frameLength };
    const place = yield* findPlace(this.#part.frames, this.#file.numbering, sample, this.#next, end);
    if (place === this.#next) return false;
    this.#moveTo(place, this.#part);
    return true;
  }

  #partOf(track: PacketTrack, info?: StreamInfo): Part {
    const frames = new FrameSource(this.#input, new this.#Parser(shapeOf(track.format)));
    return { track, frames, statedSamples: info?.totalSamples ?? 0 };
  }

  #moveTo(place: Place, part: Part): void {
    this.#next = place;
    this.#part = part;
    this.#previousHeader = null;
  }

  /**
   * Deals with bytes that are no frame of this part: another part, tags, or junk around a part. False if the audio ends.
   * @throws IOException if they lie amid the audio.
   */
  *#passNonFrame(reason: string): Steps<boolean> {
    const input = this.#input;
    const { position, sample } = this.#next;
    const { frames, statedSamples } = this.#part;
    const bytes = yield* input.peek(APE_HEADER_BYTES);
    if (hasSignature(bytes, MARKER) || hasSignature(bytes, 'ID3')) {
      yield* this.#readMetadata();
      return this.#next.position > position;
    }
    const header = parseFrameHeader(bytes, frames.parser.shape);
    if (header.kind === 'header' && !isSameShape(header, frames.parser.shape)) {
      // Until a frame has been read, the format is only what the header or the caller says.
      if (sample === 0) throw this.#damage(reason);
      this.#moveTo({ position, sample: 0 }, this.#partOf({ format: flacFormat(header), setup: [] }));
      return true;
    }

    const tagBytes = tagLength(bytes);
    const isAtEnd = isTagAt(bytes) || position === this.#tagEnd || (sample > 0 && sample === statedSamples);
    const mayBeJunk = (isAtEnd || sample === 0) && !hasSyncCode(bytes, 0);
    if (tagBytes > 0) this.#next = { position: (this.#tagEnd = position + tagBytes), sample };
    else if (mayBeJunk && (yield* frames.skipJunk())) this.#next = { position: input.getPosition(), sample };
    else if (isAtEnd) return false;
    else throw this.#damage(reason);
    return true;
  }

  /** Steps over ID3v2 tags and, if a marker follows, starts a part with its metadata. */
  *#readMetadata(): Steps<void> {
    const input = this.#input;
    const { shape } = this.#part.frames.parser;
    input.mark(METADATA_MARK_BYTES);
    try {
      yield* skipId3v2(input);
      const metadata = yield* readMetadata(input, false);
      const info = metadata?.info;
      if (info && !this.#hasStarted && !isSameShape(info, shape)) {
        const message = `FLAC stream holds ${describeShape(info)}, but its format says ${describeShape(shape)}`;
        throw new IOException(message, { code: 'malformed' });
      }
      input.mark(0);
      this.#hasStarted = true;
      const position = input.getPosition();
      if (!info) {
        if (position > this.#next.position) this.#tagEnd = position;
        this.#next = { ...this.#next, position };
        return;
      }
      const track = { format: flacFormat(info, metadata), setup: [buildStreamInfo(info)] };
      this.#moveTo({ position, sample: 0 }, this.#partOf(track, info));
    } catch (error) {
      input.reset();
      if (!(error instanceof UnsupportedAudioFileException)) throw error;
      throw asReadError(error);
    }
  }

  /** Frames are numbered one by one, or by their first sample. */
  #follows({ codedNumber }: FrameHeader): boolean {
    const previous = this.#previousHeader;
    return !previous || [1, previous.blockSize].includes(codedNumber - previous.codedNumber);
  }

  #damage(reason: string): IOException {
    const { position, sample } = this.#next;
    const seconds = (sample / this.#part.track.format.getSampleRate()).toFixed(3);
    const message = `FLAC frame at byte ${position} (sample ${sample}, ${seconds} s) can't be decoded: ${reason}`;
    return new IOException(message, { code: 'malformed' });
  }
}
