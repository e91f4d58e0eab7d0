// The arithmetic of edits, on doubles. plain-levels.ts says what each kernel does.
import { type Doubles, defineKernels, int, type Int, ints, load, loop, store, times } from '@sampled/toolkit/kernels';

function forPairs(samples: Int, count: Int, body: (pair: Doubles, at: Int) => void): void {
  loop(samples, samples.add(count.shl(3)), 16, (at) => body(load.doubles(at), at));
}

/** Gives the next two factors each time, round and round. */
function cycle(factorsAt: Int, factorCount: Int): () => Doubles {
  const [at, end] = [factorsAt.copy(), factorsAt.add(factorCount.shl(3))];
  return () => {
    const factors = load.doubles(at);
    at.advance(16);
    at.set(at.lt(end).choose(at, factorsAt));
    return factors;
  };
}

export default defineKernels({
  scale(samples: Int, count: Int, factorsAt: Int, factorCount: Int) {
    const nextFactors = cycle(factorsAt, factorCount);
    forPairs(samples, count, (pair, at) => store.vector(at, pair.mul(nextFactors())));
  },
  addScaled(samples: Int, sum: Int, count: Int, factorsAt: Int, factorCount: Int, gridAt: Int) {
    const [nextFactors, grid] = [cycle(factorsAt, factorCount), load.doubleInAll(gridAt)];
    forPairs(sum, count, (total, at) => {
      store.vector(at, total.add(load.doubles(samples).mul(nextFactors()).add(grid).sub(grid)));
      samples.advance(16);
    });
  },
  addShorts(shorts: Int, sum: Int, count: Int) {
    loop(sum, sum.add(count.shl(2)), 64, (at) => {
      times(4, (k) => store.vector(at, load.ints(at, 16 * k).add(load.shorts(shorts, 8 * k)), 16 * k));
      shorts.advance(32);
    });
  },
  decodeSum(sum: Int, samples: Int, count: Int) {
    loop(samples, samples.add(count.shl(3)), 32, (at) => {
      times(2, (k) =>
        store.vector(
          at,
          load
            .ints(sum, 8 * k)
            .toDoubles()
            .mul(2 ** -15),
          16 * k,
        ),
      );
      sum.advance(16);
    });
  },
  divide(samples: Int, count: Int, divisor: Int) {
    const divisors = ints(divisor).toDoubles();
    forPairs(samples, count, (pair, at) => store.vector(at, pair.div(divisors)));
  },
  clamp(samples: Int, count: Int, ceilingAt: Int, keepsNaN: Int) {
    const [ceiling, kept] = [load.doubleInAll(ceilingAt), ints(int(0).sub(keepsNaN))];
    forPairs(samples, count, (pair, at) =>
      store.vector(at, pair.and(pair.eq(pair).or(kept)).atMost(ceiling).atLeast(-1)),
    );
  },
  exceeds(samples: Int, count: Int, ceilingAt: Int) {
    const [ceiling, found] = [load.doubleInAll(ceilingAt), ints(0)];
    // The last pair may reach past the samples.
    store.long(samples.add(count.shl(3)), int(0).toLong());
    forPairs(samples, count, (pair) => found.set(found.or(ceiling.lt(pair)).or(pair.lt(-1))));
    return found.any();
  },
});
