import type { VbrHeader } from './vbr-header.js';

/** The samples by which the filter banks of a Layer III decoder lag behind. */
const DECODER_DELAY = 529;

/** Tells the samples that were given to the encoder from those that it added. Positions count all decoded samples. */
export class GaplessTrim {
  readonly #samplesPerFrame: number;
  readonly #soundStart: number = 0;
  readonly #paddingStart: number = Infinity;
  /** Frames past the stated count are kept: they are another file that was joined on. */
  readonly #paddingEnd: number = Infinity;

  constructor(vbrHeader: VbrHeader | null, samplesPerFrame: number) {
    this.#samplesPerFrame = samplesPerFrame;
    if (!vbrHeader?.gap) return;
    this.#soundStart = vbrHeader.gap.delay + DECODER_DELAY;
    if (vbrHeader.frameCount === 0) return;
    this.#paddingEnd = Math.max(vbrHeader.frameCount * samplesPerFrame, this.#soundStart);
    const padding = Math.max(0, vbrHeader.gap.padding - DECODER_DELAY);
    this.#paddingStart = Math.max(this.#paddingEnd - padding, this.#soundStart);
  }

  /** How many samples of the first `frameCount` frames are kept. */
  keptSamples(frameCount: number): number {
    const end = frameCount * this.#samplesPerFrame;
    return Math.max(0, Math.min(end, this.#paddingStart) - this.#soundStart) + Math.max(0, end - this.#paddingEnd);
  }

  /** The samples of one frame that are kept: `count` of them, from `start`. */
  keptRange(frameIndex: number): { start: number; count: number } {
    const start = Math.max(0, this.#soundStart - frameIndex * this.#samplesPerFrame);
    return { start, count: this.keptSamples(frameIndex + 1) - this.keptSamples(frameIndex) };
  }
}
