// The coded residual (RFC 9639, section 9.2.7).

import type { BitReader } from '@sampled/toolkit';
import { damaged, type Flaw } from '@sampled/toolkit/flac';
import type { FrameLoops } from './frame-loops.js';

/** Reads the residual into `residual`, from index `predictorOrder` up to `blockSize`. */
export function readResidual(
  loops: Pick<FrameLoops, 'readRiceCodes'>,
  reader: BitReader,
  residual: Int32Array,
  blockSize: number,
  predictorOrder: number,
): Flaw | null {
  const method = reader.readUnsigned(2);
  if (method > 1) return damaged(`a residual uses the reserved coding method ${method}`);
  const parameterBits = 4 + method;
  const escapeCode = (1 << parameterBits) - 1;

  const partitionOrder = reader.readUnsigned(4);
  const partitionSize = blockSize >> partitionOrder;
  if (partitionSize << partitionOrder !== blockSize || partitionSize < predictorOrder) {
    return damaged(`partition order ${partitionOrder} does not suit a block of ${blockSize} samples`);
  }

  let start = predictorOrder;
  for (let end = partitionSize; end <= blockSize && !reader.isOverrun(); start = end, end += partitionSize) {
    const parameter = reader.readUnsigned(parameterBits);
    if (parameter === escapeCode) {
      const bitCount = reader.readUnsigned(5);
      for (let i = start; i < end; i++) residual[i] = reader.readSigned(bitCount);
    } else {
      loops.readRiceCodes(reader, residual, start, end, parameter);
    }
  }
  return null;
}
