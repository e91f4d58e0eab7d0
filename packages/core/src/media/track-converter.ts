import { type Converter, createConverter } from '../convert/pushed-converter.js';
import { RateRatio } from '../convert/resample/rate-ratio.js';
import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';

/** More than the resampler's filter reaches to either side, in frames of the lower rate. */
const FILTER_REACH_FRAMES = 512;

/** Frames in the stream's format. `start` and `end` count from the track's frame 0, at the stream's rate. */
export interface ConvertedFrames {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

/** Brings a later track of a joined file to the rate and channels of the stream. */
export class TrackConverter {
  /** How many of the track's frames before a frame have a part in it. */
  readonly reachFrames: number;
  readonly #converter: Converter;
  readonly #ratio: RateRatio;
  readonly #inputFrameSize: number;
  readonly #outputFrameSize: number;
  /** The next frames to go in and to come out. Null while nothing is held back. */
  #next: { input: number; output: number } | null = null;

  /** @throws IllegalArgumentException if there is no such conversion. */
  constructor(from: AudioFormat, to: AudioFormat) {
    this.#converter = createConverter(from, to);
    this.#ratio = new RateRatio(from.getSampleRate(), to.getSampleRate());
    this.#inputFrameSize = from.getFrameSize();
    this.#outputFrameSize = to.getFrameSize();
    this.reachFrames = Math.max(FILTER_REACH_FRAMES, this.toTrackFrames(FILTER_REACH_FRAMES));
  }

  toStreamFrames(trackFrames: number): number {
    return Math.round((trackFrames * this.#ratio.outputFrames) / this.#ratio.inputFrames);
  }

  toTrackFrames(streamFrames: number): number {
    return Math.round((streamFrames * this.#ratio.inputFrames) / this.#ratio.outputFrames);
  }

  /**
   * Converts the track's frames from `start` up to `end`, of which the last few milliseconds are held back.
   * @param wantedFrom - the track's frames before this one are left out.
   */
  push(samples: Float32Array | Bytes, start: number, end: number, wantedFrom: number): ConvertedFrames {
    const first = Math.max(start, wantedFrom, this.#next?.input ?? 0);
    if (first >= end) return this.#place(new Uint8Array(0));
    if (first !== this.#next?.input) this.#restartAt(first);
    const frameSize = this.#inputFrameSize;
    const byteOffset = samples.byteOffset + (first - start) * frameSize;
    this.#next!.input = end;
    return this.#place(this.#converter.push(new Uint8Array(samples.buffer, byteOffset, (end - first) * frameSize)));
  }

  /** The frames that are held back, or null if there are none. */
  flush(): ConvertedFrames | null {
    if (!this.#next) return null;
    const frames = this.#place(this.#converter.flush());
    this.#next = null;
    return frames;
  }

  /** Starts with silence from a frame that both rates share, so that a skip gives the samples of a straight read. */
  #restartAt(input: number): void {
    const silentFrames = input % this.#ratio.inputFrames;
    this.#converter.reset();
    this.#next = { input, output: this.toStreamFrames(input - silentFrames) };
    this.#place(this.#converter.push(new Uint8Array(silentFrames * this.#inputFrameSize)));
  }

  #place(bytes: Uint8Array): ConvertedFrames {
    const start = this.#next?.output ?? 0;
    const end = start + bytes.length / this.#outputFrameSize;
    if (this.#next) this.#next.output = end;
    return { bytes, start, end };
  }
}
