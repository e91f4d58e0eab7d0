import { besselI0 } from '@sampled/toolkit/math';
import { TURN_TAPS } from './kernels/memory-map.js';

/** A Kaiser-windowed sinc at `phases + 1` offsets from 0 to 1 frame, one row of `2 * reach` taps for each. */
export interface SincTable {
  /** The frames that it looks back, and ahead. */
  readonly reach: number;
  /** The fastest step that it keeps free of aliases. */
  readonly stretch: number;
  readonly phases: number;
  /** 32-bit floats, as the bytes that go into the kernels' memory. */
  readonly taps: Int8Array;
}

const REACH = 24;
const PHASES = 256;
/** Of the lower of the two rates. The response is flat to 0.40, and down by 95 dB from 0.52. */
const CUTOFF = 0.46;
const KAISER_BETA = 9.6;
/** Faster steps need a wider filter. Eight widths to the octave keep the tables few, up to a step of 64. */
const WIDTHS_PER_OCTAVE = 8;
const WIDEST = 6 * WIDTHS_PER_OCTAVE;

const RUNG = 1.26;
const MOST_EXACT_PHASES = 640;
/** The tables that one block uses have to fit the kernels' memory together. */
const MOST_TAPS = 100_000;
const MOST_KEPT_TABLES = 64;

const tables = new Map<string, SincTable>();

/**
 * The table for a voice that passes up to `step` frames for each one that it gives. Where the step is a simple
 * fraction, as between the usual rates, every phase that it comes to has a row of its own.
 */
export function sincTableFor(step: number): SincTable {
  const width = Math.min(WIDEST, Math.max(0, Math.ceil(Math.log2(step) * WIDTHS_PER_OCTAVE)));
  const stretch = 2 ** (width / WIDTHS_PER_OCTAVE);
  const reach = (TURN_TAPS / 2) * Math.ceil((2 * REACH * stretch) / TURN_TAPS);
  const period = denominatorOf(step, Math.min(MOST_EXACT_PHASES, MOST_TAPS / (2 * reach)));
  const phases = period * Math.ceil(PHASES / stretch / period);
  const key = `${width} ${phases}`;
  if (tables.size > MOST_KEPT_TABLES) tables.clear();
  const table = tables.get(key) ?? buildTable(stretch, reach, phases);
  tables.set(key, table);
  return table;
}

/** Tables a third of an octave apart, slowest first, for a voice whose step moves between two values. */
export function sincTablesBetween(slowest: number, fastest: number): SincTable[] {
  const ladder = [sincTableFor(fastest)];
  for (let step = ladder[0].stretch / RUNG; step >= Math.max(slowest, 1 / RUNG); step /= RUNG) {
    ladder.unshift(sincTableFor(step));
  }
  return ladder;
}

/** 1 if there is no small one. */
function denominatorOf(step: number, most: number): number {
  for (let denominator = 1; denominator <= most; denominator++) {
    if (Math.abs(step * denominator - Math.round(step * denominator)) < 1e-11) return denominator;
  }
  return 1;
}

function buildTable(stretch: number, reach: number, phases: number): SincTable {
  const taps = new Float32Array((phases + 1) * 2 * reach);
  const row = new Float64Array(2 * reach);
  for (let phase = 0; 2 * phase <= phases; phase++) {
    let sum = 0;
    for (let tap = 0; tap < row.length; tap++) {
      const distance = tap + 1 - reach - phase / phases;
      const angle = (2 * Math.PI * CUTOFF * distance) / stretch;
      const taper = besselI0(KAISER_BETA * Math.sqrt(1 - (distance / reach) ** 2));
      sum += row[tap] = taper * (angle === 0 ? 1 : Math.sin(angle) / angle);
    }
    // The second half of the table is the first, backwards.
    for (let tap = 0, at = phase * row.length; tap < row.length; tap++, at++) {
      taps[at] = taps[taps.length - 1 - at] = row[tap] / sum;
    }
  }
  return { reach, stretch, phases, taps: new Int8Array(taps.buffer) };
}
