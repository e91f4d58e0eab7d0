// The filters of the loudness meter. plain-loudness.ts says what each kernel does.
import { defineKernels, type Doubles, floats, type Int, load, loop, store, times } from '@sampled/toolkit/kernels';
import { LARGEST_SAMPLE, SIDE_TAPS, TINY_OFFSET, weightAt } from '../loudness/interpolation.js';

const usable = (pair: Doubles): Doubles => pair.and(pair.abs().lt(LARGEST_SAMPLE));

export default defineKernels({
  weigh(samples: Int, frameCount: Int, channels: Int, filtersAt: Int, stateAt: Int) {
    const filters = times(2, (stage) => times(5, (k) => load.doubleInAll(filtersAt, 40 * stage + 8 * k)));
    const state = times(5, (k) => load.doubles(stateAt, 16 * k).copy());
    const stride = channels.shl(3);
    loop(samples, samples.add(frameCount.mul(stride)), stride, (at) => {
      let value = usable(load.doubles(at)).add(TINY_OFFSET);
      filters.forEach(([b0, b1, b2, a1, a2], stage) => {
        const [last, beforeLast] = state.slice(2 * stage);
        const next = value.sub(beforeLast.mul(a2)).sub(last.mul(a1));
        value = next.mul(b0).add(last.mul(b1).add(beforeLast.mul(b2)));
        beforeLast.set(last);
        last.set(next);
      });
      state[4].set(state[4].add(value.mul(value)));
    });
    state.forEach((pair, k) => store.vector(stateAt, pair, 16 * k));
  },
  narrow(samples: Int, count: Int, to: Int) {
    loop(samples, samples.add(count.shl(3)), 32, (at) => {
      const [low, high] = times(2, (k) => usable(load.doubles(at, 16 * k)).add(TINY_OFFSET));
      store.vector(to, low.toFloats(high));
      to.advance(16);
    });
  },
  truePeaks(samples: Int, count: Int, channels: Int, to: Int) {
    const stride = channels.shl(2);
    loop(samples, samples.add(count.shl(2)), 16, (at) => {
      let before = at.add(stride.mul(SIDE_TAPS - 1));
      let after = before.add(stride);
      const own = load.floats(before).abs();
      // The points at 1/4 and 3/4 of the gap mirror each other: they are `even + odd` and `even - odd`.
      let [middle, even, odd] = times(3, () => floats(0));
      for (let k = 0; k < SIDE_TAPS; k++) {
        const [early, late] = [load.floats(before), load.floats(after)];
        const [near, far] = [weightAt(k + 0.25), weightAt(k + 0.75)];
        const both = early.add(late);
        middle = middle.add(both.mul(weightAt(k + 0.5)));
        even = even.add(both.mul((near + far) / 2));
        odd = odd.add(early.sub(late).mul((near - far) / 2));
        [before, after] = [before.sub(stride), after.add(stride)];
      }
      store.vector(to, own.atLeast(middle.abs()).atLeast(even.abs().add(odd.abs())));
      to.advance(16);
    });
  },
  largest(values: Int, count: Int, to: Int) {
    const end = values.add(count.shl(2));
    // The last vector may reach past the values.
    store.vector(end, floats(0));
    const most = floats(0).copy();
    loop(values, end, 16, (at) => most.set(most.atLeast(load.floats(at))));
    const halves = most.atLeast(most.pick(most, 2, 3, 0, 1));
    store.firstLane(to, halves.atLeast(halves.pick(halves, 1, 0, 3, 2)));
  },
});
