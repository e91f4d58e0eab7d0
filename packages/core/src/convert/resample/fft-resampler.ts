import { Fft, isFftSize } from '../kernels/fft.js';
import type { InputWindow } from './input-window.js';
import type { LowPass } from './low-pass.js';
import type { RateRatio } from './rate-ratio.js';
import type { Resampler } from './resampler.js';

const MAX_FFT_SIZE = 2 ** 16;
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

    for (let frame = -filter.reachFrames; frame <= filter.reachFrames; frame++) {
      this.#forward.input[2 * ((frame + size) % size)] = filter.weightAt(frame);
    }
    const response = this.#forward.transform();
    this.#gains = new Float64Array(Math.min(size, this.#backward.size) / 2).map((_, bin) => response[2 * bin] / size);
  }

  render(input: InputWindow, firstFrame: number, frameCount: number, output: Float64Array): void {
    const { channels } = input;
    const outputHop = this.blockFrames / 2;
    const inputHop = this.#forward.size - 2 * this.reachFrames;
    const outputMargin = (this.#backward.size - outputHop) / 2;
    for (let done = 0; done < frameCount; done += this.blockFrames) {
      const start = this.#ratio.inputPosition(firstFrame + done)[0] - this.reachFrames;
      for (let channel = 0; channel < channels; channel++) {
        gather(input, start, channel, this.#forward.input, 0);
        gather(input, start + inputHop, channel, this.#forward.input, 1);
        filterAndMirror(this.#forward.transform(), this.#gains, this.#backward.input);
        const segments = this.#backward.transform();
        for (let part = 0, frame = done; part < 2; part++, frame += outputHop) {
          const count = Math.min(outputHop, frameCount - frame);
          copyStrided(segments, 2 * outputMargin + part, 2, output, frame * channels + channel, channels, count);
        }
      }
    }
  }
}

/** Fills the real (0) or imaginary (1) part of `signal` with one channel, from frame `start` on. */
function gather(input: InputWindow, start: number, channel: number, signal: Float64Array, part: number): void {
  const size = signal.length / 2;
  const from = Math.max(input.start - start, 0);
  const count = Math.min(input.end - start, size) - from;
  if (count < size) for (let i = part; i < signal.length; i += 2) signal[i] = 0;
  const sampleAt = (start + from - input.start) * input.channels + channel;
  copyStrided(input.samples, sampleAt, input.channels, signal, 2 * from + part, 2, count);
}

function copyStrided(
  source: Float64Array,
  sourceAt: number,
  sourceStride: number,
  target: Float64Array,
  targetAt: number,
  targetStride: number,
  count: number,
): void {
  for (let i = count | 0, from = sourceAt | 0, to = targetAt | 0; i > 0; i--) {
    target[to] = source[from];
    from = (from + sourceStride) | 0;
    to = (to + targetStride) | 0;
  }
}

/** Swapping positive and negative frequencies makes the next forward transform an inverse one. */
function filterAndMirror(spectrum: Float64Array, gains: Float64Array, target: Float64Array): void {
  const sourceEnd = spectrum.length | 0;
  const targetEnd = target.length | 0;
  target[0] = spectrum[0] * gains[0];
  target[1] = spectrum[1] * gains[0];
  for (let bin = 1; bin < gains.length; bin++) {
    const gain = gains[bin];
    const at = 2 * bin;
    target[at] = spectrum[sourceEnd - at] * gain;
    target[at + 1] = spectrum[sourceEnd - at + 1] * gain;
    target[targetEnd - at] = spectrum[at] * gain;
    target[targetEnd - at + 1] = spectrum[at + 1] * gain;
  }
  target.fill(0, 2 * gains.length, targetEnd - 2 * gains.length + 2);
}
