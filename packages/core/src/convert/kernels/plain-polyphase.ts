// The reference for polyphase-kernels.ts, and its fallback.
import type { Reals } from './workspace.js';

/** How a filter moves along its input. The kernels take these numbers in this order. */
export type Stepping = [
  /** The first output frame lies `phase / phases` of a frame after the first input frame's place. */
  phase: number,
  phaseStep: number,
  phases: number,
  /** 1 if each phase has a row of its own. */
  rowsPerPhase: number,
  /** The whole input frames from one output frame to the next. */
  frameStep: number,
];

/**
 * Fills `output` with weighted sums of `input`. The weights are a row of `taps` numbers for the frame's phase or, if
 * `blends`, a parabola through the nearest three rows, of which the first lies before phase 0.
 */
export function filterPlainly(
  input: Reals,
  output: Reals,
  rows: Reals,
  taps: number,
  blends: boolean,
  [phase, phaseStep, phases, rowsPerPhase, frameStep]: Stepping,
): void {
  for (let frame = 0, first = 0; frame < output.length; frame++) {
    const row = Math.round(phase * rowsPerPhase);
    const t = phase * rowsPerPhase - row;
    output[frame] = blends
      ? dot(rows, row * taps, input, first, taps) * (t - 1) * t * 0.5 +
        dot(rows, (row + 1) * taps, input, first, taps) * (1 - t * t) +
        dot(rows, (row + 2) * taps, input, first, taps) * (t + 1) * t * 0.5
      : dot(rows, row * taps, input, first, taps);
    first += frameStep;
    phase += phaseStep;
    if (phase >= phases) {
      phase -= phases;
      first++;
    }
  }
}

function dot(weights: Reals, firstWeight: number, samples: Reals, firstSample: number, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += weights[firstWeight + i] * samples[firstSample + i];
  return total;
}
