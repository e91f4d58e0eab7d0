// Where a granule lies in the kernels' scratch space while it is decoded. Nothing there outlasts the granule.
import { GRANULE_SAMPLES } from '@sampled/toolkit/mpeg';
import { getSetting } from '@sampled/toolkit/settings';
import { type LoadedKernels, loadPlain, loadSimd } from '@sampled/toolkit/simd';
import filterBankModule from './filter-bank.kernel.js';
import { BLOCK_ROW, HISTORY_ROW } from './layout.js';
import { type FilterBankKernels, plainFilterBank } from './plain-loops.js';

export interface Workspace extends LoadedKernels<FilterBankKernels> {
  readonly usesSimd: boolean;
  /** Each channel's frequency lines, and then its subband samples. */
  readonly channels: readonly Float32Array[];
  readonly bands: Float32Array;
  readonly blocks: Float32Array;
  readonly overlap: Float32Array;
  readonly history: Float32Array;
  readonly output: Float32Array;
}

export function createWorkspace(): Workspace {
  const simd = getSetting('sampled.simd') && loadSimd(filterBankModule);
  const loops = simd || loadPlain(plainFilterBank);
  let end = 0;
  const take = (length: number): Float32Array => loops.memory.floats.subarray(end, (end += length));
  return {
    ...loops,
    usesSimd: Boolean(simd),
    channels: [take(GRANULE_SAMPLES), take(GRANULE_SAMPLES)],
    bands: take(128),
    blocks: take(36 * BLOCK_ROW),
    overlap: take(GRANULE_SAMPLES),
    history: take(32 * HISTORY_ROW),
    output: take(2 * GRANULE_SAMPLES),
  };
}
