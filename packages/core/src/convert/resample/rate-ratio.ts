/** The exact ratio of two sample rates, so that no position ever drifts. */
export class RateRatio {
  /** In lowest terms, `inputFrames` of input last as long as `outputFrames` of output. */
  readonly inputFrames: number;
  readonly outputFrames: number;

  constructor(inputRate: number, outputRate: number) {
    // The remainder of two doubles is exact, so Euclid's algorithm works on fractional rates too.
    let [divisor, rest] = [inputRate, outputRate];
    while (rest > 0) [divisor, rest] = [rest, divisor % rest];
    // Both are whole already. Rounding has the engine store them as integers, and so all that is derived from them.
    this.inputFrames = Math.round(inputRate / divisor);
    this.outputFrames = Math.round(outputRate / divisor);
  }

  /** The length of a whole stream after resampling: `round(frames × ratio)`. */
  outputLength(inputLength: number): number {
    const [frames, remainder] = multiplyAndDivide(inputLength, this.outputFrames, this.inputFrames);
    return 2 * remainder >= this.inputFrames ? frames + 1 : frames;
  }

  /** An output frame lies `phase / outputFrames` of a frame after this input frame. */
  inputPosition(outputFrame: number): [inputFrame: number, phase: number] {
    return multiplyAndDivide(outputFrame, this.inputFrames, this.outputFrames);
  }

  /** How many output frames lie before an input frame. */
  outputsBefore(inputFrame: number): number {
    const [frames, remainder] = multiplyAndDivide(Math.max(inputFrame, 0), this.outputFrames, this.inputFrames);
    return remainder > 0 ? frames + 1 : frames;
  }
}

function multiplyAndDivide(count: number, factor: number, divisor: number): [quotient: number, remainder: number] {
  if (Number.isSafeInteger(count * factor)) {
    const remainder = (count * factor) % divisor;
    return [(count * factor - remainder) / divisor, remainder];
  }
  const product = BigInt(count) * BigInt(factor);
  return [Number(product / BigInt(divisor)), Number(product % BigInt(divisor))];
}
