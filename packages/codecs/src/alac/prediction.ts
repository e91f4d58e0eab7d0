// ALAC's adaptive predictor. It weighs the last samples' distances from the one before them, and after each sample moves
// its coefficients by one, oldest first, until the moves account for the residual.

/** An order that stands for plain differences. */
const DIFFERENCES = 31;

/** How one channel of a packet is predicted. */
export interface Predictor {
  /** Whether the residuals are differences themselves. */
  readonly hasTwoStages: boolean;
  readonly shift: number;
  /** That of the oldest sample comes first. Decoding changes them. */
  readonly coefficients: Int16Array;
}

/** Turns residuals into samples of that many bits, in place. */
export function restoreSamples(samples: Int32Array, predictor: Predictor, sampleBits: number): void {
  const order = predictor.coefficients.length;
  const spareBits = 32 - sampleBits;
  if (predictor.hasTwoStages) sumDifferences(samples, samples.length, spareBits);
  if (order === 0) return;
  sumDifferences(samples, order === DIFFERENCES ? samples.length : Math.min(order + 1, samples.length), spareBits);
  if (order !== DIFFERENCES) predict(samples, predictor.coefficients, predictor.shift, spareBits);
}

function sumDifferences(samples: Int32Array, count: number, spareBits: number): void {
  for (let i = 1; i < count; i++) samples[i] = ((samples[i] + samples[i - 1]) << spareBits) >> spareBits;
}

function predict(samples: Int32Array, coefficients: Int16Array, shift: number, spareBits: number): void {
  const order = coefficients.length;
  const half = (1 << shift) >> 1;
  for (let first = 1; first + order < samples.length; first++) {
    const base = samples[first - 1];
    const residual = samples[first + order];
    // These masks are all ones or all zeros. A branch on a residual's sign would be guessed wrong half the time.
    const isNegative = residual >> 31;
    let unexplained = ((residual ^ isNegative) - isNegative) | 0;
    const rounding = isNegative & ((1 << shift) - 1);
    let sum = half;
    for (let age = 0; age < order; age++) {
      const distance = (samples[first + age] - base) | 0;
      const coefficient = coefficients[age];
      sum = (sum + Math.imul(coefficient, distance)) | 0;
      const sign = (distance >> 31) | ((0 - distance) >>> 31);
      const isMoving = (0 - unexplained) >> 31;
      coefficients[age] = coefficient + (((sign ^ isNegative) - isNegative) & isMoving);
      unexplained = (unexplained - Math.imul(age + 1, (Math.imul(sign, distance) + rounding) >> shift)) | 0;
    }
    samples[first + order] = ((residual + base + (sum >> shift)) << spareBits) >> spareBits;
  }
}
