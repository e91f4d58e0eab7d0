// The loops of plain-loops.ts, which says what each one does, for whole blocks. They give the very same numbers.
import {
  defineKernels,
  type Doubles,
  doubles,
  int,
  type Int,
  type IntLike,
  ints,
  type Ints,
  load,
  loop,
  repeatWhile,
  store,
  sum,
  times,
  when,
} from '@sampled/toolkit/kernels';
import { MAX_COUNTED_ERROR, MAX_ORDER } from './limits.js';

const foldSign = (errors: Ints): Ints => errors.shl(1).xor(errors.shr(31));

/** The sum of both lanes, in each. */
const addPair = (pair: Doubles): Doubles => pair.add(pair.pick(pair, 1, 0));
const addLanes = (lanes: Ints): Doubles => addPair(lanes.toDoubles().add(lanes.pick(lanes, 2, 3, 0, 1).toDoubles()));

export default defineKernels({
  unpack(from: Int, stride: Int, sampleBytes: Int, to: Int, count: Int) {
    const spareBits = int(32).sub(sampleBytes.shl(3));
    loop(to, to.add(count.shl(2)), 16, (at) => {
      const [a, b, c, d] = times(4, (i) => load.intInAll(from.add(stride.mul(i))));
      const words = a.pick(b, 0, 4, 1, 5).pick(c.pick(d, 0, 4, 1, 5), 0, 1, 4, 5);
      store.vector(at, words.shl(spareBits).shr(spareBits));
      from.advance(stride.shl(2));
    });
  },

  decorrelate(left: Int, right: Int, mid: Int, side: Int, count: Int) {
    loop(0, count.shl(2), 16, (i) => {
      const [l, r] = [load.ints(left.add(i)), load.ints(right.add(i))];
      store.vector(mid.add(i), l.and(r).add(l.xor(r).shr(1)));
      store.vector(side.add(i), l.sub(r));
    });
  },

  sumFixedErrors(samples: Int, count: Int, shift: Int, sums: Int) {
    const totals = times(5, () => ints(0));
    const limit = ints(MAX_COUNTED_ERROR);
    loop(samples, samples.add(count.sub(4).shl(2)), 16, (at) => {
      let errors = times(5, (age) => load.ints(at, 16 - 4 * age).shr(shift));
      for (const total of totals) {
        total.set(total.add(errors[0].abs().atMost(limit)));
        errors = errors.slice(1).map((older, age) => errors[age].sub(older));
      }
    });
    totals.forEach((total, order) => store.lowHalf(sums, addLanes(total), 8 * order));
  },

  autocorrelate(samples: Int, window: Int, count: Int, windowed: Int, sums: Int) {
    loop(0, count.shl(2), 16, (i) => {
      const [from, weights, to] = [samples.add(i), window.add(i.shl(1)), windowed.add(i.shl(1))];
      for (const half of [0, 1]) {
        const pair = load.ints(from, 8 * half).toDoubles();
        store.vector(to, pair.mul(load.doubles(weights, 16 * half)), 16 * half);
      }
    });
    const totals = times(MAX_ORDER + 1, () => doubles(0));
    const oldest = windowed.sub(8 * MAX_ORDER);
    loop(oldest, oldest.add(count.shl(3)), 16, (at) => {
      const now = load.doubles(at, 8 * MAX_ORDER);
      totals.forEach((total, lag) => total.set(total.add(now.mul(load.doubles(at, 8 * (MAX_ORDER - lag))))));
    });
    totals.forEach((total, lag) => store.lowHalf(sums, addPair(total), 8 * lag));
  },

  narrowResidual(samples: Int, count: Int, coefficientsAt: Int, shift: Int, folded: Int) {
    const coefficients = times(MAX_ORDER, (i) => load.intInAll(coefficientsAt, 4 * i));
    const oldest = samples.sub(4 * MAX_ORDER);
    const run = (order: number) => (): void =>
      loop(0, count.shl(2), 16, (i) => {
        const at = oldest.add(i);
        const past = (lag: number): Ints => load.ints(at, 4 * (MAX_ORDER - lag));
        const prediction = sum(times(order, (k) => coefficients[k].mul(past(k + 1)))).shr(shift);
        store.vector(folded.add(i), foldSign(past(0).sub(prediction)));
      });
    when(load.ints(coefficientsAt, 16).any(), run(MAX_ORDER), run(4));
  },

  residual(samples: Int, count: Int, coefficientsAt: Int, shift: Int, folded: Int) {
    const divisor = ints(int(1).shl(shift)).toDoubles();
    const weights = times(MAX_ORDER, (i) =>
      load
        .intInAll(coefficientsAt, 4 * i)
        .toDoubles()
        .div(divisor),
    );
    const [lowest, highest] = [doubles(-(2 ** 31)), doubles(2 ** 31)];
    const oldest = samples.sub(4 * MAX_ORDER);
    loop(0, count.shl(2), 16, (i) => {
      const at = oldest.add(i);
      const pairs = times(MAX_ORDER + 3, (index) => load.ints(at, 4 * index).toDoubles());
      const [low, high] = [MAX_ORDER, MAX_ORDER + 2].map((now) => {
        const prediction = sum(weights.map((weight, k) => weight.mul(pairs[now - 1 - k]))).floor();
        return pairs[now].sub(prediction).atLeast(lowest).atMost(highest);
      });
      store.vector(folded.add(i), foldSign(low.round(high)));
    });
  },

  sumPartitions(folded: Int, partitionSize: Int, partitionCount: Int, sums: Int) {
    loop(sums, sums.add(partitionCount.shl(3)), 8, (to) => {
      // The total wraps, but the high halves' sum tells by how much.
      const [total, highHalves] = [ints(0), ints(0)];
      const end = folded.add(partitionSize.shl(2));
      loop(folded, end, 16, (at) => {
        const values = load.ints(at);
        total.set(total.add(values));
        highHalves.set(highHalves.add(values.shrUnsigned(16)));
      });
      const lowHalves = total.sub(highHalves.shl(16));
      store.lowHalf(to, addLanes(highHalves).mul(0x10000).add(addLanes(lowHalves)));
      folded.set(end);
    });
  },

  writePartitions(
    folded: Int,
    order: Int,
    partitionSize: Int,
    partitionCount: Int,
    parameters: Int,
    parameterBits: Int,
    to: Int,
    bitOffset: Int,
  ) {
    // Bits gather in words of 32, whose bytes are put in order at the end.
    const position = bitOffset.copy();
    const latestBits = int(0).toLong();
    const put = (code: IntLike, bitCount: IntLike): void => {
      const wordAt = to.add(position.shrUnsigned(5).shl(2));
      const filled = position.and(31).add(bitCount);
      latestBits.set(latestBits.shl(bitCount).or(int(code).toLongUnsigned()));
      store.int(wordAt, latestBits.shl(int(0).sub(filled)).shrUnsigned(32).toInt());
      position.advance(bitCount);
    };

    const start = folded.add(order.shl(2));
    loop(parameters, parameters.add(partitionCount.shl(2)), 4, (parameterAt) => {
      const parameter = load.int(parameterAt);
      const stopBit = int(1).shl(parameter);
      const [lowMask, leastBits, mostZeros] = [stopBit.sub(1), parameter.add(1), int(31).sub(parameter)];
      put(parameter, parameterBits);
      folded.advance(partitionSize.shl(2));
      loop(start, folded, 4, (at) => {
        const value = load.int(at);
        const zeros = value.shrUnsigned(parameter);
        repeatWhile(
          () => mostZeros.ltUnsigned(zeros),
          () => {
            put(0, 1);
            zeros.advance(-1);
          },
        );
        put(value.and(lowMask).or(stopBit), zeros.add(leastBits));
      });
      start.set(folded);
    });

    const endBit = position.copy();
    put(0, 32);
    const swapped = times(16, (byte) => byte ^ 3);
    loop(to, to.add(position.shrUnsigned(3)), 16, (at) => {
      const words = load.ints(at);
      store.vector(at, words.pick(words, ...swapped));
    });
    return endBit;
  },
});
