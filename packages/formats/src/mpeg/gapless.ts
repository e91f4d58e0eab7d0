import type { AudioFileInput, Steps } from '@sampled/core';
import { type Gapless, parseITunesGapless, readId3v2Tags } from '@sampled/toolkit';
import type { VbrHeader } from './vbr-header.js';
import { DECODER_DELAY } from './xing.js';

/** Steps over any ID3v2 tags at the position, and gives what iTunes has noted there. */
export function* readITunesGapless(input: AudioFileInput): Steps<Gapless | null> {
  let gapless: Gapless | null = null;
  const onField = (description: string, text: string): void => {
    if (description === 'iTunSMPB') gapless ??= parseITunesGapless(text);
  };
  yield* readId3v2Tags(input, { wantsPicture: false, onField });
  return gapless;
}

/** Tells the samples that were given to the encoder from those that it added. Positions count all decoded samples. */
export class GaplessTrim {
  /** The samples before the sound. */
  readonly delay: number = 0;
  /** How many frames the encoder wrote, or 0 if nothing says. */
  readonly frameCount: number;
  readonly #samplesPerFrame: number;
  readonly #paddingStart: number = Infinity;
  /** Frames past the stated count are kept: they are another file that was joined on. */
  readonly #paddingEnd: number = Infinity;

  /** LAME's header comes first, since a tag may have been copied from another file. */
  constructor(vbrHeader: VbrHeader | null, iTunes: Gapless | null, samplesPerFrame: number) {
    this.#samplesPerFrame = samplesPerFrame;
    this.frameCount = vbrHeader?.frameCount ?? 0;
    let gap = vbrHeader?.gap;
    if (!gap && iTunes?.frameCount) {
      const frameCount = (iTunes.delayFrames + iTunes.frameCount + iTunes.paddingFrames) / samplesPerFrame;
      // Numbers that don't add up to whole frames are those of the AAC file that this one was made from.
      if (!Number.isInteger(frameCount)) return;
      this.frameCount = frameCount;
      gap = { delay: iTunes.delayFrames, padding: iTunes.paddingFrames };
    }
    if (!gap) return;
    this.delay = gap.delay + DECODER_DELAY;
    if (this.frameCount === 0) return;
    this.#paddingEnd = Math.max(this.frameCount * samplesPerFrame, this.delay);
    const padding = Math.max(0, gap.padding - DECODER_DELAY);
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
