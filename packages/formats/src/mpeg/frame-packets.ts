import {
  AudioFileInput,
  AudioFormat,
  type AudioInputStream,
  type Packet,
  type PacketReader,
  type PacketTrack,
  type Steps,
} from '@sampled/core';
import type { Gapless } from '@sampled/toolkit';
import { encodingOf, type Frame, type FrameHeader, layerOf, samplesPerFrame } from '@sampled/toolkit/mpeg';
import { driftToleranceBytes, FRAMES_PER_PROBE, probeFrames } from './constant-rate.js';
import { FrameScanner } from './frame-scanner.js';
import { GaplessTrim } from './gapless.js';
import type { StreamSize, StreamStart } from './stream-size.js';
import { parseVbrHeader, type VbrHeader } from './vbr-header.js';

const MAX_PACKETS_PER_READ = 16;

/** The packets of any stream of MP3 bytes, which may have tags and junk among them. */
export function splitMpeg(source: AudioInputStream): PacketReader {
  return new FramePackets(new AudioFileInput(source), source.getFormat(), null, null);
}

const isIn = (format: AudioFormat, { sampleRate, layer }: FrameHeader): boolean =>
  sampleRate === format.getSampleRate() && layer === layerOf(format);

/** The frames of one run of an encoder. */
interface Part {
  readonly track: PacketTrack;
  readonly trim: GaplessTrim;
  /** Of the next frame. */
  frameIndex: number;
}

/**
 * The frames of sound in a stream. A VBR header, iTunes' tag, or another rate or layer starts a part. Frames carry no
 * number or time, and seek tables are rough, so it jumps only where the bit rate is constant.
 */
export class FramePackets implements PacketReader {
  readonly frameLength: number;
  readonly rewind: (() => void) | undefined;
  readonly #input: AudioFileInput;
  readonly #format: AudioFormat;
  readonly #start: StreamStart | null;
  readonly #size: StreamSize | null;
  #scanner: FrameScanner;
  #part: Part | null = null;
  /** What has come before the first frame of sound of the next part. */
  #lead: { vbrHeader: VbrHeader | null; iTunesGapless: Gapless | null } | null;
  /** Where to go on, if a search has moved the input. */
  #position: number | null = null;
  #resumeFrame: number | undefined;

  /**
   * @param input - stands at or before the first frame.
   * @param start - null for a bare stream.
   * @param size - null if it isn't known for sure.
   */
  constructor(input: AudioFileInput, format: AudioFormat, start: StreamStart | null, size: StreamSize | null) {
    this.frameLength = size?.sampleCount ?? -1;
    this.#input = input;
    this.#format = format;
    this.#start = start;
    this.#size = size;
    this.#scanner = new FrameScanner(input);
    const lead = (this.#lead = start && { vbrHeader: null, iTunesGapless: start.iTunesGapless });
    const position = input.getPosition();
    if (!input.isSeekable()) return;
    this.rewind = () => {
      this.#moveTo(position, null, undefined);
      this.#lead = lead;
    };
  }

  *read(): Steps<Packet[] | null> {
    if (this.#position !== null) yield* this.#input.seek(this.#position);
    this.#position = null;
    const packets: Packet[] = [];
    while (packets.length < MAX_PACKETS_PER_READ) {
      const frame = packets.length > 0 ? this.#scanner.peekBuffered() : yield* this.#scanner.peek();
      if (!frame) break;
      const packet = this.#take(frame);
      if (packet) packets.push(packet);
    }
    return packets.length > 0 ? packets : null;
  }

  *skipTo(frame: number): Steps<boolean> {
    if (this.#size?.method !== 'probed') return false;
    const { header, soundPosition, trim } = this.#start!;
    const lastIndex = this.#size.frameCount - 2 * FRAMES_PER_PROBE;
    const frameIndex = Math.min(Math.floor((frame + trim.delay) / samplesPerFrame(header)), lastIndex);
    if (frameIndex <= (this.#part?.frameIndex ?? 0)) return false;

    this.#position ??= this.#input.getPosition();
    const found = yield* probeFrames(this.#input, header, soundPosition, frameIndex, driftToleranceBytes(header));
    if (!found) return false;
    const track = { format: this.#format, setup: [], delayFrames: trim.delay, startFrame: 0 };
    this.#moveTo(found.start, { track, trim, frameIndex }, frameIndex * samplesPerFrame(header) - trim.delay);
    return true;
  }

  /** Consumes a frame. Null if it holds no sound, but a VBR header. */
  #take(frame: Frame): Packet | null {
    const { header, bytes } = frame;
    const byteOffset = this.#input.getPosition();
    const { iTunesGapless } = this.#scanner;
    this.#scanner.consume(frame);

    // A length that wasn't counted knows nothing of later parts, so trimming them would fall short of it.
    if (!this.#part || !this.#size || this.#size.method === 'counted') {
      if (iTunesGapless) this.#lead = { vbrHeader: null, iTunesGapless };
      const vbrHeader = this.#lead?.vbrHeader ? null : parseVbrHeader(bytes, header);
      if (vbrHeader) {
        this.#lead = { vbrHeader, iTunesGapless: this.#lead?.iTunesGapless ?? null };
        return null;
      }
    }
    const frameCount = samplesPerFrame(header);
    if (this.#lead || !this.#part || !isIn(this.#part.track.format, header)) {
      const trim = new GaplessTrim(this.#lead?.vbrHeader ?? null, this.#lead?.iTunesGapless ?? null, frameCount);
      const track = { format: this.#formatAt(header), setup: [], delayFrames: trim.delay, byteOffset };
      this.#part = { track, trim, frameIndex: 0 };
      this.#lead = null;
    }
    const { track, trim } = this.#part;
    const paddingFrames = trim.paddingIn(this.#part.frameIndex++);
    const resumeFrame = this.#resumeFrame;
    this.#resumeFrame = undefined;
    return { bytes, track, frameCount, paddingFrames, resumeFrame, followsJunk: frame.followsBreak };
  }

  #moveTo(position: number, part: Part | null, resumeFrame: number | undefined): void {
    this.#position = position;
    this.#scanner = new FrameScanner(this.#input);
    this.#part = part;
    this.#lead = null;
    this.#resumeFrame = resumeFrame;
  }

  /** The channels stay the stream's, because any frame may switch between mono and stereo, and the decoder mixes. */
  #formatAt(header: FrameHeader): AudioFormat {
    if (isIn(this.#format, header)) return this.#format;
    const { sampleRate } = header;
    const frameRate = sampleRate / samplesPerFrame(header);
    return new AudioFormat(encodingOf(header), sampleRate, -1, this.#format.getChannels(), -1, frameRate, false);
  }
}
