import { getSetting } from '@sampled/toolkit/settings';
import { loadSimd } from '@sampled/toolkit/simd';
import stereoModule from './stereo.kernel.js';

/** 120 dB over full scale. Only a broken stream has such samples, or NaN, and they become 0. */
const SAMPLE_LIMIT = 2 ** 20;

/** Interleaves a decoder's channels of floats. */
export class FloatInterleaver {
  readonly #order: number[];
  readonly #samples: Float32Array;
  readonly #simd = getSetting('sampled.simd') ? loadSimd(stereoModule) : undefined;

  /** @param order - for each channel of the result, the decoder's channel that goes there. */
  constructor(order: number[], maxFrames: number) {
    this.#order = order;
    this.#samples = new Float32Array(maxFrames * order.length);
  }

  /** The result is valid until the next call. */
  pack(channels: readonly Float32Array[], frameCount: number): Float32Array {
    const stride = this.#order.length;
    if (stride === 2 && this.#simd) {
      const { kernels, memory } = this.#simd;
      memory.floats.set(channels[0].subarray(0, frameCount));
      memory.floats.set(channels[1].subarray(0, frameCount), frameCount);
      kernels.interleave(0, 4 * frameCount, frameCount, SAMPLE_LIMIT, 8 * frameCount);
      this.#samples.set(memory.floats.subarray(2 * frameCount, 4 * frameCount));
    } else {
      for (let channel = 0; channel < stride; channel++) {
        interleave(channels[this.#order[channel]], frameCount, this.#samples, channel, stride);
      }
    }
    return this.#samples.subarray(0, frameCount * stride);
  }
}

function interleave(source: Float32Array, count: number, target: Float32Array, at: number, stride: number): void {
  for (let i = 0; i < count; i++, at += stride) target[at] = Math.abs(source[i]) < SAMPLE_LIMIT ? source[i] : 0;
}
