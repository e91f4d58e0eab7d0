import { type AudioFormat, type AudioInputStream, breathe, type Steps } from '@sampled/core';
import { check, checkFrames, checkStreams, gainFactor, panFactors } from './arguments.js';
import { conform } from './channel-router.js';
import { ComputedStream, unrounded } from './computed-stream.js';
import {
  asFloats,
  bytesPerSample,
  commonFormat,
  type FormatOptions,
  isFloat,
  largest,
  linearBits,
  samplesOf,
  withChannels,
} from './formats.js';
import { asFrameLength, blockFrames, FrameReader, framesAhead } from './frame-reader.js';
import { Limiter } from './limiter.js';

/** One input of {@link mix}, with its start, gain and pan. */
export interface MixInput {
  /** The audio. */
  stream: AudioInputStream;
  /** The frame of the result at which this input begins. The default is 0. */
  offsetFrames?: number;
  /** The input's gain in decibels. The default is 0. */
  gainDb?: number;
  /** The input's position, from -1 (left) to 1 (right). If you set it, a mix of mono inputs becomes stereo. */
  pan?: number;
}

/** The options of `mix`. */
export interface MixOptions extends FormatOptions {
  /**
   * What to do when the sum exceeds full scale:
   *
   * - `'limit'`, the default, turns the sum down smoothly. A sum that fits is left unchanged.
   * - `'average'` divides every sample by the number of inputs.
   * - `'clamp'` cuts off the samples that are too large.
   */
  clipping?: 'limit' | 'average' | 'clamp';
}

/** Adding and subtracting this rounds to multiples of 2^-44, whose sums are exact in any order. */
const GRID = 384;
/** More 16-bit samples than this could overflow a 32-bit sum. */
const MOST_SUMMED_SHORTS = 0xffff;
/** A block of more tracks than this takes long enough to hold up the event loop. */
const MANY_TRACKS = 32;

interface Track {
  readonly reader: FrameReader;
  readonly offsetFrames: number;
  /** One for each channel. */
  readonly factors: readonly number[];
}

/** Whether a track can be added as it is stored, which is several times as fast. */
function holdsShortsAtUnity({ reader, factors }: Track): boolean {
  const format = reader.stream.getFormat();
  const isShort = String(format.getEncoding()) === 'PCM_SIGNED' && bytesPerSample(format) === 2;
  return isShort && !format.isBigEndian() && factors.every((factor) => factor === 1);
}

class Mix extends ComputedStream {
  readonly #channels: number;
  readonly #divisor: number;
  readonly #limiter: Limiter | null;
  /** For the tracks that aren't added as they are stored. */
  readonly #decoders = new Map<Track, (bytes: Int8Array) => Float64Array>();
  /** The place of each track among the inputs. Floats are added in that order, since another would round otherwise. */
  readonly #places: ReadonlyMap<Track, number>;
  /** The tracks that have yet to begin, the earliest last. */
  readonly #waiting: Track[];
  #sounding: Track[] = [];
  #summedFrames = 0;
  /** What the limiter has given, and no read has taken yet. */
  #limited: Float64Array = new Float64Array(0);
  #isFinished = false;

  constructor(format: AudioFormat, tracks: readonly Track[], clipping: MixOptions['clipping']) {
    const ends = tracks.map(({ reader, offsetFrames }) => offsetFrames + framesAhead(reader.stream));
    super(
      format,
      asFrameLength(largest(ends)),
      tracks.map(({ reader }) => reader.stream),
    );
    this.#places = new Map(tracks.map((track, index) => [track, index]));
    this.#waiting = tracks.toSorted((a, b) => b.offsetFrames - a.offsetFrames);
    this.#channels = format.getChannels();
    this.#divisor = clipping === 'average' ? tracks.length : 1;
    // Whatever rounds to the largest integer still fits.
    const ceiling = isFloat(format) ? 1 : 1 - 0.51 / 2 ** (linearBits(format) - 1);
    this.#limiter = clipping === 'limit' ? new Limiter(format.getSampleRate(), this.#channels, ceiling) : null;
    tracks.forEach((track, index) => {
      if (index < MOST_SUMMED_SHORTS && holdsShortsAtUnity(track)) return;
      this.#decoders.set(track, this.math.decoderFor(track.reader.stream.getFormat()));
    });
  }

  protected override availableFrames(): number {
    let [least, most] = [Infinity, this.#limited.length / this.#channels];
    for (const { reader, offsetFrames } of [...this.#sounding, ...this.#waiting]) {
      // Asked only once, or the work would double with each edit in a chain.
      const { availableFrames } = reader;
      const reach = Math.max(0, offsetFrames - this.#summedFrames) + availableFrames;
      // A track that has all of its remaining frames available holds up nothing.
      if (availableFrames < framesAhead(reader.stream)) least = Math.min(least, reach);
      most = Math.max(most, reach);
    }
    return least === Infinity ? most : least - (this.#limiter?.missingFrames ?? 0);
  }

  protected override nextSamples(wantedFrames: number): Steps<Float64Array | null> {
    const frameCount = Math.min(wantedFrames, blockFrames(this.#channels));
    return this.#limiter ? this.#nextLimited(frameCount, this.#limiter) : this.#nextSum(frameCount);
  }

  #clamped(samples: Float64Array): Float64Array {
    // Encoding integers clamps them anyway.
    if (isFloat(this.format)) this.math.clamp(samples, 1, true);
    return samples;
  }

  *#nextLimited(wantedFrames: number, limiter: Limiter): Steps<Float64Array | null> {
    // The limiter holds back the first frames, which is no reason to come back empty.
    while (this.#limited.length === 0) {
      if (this.#isFinished) return null;
      const sum = yield* this.#nextSum(wantedFrames);
      if (sum?.length === 0) return sum;
      this.#isFinished = sum === null;
      this.#limited = sum ? limiter.push(sum, this.math.exceeds(sum, limiter.ceiling)) : limiter.finish();
    }
    const samples = this.#limited.subarray(0, wantedFrames * this.#channels);
    this.#limited = this.#limited.subarray(samples.length);
    return this.#clamped(this.math.load(samples));
  }

  /** Lets the tracks sound whose time has come, and returns the frames until the next one's. */
  #beginTracks(): number {
    const framesToNext = (): number => (this.#waiting.at(-1)?.offsetFrames ?? Infinity) - this.#summedFrames;
    if (framesToNext() > 0) return framesToNext();
    while (framesToNext() <= 0) this.#sounding.push(this.#waiting.pop()!);
    this.#sounding.sort((a, b) => this.#places.get(a)! - this.#places.get(b)!);
    return framesToNext();
  }

  /** Adds up as many frames as every sounding track has ready, or returns null when all have ended. */
  *#nextSum(wantedFrames: number): Steps<Float64Array | null> {
    const framesToNextTrack = this.#beginTracks();
    let frameCount = Math.min(wantedFrames, framesToNextTrack);
    for (const { reader } of this.#sounding) {
      if (this.#sounding.length > MANY_TRACKS) yield* breathe();
      yield* reader.fill(frameCount);
    }
    const sounding = (this.#sounding = this.#sounding.filter(({ reader }) => !reader.hasEnded));
    if (sounding.length === 0 && this.#waiting.length === 0) return null;

    for (const { reader } of sounding) frameCount = Math.min(frameCount, reader.readyFrames);
    const shorts = sounding
      .filter((track) => !this.#decoders.has(track))
      .map(({ reader }) => reader.takeBytes(frameCount));
    const sum = this.math.sumOfShorts(shorts, frameCount * this.#channels);
    const grid = isFloat(this.format) ? 0 : GRID;
    for (const track of sounding) {
      const decode = this.#decoders.get(track);
      if (decode) this.math.addScaled(sum, decode(track.reader.takeBytes(frameCount)), track.factors, grid);
    }
    if (this.#divisor > 1) this.math.divide(sum, this.#divisor);
    this.#summedFrames += frameCount;
    return this.#limiter ? sum : this.#clamped(sum);
  }
}

function toTrack(
  { stream, offsetFrames = 0, gainDb = 0, pan = 0 }: MixInput,
  format: AudioFormat,
  options: MixOptions | undefined,
): Track {
  const own = stream.getFormat();
  const resamples = own.getSampleRate() !== format.getSampleRate();
  const hasShape = !resamples && own.getChannels() === format.getChannels();
  // Resampling to 32-bit floats is twice as fast, and they hold all of its precision.
  const bits = resamples && linearBits(format) <= (isFloat(format) ? 32 : 24) ? 32 : 64;
  const shaped = hasShape ? unrounded(stream) : conform(unrounded(stream), asFloats(format, bits), options);
  const sides = panFactors(pan);
  const length = format.getChannels();
  const factors = Array.from({ length }, (_, channel) => gainFactor(gainDb) * (length > 1 ? (sides[channel] ?? 1) : 1));
  return { reader: new FrameReader(shaped), offsetFrames: checkFrames(offsetFrames, 'offsetFrames'), factors };
}

/**
 * Returns the sum of several streams, which lasts until the last of them ends. The inputs may differ in format and
 * length.
 * @throws IllegalArgumentException if there is no input, or an offset, gain or pan is out of range.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioSystem } from 'sampled';
 * import { mix } from 'sampled/edit';
 *
 * // The flute starts after 0.75 seconds, a little quieter and to the right.
 * const band = mix([
 *   await AudioSystem.getAudioInputStream('drums.wav'),
 *   { stream: await AudioSystem.getAudioInputStream('flute.wav'), offsetFrames: 33_075, gainDb: -6, pan: 0.5 },
 * ]);
 * console.log(band.getFrameLength() / band.getFormat().getSampleRate()); // 1.25
 *
 * await AudioSystem.write(band, AudioFileFormat.Type.WAVE, 'band.wav');
 * band.close();
 * ```
 */
export function mix(inputs: readonly (AudioInputStream | MixInput)[], options?: MixOptions): AudioInputStream {
  const clipping = options?.clipping ?? 'limit';
  check(['limit', 'average', 'clamp'].includes(clipping), `clipping is limit, average or clamp, not ${clipping}`);
  check(Array.isArray(inputs), 'Expected an array of at least one input');
  const given = inputs.map((input): MixInput => (input?.stream ? input : { stream: input }));
  checkStreams(given.map(({ stream }) => stream));

  const sources = given.map((input) => ({ ...input, stream: samplesOf(input.stream, options) }));
  const isPanned = sources.some(({ pan }) => pan !== undefined);
  const formats = sources
    .map(({ stream }) => stream.getFormat())
    .map((format) => (isPanned && format.getChannels() === 1 ? withChannels(format, 2) : format));
  const format = commonFormat(formats, options?.format);
  return new Mix(
    format,
    sources.map((source) => toTrack(source, format, options)),
    clipping,
  );
}
