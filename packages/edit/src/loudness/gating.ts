// From the weighted power of each tenth of a second to the figures of ITU-R BS.1770 and EBU Tech 3342.

export const STEPS_PER_SECOND = 10;
const MOMENTARY_STEPS = 4;
const SHORT_TERM_STEPS = 30;
export const ABSOLUTE_GATE_LUFS = -70;
const INTEGRATED_GATE_LU = -10;
const RANGE_GATE_LU = -20;
/** Cancels the K-weighting's gain at 997 Hz. */
const OFFSET_DB = -0.691;

const lufsOf = (power: number): number => OFFSET_DB + 10 * Math.log10(power);
const powerOf = (lufs: number): number => 10 ** ((lufs - OFFSET_DB) / 10);
const meanOf = (powers: Float64Array): number => powers.reduce((sum, power) => sum + power, 0) / (powers.length || 1);

/** The mean power of each run of `length` steps. */
function windows(steps: readonly number[], length: number): Float64Array {
  return Float64Array.from({ length: Math.max(0, steps.length - length + 1) }, (_, first) => {
    let sum = 0;
    for (let i = first; i < first + length; i++) sum += steps[i];
    return sum / length;
  });
}

/** Leaves out silence, and then whatever is much quieter than the rest. */
function gate(powers: Float64Array, absoluteLufs: number, relativeLu: number): Float64Array {
  const floor = powerOf(absoluteLufs);
  const audible = powers.filter((power) => power > floor);
  const threshold = meanOf(audible) * 10 ** (relativeLu / 10);
  return audible.filter((power) => power > threshold);
}

/** The integrated loudness after a gain, which may lift quiet parts over the gate. -Infinity if nothing passes it. */
export function integratedLufs(steps: readonly number[], gainDb = 0): number {
  const counted = gate(windows(steps, MOMENTARY_STEPS), ABSOLUTE_GATE_LUFS - gainDb, INTEGRATED_GATE_LU);
  return lufsOf(meanOf(counted)) + gainDb;
}

/** The distance from the 10th to the 95th percentile of the short-term loudness. */
export function rangeLu(steps: readonly number[]): number {
  const sorted = gate(windows(steps, SHORT_TERM_STEPS), ABSOLUTE_GATE_LUFS, RANGE_GATE_LU).sort();
  const percentile = (fraction: number): number => lufsOf(sorted[Math.round((sorted.length - 1) * fraction)]);
  return sorted.length === 0 ? 0 : percentile(0.95) - percentile(0.1);
}
