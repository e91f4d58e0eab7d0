import { besselI0 } from '@sampled/toolkit/math';
import type { RateRatio } from './rate-ratio.js';

export const DEFAULT_QUALITY = 75;

/**
 * The filter behind both resampling methods: a sinc under a Kaiser window. It is symmetric, so it shifts nothing in
 * time, and its stop band starts at the lower Nyquist rate, so nothing aliases.
 */
export class LowPass {
  /** It reaches this many input frames to either side. Always even. */
  readonly reachFrames: number;
  /** What is left of the stop band, as an amplitude. */
  readonly leakage: number;
  /** The middle of the transition band, as a fraction of the input's Nyquist rate. */
  readonly cutoff: number;
  readonly #shape: number;
  readonly #windowPeak: number;

  constructor(ratio: RateRatio, quality: number) {
    const belowDefault = Math.max(DEFAULT_QUALITY - quality, 0);
    const attenuationDb = 60 + quality;
    const lowerNyquist = Math.min(ratio.outputFrames / ratio.inputFrames, 1);
    const transitionWidth = (0.1 + belowDefault / 250) * lowerNyquist;
    // Kaiser's estimates. His length is a little short at these depths, hence no `- 8` on the attenuation.
    this.reachFrames = 2 * Math.ceil(attenuationDb / (2.285 * Math.PI * transitionWidth) / 4);
    this.#shape = 0.1102 * (attenuationDb - 8.7);
    this.#windowPeak = besselI0(this.#shape);
    this.leakage = 10 ** (-attenuationDb / 20);
    this.cutoff = lowerNyquist - transitionWidth / 2;
  }

  /** The weight of an input frame at this distance from the output frame. */
  weightAt(distanceFrames: number): number {
    const edge = distanceFrames / this.reachFrames;
    const angle = Math.PI * this.cutoff * distanceFrames;
    const sinc = angle === 0 ? 1 : Math.sin(angle) / angle;
    // Lowering the window by its value at the edge leaves no step there, which interpolation would trip over.
    const window = (besselI0(this.#shape * Math.sqrt(Math.max(1 - edge * edge, 0))) - 1) / (this.#windowPeak - 1);
    return this.cutoff * sinc * window;
  }
}
