import { fftMemory, MAX_FFT_SIZE, SECOND_HALF } from '../kernels/fft-memory.js';
import { Fft, isFftSize } from '../kernels/fft.js';
import type { InputWindow } from './input-window.js';
import type { LowPass } from './low-pass.js';
import type { RateRatio } from './rate-ratio.js';
import type { Resampler } from './resampler.js';

const MAX_SAMPLES_IN_SEGMENT = 2 ** 19;

/** Lengths in periods of the ratio, at whose starts input and output frames coincide. */
export interface Segmenting {
  segmentPeriods: number;
  marginPeriods: number;
}

/** How to cut the input for an {@link FftResampler}, or null if the ratio or the memory it would take rules that out. */
export function segmentingFor(ratio: RateRatio, filter: LowPass, channels: number): Segmenting | null {
  const longerPeriod = Math.max(ratio.inputFrames, ratio.outputFrames);
  const maxPeriods = Math.min(MAX_FFT_SIZE, MAX_SAMPLES_IN_SEGMENT / channels) / longerPeriod;
  const marginPeriods = Math.ceil(filter.reachFrames / ratio.inputFrames);
  let segmentPeriods = 4;
  while (segmentPeriods < 20 * marginPeriods && 2 * segmentPeriods <= maxPeriods) segmentPeriods *= 2;
  const isWorthIt = segmentPeriods <= maxPeriods && segmentPeriods >= 4 * marginPeriods;
  const canTransform = isFftSize(segmentPeriods * ratio.inputFrames) && isFftSize(segmentPeriods * ratio.outputFrames);
  return isWorthIt && canTransform ? { segmentPeriods, marginPeriods } : null;
}

/**
 * Transforms overlapping segments of the input, filters their spectra, and transforms them back at another size. The
 * margins of a segment wrap around, and are dropped. It is several times as fast as the polyphase method, but looks
 * far ahead.
 *
 * A block is two segments of one channel, as the real and imaginary parts of one signal. So any channel count is as
 * fast, and no channel leaks into another.
 */
export class FftResampler implements Resampler {
  readonly blockFrames: number;
  readonly reachFrames: number;
  readonly #ratio: RateRatio;
  readonly #forward: Fft;
  readonly #backward: Fft;
  /** The filter's gain for each bin below the lower Nyquist rate, over the transform's own gain. */
  readonly #gains: Float64Array;

  constructor(ratio: RateRatio, filter: LowPass, { segmentPeriods, marginPeriods }: Segmenting) {
    const size = segmentPeriods * ratio.inputFrames;
    this.blockFrames = 2 * (segmentPeriods - 2 * marginPeriods) * ratio.outputFrames;
    this.reachFrames = marginPeriods * ratio.inputFrames;
    this.#ratio = ratio;
    this.#forward = new Fft(size);
    this.#backward = new Fft(segmentPeriods * ratio.outputFrames);

    const { work } = fftMemory();
    work.fill(0, 0, 2 * size);
    for (let frame = 0; frame < filter.reachFrames; frame++) {
      work[2 * frame] = work[2 * ((size - frame) % size)] = filter.weightAt(frame);
    }
    const response = this.#forward.transform(0);
    const binCount = Math.min(size, this.#backward.size) / 2;
    this.#gains = new Float64Array(binCount).map((_, bin) => work[response + 2 * bin] / size);
  }

  render(input: InputWindow, firstFrame: number, frameCount: number, output: Float64Array): void {
    const memory = fftMemory();
    const { channels } = input;
    const hop = this.blockFrames / 2;
    const margin = (this.#backward.size - hop) / 2;
    for (let done = 0; done < frameCount; done += this.blockFrames) {
      const start = this.#ratio.inputPosition(firstFrame + done)[0] - this.reachFrames;
      for (let channel = 0; channel < channels; channel++) {
        this.#loadSegments(input, start, channel);
        const spectrum = this.#forward.transform(0);
        memory.filterAndMirror(spectrum, this.#forward.size, this.#backward.size, this.#gains);
        const kept = this.#backward.transform(SECOND_HALF - spectrum) + 2 * margin;
        memory.store(kept, output, done * channels + channel, hop * channels, channels, hop);
      }
    }
  }

  #loadSegments(input: InputWindow, start: number, channel: number): void {
    const { samples, channels } = input;
    const { size } = this.#forward;
    const hop = size - 2 * this.reachFrames;
    const indexOf = (frame: number): number => (frame - input.start) * channels + channel;
    const { work, load } = fftMemory();
    if (start >= input.start && start + hop + size <= input.end) {
      load(samples, indexOf(start), hop * channels, channels, size);
      return;
    }
    for (let i = 0; i < 2 * size; i++) {
      const frame = start + (i >> 1) + (i & 1) * hop;
      work[i] = frame >= input.start && frame < input.end ? samples[indexOf(frame)] : 0;
    }
  }
}
