// Subframes (RFC 9639, section 9.2).

import type { BitReader } from '@sampled/toolkit';
import { damaged, type Flaw } from '@sampled/toolkit/flac';
import { CONSTANT, FIRST_FIXED, FIRST_LINEAR, FIXED_COEFFICIENTS, VERBATIM } from '../subframe-types.js';
import { type FrameLoops, readRiceCodes } from './frame-loops.js';
import { MAX_PREDICTOR_ORDER, type Predictor, restoreSamples } from './prediction.js';
import { readResidual } from './residual.js';

/** Doubles hold the 33-bit side channel of 32-bit audio. */
type Samples = Int32Array | Float64Array;

/** Decodes one channel of a frame into `samples`. */
export function readSubframe(
  loops: FrameLoops,
  reader: BitReader,
  samples: Samples,
  blockSize: number,
  bitDepth: number,
): Flaw | null {
  const type = reader.readUnsigned(7); // with the padding bit, which makes any type a reserved one
  const wastedBits = reader.readUnsigned(1) ? reader.readUnary() + 1 : 0;
  if (wastedBits >= bitDepth) return damaged(`a subframe wastes ${wastedBits} of its ${bitDepth} bits`);
  const codedDepth = bitDepth - wastedBits;

  if (type === CONSTANT) {
    samples.fill(reader.readSigned(codedDepth), 0, blockSize);
  } else if (type === VERBATIM) {
    for (let i = 0; i < blockSize; i++) samples[i] = reader.readSigned(codedDepth);
  } else {
    const flaw = readPredicted(loops, reader, type, samples, blockSize, codedDepth);
    if (flaw) return flaw;
  }

  if (wastedBits > 0) {
    const scale = 2 ** wastedBits;
    for (let i = 0; i < blockSize; i++) samples[i] *= scale;
  }
  return null;
}

const predictor: Predictor = { coefficients: new Int32Array(MAX_PREDICTOR_ORDER), order: 0, shift: 0 };

function readPredicted(
  loops: FrameLoops,
  reader: BitReader,
  type: number,
  samples: Samples,
  blockSize: number,
  bitDepth: number,
) {
  const isFixed = type >= FIRST_FIXED && type < FIRST_FIXED + FIXED_COEFFICIENTS.length;
  const isLinear = type >= FIRST_LINEAR && type < FIRST_LINEAR + MAX_PREDICTOR_ORDER;
  if (!isFixed && !isLinear) return damaged(`a subframe has the reserved type ${type}`);
  const order = isFixed ? type - FIRST_FIXED : type - FIRST_LINEAR + 1;
  if (order > blockSize) return damaged(`predictor order ${order} exceeds the block's ${blockSize} samples`);

  for (let i = 0; i < order; i++) samples[i] = reader.readSigned(bitDepth);

  predictor.order = order;
  predictor.coefficients.fill(0);
  if (isFixed) {
    predictor.shift = 0;
    predictor.coefficients.set(FIXED_COEFFICIENTS[order]);
  } else {
    const precision = reader.readUnsigned(4) + 1;
    predictor.shift = reader.readSigned(5);
    if (precision === 16 || predictor.shift < 0) return damaged('a predictor has a forbidden precision or shift');
    for (let i = 0; i < order; i++) predictor.coefficients[i] = reader.readSigned(precision);
  }

  const isWide = samples instanceof Float64Array;
  const residual = isWide ? new Int32Array(blockSize) : samples;
  const flaw = readResidual(isWide ? { readRiceCodes } : loops, reader, residual, blockSize, order);
  if (flaw || reader.isOverrun()) return flaw;
  if (isWide) {
    samples.set(residual.subarray(order), order);
    restoreSamples(samples, blockSize, predictor);
  } else if (order > 0) {
    loops.restoreSamples(samples, blockSize, predictor);
  }
  return null;
}
