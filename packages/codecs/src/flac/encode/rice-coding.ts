// Chooses partitions and Rice parameters for a residual, and writes it (RFC 9639, section 9.2.7).

import type { BitWriter } from '@sampled/toolkit';

const MAX_PARTITION_ORDER = 6;
const MAX_4_BIT_PARAMETER = 14;
const MAX_5_BIT_PARAMETER = 30;

export interface RicePlan {
  /** One for each partition. */
  parameters: number[];
  /** An estimate, at most half a bit a sample too low. */
  bitCount: number;
}

/** Tries each partition order, from the finest down, by adding up neighbouring sums. */
export function planRiceCoding(folded: Uint32Array, predictorOrder: number): RicePlan {
  let partitionCount = 1 << MAX_PARTITION_ORDER;
  while (partitionCount > 1 && (folded.length % partitionCount || folded.length / partitionCount <= predictorOrder)) {
    partitionCount >>= 1;
  }
  const sums = sumPartitions(folded, partitionCount);

  let best: RicePlan = { parameters: [], bitCount: Infinity };
  for (; partitionCount >= 1; partitionCount >>= 1) {
    const parameters: number[] = [];
    let bitCount = 6;
    for (let i = 0; i < partitionCount; i++) {
      const count = folded.length / partitionCount - (i === 0 ? predictorOrder : 0);
      let parameter = Math.min(MAX_5_BIT_PARAMETER, 32 - Math.clz32(sums[i] / count));
      while (parameter > 0 && riceBits(sums[i], count, parameter - 1) <= riceBits(sums[i], count, parameter))
        parameter--;
      parameters.push(parameter);
      bitCount += riceBits(sums[i], count, parameter);
    }
    bitCount += partitionCount * parameterBits(parameters);
    if (bitCount < best.bitCount) best = { parameters, bitCount };
    for (let i = 0; i < partitionCount >> 1; i++) sums[i] = sums[2 * i] + sums[2 * i + 1];
  }
  return best;
}

function sumPartitions(folded: Uint32Array, partitionCount: number): number[] {
  const size = (folded.length / partitionCount) | 0;
  const sums: number[] = [];
  for (let start = 0; start < folded.length; start += size) {
    let sum = 0;
    for (let i = start; i < start + size; i++) sum += folded[i];
    sums.push(sum);
  }
  return sums;
}

/** Each number takes a stop bit, its low bits and its quotient, which rounding down shortens by up to half a bit. */
function riceBits(sum: number, count: number, parameter: number): number {
  const divisor = 1 << parameter;
  return count * (parameter + 1) + Math.max(0, sum - (count * (divisor - 1)) / 2) / divisor;
}

function parameterBits(parameters: number[]): number {
  return parameters.some((parameter) => parameter > MAX_4_BIT_PARAMETER) ? 5 : 4;
}

/** Writes the residual that follows `predictorOrder` warm-up samples. */
export function writeResidual(writer: BitWriter, folded: Uint32Array, predictorOrder: number, plan: RicePlan): void {
  const bitsPerParameter = parameterBits(plan.parameters);
  const partitionSize = folded.length / plan.parameters.length;
  writer.write(bitsPerParameter - 4, 2);
  writer.write(31 - Math.clz32(plan.parameters.length), 4);

  let i = predictorOrder;
  let end = 0;
  for (const parameter of plan.parameters) {
    writer.write(parameter, bitsPerParameter);
    const stopBit = 1 << parameter;
    for (end += partitionSize; i < end; i++) {
      const quotient = folded[i] >>> parameter;
      const lowBits = folded[i] & (stopBit - 1);
      if (quotient + parameter < 24) {
        writer.write(stopBit | lowBits, quotient + parameter + 1);
      } else {
        writer.writeUnary(quotient);
        writer.write(lowBits, parameter);
      }
    }
  }
}
