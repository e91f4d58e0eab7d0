// Finds a predictor for a block, and what it leaves over. The format leaves the method to the encoder.

import { FIXED_COEFFICIENTS } from '../subframe-types.js';

/** `autocorrelate` and `computeResidual` are unrolled for this order. */
const MAX_ORDER = 8;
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

/** The fixed predictor with the smallest absolute error. Each order's error is the difference of the one before. */
export function chooseFixedPredictor(samples: Float64Array): Predictor {
  // prettier-ignore
  let sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0, sum4 = 0, last0 = 0, last1 = 0, last2 = 0, last3 = 0;
  for (let i = 0; i < samples.length; i++) {
    const error0 = samples[i];
    const error1 = error0 - last0;
    const error2 = error1 - last1;
    const error3 = error2 - last2;
    if (i >= 4) {
      sum0 += Math.abs(error0);
      sum1 += Math.abs(error1);
      sum2 += Math.abs(error2);
      sum3 += Math.abs(error3);
      sum4 += Math.abs(error3 - last3);
    }
    last0 = error0;
    last1 = error1;
    last2 = error2;
    last3 = error3;
  }
  const sums = [sum0, sum1, sum2, sum3, sum4];
  return { coefficients: FIXED_COEFFICIENTS[sums.indexOf(Math.min(...sums))], shift: 0, precision: 0 };
}

/** A Tukey window: flat in the middle half, with a cosine taper over each outer quarter. */
export function buildWindow(length: number): Float64Array {
  const taperLength = length / 4;
  return Float64Array.from({ length }, (_, i) => {
    const fromEdge = Math.min(i, length - 1 - i);
    return fromEdge < taperLength ? 0.5 - 0.5 * Math.cos((Math.PI * fromEdge) / taperLength) : 1;
  });
}

/** The Levinson-Durbin recursion. It gives the order that promises the fewest bits, or several that are worth a try. */
export function proposeLinearPredictors(samples: Float64Array, window: Float64Array, bitDepth: number): Predictor[] {
  // Twelve bits keep a decoder's sums within 32 bits for CD audio.
  const precision = bitDepth <= 17 ? 12 : 15;
  const correlation = autocorrelate(samples, window);
  let error = correlation[0];
  let coefficients: number[] = [];
  let best: number[] | null = null;
  const candidates = new Set<number[]>();
  let bestBits = Infinity;
  for (let order = 1; order <= MAX_ORDER && order < samples.length && error > 0; order++) {
    const previous = coefficients;
    const unexplained = previous.reduce((rest, c, i) => rest - c * correlation[order - 1 - i], correlation[order]);
    const reflection = unexplained / error;
    coefficients = [...previous.map((c, i) => c - reflection * previous[order - 2 - i]), reflection];
    error *= 1 - reflection * reflection;

    const bitsPerSample = 0.5 * Math.log2(Math.max(1, error / samples.length));
    const bits = bitsPerSample * (samples.length - order) + order * (bitDepth + precision);
    if (bits < bestBits) [best, bestBits] = [coefficients, bits];
    if (error < correlation[0] * TRUSTED_ERROR_RATIO) candidates.add(coefficients);
  }
  if (best) candidates.add(best);
  return [...candidates].flatMap((exact) => quantize(exact, precision) ?? []);
}

function autocorrelate(samples: Float64Array, window: Float64Array): number[] {
  // prettier-ignore
  let r0 = 0, r1 = 0, r2 = 0, r3 = 0, r4 = 0, r5 = 0, r6 = 0, r7 = 0, r8 = 0,
    s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0, s8 = 0;
  // prettier-ignore
  for (let i = 0; i < samples.length; i++) {
    const s0 = samples[i] * window[i];
    r0 += s0 * s0; r1 += s0 * s1; r2 += s0 * s2; r3 += s0 * s3; r4 += s0 * s4;
    r5 += s0 * s5; r6 += s0 * s6; r7 += s0 * s7; r8 += s0 * s8;
    s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1; s1 = s0;
  }
  return [r0, r1, r2, r3, r4, r5, r6, r7, r8];
}

/** Rounds to integers, carrying each rounding error into the next coefficient. */
function quantize(exact: number[], precision: number): Predictor | null {
  const limit = 2 ** (precision - 1) - 1;
  const shift = Math.min(MAX_SHIFT, Math.floor(Math.log2(limit / Math.max(...exact.map(Math.abs)))));
  if (!(shift >= 0)) return null;
  let carry = 0;
  const coefficients = exact.map((coefficient) => {
    carry += coefficient * 2 ** shift;
    const rounded = Math.max(-limit, Math.min(limit, Math.round(carry)));
    carry -= rounded;
    return rounded;
  });
  return { coefficients, shift, precision };
}

const paddedCoefficients = new Float64Array(MAX_ORDER);

/**
 * Stores the prediction errors with the sign folded into bit 0, and 0 for the warm-up samples. Returns false if one
 * lies outside the 32 bits that the format allows (RFC 9639, section 9.2.7.3).
 */
export function computeResidual(samples: Float64Array, predictor: Predictor, folded: Uint32Array): boolean {
  const order = predictor.coefficients.length;
  const scale = 2 ** -predictor.shift;
  const c = paddedCoefficients.fill(0);
  c.set(predictor.coefficients);
  // prettier-ignore
  const c1 = c[0], c2 = c[1], c3 = c[2], c4 = c[3], c5 = c[4], c6 = c[5], c7 = c[6], c8 = c[7];
  // prettier-ignore
  let s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0, s8 = 0;
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    const sum = c1 * s1 + c2 * s2 + (c3 * s3 + c4 * s4) + (c5 * s5 + c6 * s6 + (c7 * s7 + c8 * s8));
    const error = i < order ? 0 : sample - Math.floor(sum * scale);
    if (Math.abs(error) > 0x7fffffff) return false;
    folded[i] = (error << 1) ^ (error >> 31);
    // prettier-ignore
    { s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1; s1 = sample; }
  }
  return true;
}
