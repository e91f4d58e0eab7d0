// The reference for levels.kernel.ts, and its fallback. Addresses count bytes, and `factorCount` is even.
import type { KernelMemory, KernelsOf } from '@sampled/toolkit/simd';
import type levelsModule from './levels.kernel.js';

export function plainLevels({ doubles, ints, view }: KernelMemory): KernelsOf<typeof levelsModule> {
  const range = (address: number, count: number): Float64Array => doubles.subarray(address / 8, address / 8 + count);
  return {
    scale(at, count, factorsAt, factorCount) {
      const [samples, factors] = [range(at, count), range(factorsAt, factorCount)];
      for (let i = 0; i < count; i++) samples[i] *= factors[i % factorCount];
    },
    /** Adding and subtracting the grid rounds each product. */
    addScaled(at, sumAt, count, factorsAt, factorCount, gridAt) {
      const [samples, sum, factors] = [range(at, count), range(sumAt, count), range(factorsAt, factorCount)];
      const grid = doubles[gridAt / 8];
      for (let i = 0; i < count; i++) sum[i] += samples[i] * factors[i % factorCount] + grid - grid;
    },
    /** Adds little-endian 16-bit samples to a sum of 32-bit integers. */
    addShorts(shortsAt, sumAt, count) {
      for (let i = 0; i < count; i++) ints[sumAt / 4 + i] += view.getInt16(shortsAt + 2 * i, true);
    },
    /** Turns such a sum into samples. */
    decodeSum(sumAt, at, count) {
      for (let i = 0; i < count; i++) doubles[at / 8 + i] = ints[sumAt / 4 + i] / 0x8000;
    },
    divide(at, count, divisor) {
      const samples = range(at, count);
      for (let i = 0; i < count; i++) samples[i] /= divisor;
    },
    /** From -1 to the ceiling. NaN becomes 0 unless `keepsNaN` is 1. */
    clamp(at, count, ceilingAt, keepsNaN) {
      const [samples, ceiling] = [range(at, count), doubles[ceilingAt / 8]];
      for (let i = 0; i < count; i++) {
        samples[i] = Number.isNaN(samples[i]) && !keepsNaN ? 0 : Math.min(ceiling, Math.max(-1, samples[i]));
      }
    },
    /** 1 if `clamp` would cut a sample off, else 0. */
    exceeds(at, count, ceilingAt) {
      const ceiling = doubles[ceilingAt / 8];
      return Number(range(at, count).some((sample) => sample > ceiling || sample < -1));
    },
  };
}
