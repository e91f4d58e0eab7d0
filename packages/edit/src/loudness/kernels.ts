import { getSetting } from '@sampled/toolkit/settings';
import { type KernelsOf, type LoadedKernels, loadPlain, loadSimd } from '@sampled/toolkit/simd';
import loudnessModule from '../kernels/loudness.kernel.js';
import { plainLoudness } from '../kernels/plain-loudness.js';

// Addresses in the kernels' scratch memory, above those of BlockMath. Each range has room for 65,536 doubles.
export const SAMPLES_AT = 0x100000;
export const FLOATS_AT = 0x180000;
export const PEAKS_AT = 0x200000;
export const STATE_AT = 0x280000;
export const NUMBERS_AT = 0x300000;

export function loadLoudnessKernels(): LoadedKernels<KernelsOf<typeof loudnessModule>> {
  return (getSetting('sampled.simd') && loadSimd(loudnessModule)) || loadPlain(plainLoudness);
}
