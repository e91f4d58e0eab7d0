import {
  AudioFileInput,
  AudioFormat,
  type AudioInputStream,
  type Packet,
  type PacketReader,
  type PacketTrack,
  type Steps,
} from '@sampled/core';
import { encodingOf, type FrameHeader, layerOf, samplesPerFrame } from '@sampled/toolkit/mpeg';
import { FrameScanner } from './frame-scanner.js';
import { GaplessTrim } from './gapless.js';
import { parseVbrHeader, type VbrHeader } from './vbr-header.js';

/** The packets of any stream of MP3 bytes, which may have tags and junk among them. */
export function splitMpeg(source: AudioInputStream): PacketReader {
  return new FramePackets(new AudioFileInput(source), source.getFormat(), -1);
}

const isIn = (format: AudioFormat, { sampleRate, layer }: FrameHeader): boolean =>
  sampleRate === format.getSampleRate() && layer === layerOf(format);

/** The frames of sound in a stream. They carry no number or time, and seek tables are rough, so it makes no jumps. */
export class FramePackets implements PacketReader {
  readonly frameLength: number;
  readonly rewind: (() => void) | undefined;
  readonly #input: AudioFileInput;
  readonly #format: AudioFormat;
  #scanner: FrameScanner;
  /** The frames since the first, or since the sample rate or the layer changed. */
  #part: { track: PacketTrack; trim: GaplessTrim; frameIndex: number } | null = null;
  /** The header of the part that the next frame starts. */
  #vbrHeader: VbrHeader | null = null;

  /** @param input - stands at or before the first frame. */
  constructor(input: AudioFileInput, format: AudioFormat, frameLength: number) {
    this.frameLength = frameLength;
    this.#input = input;
    this.#format = format;
    this.#scanner = new FrameScanner(input);
    const start = input.getExtent();
    if (!start?.seek) return;
    this.rewind = () => {
      start.seek?.(start.position);
      this.#scanner = new FrameScanner(input);
      this.#part = this.#vbrHeader = null;
    };
  }

  *read(): Steps<Packet[] | null> {
    for (;;) {
      const frame = yield* this.#scanner.peek();
      if (!frame) return null;
      const { header, bytes } = frame;
      const byteOffset = this.#input.getPosition();
      this.#scanner.consume(frame);

      const frameCount = samplesPerFrame(header);
      if (!this.#part || !isIn(this.#part.track.format, header)) {
        if (!this.#vbrHeader) {
          this.#vbrHeader = parseVbrHeader(bytes, header);
          if (this.#vbrHeader) continue;
        }
        const trim = new GaplessTrim(this.#vbrHeader, frameCount);
        const track = { format: this.#formatAt(header), setup: [], delayFrames: trim.delay, byteOffset };
        this.#part = { track, trim, frameIndex: 0 };
        this.#vbrHeader = null;
      }
      const paddingFrames = this.#part.trim.paddingIn(this.#part.frameIndex++);
      return [{ bytes, track: this.#part.track, frameCount, paddingFrames, followsJunk: frame.followsBreak }];
    }
  }

  /** The channels stay the stream's, because any frame may switch between mono and stereo, and the decoder mixes. */
  #formatAt(header: FrameHeader): AudioFormat {
    if (isIn(this.#format, header)) return this.#format;
    const { sampleRate } = header;
    const frameRate = sampleRate / samplesPerFrame(header);
    return new AudioFormat(encodingOf(header), sampleRate, -1, this.#format.getChannels(), -1, frameRate, false);
  }
}
