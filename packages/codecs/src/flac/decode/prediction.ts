// Turns a residual back into samples (RFC 9639, sections 9.2.5 and 9.2.6). `restoreAnyOrder` is the definition. The
// others are the same loop with the history in local variables, for the orders that encoders use.

const { imul } = Math;

export const MAX_PREDICTOR_ORDER = 32;

/** A predictor. Coefficients from index `order` on are 0. */
export interface Predictor {
  coefficients: Int32Array;
  order: number;
  shift: number;
}

/** Works in place on `order` warm-up samples followed by the residual. */
export function restoreSamples(
  samples: Int32Array | Float64Array,
  blockSize: number,
  predictor: Predictor,
  bitDepth: number,
): void {
  const { coefficients, order, shift } = predictor;
  if (order === 0) return;
  if (order > 12 || samples instanceof Float64Array) return restoreAnyOrder(samples, blockSize, predictor);

  // Sums may wrap around in 32 bits as long as the bits that survive the shift are right.
  let gain = 0;
  for (let i = 0; i < order; i++) gain += Math.abs(coefficients[i]);
  const isNarrow = shift === 0 || gain * 2 ** (bitDepth - 1) < 2 ** 31;
  const restore = !isNarrow
    ? restoreWide12
    : order <= 4
      ? restoreNarrow4
      : order <= 8
        ? restoreNarrow8
        : restoreNarrow12;
  restore(samples, blockSize, coefficients, order, shift);
}

/** Doubles are exact here: 33-bit samples times 15-bit coefficients, 32 times over, stay below 2^53. */
function restoreAnyOrder(samples: Int32Array | Float64Array, blockSize: number, predictor: Predictor): void {
  const { coefficients, order } = predictor;
  const scale = 2 ** -predictor.shift;
  for (let i = order; i < blockSize; i++) {
    let sum = 0;
    for (let lag = order; lag > 0; lag--) sum += coefficients[lag - 1] * samples[i - lag];
    samples[i] += Math.floor(sum * scale);
  }
}

function past(samples: Int32Array, index: number, lag: number): number {
  return lag <= index ? samples[index - lag] : 0;
}

function restoreNarrow4(
  samples: Int32Array,
  blockSize: number,
  coefficients: Int32Array,
  order: number,
  shift: number,
): void {
  // prettier-ignore
  const c1 = coefficients[0], c2 = coefficients[1], c3 = coefficients[2], c4 = coefficients[3];
  // prettier-ignore
  let s1 = past(samples, order, 1), s2 = past(samples, order, 2), s3 = past(samples, order, 3),
    s4 = past(samples, order, 4);
  for (let i = order; i < blockSize; i++) {
    // prettier-ignore
    const sum = imul(c4, s4) + imul(c3, s3) + imul(c2, s2) + imul(c1, s1);
    // prettier-ignore
    { s4 = s3; s3 = s2; s2 = s1; }
    samples[i] = s1 = (samples[i] + (sum >> shift)) | 0;
  }
}

function restoreNarrow8(
  samples: Int32Array,
  blockSize: number,
  coefficients: Int32Array,
  order: number,
  shift: number,
): void {
  // prettier-ignore
  const c1 = coefficients[0], c2 = coefficients[1], c3 = coefficients[2], c4 = coefficients[3],
    c5 = coefficients[4], c6 = coefficients[5], c7 = coefficients[6], c8 = coefficients[7];
  // prettier-ignore
  let s1 = past(samples, order, 1), s2 = past(samples, order, 2), s3 = past(samples, order, 3),
    s4 = past(samples, order, 4), s5 = past(samples, order, 5), s6 = past(samples, order, 6),
    s7 = past(samples, order, 7), s8 = past(samples, order, 8);
  for (let i = order; i < blockSize; i++) {
    // prettier-ignore
    const sum = imul(c8, s8) + imul(c7, s7) + imul(c6, s6) + imul(c5, s5) +
      imul(c4, s4) + imul(c3, s3) + imul(c2, s2) + imul(c1, s1);
    // prettier-ignore
    { s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1; }
    samples[i] = s1 = (samples[i] + (sum >> shift)) | 0;
  }
}

function restoreNarrow12(
  samples: Int32Array,
  blockSize: number,
  coefficients: Int32Array,
  order: number,
  shift: number,
): void {
  // prettier-ignore
  const c1 = coefficients[0], c2 = coefficients[1], c3 = coefficients[2], c4 = coefficients[3],
    c5 = coefficients[4], c6 = coefficients[5], c7 = coefficients[6], c8 = coefficients[7],
    c9 = coefficients[8], c10 = coefficients[9], c11 = coefficients[10], c12 = coefficients[11];
  // prettier-ignore
  let s1 = past(samples, order, 1), s2 = past(samples, order, 2), s3 = past(samples, order, 3),
    s4 = past(samples, order, 4), s5 = past(samples, order, 5), s6 = past(samples, order, 6),
    s7 = past(samples, order, 7), s8 = past(samples, order, 8), s9 = past(samples, order, 9),
    s10 = past(samples, order, 10), s11 = past(samples, order, 11), s12 = past(samples, order, 12);
  for (let i = order; i < blockSize; i++) {
    // prettier-ignore
    const sum = imul(c12, s12) + imul(c11, s11) + imul(c10, s10) + imul(c9, s9) +
      imul(c8, s8) + imul(c7, s7) + imul(c6, s6) + imul(c5, s5) +
      imul(c4, s4) + imul(c3, s3) + imul(c2, s2) + imul(c1, s1);
    // prettier-ignore
    { s12 = s11; s11 = s10; s10 = s9; s9 = s8; s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1; }
    samples[i] = s1 = (samples[i] + (sum >> shift)) | 0;
  }
}

function restoreWide12(
  samples: Int32Array,
  blockSize: number,
  coefficients: Int32Array,
  order: number,
  shift: number,
): void {
  // prettier-ignore
  const c1 = coefficients[0], c2 = coefficients[1], c3 = coefficients[2], c4 = coefficients[3],
    c5 = coefficients[4], c6 = coefficients[5], c7 = coefficients[6], c8 = coefficients[7],
    c9 = coefficients[8], c10 = coefficients[9], c11 = coefficients[10], c12 = coefficients[11];
  // prettier-ignore
  let s1 = past(samples, order, 1), s2 = past(samples, order, 2), s3 = past(samples, order, 3),
    s4 = past(samples, order, 4), s5 = past(samples, order, 5), s6 = past(samples, order, 6),
    s7 = past(samples, order, 7), s8 = past(samples, order, 8), s9 = past(samples, order, 9),
    s10 = past(samples, order, 10), s11 = past(samples, order, 11), s12 = past(samples, order, 12);
  const scale = 2 ** -shift;
  for (let i = order; i < blockSize; i++) {
    // prettier-ignore
    const sum = c12 * s12 + c11 * s11 + c10 * s10 + c9 * s9 +
      c8 * s8 + c7 * s7 + c6 * s6 + c5 * s5 +
      c4 * s4 + c3 * s3 + c2 * s2 + c1 * s1;
    // prettier-ignore
    { s12 = s11; s11 = s10; s10 = s9; s9 = s8; s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1; }
    samples[i] = s1 = (samples[i] + Math.floor(sum * scale)) | 0;
  }
}
