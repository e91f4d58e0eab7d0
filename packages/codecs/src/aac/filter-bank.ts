// ISO/IEC 14496-3, section 4.6.11: the inverse MDCT, and the overlap of one block with the next.

import { AAC_BLOCK_FRAMES } from '@sampled/toolkit/aac';
import { getSetting } from '@sampled/toolkit/settings';
import { loadSimd } from '@sampled/toolkit/simd';
import { dct4Of } from '../shared/dct4.js';
import unfoldModule from './unfold.kernel.js';
import { SEQUENCE, SHORT_LINES, SHORT_WINDOW_COUNT, type Windowing } from './windowing.js';
import { SHORT_START, slopesByShape } from './windows.js';

/** Turns spectra into samples. */
export class FilterBank {
  /** For each channel, the samples of the last block, and behind them what that block adds to the next. */
  readonly spans: Float32Array[];
  readonly #previousShapes: Uint8Array;
  readonly #slopes = slopesByShape();
  readonly #longDct = dct4Of(AAC_BLOCK_FRAMES);
  readonly #shortDct = dct4Of(SHORT_LINES);
  readonly #simd = getSetting('sampled.simd') ? loadSimd(unfoldModule) : undefined;

  constructor(channelCount: number) {
    this.spans = Array.from({ length: channelCount }, () => new Float32Array(2 * AAC_BLOCK_FRAMES));
    this.#previousShapes = new Uint8Array(channelCount);
  }

  reset(): void {
    for (const span of this.spans) span.fill(0);
    this.#previousShapes.fill(0);
  }

  /** Moves a channel's span on by one block. The spectrum is used up. */
  synthesize(channel: number, spectrum: Float32Array, { sequence, shape }: Windowing): void {
    const before = this.#slopes[this.#previousShapes[channel]];
    const own = this.#slopes[shape];
    this.#previousShapes[channel] = shape;
    const span = this.spans[channel].copyWithin(0, AAC_BLOCK_FRAMES);

    if (sequence !== SEQUENCE.short) {
      this.#longDct.transform(spectrum);
      const rising = sequence === SEQUENCE.stop ? before.steep : before.long;
      return this.#unfoldLong(spectrum, rising, sequence === SEQUENCE.start ? own.steep : own.long, span);
    }
    span.fill(0, AAC_BLOCK_FRAMES);
    for (let window = 0; window < SHORT_WINDOW_COUNT; window++) {
      const lines = spectrum.subarray(window * SHORT_LINES, (window + 1) * SHORT_LINES);
      this.#shortDct.transform(lines);
      unfold(lines, window === 0 ? before.short : own.short, own.short, span, SHORT_START + window * SHORT_LINES);
    }
  }

  #unfoldLong(values: Float32Array, rising: Float32Array, falling: Float32Array, span: Float32Array): void {
    if (!this.#simd) return unfold(values, rising, falling, span, 0);
    const { kernels, memory } = this.#simd;
    memory.floats.set(span);
    memory.floats.set(values, span.length);
    kernels.unfold(span.byteLength, values.length, memory.addressOf(rising), memory.addressOf(falling), 0);
    span.set(memory.floats.subarray(0, span.length));
  }
}

/** Mirrors a DCT-IV into a window of twice its length. The first half is added to `span`, and the second stored. */
function unfold(
  values: Float32Array,
  rising: Float32Array,
  falling: Float32Array,
  span: Float32Array,
  at: number,
): void {
  const length = values.length;
  const half = length >> 1;
  for (let low = 0, high = length - 1; low < half; low++, high--) {
    const early = values[half + low];
    const late = -values[half - 1 - low];
    span[at + low] += early * rising[low];
    span[at + high] -= early * rising[high];
    span[at + length + low] = late * falling[high];
    span[at + length + high] = late * falling[low];
  }
}
