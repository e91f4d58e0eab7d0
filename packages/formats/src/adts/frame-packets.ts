import {
  type AudioFileInput,
  type Codecs,
  type PacketReader,
  type PacketTrack,
  type Steps,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { findLastEarly, type Gapless } from '@sampled/toolkit';
import { AAC_BLOCK_FRAMES, aacEncoding, type AacPacket, buildAudioSpecificConfig } from '@sampled/toolkit/aac';
import { compressedFormat } from '../packet-coding.js';
import { atFirstRate } from '../joined-length.js';
import { type Frame, FrameScanner } from './frame-scanner.js';

/** A count of the frames notes a place to jump to after this many bytes. */
const BYTES_BETWEEN_PLACES = 64 * 1024;

/** The frames of one of the files that were joined. */
interface Part {
  track: PacketTrack;
  kind: number;
  gapless: Gapless | null;
}

/** The reading state in front of a frame. */
interface Place {
  position: number;
  part: Part;
  /** The frames that the part has decoded to so far. */
  decodedFrames: number;
}

/** What a pass over the whole file found. */
export interface FrameIndex {
  /** At the first part's rate. */
  frameLength: number;
  seconds: number;
  audioBytes: number;
  places: Place[];
}

/**
 * The track that starts with a frame.
 * @throws UnsupportedAudioFileException if the decoder refuses it.
 */
export function trackOf(frame: Frame, codecs: Codecs): PacketTrack {
  const { sampleRate, channelConfiguration } = frame.header;
  const setup = setupOf(frame);
  const channelCount = channelConfiguration === 7 ? 8 : channelConfiguration || -1;
  const stated = compressedFormat(aacEncoding(), { sampleRate, channelCount });
  return { format: codecs.inspect(stated, setup)?.format ?? stated, setup, delayFrames: frame.gapless?.delayFrames };
}

function setupOf({ header, bytes }: Frame): Uint8Array[] {
  return [buildAudioSpecificConfig(header.objectType, header.sampleRate, header.channelConfiguration), bytes.slice()];
}

/** How many of a part's first decoded frames are audible. */
function audibleFrames({ gapless }: Part, decodedFrames: number): number {
  if (!gapless) return decodedFrames;
  return Math.max(0, Math.min(decodedFrames - gapless.delayFrames, gapless.frameCount || Infinity));
}

/** Whether a part has had all the frames that its tag speaks of, so that any more are another file's. */
function isComplete({ gapless }: Part, decodedFrames: number): boolean {
  return !!gapless?.frameCount && decodedFrames >= gapless.delayFrames + gapless.frameCount + gapless.paddingFrames;
}

const startOf = ({ part, decodedFrames }: Place): number =>
  part.track.startFrame! + decodedFrames - (part.gapless?.delayFrames ?? 0);

/** The frames of an ADTS stream, as packets. */
export class FramePackets implements PacketReader {
  readonly frameLength: number;
  readonly rewind: (() => void) | undefined;
  readonly #input: AudioFileInput;
  readonly #codecs: Codecs;
  readonly #sampleRate: number;
  readonly #places: readonly Place[];
  #scanner: FrameScanner;
  #part: Part;
  #decodedFrames = 0;
  #hasJumped = false;

  /** @param input - stands at the frame `first`, which starts `track`. */
  constructor(input: AudioFileInput, codecs: Codecs, first: Frame, track: PacketTrack, index: FrameIndex | null) {
    this.frameLength = index?.frameLength ?? -1;
    this.#input = input;
    this.#codecs = codecs;
    this.#sampleRate = first.header.sampleRate;
    this.#places = index?.places ?? [];
    this.#scanner = new FrameScanner(input, first.header.kind);
    this.#part = this.#places[0]?.part ?? {
      track: { ...track, startFrame: 0 },
      kind: first.header.kind,
      gapless: first.gapless,
    };
    const start = { position: input.getPosition(), part: this.#part, decodedFrames: 0 };
    if (input.isSeekable()) this.rewind = () => this.#goTo(start);
  }

  *read(): Steps<AacPacket[] | null> {
    const frame = yield* this.#scanner.peek();
    return frame && [this.#take(frame)];
  }

  *skipTo(frame: number): Steps<boolean> {
    const place = findLastEarly(this.#places, (each) => startOf(each) <= frame);
    if (!place || place.position <= this.#input.getPosition()) return false;
    this.#goTo(place);
    return true;
  }

  /** Reads to the end. */
  *count(): Steps<FrameIndex> {
    const index: FrameIndex = { frameLength: 0, seconds: 0, audioBytes: 0, places: [] };
    for (let frame: Frame | null, nextPlace = 0; (frame = yield* this.#scanner.peek());) {
      const position = this.#input.getPosition();
      const { frameCount } = this.#take(frame);
      const place = { position, part: this.#part, decodedFrames: this.#decodedFrames - frameCount };
      const audible = audibleFrames(this.#part, this.#decodedFrames) - audibleFrames(this.#part, place.decodedFrames);
      const isPlain = audible > 0 && frame.header.sampleRate === this.#sampleRate;
      if (position >= nextPlace && (isPlain || nextPlace === 0)) {
        index.places.push(place);
        nextPlace = position + BYTES_BETWEEN_PLACES;
      }
      index.seconds += audible / frame.header.sampleRate;
      index.audioBytes += frame.header.byteCount;
    }
    return { ...index, frameLength: this.#reachedFrame() };
  }

  /** Where the frames so far end in the whole stream, which has the first part's rate. */
  #reachedFrame(): number {
    const { startFrame, format } = this.#part.track;
    const frameCount = audibleFrames(this.#part, this.#decodedFrames);
    return startFrame! + atFirstRate(frameCount, format.getSampleRate(), this.#sampleRate);
  }

  #take(frame: Frame): AacPacket & { frameCount: number } {
    const { header, bytes, followsJunk } = frame;
    if (frame.gapless || header.kind !== this.#part.kind || isComplete(this.#part, this.#decodedFrames)) {
      this.#startPart(frame);
    }
    this.#scanner.consume(frame);
    const [part, before] = [this.#part, this.#decodedFrames];
    const { blockCount, checksumBytes } = header;
    const frameCount = blockCount * AAC_BLOCK_FRAMES;
    this.#decodedFrames += frameCount;

    const start = before - (part.gapless?.delayFrames ?? 0);
    const paddingFrames = Math.max(
      0,
      Math.min(frameCount, start + frameCount - (part.gapless?.frameCount || Infinity)),
    );
    const resumeFrame = this.#hasJumped ? start : undefined;
    this.#hasJumped = false;
    return { bytes, track: part.track, frameCount, paddingFrames, resumeFrame, followsJunk, blockCount, checksumBytes };
  }

  #startPart(frame: Frame): void {
    const next = {
      ...this.#laterTrackOf(frame),
      startFrame: this.#reachedFrame(),
      byteOffset: this.#input.getPosition(),
    };
    this.#part = { track: next, kind: frame.header.kind, gapless: frame.gapless };
    this.#decodedFrames = 0;
  }

  /** A part that the decoder refuses must not cost those before it. Decoding meets the same refusal, in its place. */
  #laterTrackOf(frame: Frame): PacketTrack {
    try {
      return trackOf(frame, this.#codecs);
    } catch (error) {
      if (!(error instanceof UnsupportedAudioFileException)) throw error;
      return { format: this.#part.track.format, setup: setupOf(frame) };
    }
  }

  #goTo({ position, part, decodedFrames }: Place): void {
    this.#input.getExtent()!.seek!(position);
    this.#scanner = new FrameScanner(this.#input, part.kind);
    this.#part = part;
    this.#decodedFrames = decodedFrames;
    this.#hasJumped = true;
  }
}
