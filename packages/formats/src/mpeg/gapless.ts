import type { VbrHeader } from './vbr-header.js';

/** The samples by which the filter banks of a Layer III decoder lag behind. */
const DECODER_DELAY = 529;

/** Tells the samples that were given to the encoder from those that it added. Positions count all decoded samples. */
export class GaplessTrim {
  /** The samples before the sound. */
  readonly delay: number = 0;
  readonly #samplesPerFrame: number;
  readonly #paddingStart: number = Infinity;
  /** Frames past the stated count are kept: they are another file that was joined on. */
  readonly #paddingEnd: number = Infinity;

  constructor(vbrHeader: VbrHeader | null, samplesPerFrame: number) {
    this.#samplesPerFrame = samplesPerFrame;
    if (!vbrHeader?.gap) return;
    this.delay = vbrHeader.gap.delay + DECODER_DELAY;
    if (vbrHeader.frameCount === 0) return;
    this.#paddingEnd = Math.max(vbrHeader.frameCount * samplesPerFrame, this.delay);
    const padding = Math.max(0, vbrHeader.gap.padding - DECODER_DELAY);
    this.#paddingStart = Math.max(this.#paddingEnd - padding, this.delay);
  }

  /** How many samples of the first `frameCount` frames are kept. */
  keptSamples(frameCount: number): number {
    const end = frameCount * this.#samplesPerFrame;
    return Math.max(0, Math.min(end, this.#paddingStart) - this.delay) + Math.max(0, end - this.#paddingEnd);
  }

  /** How many samples at the end of one frame are padding. */
  paddingIn(frameIndex: number): number {
    const end = (frameIndex + 1) * this.#samplesPerFrame;
    return end > this.#paddingEnd ? 0 : Math.max(0, Math.min(end - this.#paddingStart, this.#samplesPerFrame));
  }
}
