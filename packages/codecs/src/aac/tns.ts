// ISO/IEC 14496-3, section 4.6.9: temporal noise shaping, which is an all-pole filter that runs along the spectrum.

import type { BlockBits } from './block-bits.js';
import { SEQUENCE, SHORT_LINES, SHORT_WINDOW_COUNT, type Windowing } from './windowing.js';

export interface TnsFilter {
  start: number;
  end: number;
  runsDownwards: boolean;
  /** The weights of the lines before, the nearest first. */
  weights: number[];
}

export function readTnsFilters(bits: BlockBits, { sequence, bandStarts, tnsBandCount }: Windowing): TnsFilter[] {
  const isShort = sequence === SEQUENCE.short;
  const filters: TnsFilter[] = [];
  for (let window = 0; window < (isShort ? SHORT_WINDOW_COUNT : 1); window++) {
    const filterCount = bits.readUnsigned(isShort ? 1 : 2);
    const resolution = filterCount > 0 ? 3 + bits.readUnsigned(1) : 0;
    const lineOf = (band: number): number => window * SHORT_LINES + bandStarts[Math.min(band, tnsBandCount)];
    let band = bandStarts.length - 1;
    for (let i = 0; i < filterCount; i++) {
      const end = lineOf(band);
      band = Math.max(0, band - bits.readUnsigned(isShort ? 4 : 6));
      const order = bits.readUnsigned(isShort ? 3 : 5);
      if (order === 0) continue;
      const runsDownwards = bits.readFlag();
      filters.push({ start: lineOf(band), end, runsDownwards, weights: readWeights(bits, order, resolution) });
    }
  }
  return filters;
}

/** The file has reflection coefficients, as angles. Each one raises the order of the filter by one. */
function readWeights(bits: BlockBits, order: number, resolution: number): number[] {
  const bitCount = resolution - bits.readUnsigned(1);
  const weights: number[] = [];
  for (let count = 0; count < order; count++) {
    const code = bits.readSigned(bitCount);
    const reflection = Math.sin((code * Math.PI) / ((1 << resolution) + (code < 0 ? 1 : -1)));
    for (let low = 0, high = count - 1; low <= high; low++, high--) {
      const lowWeight = weights[low];
      const highWeight = weights[high];
      weights[low] = lowWeight + reflection * highWeight;
      weights[high] = highWeight + reflection * lowWeight;
    }
    weights.push(reflection);
  }
  return weights;
}

export function applyTnsFilter({ start, end, runsDownwards, weights }: TnsFilter, spectrum: Float32Array): void {
  const step = runsDownwards ? -1 : 1;
  let line = runsDownwards ? end - 1 : start;
  for (let done = 0; done < end - start; done++, line += step) {
    const reach = Math.min(done, weights.length);
    let value = spectrum[line];
    for (let i = 0, earlier = line - step; i < reach; i++, earlier -= step) value -= weights[i] * spectrum[earlier];
    spectrum[line] = value;
  }
}
