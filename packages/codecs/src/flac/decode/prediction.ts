// Turns a residual back into samples (RFC 9639, sections 9.2.5 and 9.2.6).

export const MAX_PREDICTOR_ORDER = 32;

/** A predictor. Coefficients from index `order` on are 0. */
export interface Predictor {
  coefficients: Int32Array;
  order: number;
  shift: number;
}

/**
 * Works in place on `order` warm-up samples followed by the residual. Doubles are exact here: 33-bit samples times
 * 15-bit coefficients, 32 times over, stay below 2^53.
 */
export function restoreSamples(samples: Int32Array | Float64Array, blockSize: number, predictor: Predictor): void {
  const { coefficients, order } = predictor;
  const scale = 2 ** -predictor.shift;
  for (let i = order; i < blockSize; i++) {
    let sum = 0;
    for (let lag = order; lag > 0; lag--) sum += coefficients[lag - 1] * samples[i - lag];
    samples[i] += Math.floor(sum * scale);
  }
}
