import { AudioFileInput, IOException, type AudioFormat, type InputStream, type Steps } from '@sampled/core';
import { FrameScanner } from './frame-scanner.js';
import { GaplessTrim } from './gapless.js';
import { FrameDecoder, type Frame } from './layer3/frame-decoder.js';
import { samplesPerFrame } from './layer3/frame-header.js';
import { parseVbrHeader } from './vbr-header.js';

/** One pass over the frames of sound in a stream, each of which is decoded or skipped. */
export class Playhead {
  readonly #sampleRate: number;
  readonly #input: AudioFileInput;
  readonly #scanner: FrameScanner;
  readonly #decoder: FrameDecoder;
  readonly #firstFrameIndex: number;
  /** Null until the first frame has been seen. */
  #trim: GaplessTrim | null = null;
  #frameIndex = 0;

  /** `source` stands at its start. The frames before `firstFrameIndex` are skipped unasked. */
  constructor(source: InputStream, format: AudioFormat, firstFrameIndex: number) {
    this.#sampleRate = format.getSampleRate();
    this.#input = new AudioFileInput(source);
    this.#scanner = new FrameScanner(this.#input);
    this.#decoder = new FrameDecoder(format.getChannels());
    this.#firstFrameIndex = firstFrameIndex;
  }

  /** The index of the frame that `peek` gives. */
  getFrameIndex(): number {
    return Math.max(this.#frameIndex, this.#firstFrameIndex);
  }

  /**
   * The next frame, of whose samples `count` are to be kept, from `start`. Null at the end.
   * @throws IOException if its sample rate is not the stream's
   */
  *peek(): Steps<{ frame: Frame; start: number; count: number } | null> {
    for (let frame; (frame = yield* this.#scanner.peek());) {
      if (!this.#trim) {
        const vbrHeader = parseVbrHeader(frame.bytes, frame.header);
        this.#trim = new GaplessTrim(vbrHeader, samplesPerFrame(this.#sampleRate));
        if (vbrHeader) {
          this.#scanner.consume(frame);
          continue;
        }
      }
      if (frame.header.sampleRate !== this.#sampleRate) {
        throw new IOException(
          `MP3 frame ${this.#frameIndex}, at byte ${this.#input.getPosition()} of the stream, has a sample rate of ` +
            `${frame.header.sampleRate} Hz, but the stream's is ${this.#sampleRate} Hz`,
        );
      }
      if (this.#frameIndex >= this.#firstFrameIndex) return { frame, ...this.#trim.keptRange(this.#frameIndex) };
      this.skip(frame);
    }
    return null;
  }

  /** Decodes the frame that `peek` gave into `samples`, and moves on. */
  decode(frame: Frame, samples: Float32Array): void {
    this.#decoder.decode(frame, samples);
    this.#moveOn(frame);
  }

  /** Moves on from the frame that `peek` gave, without its samples. */
  skip(frame: Frame): void {
    this.#decoder.skip(frame);
    this.#moveOn(frame);
  }

  #moveOn(frame: Frame): void {
    this.#scanner.consume(frame);
    this.#frameIndex++;
  }
}
