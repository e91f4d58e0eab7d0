import { codecFor, type SampleCodec } from '../convert/sample-codec.js';
import type { WireFormat } from './protocol.js';

/** Small enough for the pages of some hundred voices to stay in the kernels' memory together. */
export const PAGE_BYTES = 8192;

/** One line's NaN or infinity would otherwise wipe out all the others. */
function toFinite(sample: number): number {
  return sample - sample === 0 ? sample : sample > 0 ? 1 : sample < 0 ? -1 : 0;
}

/** Where a voice gets its frames. It may look ahead freely, so a resampler never makes the position inexact. */
export interface FrameSource {
  /** The frames passed so far. */
  position: number;
  /** The frames to come, counted no further than `limit`. */
  remaining(limit: number): number;
  /** Decodes the next `frameCount` frames, which must be there, without passing them. */
  peek(samples: Float64Array, sampleOffset: number, frameCount: number): void;
  advance(frameCount: number): void;
  /** Fills the end of `samples` with the frames before the position, where the source still has them. */
  peekBehind?(samples: Float64Array): void;
}

abstract class EncodedSource {
  position = 0;
  protected readonly frameSize: number;
  protected readonly channels: number;
  protected readonly format: WireFormat;
  readonly #codec: SampleCodec;
  readonly #isFloat: boolean;

  constructor(format: WireFormat, original?: EncodedSource) {
    this.format = format;
    this.#codec = original ? original.#codec : codecFor(format);
    this.#isFloat = format.encoding === 'PCM_FLOAT';
    this.channels = format.channels;
    this.frameSize = format.channels * format.bytesPerSample;
  }

  protected decode(bytes: Uint8Array, frame: number, samples: Float64Array, offset: number, frameCount: number): void {
    const end = offset + frameCount * this.channels;
    this.#codec.decode(bytes, frame * this.frameSize, samples, offset, end - offset);
    if (this.#isFloat) for (let i = offset; i < end; i++) samples[i] = toFinite(samples[i]);
  }
}

function pagesOf({ buffer, byteOffset, length }: Uint8Array): Int8Array[] {
  return Array.from({ length: Math.ceil(length / PAGE_BYTES) }, (_, page) => {
    const start = page * PAGE_BYTES;
    return new Int8Array(buffer, byteOffset + start, Math.min(PAGE_BYTES, length - start));
  });
}

/** Repeats the `count` samples at `offset` until they fill `total`. */
function repeat(samples: Float64Array, offset: number, count: number, total: number): void {
  for (let filled = count; filled < total; filled *= 2) {
    samples.copyWithin(offset + filled, offset, offset + Math.min(filled, total - filled));
  }
}

/** A Clip's sound, unrolled through its loops. */
export class ClipSource extends EncodedSource implements FrameSource {
  loopStart = 0;
  /** The first frame after the loop. */
  loopEnd = 0;
  /** Jumps still to make; -1 for endless. */
  loopsLeft = 0;
  /** The sound in pieces for the kernels, if it is in little-endian 16-bit samples: those are mixed without decoding. */
  readonly pages: Int8Array[] | null;
  #cursor = 0;
  readonly #bytes: Uint8Array;
  readonly #length: number;

  constructor(format: WireFormat, bytes: Uint8Array, original?: ClipSource) {
    super(format, original);
    this.#bytes = bytes;
    this.#length = this.loopEnd = bytes.length / this.frameSize;
    const isPlain = format.encoding === 'PCM_SIGNED' && format.bytesPerSample === 2 && !format.bigEndian;
    this.pages = original ? original.pages : isPlain ? pagesOf(bytes) : null;
  }

  /** The same samples from their start, without loops. */
  again(): ClipSource {
    return new ClipSource(this.format, this.#bytes, this);
  }

  fork(): ClipSource {
    const copy = this.again();
    copy.position = this.position;
    copy.#cursor = this.#cursor;
    copy.loopStart = this.loopStart;
    copy.loopEnd = this.loopEnd;
    copy.loopsLeft = this.loopsLeft;
    return copy;
  }

  get cursor(): number {
    return this.#cursor;
  }

  /** The frames from the cursor to the next jump or the end, counted no further than `limit`. */
  straightFrames(limit: number): number {
    return Math.min(limit, (this.#loopsAt(this.#cursor, this.loopsLeft) ? this.loopEnd : this.#length) - this.#cursor);
  }

  seek(frame: number): void {
    this.position = this.#cursor = frame;
  }

  remaining(limit: number): number {
    const straight = this.#length - this.#cursor;
    if (!this.#loopsAt(this.#cursor, this.loopsLeft)) return Math.min(limit, straight);
    return this.loopsLeft < 0 ? limit : Math.min(limit, straight + this.loopsLeft * (this.loopEnd - this.loopStart));
  }

  peek(samples: Float64Array, sampleOffset: number, frameCount: number): void {
    this.#walk(samples, sampleOffset, frameCount);
  }

  advance(frameCount: number): void {
    this.#walk(null, 0, frameCount);
    this.position += frameCount;
  }

  peekBehind(samples: Float64Array): void {
    const frameCount = Math.min(this.#cursor, samples.length / this.channels);
    this.decode(
      this.#bytes,
      this.#cursor - frameCount,
      samples,
      samples.length - frameCount * this.channels,
      frameCount,
    );
  }

  #loopsAt(cursor: number, loopsLeft: number): boolean {
    return loopsLeft !== 0 && cursor <= this.loopEnd && this.#length > 0;
  }

  /** Follows the loops, and either decodes what it passes or moves the cursor. */
  #walk(samples: Float64Array | null, offset: number, frameCount: number): void {
    let cursor = this.#cursor;
    let loopsLeft = this.loopsLeft;
    while (frameCount > 0) {
      if (cursor === this.loopEnd && loopsLeft !== 0) {
        cursor = this.loopStart;
        if (loopsLeft > 0) loopsLeft--;
      }
      const run = Math.min(frameCount, (this.#loopsAt(cursor, loopsLeft) ? this.loopEnd : this.#length) - cursor);
      if (samples) this.decode(this.#bytes, cursor, samples, offset, run);
      // A loop of a few frames would otherwise cost far more in laps than in samples.
      const isLap = run === this.loopEnd - this.loopStart && cursor === this.loopStart;
      const mostLaps = isLap ? (frameCount / run) | 0 : 1;
      const laps = loopsLeft < 0 ? mostLaps : Math.min(mostLaps, loopsLeft + 1);
      if (samples) repeat(samples, offset, run * this.channels, laps * run * this.channels);
      if (loopsLeft > 0) loopsLeft -= laps - 1;
      offset += laps * run * this.channels;
      cursor += run;
      frameCount -= laps * run;
    }
    if (samples) return;
    this.#cursor = cursor;
    this.loopsLeft = loopsLeft;
  }
}

interface Chunk {
  readonly bytes: Uint8Array;
  /** The positions of its first frame, and of the one after its last. */
  readonly start: number;
  readonly end: number;
}

/** What was written to a SourceDataLine. The backlog is here too, so it plays on while the writer's thread is busy. */
export class QueueSource extends EncodedSource implements FrameSource {
  /** The chunks before `#first` have been played, and are null. */
  #chunks: (Chunk | null)[] = [];
  #first = 0;
  #end = 0;

  fork(): QueueSource {
    const copy = new QueueSource(this.format, this);
    copy.position = this.position;
    copy.#chunks = this.#chunks.slice(this.#first);
    copy.#end = this.#end;
    return copy;
  }

  append(bytes: Uint8Array): void {
    if (2 * this.#first > this.#chunks.length) this.#keep(this.#chunks.slice(this.#first));
    const start = this.#end;
    this.#end += bytes.length / this.frameSize;
    this.#chunks.push({ bytes, start, end: this.#end });
  }

  /** Drops everything, and numbers the next frame `frame`. */
  seek(frame: number): void {
    this.#keep([]);
    this.position = this.#end = frame;
  }

  /** Drops the frames from `frame` on. */
  truncate(frame: number): void {
    if (frame <= this.position) return this.seek(frame);
    this.#end = frame;
    this.#keep(
      this.#chunks.flatMap((chunk) =>
        chunk && chunk.start < frame ? { ...chunk, end: Math.min(chunk.end, frame) } : [],
      ),
    );
  }

  remaining(limit: number): number {
    return Math.min(limit, this.#end - this.position) | 0;
  }

  peek(samples: Float64Array, sampleOffset: number, frameCount: number): void {
    for (let index = this.#first, done = 0; done < frameCount; index++) {
      const chunk = this.#chunks[index];
      if (!chunk) return;
      const from = this.position + done;
      const run = Math.min(frameCount - done, chunk.end - from) | 0;
      this.decode(chunk.bytes, (from - chunk.start) | 0, samples, sampleOffset + done * this.channels, run);
      done += run;
    }
  }

  advance(frameCount: number): void {
    this.position += frameCount;
    const chunks = this.#chunks;
    while (this.#first < chunks.length && chunks[this.#first]!.end <= this.position) chunks[this.#first++] = null;
  }

  #keep(chunks: (Chunk | null)[]): void {
    this.#chunks = chunks;
    this.#first = 0;
  }
}

/** Captured samples that wait for a recorder's resampler. */
export class SampleSource implements FrameSource {
  position = 0;
  #samples = new Float64Array(0);
  #start = 0;
  #end = 0;
  readonly #channels: number;

  constructor(channels: number) {
    this.#channels = channels;
  }

  append(input: Float64Array, sampleCount: number): void {
    const kept = this.#end - this.#start;
    this.#samples.copyWithin(0, this.#start, this.#end);
    if (kept + sampleCount > this.#samples.length) {
      const larger = new Float64Array(2 * (kept + sampleCount));
      larger.set(this.#samples);
      this.#samples = larger;
    }
    for (let i = 0; i < sampleCount; i++) this.#samples[kept + i] = input[i];
    this.#start = 0;
    this.#end = kept + sampleCount;
  }

  remaining(limit: number): number {
    return Math.min(limit, (this.#end - this.#start) / this.#channels);
  }

  peek(samples: Float64Array, sampleOffset: number, frameCount: number): void {
    for (let i = 0; i < frameCount * this.#channels; i++) samples[sampleOffset + i] = this.#samples[this.#start + i];
  }

  advance(frameCount: number): void {
    this.#start += frameCount * this.#channels;
  }
}
