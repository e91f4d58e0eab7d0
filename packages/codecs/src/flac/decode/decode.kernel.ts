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
  repeatWhile,
  store,
  sum,
  times,
  when,
} from '@sampled/toolkit/kernels';
import { mirror, mirroredBits } from '../../shared/mirror-bytes.js';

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

/** Takes the sign out of bit 0, in place. It may spoil three more values. */
function unfoldSigns(from: Int, end: Int): void {
  loop(from, end, 16, (at) => {
    const folded = load.ints(at);
    store.vector(at, folded.shrUnsigned(1).xor(folded.shl(31).shr(31)));
  });
}

const stereo = (restore: (first: Ints, second: Ints) => Ints[]) => (first: Int, second: Int, count: Int) =>
  loop(0, count.shl(2), 16, (i) => {
    const [left, right] = restore(load.ints(first.add(i)), load.ints(second.add(i)));
    store.vector(first.add(i), left);
    store.vector(second.add(i), right);
  });

export default defineKernels({
  mirror,

  /**
   * Reads Rice codes from mirrored bytes, at the bit position that `positionAt` holds and is given back. It stops at a
   * long code, and gives the address that it has reached. It doesn't notice where the bytes end.
   */
  readShortCodes(origin: Int, positionAt: Int, to: Int, end: Int, parameter: Int) {
    const position = load.int(positionAt);
    const peek = mirroredBits(origin);
    const [leastBits, unit] = [parameter.add(1), int(1).shl(parameter)];
    const bits = peek(position);
    const at = to.copy();
    const quotient = bits.leadingZeros();
    const mostZeros = int(MAX_CODE_BITS).sub(leastBits);
    const stop = (): void => {
      store.int(positionAt, position);
      unfoldSigns(to, at);
      exit(at);
    };
    repeatWhile(
      () => at.lt(end),
      () => {
        when(quotient.gt(mostZeros), stop);
        const codeBits = quotient.add(leastBits);
        // The code, read as a number, includes its stop bit, which stands in for one unit of the quotient.
        const code = bits.shrUnsigned(int(0).sub(codeBits)).toInt();
        store.int(at, code.add(quotient.sub(1).mul(unit)));
        // Loading from the old position needn't wait for this code's length.
        bits.set(peek(position).shl(codeBits));
        quotient.set(bits.leadingZeros());
        position.advance(codeBits);
        at.advance(4);
      },
    );
    stop();
    return at;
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
