import { loadSimd, SCRATCH_BYTES } from '../simd/index.js';
import { crc16 } from './crc.js';
import foldModule from './folded-crc.kernel.js';

/** `crc16` of all the bytes, sooner where kernels are allowed and run. It overwrites their scratch space. */
export function foldedCrc16(bytes: Uint8Array, allowsKernels: boolean): number {
  const simd = allowsKernels && bytes.length <= SCRATCH_BYTES && loadSimd(foldModule);
  if (!simd) return crc16(bytes, 0, bytes.length);
  const copy = new Uint8Array(simd.memory.bytes.buffer, 0, bytes.length);
  copy.set(bytes);
  return crc16(copy, simd.kernels.fold(0, bytes.length), bytes.length);
}
