// Chooses partitions and Rice parameters for a residual, and writes it (RFC 9639, section 9.2.7).

import type { BitWriter } from '@sampled/toolkit';
import { ARGUMENTS_AT, BYTES_AT, SUMS_AT, type Workspace } from './workspace.js';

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
export function planRiceCoding(workspace: Workspace, foldedAt: number, predictorOrder: number): RicePlan {
  const { kernels, memory, blockSize } = workspace;
  let partitionCount = 1 << MAX_PARTITION_ORDER;
  while (partitionCount > 1 && (blockSize % partitionCount || blockSize / partitionCount <= predictorOrder)) {
    partitionCount >>= 1;
  }
  kernels.sumPartitions(foldedAt, blockSize / partitionCount, partitionCount, SUMS_AT);
  const sums = memory.doubles.subarray(SUMS_AT / 8, SUMS_AT / 8 + partitionCount);

  let best: RicePlan = { parameters: [], bitCount: Infinity };
  for (; partitionCount >= 1; partitionCount >>= 1) {
    const parameters = new Array<number>(partitionCount);
    const size = blockSize / partitionCount;
    let bitCount = 6;
    for (let i = 0; i < partitionCount; i++) {
      const count = i === 0 ? size - predictorOrder : size;
      // One more low bit shortens the codes for as long as the mean, with a half for rounding, is over twice 2^parameter.
      parameters[i] = 31 - Math.clz32(Math.min(sums[i] / count + 0.5, 1 << MAX_5_BIT_PARAMETER) | 1);
      bitCount += riceBits(sums[i], count, parameters[i]);
    }
    bitCount += partitionCount * parameterBits(parameters);
    if (bitCount < best.bitCount) best = { parameters, bitCount };
    for (let i = 0; i < partitionCount >> 1; i++) sums[i] = sums[2 * i] + sums[2 * i + 1];
  }
  return best;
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
export function writeResidual(
  { kernels, memory, blockSize }: Workspace,
  writer: BitWriter,
  foldedAt: number,
  predictorOrder: number,
  { parameters }: RicePlan,
): void {
  const bitsPerParameter = parameterBits(parameters);
  writer.write(bitsPerParameter - 4, 2);
  writer.write(31 - Math.clz32(parameters.length), 4);
  memory.ints.set(parameters, ARGUMENTS_AT / 4);
  const endBit = kernels.writePartitions(
    foldedAt,
    predictorOrder,
    blockSize / parameters.length,
    parameters.length,
    ARGUMENTS_AT,
    bitsPerParameter,
    BYTES_AT,
    writer.bitOffset,
  );
  writer.append(new Uint8Array(memory.bytes.buffer, BYTES_AT), endBit);
}
