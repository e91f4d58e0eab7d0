// The loops of plain-loops.ts, which says what each one does.
import {
  defineKernels,
  floats,
  type Floats,
  int,
  type Int,
  load,
  loop,
  store,
  sum,
  times,
  transpose,
  when,
} from '@sampled/toolkit/kernels';
import { reversed } from '../../shared/reversed.js';
import { BLOCK_ROW, HISTORY_ROW, PAST_SLOTS, SLOTS } from './layout.js';
import { imdctCosine, shortWindow } from './windows.js';

const SUBBAND_BYTES = 4 * SLOTS;
const BLOCK_ROW_BYTES = 4 * BLOCK_ROW;
const HISTORY_ROW_BYTES = 4 * HISTORY_ROW;

/** The vectors that cover a subband's 18 values start at these. */
const VECTOR_STARTS = [0, 4, 8, 12, 14];

/** Calls `transform` with the 18 lines of four subbands at a time, one subband in each lane, and stores its 36 samples. */
function forEachBlock(lines: Int, first: Int, end: Int, blocks: Int, transform: (x: Floats[]) => Floats[]): void {
  loop(first, end, 4, (subband) => {
    const from = lines.add(subband.mul(SUBBAND_BYTES));
    const x: Floats[] = [];
    for (const start of VECTOR_STARTS) {
      x.splice(start, 4, ...transpose(times(4, (lane) => load.floats(from, SUBBAND_BYTES * lane + 4 * start))));
    }
    const to = blocks.add(subband.shl(2));
    transform(x).forEach((sample, i) => store.vector(to, sample, BLOCK_ROW_BYTES * i));
  });
}

/** y[n] = Σ x[m] cos(m (2n + 1) π / 18). Outputs n and 8 - n differ in the sign of the odd terms. */
function dct9(x: Floats[]): Floats[] {
  function part(n: number, parity: number): Floats {
    const terms = x.map((value, m) => ({ value, m, cosine: Math.cos((m * (2 * n + 1) * Math.PI) / 18) }));
    const needed = terms.filter(({ m, cosine }) => m % 2 === parity && Math.abs(cosine) > 1e-9);
    return sum(needed.map(({ value, m, cosine }) => (m === 0 ? value : value.mul(cosine))));
  }
  const y: Floats[] = [];
  for (let n = 0; n < 4; n++) {
    const [even, odd] = [part(n, 0), part(n, 1)];
    [y[n], y[8 - n]] = [even.add(odd), even.sub(odd)];
  }
  y[4] = part(4, 0);
  return y;
}

/**
 * The 36 outputs of the IMDCT are the 18 of a DCT-IV, each used twice. That in turn is a rotation of two 9-point
 * DCT-IIIs: one of the sums of neighbouring lines, and one of their differences, from the top down.
 */
function longImdct(x: Floats[]): Floats[] {
  const sums = dct9(times(9, (m) => (m === 0 ? x[0] : x[2 * m - 1].add(x[2 * m]))));
  const differences = dct9(times(9, (m) => (m === 0 ? x[17] : x[17 - 2 * m].sub(x[18 - 2 * m]))));
  const y: Floats[] = [];
  for (let n = 0; n < 9; n++) {
    const angle = (Math.PI / 72) * (2 * n + 1);
    const [sine, cosine, sign] = [Math.sin(angle), Math.cos(angle), (-1) ** n];
    y[8 - n] = sums[n].mul(sine).sub(differences[n].mul(cosine * sign));
    y[9 + n] = y[8 - n].neg();
    y[26 - n] = y[27 + n] = sums[n].mul(-cosine).sub(differences[n].mul(sine * sign));
  }
  return y;
}

/** With its window. The first half is antisymmetric, and the second symmetric. */
function shortImdct(x: Floats[]): Floats[] {
  const y: Floats[] = [];
  for (const i of [0, 1, 2, 6, 7, 8]) {
    const value = sum(x.map((line, k) => line.mul(imdctCosine(12, i, k))));
    const [mirror, sign] = i < 6 ? [5 - i, -1] : [17 - i, 1];
    [y[i], y[mirror]] = [value.mul(shortWindow(i)), value.mul(sign * shortWindow(mirror))];
  }
  return y;
}

/**
 * The DCT-II by Lee's method. The even outputs are the transform of the sums x[k] + x[n-1-k]. The differences, divided
 * by 2 cos((2k + 1) π / 2n), have a transform whose neighbours add up to the odd outputs.
 */
function dct(x: Floats[]): Floats[] {
  const n = x.length;
  if (n === 1) return x;
  const even = dct(times(n / 2, (k) => x[k].add(x[n - 1 - k])));
  const odd = dct(times(n / 2, (k) => x[k].sub(x[n - 1 - k]).mul(0.5 / Math.cos(((2 * k + 1) * Math.PI) / (2 * n)))));
  return even.flatMap((value, k) => [value, k + 1 < n / 2 ? odd[k].add(odd[k + 1]) : odd[k]]);
}

export default defineKernels({
  scaleBands(lines: Int, bands: Int, bandCount: Int) {
    const start = lines.copy();
    loop(bands, bands.add(bandCount.shl(3)), 8, (band) => {
      const [end, gain] = [lines.add(load.int(band).shl(2)), load.floatInAll(band, 4)];
      loop(start, end.sub(8), 16, (at) => store.vector(at, load.floats(at).mul(gain)));
      when(end.sub(start).and(8), () => store.lowHalf(end.sub(8), load.floatPair(end.sub(8)).mul(gain)));
      start.set(end);
    });
  },

  midSide(left: Int, right: Int, count: Int) {
    const scale = floats(Math.SQRT1_2);
    loop(0, count.shl(2), 8, (i) => {
      const [mid, side] = [load.floatPair(left.add(i)), load.floatPair(right.add(i))];
      store.lowHalf(left.add(i), mid.add(side).mul(scale));
      store.lowHalf(right.add(i), mid.sub(side).mul(scale));
    });
  },

  reduceAliasing(lines: Int, subbandCount: Int, table: Int) {
    loop(lines.add(SUBBAND_BYTES), lines.add(subbandCount.mul(SUBBAND_BYTES)), SUBBAND_BYTES, (boundary) => {
      for (const offset of [0, 16]) {
        const belowAt = boundary.sub(16 + offset);
        const [below, above] = [reversed(load.floats(belowAt)), load.floats(boundary, offset)];
        const [cs, ca] = [load.floats(table, offset), load.floats(table, 32 + offset)];
        store.vector(belowAt, reversed(below.mul(cs).sub(above.mul(ca))));
        store.vector(boundary, above.mul(cs).add(below.mul(ca)), offset);
      }
    });
  },

  longBlocks(lines: Int, firstSubband: Int, endSubband: Int, window: Int, blocks: Int) {
    forEachBlock(lines, firstSubband, endSubband, blocks, (x) =>
      longImdct(x).map((sample, i) => sample.mul(load.floatInAll(window, 4 * i))),
    );
  },

  shortBlocks(lines: Int, firstSubband: Int, blocks: Int) {
    forEachBlock(lines, firstSubband, int(32), blocks, (x) => {
      const windows = times(3, (window) => shortImdct(times(6, (k) => x[3 * k + window])));
      return times(36, (i) => {
        const parts = windows.flatMap((samples, window) => samples[i - 6 - 6 * window] ?? []);
        return parts.length > 0 ? sum(parts) : floats(0);
      });
    });
  },

  overlapBlocks(blocks: Int, overlap: Int, samples: Int) {
    const signs = floats(1).pick(floats(-1), 0, 5, 2, 7);
    loop(0, 32 * 4, 16, (column) => {
      const [block, old, to] = [blocks.add(column), overlap.add(column), samples.add(column.mul(SLOTS))];
      const rows = times(SLOTS, (i) => {
        const sample = load.floats(old, 32 * 4 * i).add(load.floats(block, BLOCK_ROW_BYTES * i));
        store.vector(old, load.floats(block, BLOCK_ROW_BYTES * (SLOTS + i)), 32 * 4 * i);
        return i % 2 ? sample.mul(signs) : sample;
      });
      for (const start of VECTOR_STARTS) {
        transpose(rows.slice(start, start + 4)).forEach((values, lane) =>
          store.vector(to, values, SUBBAND_BYTES * lane + 4 * start),
        );
      }
    });
  },

  /** The lanes are two time slots of two channels. */
  synthesize(left: Int, right: Int, channelCount: Int, slotCount: Int, history: Int, weights: Int, output: Int) {
    const slotBytes = slotCount.shl(3);
    const now = 8 * PAST_SLOTS;
    loop(0, slotBytes, 16, (slot) => {
      const [l, r, to] = [left.add(slot.shr(1)), right.add(slot.shr(1)), history.add(slot)];
      const subband = (k: number): Floats =>
        load.floatPair(l, SUBBAND_BYTES * k).pick(load.floatPair(r, SUBBAND_BYTES * k), 0, 4, 1, 5);
      dct(times(32, subband)).forEach((values, m) => store.vector(to, values, HISTORY_ROW_BYTES * m + now));
    });

    const frameBytes = channelCount.shl(2);
    const isMono = channelCount.eq(1);
    loop(0, 32, 1, (j) => {
      const distance = j.lt(16).choose(int(16).sub(j), j.sub(16));
      const evenRow = distance.eq(0).choose(int(31), int(32).sub(distance));
      const rows = [evenRow, distance].map((row) => history.add(row.mul(HISTORY_ROW_BYTES)));
      const [ownWeights, to] = [weights.add(j.shl(8)), output.add(j.mul(frameBytes))];
      loop(0, slotBytes, 16, (slot) => {
        const at = rows.map((row) => row.add(slot));
        const term = (age: number): Floats =>
          load.floats(at[age % 2], now - 8 * age).mul(load.floats(ownWeights, 16 * age));
        const frames = sum(times(4, (group) => sum(times(4, (i) => term(4 * group + i)))));
        when(
          isMono,
          () => {
            store.firstLane(to, frames);
            store.firstLane(to, frames.pick(frames, 2, 3, 0, 1), 32 * 4);
          },
          () => {
            store.lowHalf(to, frames);
            store.highHalf(to, frames, 32 * 8);
          },
        );
        to.advance(frameBytes.shl(6));
      });
    });

    loop(history, history.add(32 * HISTORY_ROW_BYTES), HISTORY_ROW_BYTES, (row) => {
      const newest = row.add(slotBytes);
      times(PAST_SLOTS / 2, (i) => store.vector(row, load.floats(newest, 16 * i), 16 * i));
    });
  },
});
