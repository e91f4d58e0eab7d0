import { SIDE_TAPS } from './interpolation.js';
import { FLOATS_AT, loadLoudnessKernels, NUMBERS_AT, PEAKS_AT, SAMPLES_AT } from './kernels.js';

/** The earlier frames that each peak depends on. */
export const HISTORY_FRAMES = 2 * SIDE_TAPS - 1;

/** The peaks of one block. */
export interface Peaks {
  /** For each sample, its channel's peak SIDE_TAPS frames earlier. A view of the kernels' memory. */
  readonly each: Float32Array;
  readonly largest: number;
}

/** Finds the peaks of the waveform between the samples, by oversampling four times (ITU-R BS.1770, annex 2). */
export class TruePeakFilter {
  readonly #loaded = loadLoudnessKernels();
  readonly #channels: number;
  readonly #history: Float32Array;

  constructor(channels: number) {
    this.#channels = channels;
    this.#history = new Float32Array(HISTORY_FRAMES * channels);
  }

  push(samples: Float64Array): Peaks {
    const { kernels, memory } = this.#loaded;
    const [history, count] = [this.#history, samples.length];
    memory.doubles.set(samples, SAMPLES_AT / 8);
    memory.floats.set(history, FLOATS_AT / 4);
    kernels.narrow(SAMPLES_AT, count, FLOATS_AT + history.byteLength);
    kernels.truePeaks(FLOATS_AT, count, this.#channels, PEAKS_AT);
    kernels.largest(PEAKS_AT, count, NUMBERS_AT);
    history.set(memory.floats.subarray(FLOATS_AT / 4 + count, FLOATS_AT / 4 + count + history.length));
    return { each: memory.floats.subarray(PEAKS_AT / 4, PEAKS_AT / 4 + count), largest: memory.floats[NUMBERS_AT / 4] };
  }

  /** The peaks around the last frames, with silence after them. */
  finish(): Peaks {
    return this.push(new Float64Array(this.#history.length));
  }
}
