// The coded residual (RFC 9639, section 9.2.7).

import type { BitReader } from '@sampled/toolkit';
import { damaged, type Flaw } from '@sampled/toolkit/flac';

/** Reads the residual into `residual`, from index `predictorOrder` up to `blockSize`. */
export function readResidual(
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
      readRicePartition(reader, residual, start, end, parameter);
    }
  }
  return null;
}

/** Section 9.2.7.2: each number is a unary quotient, then `parameter` low bits, with the sign folded into bit 0. */
function readRicePartition(reader: BitReader, residual: Int32Array, start: number, end: number, parameter: number) {
  for (let i = readShortCodes(reader, residual, start, end, parameter); i < end && !reader.isOverrun();) {
    const folded = (reader.readUnary() << parameter) | reader.readUnsigned(parameter);
    residual[i] = (folded >>> 1) ^ -(folded & 1);
    i = readShortCodes(reader, residual, i + 1, end, parameter);
  }
}

/** The hot loop: reads codes for as long as each lies within one 32-bit load, and returns the index it reached. */
function readShortCodes(reader: BitReader, residual: Int32Array, start: number, end: number, parameter: number) {
  const view = reader.view;
  const lastSafePosition = reader.bitLength - 32;
  let position = reader.bitPosition;
  let i = start;
  for (; i < end && position <= lastSafePosition; i++) {
    const word = view.getInt32(position >> 3) << (position & 7);
    const quotient = Math.clz32(word);
    const codeBits = (quotient + parameter + 1) | 0;
    if (codeBits + (position & 7) > 31) break;
    // The code, read as a number, includes its stop bit, which stands in for one unit of the quotient.
    const folded = ((word >>> (32 - codeBits)) + ((quotient - 1) << parameter)) | 0;
    residual[i] = (folded >>> 1) ^ -(folded & 1);
    position = (position + codeBits) | 0;
  }
  reader.bitPosition = position;
  return i;
}
