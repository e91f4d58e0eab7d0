// Subframes (RFC 9639, section 9.2).

import type { BitWriter } from '@sampled/toolkit';
import { CONSTANT, FIRST_FIXED, FIRST_LINEAR, VERBATIM } from '../subframe-types.js';
import {
  chooseFixedPredictor,
  computeResidual,
  type Predictor,
  proposeLinearPredictors,
  quantize,
} from './linear-prediction.js';
import { planRiceCoding, type RicePlan, writeResidual } from './rice-coding.js';
import { PLANE_BYTES, SUBFRAMES_AT, type Workspace } from './workspace.js';

const ESTIMATE_MARGIN = 1.01;

/** Finds the shortest coding of one channel of a block, then writes it if it is wanted. */
export class SubframeEncoder {
  /** The caller fills these before `estimate`. They lie in the workspace's memory. */
  readonly samples: Int32Array;
  /** About how many bits the subframe will take. */
  bitCount = 0;
  readonly #workspace: Workspace;
  #residualAt: number;
  #trialResidualAt: number;
  #wastedBits = 0;
  #codedDepth = 0;
  #coding: typeof CONSTANT | typeof VERBATIM | { predictor: Predictor; rice: RicePlan } = VERBATIM;
  /** The linear predictors to try, until the coding is chosen. */
  #candidates: number[][] | undefined;

  /** Each subframe of a block needs its own `index`. */
  constructor(workspace: Workspace, index: number) {
    const samplesAt = SUBFRAMES_AT + 3 * index * PLANE_BYTES;
    this.#workspace = workspace;
    this.samples = new Int32Array(workspace.memory.ints.buffer, samplesAt, workspace.blockSize);
    this.#residualAt = samplesAt + PLANE_BYTES;
    this.#trialResidualAt = samplesAt + 2 * PLANE_BYTES;
  }

  /** Sets `bitCount`, mostly without the cost of a trial. Wasted bits are shifted out of `samples`. */
  estimate(bitDepth: number): void {
    const { samples } = this;
    const isConstant = samples.every((sample) => sample === samples[0]);
    this.#wastedBits = isConstant ? 0 : removeWastedBits(samples);
    this.#codedDepth = bitDepth - this.#wastedBits;
    this.#coding = isConstant ? CONSTANT : VERBATIM;
    this.#candidates = undefined;
    this.bitCount = this.#codedDepth * (isConstant ? 1 : samples.length);
    if (isConstant) return;
    const { candidates, bitCount } = proposeLinearPredictors(this.#workspace, samples.byteOffset, this.#codedDepth);
    this.#candidates = candidates;
    if (bitCount === undefined) this.#chooseCoding(0);
    else this.bitCount = Math.min(this.bitCount, bitCount);
  }

  #chooseCoding(expectedBits: number): void {
    if (!this.#candidates) return;
    this.bitCount = this.#codedDepth * this.samples.length;
    for (const exact of this.#candidates) {
      const predictor = quantize(exact, this.#codedDepth);
      if (predictor) this.#consider(predictor);
    }
    // A fixed predictor seldom beats a linear one that does as well as expected.
    if (this.#coding === VERBATIM || this.bitCount > ESTIMATE_MARGIN * expectedBits) {
      this.#consider(chooseFixedPredictor(this.#workspace, this.samples.byteOffset, this.#codedDepth));
    }
    this.#candidates = undefined;
  }

  #consider(predictor: Predictor): void {
    const trialAt = this.#trialResidualAt;
    if (!computeResidual(this.#workspace, this.samples.byteOffset, this.#codedDepth, predictor, trialAt)) return;
    const order = predictor.coefficients.length;
    const rice = planRiceCoding(this.#workspace, trialAt, order);
    const bitCount = order * (this.#codedDepth + predictor.precision) + (predictor.precision ? 9 : 0) + rice.bitCount;
    if (bitCount >= this.bitCount) return;
    this.bitCount = bitCount;
    this.#coding = { predictor, rice };
    this.#trialResidualAt = this.#residualAt;
    this.#residualAt = trialAt;
  }

  /** Writes the subframe in its shortest coding. */
  write(writer: BitWriter): void {
    this.#chooseCoding(this.bitCount);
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
    writeResidual(this.#workspace, writer, this.#residualAt, order, coding.rice);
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
function removeWastedBits(samples: Int32Array): number {
  let usedBits = 0;
  for (let i = 0; i < samples.length && (usedBits & 1) === 0; i++) usedBits |= samples[i];
  const wastedBits = 31 - Math.clz32(usedBits & -usedBits);
  if (wastedBits > 0) for (let i = 0; i < samples.length; i++) samples[i] >>= wastedBits;
  return wastedBits;
}
