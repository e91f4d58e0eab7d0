// The loops of PlainFrameLoops, with the very same results.
import {
  defineKernels,
  exit,
  int,
  type Int,
  type Ints,
  load,
  type Long,
  loop,
  store,
  sum,
  times,
  when,
} from '@sampled/toolkit/kernels';

/** A load gives at least 57 bits, which must hold one code and the next. */
const MAX_CODE_BITS = 28;

/** Works in place, for any predictor up to that order. Coefficients are 32-bit integers, padded with zeros. */
const restoreUpTo = (order: number) => (from: Int, end: Int, coefficientsAt: Int, shift: Int) => {
  const coefficients = times(order, (i) => load.int(coefficientsAt, 4 * i).toLong());
  // Each sample waits for the one before, so that one stays in a register and is added last.
  const latest = load.int(from.sub(4));
  loop(from.sub(4 * order), end.sub(4 * order), 4, (oldest) => {
    const term = (lag: number): Long => coefficients[lag - 1].mul(load.int(oldest, 4 * (order - lag)).toLong());
    const older = times(order - 1, (i) => term(order - i)).reduce((total, each) => total.add(each));
    const prediction = sum([older, coefficients[0].mul(latest.toLong())]).shr(shift);
    latest.set(prediction.toInt().add(load.int(oldest, 4 * order)));
    store.int(oldest, latest, 4 * order);
  });
};

const stereo = (restore: (first: Ints, second: Ints) => Ints[]) => (first: Int, second: Int, count: Int) =>
  loop(0, count.shl(2), 16, (i) => {
    const [left, right] = restore(load.ints(first.add(i)), load.ints(second.add(i)));
    store.vector(first.add(i), left);
    store.vector(second.add(i), right);
  });

export default defineKernels({
  /** Mirrors bytes about `origin`, from above it to below. A little-endian load there gives the bits in FLAC's order. */
  mirror(origin: Int, byteCount: Int) {
    const backwards = times(16, (byte) => 15 - byte);
    loop(0, byteCount, 16, (i) => {
      const bytes = load.ints(origin.add(i));
      store.vector(origin.sub(i).sub(16), bytes.pick(bytes, ...backwards));
    });
  },

  /**
   * Reads Rice codes from mirrored bytes, at the bit position that `positionAt` holds and is given back. It stops at a
   * long code, or one that ends after `endBit`, and gives the address that it has reached.
   */
  readShortCodes(origin: Int, positionAt: Int, endBit: Int, to: Int, end: Int, parameter: Int) {
    const position = load.int(positionAt);
    const firstWord = origin.sub(8);
    const leastBits = parameter.add(1);
    const peek = (): Long => load.long(firstWord.sub(position.shrUnsigned(3))).shl(position.and(7));
    const bits = peek();
    loop(to, end, 4, (at) => {
      const quotient = bits.leadingZeros();
      const codeBits = quotient.add(leastBits);
      const next = position.add(codeBits);
      for (const mustStop of [() => codeBits.gt(MAX_CODE_BITS), () => next.gt(endBit)]) {
        when(mustStop(), () => {
          store.int(positionAt, position);
          exit(at);
        });
      }
      // The code, read as a number, includes its stop bit, which stands in for one unit of the quotient.
      const code = bits.shrUnsigned(int(0).sub(codeBits)).toInt();
      const folded = code.add(quotient.sub(1).shl(parameter));
      store.int(at, folded.shrUnsigned(1).xor(int(0).sub(folded.and(1))));
      // Loading from the old position needn't wait for this code's length.
      bits.set(peek().shl(codeBits));
      position.set(next);
    });
    store.int(positionAt, position);
    return end;
  },

  restore2: restoreUpTo(2),
  restore4: restoreUpTo(4),
  restore6: restoreUpTo(6),
  restore8: restoreUpTo(8),
  restore12: restoreUpTo(12),
  restore32: restoreUpTo(32),

  leftSide: stereo((left, side) => [left, left.sub(side)]),
  sideRight: stereo((side, right) => [side.add(right), right]),
  midSide: stereo((mid, side) => {
    const right = mid.sub(side.shr(1));
    return [right.add(side), right];
  }),

  /** Each sample is stored as four bytes, and the next overwrites the spare ones. */
  interleave(first: Int, planeBytes: Int, channelCount: Int, count: Int, sampleBytes: Int, to: Int) {
    const allPlanes = planeBytes.mul(channelCount);
    loop(first, first.add(count.shl(2)), 4, (frame) =>
      loop(frame, frame.add(allPlanes), planeBytes, (at) => {
        store.int(to, load.int(at));
        to.advance(sampleBytes);
      }),
    );
  },

  interleave16BitStereo(left: Int, right: Int, count: Int, to: Int) {
    loop(0, count.shl(2), 16, (i) =>
      store.vector(to.add(i), load.ints(left.add(i)).pick(load.ints(right.add(i)), 0, 8, 2, 10, 4, 12, 6, 14)),
    );
  },
});
