// The inner loops from quantized lines to sound. layout.ts describes their arrays.
import type { KernelMemory, KernelsOf } from '@sampled/toolkit/simd';
import type filterBankModule from './filter-bank.kernel.js';
import { BLOCK_ROW, HISTORY_ROW, PAST_SLOTS, SLOTS } from './layout.js';
import { imdctCosine, shortWindow } from './windows.js';

export type FilterBankKernels = KernelsOf<typeof filterBankModule>;

const matrix = (rows: number, columns: number, at: (row: number, column: number) => number): Float64Array[] =>
  Array.from({ length: rows }, (_, row) => new Float64Array(columns).map((_, column) => at(row, column)));

export function plainFilterBank({ floats, ints }: KernelMemory): FilterBankKernels {
  const longCosines = matrix(36, 18, (i, k) => imdctCosine(36, i, k));
  const shortWeights = matrix(12, 6, (i, k) => shortWindow(i) * imdctCosine(12, i, k));
  const dctCosines = matrix(32, 16, (m, k) => Math.cos((m * (2 * k + 1) * Math.PI) / 64));
  const folded = [new Float64Array(16), new Float64Array(16)];

  /** The weighted sum of the floats that lie `step` apart from index `first`. */
  function dot(weights: Float64Array, first: number, step: number): number {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * floats[first + k * step];
    return sum;
  }

  /** A[m] = Σ x[k] cos(m (2k + 1) π / 64). Subbands k and 31 - k have the same weight, negated for odd m. */
  function dct32(from: number, to: number): void {
    for (let k = 0; k < 16; k++) {
      folded[0][k] = floats[from + SLOTS * k] + floats[from + SLOTS * (31 - k)];
      folded[1][k] = floats[from + SLOTS * k] - floats[from + SLOTS * (31 - k)];
    }
    for (let m = 0; m < 32; m++) {
      const cosines = dctCosines[m];
      const values = folded[m & 1];
      let sum = 0;
      for (let k = 0; k < 16; k++) sum += cosines[k] * values[k];
      floats[to + HISTORY_ROW * m] = sum;
    }
  }

  return {
    /** Each band is the line that it ends at, an even integer, and its gain. */
    scaleBands(linesAt, bandsAt, bandCount) {
      const lines = linesAt >> 2;
      for (let band = 0, at = bandsAt >> 2, line = 0; band < bandCount; band++, at += 2) {
        for (; line < ints[at]; line++) floats[lines + line] *= floats[at + 1];
      }
    },

    /** The count is even. */
    midSide(leftAt, rightAt, count) {
      for (let i = 0, left = leftAt >> 2, right = rightAt >> 2; i < count; i++, left++, right++) {
        const mid = floats[left];
        floats[left] = (mid + floats[right]) * Math.SQRT1_2;
        floats[right] = (mid - floats[right]) * Math.SQRT1_2;
      }
    },

    /** The butterflies between the first subbands. The table holds eight values of cs, then eight of ca. */
    reduceAliasing(linesAt, subbandCount, tableAt) {
      for (let subband = 1; subband < subbandCount; subband++) {
        const boundary = (linesAt >> 2) + SLOTS * subband;
        for (let i = 0; i < 8; i++) {
          const cs = floats[(tableAt >> 2) + i];
          const ca = floats[(tableAt >> 2) + 8 + i];
          const below = floats[boundary - 1 - i];
          const above = floats[boundary + i];
          floats[boundary - 1 - i] = below * cs - above * ca;
          floats[boundary + i] = above * cs + below * ca;
        }
      }
    },

    /** The windowed IMDCT of those subbands. It may spoil the blocks of the next three. */
    longBlocks(linesAt, firstSubband, endSubband, windowAt, blocksAt) {
      const window = floats.subarray(windowAt / 4, windowAt / 4 + 36);
      for (let subband = firstSubband; subband < endSubband; subband++) {
        const lines = (linesAt >> 2) + SLOTS * subband;
        const block = (blocksAt >> 2) + subband;
        // The first half is antisymmetric, and the second symmetric.
        for (let i = 0; i < 9; i++) {
          const early = dot(longCosines[i], lines, 1);
          const late = dot(longCosines[18 + i], lines, 1);
          floats[block + BLOCK_ROW * i] = early * window[i];
          floats[block + BLOCK_ROW * (17 - i)] = -early * window[17 - i];
          floats[block + BLOCK_ROW * (18 + i)] = late * window[18 + i];
          floats[block + BLOCK_ROW * (35 - i)] = late * window[35 - i];
        }
      }
    },

    /** From that subband up: three 12-point IMDCTs, six samples apart in the middle of the block. */
    shortBlocks(linesAt, firstSubband, blocksAt) {
      for (let subband = firstSubband; subband < 32; subband++) {
        const lines = (linesAt >> 2) + SLOTS * subband;
        const block = (blocksAt >> 2) + subband;
        for (let i = 0; i < 36; i++) floats[block + BLOCK_ROW * i] = 0;
        for (let window = 0; window < 3; window++) {
          for (let i = 0; i < 12; i++) {
            floats[block + BLOCK_ROW * (6 + 6 * window + i)] += dot(shortWeights[i], lines + window, 3);
          }
        }
      }
    },

    /** Adds the blocks' first halves to the overlap, which takes their second. Odd samples of odd subbands change sign. */
    overlapBlocks(blocksAt, overlapAt, samplesAt) {
      for (let i = 0; i < SLOTS; i++) {
        for (let subband = 0; subband < 32; subband++) {
          const block = (blocksAt >> 2) + BLOCK_ROW * i + subband;
          const overlap = (overlapAt >> 2) + 32 * i + subband;
          const sample = floats[overlap] + floats[block];
          floats[(samplesAt >> 2) + SLOTS * subband + i] = i & subband & 1 ? -sample : sample;
          floats[overlap] = floats[block + BLOCK_ROW * SLOTS];
        }
      }
    },

    /** Writes 32 interleaved frames for each of an even count of slots. synthesis-filter.ts explains the weights. */
    synthesize(leftAt, rightAt, channelCount, slotCount, historyAt, weightsAt, outputAt) {
      for (let channel = 0; channel < channelCount; channel++) {
        for (let slot = 0; slot < slotCount; slot++) {
          const now = (historyAt >> 2) + 2 * (PAST_SLOTS + slot) + channel;
          dct32(((channel === 0 ? leftAt : rightAt) >> 2) + slot, now);
          for (let j = 0; j < 32; j++) {
            const weights = (weightsAt >> 2) + 64 * j;
            const even = now + HISTORY_ROW * Math.min(32 - Math.abs(16 - j), 31);
            const odd = now + HISTORY_ROW * Math.abs(16 - j) - 2;
            let sum = 0;
            for (let age = 0; age < 16; age += 2) {
              sum += floats[even - 2 * age] * floats[weights + 4 * age];
              sum += floats[odd - 2 * age] * floats[weights + 4 * age + 4];
            }
            floats[(outputAt >> 2) + (32 * slot + j) * channelCount + channel] = sum;
          }
        }
      }
      // The newest slots of each row move to its start.
      const history = historyAt >> 2;
      floats.copyWithin(history, history + 2 * slotCount, history + 32 * HISTORY_ROW);
    },
  };
}
