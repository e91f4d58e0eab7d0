import { type AudioFormat, type AudioInputStream, type Steps } from '@sampled/core';
import { check, checkFrames, checkStreams } from './arguments.js';
import { conform } from './channel-router.js';
import { passesFloats, unrounded } from './computed-stream.js';
import { EditedStream } from './edited-stream.js';
import { asDoubles, commonFormat, type FormatOptions, samplesOf } from './formats.js';
import { asFrameLength, FrameReader, framesAhead } from './frame-reader.js';
import { ScaledStream } from './scaled-stream.js';
import type { SystemOptions } from './system.js';

/** A run of frames from one input. Both counts go down as it is read. */
interface Segment {
  readonly reader: FrameReader;
  framesToSkip: number;
  framesToTake: number;
}

const segment = (reader: FrameReader, framesToSkip = 0, framesToTake = Infinity): Segment => ({
  reader,
  framesToSkip,
  framesToTake,
});

function totalFrames(segments: readonly Segment[]): number {
  const left = new Map(segments.map(({ reader }) => [reader, framesAhead(reader.stream)]));
  let total = 0;
  for (const { reader, framesToSkip, framesToTake } of segments) {
    const there = Math.max(0, (left.get(reader) ?? 0) - framesToSkip);
    // A stream that states no length may end anywhere.
    if (there === Infinity && framesToTake > 0) return Infinity;
    left.set(reader, there - Math.min(there, framesToTake));
    total += Math.min(there, framesToTake);
  }
  return total;
}

/** Segments of streams in one format, one after another and byte for byte. */
class Sequence extends EditedStream {
  readonly #segments: Segment[];
  #index = 0;

  constructor(format: AudioFormat, segments: Segment[]) {
    const sources = [...new Set(segments.map(({ reader }) => reader))].map(({ stream }) => stream);
    super(format, asFrameLength(totalFrames(segments)), sources);
    this.#segments = segments;
  }

  protected override availableFrames(): number {
    for (let index = this.#index; index < this.#segments.length; index++) {
      const { reader, framesToSkip, framesToTake } = this.#segments[index];
      // Asked only once, or the work would double with each edit in a chain.
      const available = framesToTake > 0 ? reader.availableFrames : Infinity;
      if (available < Infinity) return Math.min(available - framesToSkip, framesToTake);
    }
    return 0;
  }

  protected override *nextBlock(wantedFrames: number): Steps<Int8Array | null> {
    for (let current = yield* this.#current(); current; current = yield* this.#current()) {
      const { reader } = current;
      if (current.framesToSkip === 0) yield* reader.fill(Math.min(wantedFrames, current.framesToTake));
      if (reader.hasEnded) continue;
      current.framesToTake -= reader.readyFrames;
      return reader.takeBytes();
    }
    return null;
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    const current = yield* this.#current();
    if (!current || current.framesToSkip > 0) return 0;
    const skipped = yield* current.reader.skip(Math.min(frameCount, current.framesToTake));
    current.framesToTake -= skipped;
    return skipped;
  }

  /** The segment in progress, or null after the last. It has frames to skip only if its stream has none right now. */
  *#current(): Steps<Segment | null> {
    while (this.#index < this.#segments.length) {
      const current = this.#segments[this.#index];
      if (current.framesToTake === 0 || current.reader.hasEnded) {
        this.#index++;
        continue;
      }
      if (current.framesToSkip === 0) return current;
      const skipped = yield* current.reader.skip(current.framesToSkip);
      current.framesToSkip -= skipped;
      if (skipped === 0 && !current.reader.hasEnded) return current;
    }
    return null;
  }
}

/**
 * The sequence that `arrange` makes of the sources, once they are in `format`. If they are all computed in that format,
 * it is made of their unrounded samples, so that a further edit can have those too.
 */
function sequenceOf(
  sources: readonly AudioInputStream[],
  format: AudioFormat,
  options: SystemOptions | undefined,
  arrange: (readers: FrameReader[]) => Segment[],
): AudioInputStream {
  const isComputed = sources.every((source) => passesFloats(source) && source.getFormat().matches(format));
  const inputs = sources.map((source) => (isComputed ? unrounded(source) : conform(source, format, options)));
  const segments = arrange(inputs.map((input) => new FrameReader(input)));
  return isComputed
    ? new ScaledStream(new Sequence(asDoubles(format), segments), format)
    : new Sequence(format, segments);
}

/**
 * Returns a stream that contains the given streams one after another.
 * @throws IllegalArgumentException if the list is empty.
 */
export function concat(streams: readonly AudioInputStream[], options?: FormatOptions): AudioInputStream {
  checkStreams(streams);
  const sources = streams.map((stream) => samplesOf(stream, options));
  const format = commonFormat(
    sources.map((source) => source.getFormat()),
    options?.format,
  );
  return sequenceOf(sources, format, options, (readers) => readers.map((reader) => segment(reader)));
}

/**
 * Returns the frames from `fromFrame` up to, but not including, `toFrame`. The result is shorter if the stream ends
 * first. To reach `fromFrame`, it seeks if the source can.
 * @throws IllegalArgumentException for a negative or reversed range.
 */
export function slice(stream: AudioInputStream, fromFrame: number, toFrame?: number): AudioInputStream;
/** This overload uses the decoders and converters of the audio system in `options`. */
export function slice(
  stream: AudioInputStream,
  fromFrame: number,
  toFrame: number | undefined,
  options: SystemOptions,
): AudioInputStream;
export function slice(
  stream: AudioInputStream,
  fromFrame: number,
  toFrame = Infinity,
  options?: SystemOptions,
): AudioInputStream {
  const from = checkFrames(fromFrame, 'fromFrame');
  const to = toFrame === Infinity ? toFrame : checkFrames(toFrame, 'toFrame');
  check(to >= from, `The range is reversed: toFrame ${to} lies before fromFrame ${from}`);
  const source = samplesOf(stream, options);
  return sequenceOf([source], source.getFormat(), options, ([reader]) => [segment(reader, from, to - from)]);
}

/** The options of `splice`. */
export interface SpliceOptions extends FormatOptions {
  /** How many frames of the stream to remove, starting at `atFrame`. The default is 0. */
  removeFrames?: number;
}

/**
 * Returns `stream` with `insert` placed before the frame `atFrame`. Positions count the frames of `stream`, even if the
 * result has another sample rate.
 * @throws IllegalArgumentException if `atFrame` is negative, or known to lie past the end.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioSystem } from 'sampled';
 * import { splice } from 'sampled/edit';
 *
 * // Replace the second from 0.5 s to 1.5 s of the speech with half a second of flute.
 * const speech = await AudioSystem.getAudioInputStream('speech.wav');
 * const flute = await AudioSystem.getAudioInputStream('flute.wav');
 * const result = splice(speech, 24_000, flute, { removeFrames: 48_000 });
 * console.log(result.getFrameLength() / 48_000); // 1.5
 *
 * await AudioSystem.write(result, AudioFileFormat.Type.WAVE, 'spliced.wav');
 * result.close();
 * ```
 */
export function splice(
  stream: AudioInputStream,
  atFrame: number,
  insert: AudioInputStream,
  options?: SpliceOptions,
): AudioInputStream {
  checkStreams([stream, insert]);
  const start = checkFrames(atFrame, 'atFrame');
  const end = start + checkFrames(options?.removeFrames ?? 0, 'removeFrames');
  const [outer, inner] = [samplesOf(stream, options), samplesOf(insert, options)];
  check(start <= framesAhead(outer), `atFrame ${start} lies past the end of the stream's ${framesAhead(outer)} frames`);

  const format = commonFormat([outer.getFormat(), inner.getFormat()], options?.format);
  const [from, to] = [start, end].map((frame) =>
    Math.round((frame * format.getSampleRate()) / outer.getFormat().getSampleRate()),
  );
  return sequenceOf([outer, inner], format, options, ([around, inserted]) => [
    segment(around, 0, from),
    segment(inserted),
    segment(around, to - from),
  ]);
}
