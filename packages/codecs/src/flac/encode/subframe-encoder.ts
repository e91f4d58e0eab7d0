// Subframes (RFC 9639, section 9.2).

import type { BitWriter } from '@sampled/toolkit';
import { CONSTANT, FIRST_FIXED, FIRST_LINEAR, VERBATIM } from '../subframe-types.js';
import { chooseFixedPredictor, computeResidual, type Predictor, proposeLinearPredictors } from './linear-prediction.js';
import { planRiceCoding, type RicePlan, writeResidual } from './rice-coding.js';

/** Finds the shortest coding of one channel of a block, then writes it if it is wanted. */
export class SubframeEncoder {
  /** The caller fills these before `plan`. Doubles hold the 33-bit side channel of 32-bit audio. */
  readonly samples: Float64Array;
  /** The estimated size of the planned coding. */
  bitCount = 0;
  readonly #window: Float64Array;
  #residual: Uint32Array;
  #trialResidual: Uint32Array;
  #wastedBits = 0;
  #codedDepth = 0;
  #coding: typeof CONSTANT | typeof VERBATIM | { predictor: Predictor; rice: RicePlan } = VERBATIM;

  /** The window's length is the block size. */
  constructor(window: Float64Array) {
    this.#window = window;
    this.samples = new Float64Array(window.length);
    this.#residual = new Uint32Array(window.length);
    this.#trialResidual = new Uint32Array(window.length);
  }

  /** Chooses the coding. Wasted bits are shifted out of `samples`. */
  plan(bitDepth: number): void {
    const { samples } = this;
    const isConstant = samples.every((sample) => sample === samples[0]);
    this.#wastedBits = isConstant ? 0 : removeWastedBits(samples);
    this.#codedDepth = bitDepth - this.#wastedBits;
    this.#coding = isConstant ? CONSTANT : VERBATIM;
    this.bitCount = this.#codedDepth * (isConstant ? 1 : samples.length);
    if (isConstant) return;
    this.#consider(chooseFixedPredictor(samples));
    for (const predictor of proposeLinearPredictors(samples, this.#window, this.#codedDepth)) this.#consider(predictor);
  }

  #consider(predictor: Predictor): void {
    if (!computeResidual(this.samples, predictor, this.#trialResidual)) return;
    const order = predictor.coefficients.length;
    const rice = planRiceCoding(this.#trialResidual, order);
    const bitCount = order * (this.#codedDepth + predictor.precision) + (predictor.precision ? 9 : 0) + rice.bitCount;
    if (bitCount >= this.bitCount) return;
    this.bitCount = bitCount;
    this.#coding = { predictor, rice };
    [this.#residual, this.#trialResidual] = [this.#trialResidual, this.#residual];
  }

  /** Writes the planned subframe. */
  write(writer: BitWriter): void {
    const coding = this.#coding;
    if (typeof coding === 'number') {
      return this.#writeStart(writer, coding, coding === CONSTANT ? 1 : this.samples.length);
    }
    const { coefficients, precision, shift } = coding.predictor;
    const order = coefficients.length;
    this.#writeStart(writer, precision ? FIRST_LINEAR + order - 1 : FIRST_FIXED + order, order);
    if (precision) {
      writer.write(precision - 1, 4);
      writer.write(shift, 5);
      for (const coefficient of coefficients) writer.write(coefficient, precision);
    }
    writeResidual(writer, this.#residual, order, coding.rice);
  }

  /** The subframe's header, and the samples that are stored as they are. */
  #writeStart(writer: BitWriter, type: number, plainSampleCount: number): void {
    writer.write(type, 7);
    writer.write(Number(this.#wastedBits > 0), 1);
    if (this.#wastedBits > 0) writer.writeUnary(this.#wastedBits - 1);
    for (let i = 0; i < plainSampleCount; i++) writer.write(this.samples[i], this.#codedDepth);
  }
}

/** Section 9.2.2: shifts out the low bits that are 0 in every sample, and returns their count. */
function removeWastedBits(samples: Float64Array): number {
  let usedBits = 0;
  for (let i = 0; i < samples.length && (usedBits & 1) === 0; i++) usedBits |= samples[i];
  const wastedBits = 31 - Math.clz32(usedBits & -usedBits);
  const scale = 2 ** -wastedBits;
  if (wastedBits > 0) for (let i = 0; i < samples.length; i++) samples[i] *= scale;
  return wastedBits;
}
