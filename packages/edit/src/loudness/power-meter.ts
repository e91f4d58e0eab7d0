import type { AudioFormat } from '@sampled/core';
import { check } from '../arguments.js';
import { STEPS_PER_SECOND } from './gating.js';
import { loadLoudnessKernels, NUMBERS_AT, SAMPLES_AT, STATE_AT } from './kernels.js';
import { channelWeights, kWeighting } from './weighting.js';

/** The K-weighting has a shelf at 1.7 kHz, which must lie well inside the band. */
export const LOWEST_RATE = 4000;
/** The doubles that the kernel keeps for a pair of channels. The last two are their sums of squares. */
const PAIR_STATE = 10;

/** Measures the K-weighted power of all channels together. */
export class PowerMeter {
  /** The power of each whole tenth of a second so far. */
  readonly steps: number[] = [];
  readonly #loaded = loadLoudnessKernels();
  readonly #rate: number;
  readonly #filters: number[];
  readonly #weights: number[];
  readonly #state: Float64Array;
  #framesInStep = 0;

  constructor(format: AudioFormat) {
    this.#rate = format.getSampleRate();
    check(this.#rate >= LOWEST_RATE, `Loudness needs a sample rate of ${LOWEST_RATE} Hz or more, but got ${format}`);
    this.#filters = kWeighting(this.#rate);
    this.#weights = channelWeights(format);
    this.#state = new Float64Array(Math.ceil(format.getChannels() / 2) * PAIR_STATE);
  }

  push(samples: Float64Array): void {
    const { kernels, memory } = this.#loaded;
    const channels = this.#weights.length;
    const state = memory.doubles.subarray(STATE_AT / 8, STATE_AT / 8 + this.#state.length);
    state.set(this.#state);
    memory.doubles.set(samples, SAMPLES_AT / 8);
    memory.doubles.set(this.#filters, NUMBERS_AT / 8);
    for (let done = 0; done < samples.length;) {
      const stepFrames = this.#startOfStep(this.steps.length + 1) - this.#startOfStep(this.steps.length);
      const frameCount = Math.min(stepFrames - this.#framesInStep, (samples.length - done) / channels);
      for (let pair = 0; 2 * pair < channels; pair++) {
        const stateAt = STATE_AT + 8 * PAIR_STATE * pair;
        kernels.weigh(SAMPLES_AT + 8 * (done + 2 * pair), frameCount, channels, NUMBERS_AT, stateAt);
      }
      done += frameCount * channels;
      this.#framesInStep += frameCount;
      if (this.#framesInStep === stepFrames) this.#endStep(state);
    }
    this.#state.set(state);
  }

  #startOfStep(step: number): number {
    return Math.round((step * this.#rate) / STEPS_PER_SECOND);
  }

  #endStep(state: Float64Array): void {
    let energy = 0;
    this.#weights.forEach((weight, channel) => {
      const sumIndex = PAIR_STATE * ((channel >> 1) + 1) - 2 + (channel & 1);
      energy += weight * state[sumIndex];
      state[sumIndex] = 0;
    });
    this.steps.push(energy / this.#framesInStep);
    this.#framesInStep = 0;
  }
}
