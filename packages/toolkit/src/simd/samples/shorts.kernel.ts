// Conversions to and from 16-bit samples that need no floats. Counts are samples unless they say otherwise.
import { defineKernels, Floats, type Int, Ints, ints, load, loop, store, times } from '../../kernels/index.js';

// A G.711 code is a sign, a 3-bit segment and a 4-bit step, which are a float's exponent and first mantissa bits.
const CODE_SHIFT = 19;
const SEGMENT_ZERO = (127 + 7) << 4;
const ULAW_BIAS = 132;
const ALAW_INVERTED_BITS = 0x55;

const codeOf = (magnitude: Ints): Ints => magnitude.toFloats().as(Ints).shr(CODE_SHIFT).sub(SEGMENT_ZERO);

/** The middle of a code's step. */
function magnitudeOf(code: Ints): Ints {
  const bits = code.and(ints(0x7f)).add(SEGMENT_ZERO).shl(CODE_SHIFT);
  return bits
    .add(1 << (CODE_SHIFT - 1))
    .as(Floats)
    .round();
}

/** Negates the lanes where bit 7 of `code` is set. */
function withSign(magnitude: Ints, code: Ints): Ints {
  const sign = code.shl(24).shr(31);
  return magnitude.xor(sign).sub(sign);
}

function compress(encode: (samples: Ints) => Ints) {
  return (from: Int, to: Int, count: Int): void =>
    loop(0, count, 8, (i) => {
      const source = from.add(i.shl(1));
      const [low, high] = times(2, (half) => encode(load.shorts(source, 8 * half)));
      const codes = low.narrow(high);
      store.lowHalf(to.add(i), codes.pick(codes, ...times(16, (byte) => 2 * byte)));
    });
}

/** `decode` finds each code in the lowest byte of its lane, under rubbish. */
function expand(decode: (codes: Ints) => Ints) {
  return (from: Int, to: Int, count: Int): void =>
    loop(0, count, 8, (i) => {
      const codes = load.ints(from.add(i));
      const [low, high] = times(2, (half) => decode(codes.pick(codes, ...times(16, (byte) => 4 * half + (byte >> 2)))));
      store.vector(to.add(i.shl(1)), low.narrow(high));
    });
}

export default defineKernels({
  compressULAW: compress((samples) => {
    const code = codeOf(samples.abs().add(ULAW_BIAS).atMost(0x7fff));
    return code.xor(samples.shrUnsigned(24).and(ints(0x80))).xor(ints(0xff));
  }),
  compressALAW: compress((samples) => {
    const magnitude = samples.xor(samples.shr(31));
    const code = magnitude.lt(256).choose(magnitude.shr(4), codeOf(magnitude));
    return code.xor(samples.shrUnsigned(24).and(ints(0x80))).xor(ints(0x80 ^ ALAW_INVERTED_BITS));
  }),
  expandULAW: expand((stored) => {
    const code = stored.xor(ints(0xff));
    return withSign(magnitudeOf(code).sub(ULAW_BIAS), code);
  }),
  expandALAW: expand((stored) => {
    const code = stored.xor(ints(0x80 ^ ALAW_INVERTED_BITS));
    const magnitude = magnitudeOf(code);
    // The first segment starts at 0, with the steps of the second.
    return withSign(magnitude.atMost(magnitude.shl(1).sub(256)), code);
  }),

  /** Puts the bytes of each vector in the order at `orderAt`. */
  reorder(from: Int, to: Int, byteCount: Int, orderAt: Int) {
    const order = load.ints(orderAt);
    loop(0, byteCount, 32, (i) => {
      const [source, target] = [from.add(i), to.add(i)];
      times(2, (k) => store.vector(target, load.ints(source, 16 * k).swizzle(order), 16 * k));
    });
  },

  /** Rounds integers of up to 3 bytes, with ties to even. The order at `orderAt` puts each at the top of a lane. */
  narrowIntegers(from: Int, to: Int, count: Int, sampleBytes: Int, orderAt: Int, flippedBits: Int) {
    const [order, flip, step] = [load.ints(orderAt), ints(flippedBits), sampleBytes.shl(2)];
    loop(to, to.add(count.shl(1)), 16, (target) => {
      const [low, high] = times(2, () => {
        const samples = load.ints(from).swizzle(order).xor(flip).shr(8);
        from.advance(step);
        return samples
          .add(samples.shr(8).and(ints(1)))
          .add(0x7f)
          .shr(8);
      });
      store.vector(target, low.narrow(high));
    });
  },

  /** The average, with ties to even. */
  stereoToMono(from: Int, to: Int, frameCount: Int) {
    loop(0, frameCount.shl(1), 16, (i) => {
      const source = from.add(i.shl(1));
      const sums = times(2, (half) => load.ints(source, 16 * half).addHalves());
      const [low, high] = sums.map((sum) => sum.add(sum.shr(1).and(ints(1))).shr(1));
      store.vector(to.add(i), low.narrow(high));
    });
  },

  monoToStereo(from: Int, to: Int, frameCount: Int) {
    loop(0, frameCount.shl(1), 16, (i) => {
      const [mono, target] = [load.ints(from.add(i)), to.add(i.shl(1))];
      times(2, (half) => store.vector(target, mono.pick(mono, ...times(8, (k) => 4 * half + (k >> 1))), 16 * half));
    });
  },
});
