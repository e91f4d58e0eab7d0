import { type AudioFormat, type AudioInputStream, type Steps } from '@sampled/core';
import { check, checkFrames, checkStreams, gainFactor, panFactors } from './arguments.js';
import { conform } from './channel-router.js';
import { EditedStream } from './edited-stream.js';
import {
  asDoubles,
  commonFormat,
  type FormatOptions,
  isFloat,
  linearBits,
  samplesOf,
  withChannels,
} from './formats.js';
import { asFrameLength, blockEncoder, blockFrames, FrameReader, framesAhead, sampleBlock } from './frame-reader.js';
import { Limiter } from './limiter.js';
import { type Adder, adderFor, GRID } from './mix-loops.js';

/** One input of a mix, with its place and level. */
export interface MixInput {
  /** The audio. */
  stream: AudioInputStream;
  /** The frame of the result at which it begins. The default is 0. */
  offsetFrames?: number;
  /** Its gain. The default is 0. */
  gainDb?: number;
  /** From -1 (left) to 1 (right). Giving it makes a mix of mono inputs stereo. */
  pan?: number;
}

/** The options of `mix`. */
export interface MixOptions extends FormatOptions {
  /**
   * What to do with a sum past full scale. `'limit'`, the default, turns it down smoothly, and leaves a sum that fits
   * untouched. `'average'` divides every sample by the number of inputs. `'clamp'` cuts it off.
   */
  clipping?: 'limit' | 'average' | 'clamp';
}

interface Track {
  readonly reader: FrameReader;
  readonly offsetFrames: number;
  readonly addTo: Adder;
}

function clamp(samples: Float64Array): void {
  for (let i = 0; i < samples.length; i++) samples[i] = Math.min(1, Math.max(-1, samples[i]));
}

class Mix extends EditedStream {
  readonly #channels: number;
  readonly #divisor: number;
  readonly #limiter: Limiter | null;
  readonly #sum: Float64Array;
  readonly #encode = blockEncoder(this);
  #tracks: readonly Track[];
  #summedFrames = 0;
  #isFinished = false;

  constructor(format: AudioFormat, tracks: readonly Track[], clipping: MixOptions['clipping']) {
    const ends = tracks.map(({ reader, offsetFrames }) => offsetFrames + framesAhead(reader.stream));
    super(
      format,
      asFrameLength(Math.max(...ends)),
      tracks.map(({ reader }) => reader.stream),
    );
    this.#tracks = tracks;
    this.#channels = format.getChannels();
    this.#divisor = clipping === 'average' ? tracks.length : 1;
    // Whatever rounds to the largest integer still fits.
    const ceiling = isFloat(format) ? 1 : 1 - 0.51 / 2 ** (linearBits(format) - 1);
    this.#limiter = clipping === 'limit' ? new Limiter(format.getSampleRate(), this.#channels, ceiling) : null;
    this.#sum = sampleBlock(this.#channels);
  }

  protected override framesInSight(): number {
    const inSight = ({ reader, offsetFrames }: Track): number =>
      Math.max(0, offsetFrames - this.#summedFrames) + reader.framesInSight;
    // A track whose end is in sight holds up nothing.
    const open = this.#tracks.filter(({ reader }) => reader.framesInSight < framesAhead(reader.stream));
    if (open.length === 0) return Math.max(0, ...this.#tracks.map(inSight));
    return Math.min(...open.map(inSight)) - (this.#limiter?.missingFrames ?? 0);
  }

  protected override *nextBlock(wantedFrames: number): Steps<Uint8Array | null> {
    while (!this.#isFinished) {
      const sum = yield* this.#nextSum(wantedFrames);
      this.#isFinished = sum === null;
      const block = sum ? (this.#limiter?.push(sum) ?? sum) : this.#limiter?.finish();
      // The limiter holds back the first frames, which is no reason to come back empty.
      if (!block || (block.length === 0 && sum?.length !== 0)) continue;
      // An integer codec clamps by itself.
      if (isFloat(this.format)) clamp(block);
      return this.#encode(block);
    }
    return null;
  }

  /** Adds up as many frames as every sounding track has ready, or returns null when all have ended. */
  *#nextSum(wantedFrames: number): Steps<Float64Array | null> {
    const hasBegun = (track: Track): boolean => track.offsetFrames <= this.#summedFrames;
    let frameCount = Math.min(wantedFrames, blockFrames(this.#channels));
    for (const track of this.#tracks) {
      if (!hasBegun(track)) frameCount = Math.min(frameCount, track.offsetFrames - this.#summedFrames);
    }
    for (const track of this.#tracks.filter(hasBegun)) yield* track.reader.fill(frameCount);
    this.#tracks = this.#tracks.filter(({ reader }) => !reader.hasEnded);
    if (this.#tracks.length === 0) return null;

    const sounding = this.#tracks.filter(hasBegun);
    for (const { reader } of sounding) frameCount = Math.min(frameCount, reader.readyFrames);
    const sum = this.#sum.subarray(0, frameCount * this.#channels).fill(0);
    for (const { addTo } of sounding) addTo(sum);
    if (this.#divisor > 1) for (let i = 0; i < sum.length; i++) sum[i] /= this.#divisor;
    this.#summedFrames += frameCount;
    return sum;
  }
}

function toTrack(
  { stream, offsetFrames = 0, gainDb = 0, pan = 0 }: MixInput,
  format: AudioFormat,
  scratch: Float64Array,
  options: MixOptions | undefined,
): Track {
  const own = stream.getFormat();
  const hasShape = own.getSampleRate() === format.getSampleRate() && own.getChannels() === format.getChannels();
  const shaped = hasShape ? stream : conform(stream, asDoubles(format), options);
  const sides = panFactors(pan);
  const length = format.getChannels();
  const factors = Array.from({ length }, (_, channel) => gainFactor(gainDb) * (length > 1 ? (sides[channel] ?? 1) : 1));
  const reader = new FrameReader(shaped);
  return {
    reader,
    offsetFrames: checkFrames(offsetFrames, 'offsetFrames'),
    addTo: adderFor(reader, factors, isFloat(format) ? 0 : GRID, scratch),
  };
}

/**
 * Streams added together, as long as the one that ends last. They may differ in every way.
 * @throws IllegalArgumentException if there is no input, or an offset, gain or pan is out of range.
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
  const scratch = sampleBlock(format.getChannels());
  return new Mix(
    format,
    sources.map((source) => toTrack(source, format, scratch, options)),
    clipping,
  );
}
