// Between stored samples and real numbers from -1 to 1, in either precision. Counts are samples.
import { type Int, ints, load, loop, type Precision, type Reals, store, times } from '../../kernels/index.js';

/** The order at `orderAt` moves integers between their slots and the tops of four lanes. */
type IntegerKernel = (
  from: Int,
  to: Int,
  count: Int,
  slotBytes: Int,
  orderAt: Int,
  flippedBits: Int,
  bits: Int,
) => void;
type Kernel = (from: Int, to: Int, count: Int) => void;

type RealKernels = Record<'decodeIntegers' | 'encodeIntegers', IntegerKernel> &
  Record<'decodeShorts' | 'averageShorts' | 'encodeShorts' | 'decodeFloats' | 'encodeFloats', Kernel>;

export function realKernels<V extends Reals>(real: Precision<V>): RealKernels {
  const fourBytes = 4 * real.bytes;
  const loadFour = (at: Int, group = 0): V[] => times(4 / real.lanes, (k) => real.load(at, group * fourBytes + 16 * k));
  const storeFour = (at: Int, values: V[], group = 0): void =>
    values.forEach((value, k) => store.vector(at, value, group * fourBytes + 16 * k));
  const forReals = (start: Int, count: Int, groups: number, body: (at: Int) => void): void =>
    loop(start, start.add(count.mul(real.bytes)), groups * fourBytes, body);

  return {
    decodeIntegers(from, to, count, slotBytes, orderAt, flippedBits) {
      const [order, flip, step] = [load.ints(orderAt), ints(flippedBits), slotBytes.shl(2)];
      forReals(to, count, 1, (target) => {
        const words = real.fromInts(load.ints(from).swizzle(order).xor(flip));
        storeFour(
          target,
          words.map((word) => word.mul(2 ** -31)),
        );
        from.advance(step);
      });
    },
    encodeIntegers(from, to, count, slotBytes, orderAt, flippedBits, bits) {
      const [order, flip, step] = [load.ints(orderAt), ints(flippedBits), slotBytes.shl(2)];
      const [quantize, shift] = [real.quantizer(bits), bits.mul(-1).add(32)];
      forReals(from, count, 1, (source) => {
        store.vector(to, quantize(loadFour(source)).shl(shift).xor(flip).swizzle(order));
        to.advance(step);
      });
    },
    decodeShorts(from, to, count) {
      forReals(to, count, 4, (target) => {
        times(4, (group) => {
          const shorts = real.fromInts(load.shorts(from, 8 * group));
          storeFour(
            target,
            shorts.map((short) => short.mul(2 ** -15)),
            group,
          );
        });
        from.advance(32);
      });
    },
    averageShorts(from, to, frameCount) {
      forReals(to, frameCount, 1, (target) => {
        const sums = real.fromInts(load.ints(from).addHalves());
        storeFour(
          target,
          sums.map((sum) => sum.mul(2 ** -16)),
        );
        from.advance(16);
      });
    },
    encodeShorts(from, to, count) {
      forReals(from, count, 2, (source) => {
        const [low, high] = times(2, (group) => real.quantizeShorts(loadFour(source, group)));
        store.vector(to, low.narrow(high));
        to.advance(16);
      });
    },
    decodeFloats(from, to, count) {
      forReals(to, count, 1, (target) => {
        storeFour(target, real.fromFloats(load.floats(from)));
        from.advance(16);
      });
    },
    encodeFloats(from, to, count) {
      forReals(from, count, 1, (source) => {
        store.vector(to, real.toFloats(loadFour(source)));
        to.advance(16);
      });
    },
  };
}
