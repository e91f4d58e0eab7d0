import type { AudioFormat, AudioInputStream, Steps } from '@sampled/core';
import { isG711 } from '@sampled/toolkit';
import { ComputedStream, unrounded } from '../computed-stream.js';
import { asDoubles, isFloat, linearBits } from '../formats.js';
import { asFrameLength, blockFrames, FrameReader, framesAhead } from '../frame-reader.js';
import { Limiter } from '../limiter.js';
import { SIDE_TAPS } from './interpolation.js';
import { HISTORY_FRAMES, type Peaks, TruePeakFilter } from './true-peak.js';

/** The most that the true-peak filter makes of errors of size 1 in its samples. */
const ERROR_GAIN = 2.5;
/** 0.02 dB, for the filter's own rounding, and for the last of the limiter's movement. */
const SAFETY_FACTOR = 0.9977;
/** G.711 rounds a sample by up to this share of its value. */
const G711_ERROR = 1 / 32;

/** A limiter that goes by the waveform between the samples. */
class TruePeakLimiter extends Limiter {
  readonly #filter: TruePeakFilter;
  readonly #channels: number;

  constructor(format: AudioFormat, ceiling: number) {
    super(format.getSampleRate(), format.getChannels(), ceiling, HISTORY_FRAMES);
    this.#channels = format.getChannels();
    this.#filter = new TruePeakFilter(this.#channels);
  }

  override push(samples: Float64Array): Float64Array {
    this.#limit(this.append(samples), this.#filter.push(samples));
    return this.giveSettled();
  }

  override finish(): Float64Array {
    this.#limit(this.append(new Float64Array(0)), this.#filter.finish());
    return super.finish();
  }

  #limit(firstFrame: number, { each, largest }: Peaks): void {
    if (largest <= this.ceiling) return;
    for (let i = 0, frame = firstFrame; i < each.length; frame++) {
      let peak = 0;
      for (let channel = 0; channel < this.#channels; channel++) peak = Math.max(peak, each[i++]);
      if (peak <= this.ceiling) continue;
      // The gain has to be down for all the frames that make up the peak, and not only for the nearest.
      this.rampDownTo(frame - HISTORY_FRAMES, this.ceiling / peak);
      this.rampDownTo(frame - SIDE_TAPS, this.ceiling / peak);
    }
  }
}

class LimitedStream extends ComputedStream {
  readonly #reader: FrameReader;
  readonly #decode: (bytes: Int8Array) => Float64Array;
  readonly #limiter: TruePeakLimiter;
  #ready: Float64Array = new Float64Array(0);

  constructor(source: AudioInputStream, format: AudioFormat, ceiling: number) {
    super(format, asFrameLength(framesAhead(source)), [source]);
    this.#reader = new FrameReader(source);
    this.#decode = this.math.decoderFor(source.getFormat());
    this.#limiter = new TruePeakLimiter(format, ceiling);
  }

  protected override availableFrames(): number {
    const readyFrames = this.#ready.length / this.format.getChannels();
    if (this.#reader.hasEnded) return readyFrames;
    return readyFrames + Math.max(0, this.#reader.availableFrames - this.#limiter.missingFrames);
  }

  protected override *nextSamples(wantedFrames: number): Steps<Float64Array | null> {
    while (this.#ready.length === 0) {
      if (this.#reader.hasEnded) return null;
      yield* this.#reader.fill(wantedFrames + this.#limiter.missingFrames);
      if (this.#reader.hasEnded) this.#ready = this.#limiter.finish();
      else if (this.#reader.readyFrames === 0) break;
      else this.#ready = this.#limiter.push(this.#decode(this.#reader.takeBytes()));
    }
    const channels = this.format.getChannels();
    const block = this.#ready.subarray(0, Math.min(wantedFrames, blockFrames(channels)) * channels);
    this.#ready = this.#ready.subarray(block.length);
    return this.math.load(block);
  }
}

/** The highest true peak that is still under `ceiling` once the samples have been rounded to a format. */
export function peakBeforeRounding(ceiling: number, format: AudioFormat): number {
  if (isFloat(format)) return ceiling * SAFETY_FACTOR;
  const highest = Math.min(1, ceiling) * SAFETY_FACTOR;
  const roundingError = isG711(format.getEncoding()) ? highest * G711_ERROR : 2 ** -linearBits(format);
  return Math.max(0, highest - ERROR_GAIN * roundingError);
}

/** A stream of doubles in `format`, turned down wherever its true peak would pass `ceiling`. */
export function limitTruePeak(source: AudioInputStream, format: AudioFormat, ceiling: number): AudioInputStream {
  // A gain that moves changes the waveform a little. The second limiter catches that, and hardly moves itself.
  return new LimitedStream(unrounded(new LimitedStream(source, asDoubles(format), ceiling)), format, ceiling);
}
