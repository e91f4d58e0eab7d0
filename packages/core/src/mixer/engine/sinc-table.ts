/** A Kaiser-windowed sinc at `phases + 1` offsets from 0 to 1 frame, one row of `2 * reach` taps for each. */
export interface SincTable {
  /** The frames that it looks back, and ahead. */
  readonly reach: number;
  readonly phases: number;
  readonly taps: Float32Array;
}

const REACH = 24;
const PHASES = 256;
/** Of the lower of the two rates. The response is flat to 0.40, and down by 95 dB from 0.52. */
const CUTOFF = 0.46;
const KAISER_BETA = 9.6;
/** Faster steps need a wider filter. Eight widths to the octave keep the tables few, up to a step of 64. */
const WIDTHS_PER_OCTAVE = 8;
const WIDEST = 6 * WIDTHS_PER_OCTAVE;

const tables: SincTable[] = [];

/** The table for a voice that passes up to `step` frames for each one that it gives. */
export function sincTableFor(step: number): SincTable {
  const width = Math.min(WIDEST, Math.max(0, Math.ceil(Math.log2(step) * WIDTHS_PER_OCTAVE)));
  return (tables[width] ??= buildTable(2 ** (width / WIDTHS_PER_OCTAVE)));
}

function buildTable(stretch: number): SincTable {
  const reach = Math.ceil(REACH * stretch);
  const phases = Math.ceil(PHASES / stretch);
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
  return { reach, phases, taps };
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9 * sum; k++) sum += term *= (x * x) / (4 * k * k);
  return sum;
}
