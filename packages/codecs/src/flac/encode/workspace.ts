// Where a block lies in the kernels' scratch space while it is encoded. Nothing there outlasts the block.
import { MAX_FLAC_CHANNELS } from '@sampled/toolkit/flac';
import { type LoadedKernels, loadPlain, loadSimd } from '@sampled/toolkit/simd';
import encodeModule from './encode.kernel.js';
import { BLOCK_SIZE } from './limits.js';
import { type EncoderKernels, plainEncoderLoops } from './plain-loops.js';

/** A block of 32-bit integers, with room for a loop to reach past either end. */
export const PLANE_BYTES = 4 * BLOCK_SIZE + 128;

/** Coefficients or Rice parameters, on their way to a loop. */
export const ARGUMENTS_AT = 0;
export const SUMS_AT = 0x400;
export const WINDOWED_AT = 0x800;
/** Three planes for each subframe: its samples and two residuals. */
export const SUBFRAMES_AT = WINDOWED_AT + 2 * PLANE_BYTES;
/** The block's PCM, and later a coded residual. */
export const BYTES_AT = SUBFRAMES_AT + 3 * MAX_FLAC_CHANNELS * PLANE_BYTES;

export interface Workspace extends LoadedKernels<EncoderKernels> {
  readonly blockSize: number;
  /** The weights of the samples in the search for a predictor, and the sum of their squares. */
  readonly window: Float64Array;
  readonly windowEnergy: number;
}

/** The kernels take whole blocks only. The last block of a stream goes through the plain loops. */
export function createWorkspace(blockSize: number, allowsKernels: boolean): Workspace {
  const loops = (allowsKernels && blockSize === BLOCK_SIZE && loadSimd(encodeModule)) || loadPlain(plainEncoderLoops);
  const window = buildWindow(blockSize);
  return { ...loops, blockSize, window, windowEnergy: window.reduce((sum, weight) => sum + weight * weight, 0) };
}

/** A Tukey window: flat in the middle half, with a cosine taper over each outer quarter. */
function buildWindow(length: number): Float64Array {
  const taperLength = length / 4;
  return new Float64Array(length).map((_, i) => {
    const fromEdge = Math.min(i, length - 1 - i);
    return fromEdge < taperLength ? 0.5 - 0.5 * Math.cos((Math.PI * fromEdge) / taperLength) : 1;
  });
}
