// Finds a predictor for a block, and what it leaves over. The format leaves the method to the encoder.

import { FIXED_COEFFICIENTS } from '../subframe-types.js';
import { MAX_ORDER } from './limits.js';
import { ARGUMENTS_AT, SUMS_AT, WINDOWED_AT, type Workspace } from './workspace.js';

const MAX_SHIFT = 15;

/** A prediction gain of 60 dB. Beyond it, rounding the coefficients matters more than the estimate of each order. */
const TRUSTED_ERROR_RATIO = 1e-6;

export interface Predictor {
  /** The first applies to the latest sample. */
  coefficients: readonly number[];
  shift: number;
  /** Bits in each stored coefficient, or 0 for a fixed predictor, which stores none. */
  precision: number;
}

/** What a Rice code takes for noise of variance 1. Each doubling of the amplitude adds a bit. */
const BITS_AT_UNIT_VARIANCE = 2.1;

export interface Proposal {
  /** Unrounded coefficients: the order that promises the fewest bits, or several that are worth a try. */
  candidates: number[][];
  /** About how many bits the best will take. Undefined for pure tones and near silence, where only a trial tells. */
  bitCount: number | undefined;
}

/** The fixed predictor with the smallest absolute error. */
export function chooseFixedPredictor(workspace: Workspace, samplesAt: number, bitDepth: number): Predictor {
  const { doubles } = workspace.memory;
  // The fourth difference of 24 bits still fits 32.
  workspace.kernels.sumFixedErrors(samplesAt, workspace.blockSize, Math.max(0, bitDepth - 24), SUMS_AT);
  let best = 0;
  for (let order = 1; order < FIXED_COEFFICIENTS.length; order++) {
    if (doubles[SUMS_AT / 8 + order] < doubles[SUMS_AT / 8 + best]) best = order;
  }
  return { coefficients: FIXED_COEFFICIENTS[best], shift: 0, precision: 0 };
}

/** Twelve bits keep a decoder's sums within 32 bits for CD audio. */
const precisionFor = (bitDepth: number): number => (bitDepth <= 17 ? 12 : 15);

/** The Levinson-Durbin recursion. */
export function proposeLinearPredictors(workspace: Workspace, samplesAt: number, bitDepth: number): Proposal {
  const { kernels, memory, blockSize, window, windowEnergy } = workspace;
  memory.doubles.fill(0, WINDOWED_AT / 8 - MAX_ORDER, WINDOWED_AT / 8);
  kernels.autocorrelate(samplesAt, memory.addressOf(window), blockSize, WINDOWED_AT, SUMS_AT);
  const correlation = memory.doubles.subarray(SUMS_AT / 8, SUMS_AT / 8 + MAX_ORDER + 1);

  const candidates: number[][] = [];
  let error = correlation[0];
  let previous: number[] = [];
  let best: number[] | undefined;
  let bestBits = Infinity;
  for (let order = 1; order <= MAX_ORDER && order < blockSize && error > 0; order++) {
    let unexplained = correlation[order];
    for (let i = 0; i < order - 1; i++) unexplained -= previous[i] * correlation[order - 1 - i];
    const reflection = unexplained / error;
    const coefficients: number[] = [];
    for (let i = 0; i < order - 1; i++) coefficients.push(previous[i] - reflection * previous[order - 2 - i]);
    coefficients.push(reflection);
    previous = coefficients;
    error *= 1 - reflection * reflection;

    const bitsPerSample = BITS_AT_UNIT_VARIANCE + 0.5 * Math.log2(Math.max(1, error / windowEnergy));
    const bits = bitsPerSample * (blockSize - order) + order * (bitDepth + precisionFor(bitDepth));
    if (bits < bestBits) {
      best = coefficients;
      bestBits = bits;
    }
    if (error < correlation[0] * TRUSTED_ERROR_RATIO) candidates.push(coefficients);
  }
  const isTrusted = best && candidates.length === 0 && error > windowEnergy;
  if (best && !candidates.includes(best)) candidates.push(best);
  return { candidates, bitCount: isTrusted ? bestBits : undefined };
}

/** Rounds to integers, carrying each rounding error into the next coefficient. Null if they are too large. */
export function quantize(exact: number[], bitDepth: number): Predictor | null {
  const precision = precisionFor(bitDepth);
  const limit = (1 << (precision - 1)) - 1;
  const shift = Math.min(MAX_SHIFT, Math.floor(Math.log2(limit / Math.max(...exact.map(Math.abs)))));
  if (!(shift >= 0)) return null;
  let carry = 0;
  const coefficients = exact.map((coefficient) => {
    carry += coefficient * (1 << shift);
    const rounded = Math.max(-limit, Math.min(limit, Math.round(carry))) | 0;
    carry -= rounded;
    return rounded;
  });
  return { coefficients, shift, precision };
}

/**
 * Stores the prediction errors with the sign folded into bit 0, and 0 for the warm-up samples. Returns false if one
 * lies outside the 32 bits that the format allows (RFC 9639, section 9.2.7.3).
 */
export function computeResidual(
  { kernels, memory: { ints }, blockSize }: Workspace,
  samplesAt: number,
  bitDepth: number,
  { coefficients, shift }: Predictor,
  foldedAt: number,
): boolean {
  let gain = 0;
  for (let i = 0; i < MAX_ORDER; i++) {
    const coefficient = i < coefficients.length ? coefficients[i] : 0;
    ints[ARGUMENTS_AT / 4 + i] = coefficient;
    gain += Math.abs(coefficient);
  }
  const headroom = bitDepth < 32 ? 1 << Math.min(30, 32 - bitDepth) : 0;
  const compute = gain + 1 < headroom ? kernels.narrowResidual : kernels.residual;
  compute(samplesAt, blockSize, ARGUMENTS_AT, shift, foldedAt);
  const first = foldedAt / 4;
  ints.fill(0, first, first + coefficients.length);
  return (gain >> shift) + 2 < headroom || !ints.subarray(first, first + blockSize).includes(-1);
}
