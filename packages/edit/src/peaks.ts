import { type AudioInputStream, checkArraySize, runAsync, runSync, type Steps } from '@sampled/core';
import { check } from './arguments.js';
import { samplesOf } from './formats.js';
import { framesAhead } from './frame-reader.js';
import { scan } from './scan.js';
import type { SystemOptions } from './system.js';

export const MOST_BUCKETS = 2 ** 24;
// Where the length isn't known, bins are joined in pairs as they fill up, and at the end shared out among the buckets.
const BINS_PER_BUCKET = 64;

/** One channel's waveform, as {@link peaks} returns it. Full scale is ±1. */
export interface ChannelPeaks {
  /** The lowest sample of each bucket. */
  min: Float32Array<ArrayBuffer>;
  /** The highest sample of each bucket. */
  max: Float32Array<ArrayBuffer>;
}

/** The bytes of one channel's lowest and highest sample. */
const PEAK_BYTES = 2 * Float32Array.BYTES_PER_ELEMENT;

function doubled(values: Float32Array, leastLength: number): Float32Array<ArrayBuffer> {
  checkArraySize(leastLength * PEAK_BYTES);
  const larger = new Float32Array(Math.max(leastLength, 2 * values.length));
  larger.set(values);
  return larger;
}

/** The extremes of runs of frames, channel by channel. */
class Bins {
  count = 0;
  readonly #channels: number;
  #min = new Float32Array(0);
  #max = new Float32Array(0);

  constructor(channels: number) {
    this.#channels = channels;
  }

  open(): void {
    const start = this.count++ * this.#channels;
    const end = start + this.#channels;
    if (end > this.#min.length) [this.#min, this.#max] = [doubled(this.#min, end), doubled(this.#max, end)];
    this.#min.fill(Infinity, start, end);
    this.#max.fill(-Infinity, start, end);
  }

  addToLast(samples: Float64Array, start: number, end: number): void {
    const channels = this.#channels;
    for (let channel = 0, slot = (this.count - 1) * channels; channel < channels; channel++, slot++) {
      let [min, max] = [this.#min[slot], this.#max[slot]];
      for (let i = start + channel; i < end; i += channels) {
        if (samples[i] < min) min = samples[i];
        if (samples[i] > max) max = samples[i];
      }
      [this.#min[slot], this.#max[slot]] = [min, max];
    }
  }

  joinPairs(): void {
    const channels = this.#channels;
    this.count /= 2;
    for (let slot = 0; slot < this.count * channels; slot++) {
      const first = 2 * slot - (slot % channels);
      this.#min[slot] = Math.min(this.#min[first], this.#min[first + channels]);
      this.#max[slot] = Math.max(this.#max[first], this.#max[first + channels]);
    }
  }

  /** With fewer bins than buckets, a bin shows in several. */
  toBuckets(buckets: number): ChannelPeaks[] {
    return Array.from({ length: this.#channels }, (_, channel) => {
      const peaks = { min: new Float32Array(buckets), max: new Float32Array(buckets) };
      for (let bucket = 0; bucket < buckets && this.count > 0; bucket++) {
        const first = Math.floor((bucket * this.count) / buckets);
        const end = Math.max(first + 1, Math.floor(((bucket + 1) * this.count) / buckets));
        let [min, max] = [Infinity, -Infinity];
        for (let bin = first; bin < end; bin++) {
          min = Math.min(min, this.#min[bin * this.#channels + channel]);
          max = Math.max(max, this.#max[bin * this.#channels + channel]);
        }
        if (min <= max) [peaks.min[bucket], peaks.max[bucket]] = [min, max];
      }
      return peaks;
    });
  }
}

function* measuring(
  stream: AudioInputStream,
  buckets: number,
  options: SystemOptions | undefined,
): Steps<ChannelPeaks[]> {
  check(buckets >= 1 && buckets <= MOST_BUCKETS, `buckets goes from 1 to ${MOST_BUCKETS}, but is ${buckets}`);
  const bucketCount = Math.trunc(buckets);
  const source = samplesOf(stream, options);
  const channels = source.getFormat().getChannels();
  checkArraySize(bucketCount * channels * PEAK_BYTES);
  const length = framesAhead(source);
  const bins = new Bins(channels);
  let [position, binEnd, binFrames] = [0, 0, 1];

  const openBin = (): void => {
    if (length === Infinity && bins.count === 2 * BINS_PER_BUCKET * bucketCount) {
      bins.joinPairs();
      binFrames *= 2;
    }
    bins.open();
    const statedEnd = Math.max(position + 1, Math.floor((bins.count * length) / bucketCount));
    binEnd = length === Infinity ? position + binFrames : statedEnd;
  };
  yield* scan(source, (samples) => {
    for (let start = 0; start < samples.length;) {
      if (position === binEnd) openBin();
      const end = Math.min(samples.length, start + (binEnd - position) * channels);
      bins.addToLast(samples, start, end);
      position += (end - start) / channels;
      start = end;
    }
  });
  return bins.toBuckets(bucketCount);
}

/**
 * Reads the rest of a stream, and summarizes it for drawing a waveform. It divides the stream into `buckets` equal
 * parts, and finds each channel's lowest and highest sample in each part. If the stream's length is unknown, the
 * borders of the parts are accurate to 1/32 of a part.
 * @throws IllegalArgumentException if `buckets` is less than 1.
 * @throws IOException if the result would take more memory than the setting `sampled.maxArrayBytes` allows.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled';
 * import { peaks } from 'sampled/edit';
 *
 * // Use one bucket for each pixel of the waveform's width.
 * const drums = await AudioSystem.getAudioInputStream('drums.wav');
 * const [left] = await peaks(drums, 200);
 * drums.close();
 * console.log(left.max.length, left.min[0].toFixed(1), left.max[0].toFixed(1)); // 200 -0.3 0.3
 * ```
 */
export function peaks(stream: AudioInputStream, buckets: number): Promise<ChannelPeaks[]>;
/** This overload uses the decoders and converters of the audio system in `options`. */
export function peaks(stream: AudioInputStream, buckets: number, options: SystemOptions): Promise<ChannelPeaks[]>;
export function peaks(stream: AudioInputStream, buckets: number, options?: SystemOptions): Promise<ChannelPeaks[]> {
  return runAsync(measuring(stream, buckets, options));
}

/** The synchronous version of {@link peaks}. */
export function peaksSync(stream: AudioInputStream, buckets: number): ChannelPeaks[];
/** This overload uses the decoders and converters of the audio system in `options`. */
export function peaksSync(stream: AudioInputStream, buckets: number, options: SystemOptions): ChannelPeaks[];
export function peaksSync(stream: AudioInputStream, buckets: number, options?: SystemOptions): ChannelPeaks[] {
  return runSync(measuring(stream, buckets, options), 'peaks', stream);
}
