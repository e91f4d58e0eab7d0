import {
  AudioSystem,
  BlockAudioInputStream,
  createSampleCodec,
  IOException,
  type AudioFormat,
  type AudioInputStream,
  type SampleCodec,
  type Steps,
} from '@sampled/core';
import { samplesPerFrame } from './layer3/frame-header.js';
import { Mp3FileStream } from './mp3-file-stream.js';
import { Playhead } from './playhead.js';

/** MP3 bytes as PCM, one MP3 frame to a block. */
export class Mp3DecoderStream extends BlockAudioInputStream {
  readonly #source: AudioInputStream;
  readonly #rewindSource: (() => void) | null;
  readonly #samples: Float32Array;
  readonly #codec: SampleCodec;
  readonly #block: Uint8Array;
  #playhead: Playhead;
  #markedFrameIndex = 0;

  constructor(format: AudioFormat, source: AudioInputStream) {
    super(format, source instanceof Mp3FileStream ? source.getDecodedLength() : AudioSystem.NOT_SPECIFIED, [source]);
    this.#source = source;
    this.#rewindSource = source instanceof Mp3FileStream ? source.getWayBack() : null;
    this.#samples = new Float32Array(samplesPerFrame(format.getSampleRate()) * format.getChannels());
    this.#codec = createSampleCodec(format);
    this.#block = new Uint8Array(this.#samples.length * this.#codec.bytesPerSample);
    this.#playhead = new Playhead(source, format, 0);
  }

  override markSupported(): boolean {
    return this.#rewindSource !== null;
  }

  protected override saveState(): void {
    this.#markedFrameIndex = this.#playhead.getFrameIndex();
  }

  protected override restoreState(): void {
    if (!this.#rewindSource) throw new IOException("mark/reset not supported: the source of this MP3 can't seek");
    this.#rewindSource();
    this.#playhead = new Playhead(this.#source, this.format, this.#markedFrameIndex);
  }

  protected override *nextBlock(): Steps<Uint8Array | null> {
    const channels = this.format.getChannels();
    for (let next; (next = yield* this.#playhead.peek());) {
      this.#playhead.decode(next.frame, this.#samples);
      if (next.count === 0) continue;
      this.#codec.encode(this.#samples, next.start * channels, this.#block, 0, next.count * channels);
      return this.#block.subarray(0, next.count * this.frameSize);
    }
    return null;
  }

  /** Frames carry no number or time, and seek tables are rough, so the exact way forward is from header to header. */
  protected override *skipFrames(frameCount: number): Steps<number> {
    let skipped = 0;
    try {
      while (skipped < frameCount) {
        const next = yield* this.#playhead.peek();
        if (!next || skipped + next.count > frameCount) break;
        this.#playhead.skip(next.frame);
        skipped += next.count;
      }
    } catch (error) {
      // The progress must be reported. Reading on meets the same error.
      if (skipped === 0 || !(error instanceof IOException)) throw error;
    }
    return skipped;
  }
}
