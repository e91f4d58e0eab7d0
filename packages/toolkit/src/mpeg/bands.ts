import { BAND_EDGES } from './band-tables.js';
import { GRANULE_SAMPLES } from './frame-header.js';

/** The three ways to divide a granule into bands. They index `Partitions` too. */
export const LONG = 0;
export const SHORT = 1;
export const MIXED = 2;

/** The bands of a granule in the order of the bit stream, where a short band comes three times: once for each window. */
export interface BandLayout {
  readonly bandCount: number;
  /** How many long bands come before the short ones. */
  readonly longBandCount: number;
  /** The first line of each band, and then 576. */
  readonly edges: Int32Array;
  /** 2.4.3.4.8: the place of each line once the three windows are interleaved. */
  readonly reordered: Int32Array;
}

const layoutsByRate = new Map<number, readonly BandLayout[]>();

/** The layouts at a sample rate, indexed by LONG, SHORT and MIXED. */
export function bandLayouts(sampleRate: number): readonly BandLayout[] {
  let layouts = layoutsByRate.get(sampleRate);
  if (!layouts) {
    const { long, short } = BAND_EDGES[sampleRate];
    // A mixed block changes over where the fourth short band begins.
    const mixed = buildLayout(long.slice(0, long.indexOf(3 * short[3])), short.slice(3));
    layouts = [buildLayout(long.slice(0, -1), []), buildLayout([], short), mixed];
    layoutsByRate.set(sampleRate, layouts);
  }
  return layouts;
}

function buildLayout(longStarts: readonly number[], shortEdges: readonly number[]): BandLayout {
  const starts = [...longStarts];
  const reordered = Int32Array.from({ length: GRANULE_SAMPLES }, (_, line) => line);
  for (let band = 0; band + 1 < shortEdges.length; band++) {
    const width = shortEdges[band + 1] - shortEdges[band];
    for (let window = 0; window < 3; window++) {
      const start = 3 * shortEdges[band] + window * width;
      starts.push(start);
      for (let i = 0; i < width; i++) reordered[start + i] = 3 * (shortEdges[band] + i) + window;
    }
  }
  const edges = Int32Array.from([...starts, GRANULE_SAMPLES]);
  return { bandCount: starts.length, longBandCount: longStarts.length, edges, reordered };
}
