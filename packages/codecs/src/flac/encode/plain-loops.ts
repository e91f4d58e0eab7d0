// The encoder's inner loops. Samples, coefficients and parameters are 32-bit integers, and sums are doubles.
import { BitWriter } from '@sampled/toolkit';
import type { KernelMemory, KernelsOf } from '@sampled/toolkit/simd';
import type encodeModule from './encode.kernel.js';
import { MAX_COUNTED_ERROR, MAX_ORDER } from './limits.js';

export type EncoderKernels = KernelsOf<typeof encodeModule>;

export function plainEncoderLoops({ ints, doubles, view }: KernelMemory): EncoderKernels {
  const intsAt = (address: number, count: number): Int32Array => ints.subarray(address / 4, address / 4 + count);

  /**
   * Stores the errors of a predictor of `MAX_ORDER` coefficients, with the sign folded into bit 0. An error outside the
   * range that the format allows (RFC 9639, section 9.2.7.3) becomes all ones. The warm-up samples give rubbish.
   */
  function residual(samples: number, count: number, coefficientsAt: number, shift: number, foldedAt: number): void {
    const coefficients = intsAt(coefficientsAt, MAX_ORDER);
    const order = coefficients.findLastIndex((coefficient) => coefficient !== 0) + 1;
    const folded = intsAt(foldedAt, count);
    const scale = 2 ** -shift;
    for (let i = 0, now = samples >> 2; i < count; i++, now++) {
      let sum = 0;
      for (let k = 0; k < order; k++) sum += coefficients[k] * ints[now - 1 - k];
      const error = ints[now] - Math.floor(sum * scale);
      folded[i] = Math.abs(error) < 2 ** 31 ? (error << 1) ^ (error >> 31) : -1;
    }
  }

  return {
    /** Takes one channel out of signed little-endian PCM. */
    unpack(from, stride, sampleBytes, to, count) {
      const samples = intsAt(to, count);
      const spareBits = 32 - 8 * sampleBytes;
      for (let i = 0; i < count; i++) samples[i] = (view.getInt32(from + i * stride, true) << spareBits) >> spareBits;
    },

    /** Section 4.2. The side wraps if it needs 33 bits. */
    decorrelate(leftAt, rightAt, midAt, sideAt, count) {
      const [left, right, mid, side] = [leftAt, rightAt, midAt, sideAt].map((address) => intsAt(address, count));
      for (let i = 0; i < count; i++) {
        mid[i] = Math.floor((left[i] + right[i]) / 2);
        side[i] = left[i] - right[i];
      }
    },

    /** The absolute errors of the five fixed predictors. Each order's error is the difference of the one before. */
    sumFixedErrors(samplesAt, count, shift, sums) {
      const errors = intsAt(samplesAt, count).slice();
      for (let i = 0; i < count; i++) errors[i] >>= shift;
      for (let order = 0; order <= 4; order++) {
        let sum = 0;
        for (let i = count - 1; i > 0; i--) {
          if (i >= 4) sum += Math.min(Math.abs(errors[i]), MAX_COUNTED_ERROR);
          errors[i] -= errors[i - 1];
        }
        doubles[sums / 8 + order] = sum;
      }
    },

    /** The lags 0 to `MAX_ORDER`. That many zeros must lie before `windowed`. */
    autocorrelate(samplesAt, windowAt, count, windowedAt, sums) {
      const samples = intsAt(samplesAt, count);
      const [window, windowed] = [windowAt >> 3, windowedAt >> 3];
      for (let i = 0; i < count; i++) doubles[windowed + i] = samples[i] * doubles[window + i];
      doubles[windowed + count] = 0;
      for (let lag = 0; lag <= MAX_ORDER; lag++) {
        // Two sums round as the two lanes of a vector do, so a file's bytes don't depend on which loops ran.
        let even = 0;
        let odd = 0;
        for (let i = windowed; i < windowed + count; i += 2) {
          even += doubles[i] * doubles[i - lag];
          odd += doubles[i + 1] * doubles[i + 1 - lag];
        }
        doubles[sums / 8 + lag] = even + odd;
      }
    },

    residual,
    /** The same, for callers that know that no sum passes 32 bits. */
    narrowResidual: residual,

    sumPartitions(foldedAt, partitionSize, partitionCount, sums) {
      for (let partition = 0, i = foldedAt >> 2; partition < partitionCount; partition++) {
        let sum = 0;
        for (const end = i + partitionSize; i < end; i++) sum += ints[i] >>> 0;
        doubles[sums / 8 + partition] = sum;
      }
    },

    /** Section 9.2.7. Writes `bitOffset` zeros, then each partition's parameter and codes. Gives the count of bits. */
    writePartitions(foldedAt, order, partitionSize, partitionCount, parametersAt, parameterBits, to, bitOffset) {
      const folded = intsAt(foldedAt, partitionSize * partitionCount);
      const writer = new BitWriter(new Uint8Array(ints.buffer, to));
      writer.write(0, bitOffset);
      for (let partition = 0, i = order; partition < partitionCount; partition++) {
        const parameter = ints[parametersAt / 4 + partition];
        writer.write(parameter, parameterBits);
        for (; i < (partition + 1) * partitionSize; i++) {
          writer.writeUnary(folded[i] >>> parameter);
          writer.write(folded[i], parameter);
        }
      }
      const endBit = 8 * writer.byteCount + writer.bitOffset;
      writer.alignToByte();
      return endBit;
    },
  };
}
