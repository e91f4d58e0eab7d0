import { blendRows, convolve, convolvePair } from '../kernels/convolve.js';
import type { InputWindow } from './input-window.js';
import type { LowPass } from './low-pass.js';
import type { RateRatio } from './rate-ratio.js';
import type { Resampler } from './resampler.js';

const MAX_EXACT_WEIGHTS = 2 ** 18;

/**
 * Works out each frame as a weighted sum of the input around it. It takes any ratio, and waits for no more input than
 * the filter reaches.
 */
export class PolyphaseResampler implements Resampler {
  readonly blockFrames = 1;
  readonly reachFrames: number;
  readonly #ratio: RateRatio;
  /** The weights for evenly spaced positions between two input frames, a row each. One more row lies on either side. */
  readonly #rows: Float64Array;
  readonly #rowsPerFrame: number;
  readonly #blendedRow: Float64Array;

  constructor(ratio: RateRatio, filter: LowPass) {
    const reach = (this.reachFrames = filter.reachFrames);
    const taps = 2 * reach;
    // Where a row for each phase is too much, a parabola through three rows stands in. Its error is 0.064 × step³.
    const rowsToBlend = Math.ceil(Math.PI * filter.cutoff * Math.cbrt(0.064 / filter.leakage));
    const isExact = ratio.outputFrames <= Math.max(rowsToBlend, MAX_EXACT_WEIGHTS / taps);
    const rowsPerFrame = (this.#rowsPerFrame = isExact ? ratio.outputFrames : rowsToBlend);
    this.#ratio = ratio;
    this.#blendedRow = new Float64Array(taps);
    this.#rows = new Float64Array((rowsPerFrame + 3) * taps);
    // The filter is symmetric, so the table reads the same backwards.
    for (let i = 0, mirror = this.#rows.length - 1; i <= mirror; i++, mirror--) {
      const fraction = (Math.floor(i / taps) - 1) / rowsPerFrame;
      this.#rows[i] = this.#rows[mirror] = filter.weightAt((i % taps) - (reach - 1) - fraction);
    }
  }

  render(input: InputWindow, firstFrame: number, frameCount: number, output: Float64Array): void {
    const { inputFrames, outputFrames: phases } = this.#ratio;
    const { samples, channels } = input;
    const taps = 2 * this.reachFrames;
    const isExact = this.#rowsPerFrame === phases;
    const weights = isExact ? this.#rows : this.#blendedRow;
    const phaseStep = inputFrames % phases;
    const frameStep = (inputFrames - phaseStep) / phases;
    const windowFrames = input.end - input.start;
    const position = this.#ratio.inputPosition(firstFrame);
    let firstTap = position[0] - (this.reachFrames - 1) - input.start;
    let phase = position[1];

    for (let at = 0; at < frameCount * channels; at += channels) {
      if (!isExact) {
        const row = (phase / phases) * this.#rowsPerFrame + 1;
        blendRows(this.#rows, Math.round(row), row - Math.round(row), weights);
      }
      const tapsBeforeStart = Math.max(-firstTap, 0);
      const count = Math.min(taps, windowFrames - firstTap) - tapsBeforeStart;
      const weightAt = (isExact ? (phase + 1) * taps : 0) + tapsBeforeStart;
      const sampleAt = (firstTap + tapsBeforeStart) * channels;
      let channel = 0;
      for (; channel + 1 < channels; channel += 2) {
        convolvePair(weights, weightAt, count, samples, sampleAt + channel, channels, output, at + channel);
      }
      if (channel < channels) {
        convolve(weights, weightAt, count, samples, sampleAt + channel, channels, output, at + channel);
      }
      firstTap += frameStep;
      phase += phaseStep;
      if (phase >= phases) {
        phase -= phases;
        firstTap++;
      }
    }
  }
}
