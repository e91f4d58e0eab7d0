// The loops of block-loops.ts, which says what each one does. Counts are multiples of 4.
import { defineKernels, type Floats, floats, type Int, load, loop, store } from '@sampled/toolkit/kernels';

const reversed = (values: Floats): Floats => values.pick(values, 3, 2, 1, 0);

/** The four floats that lie `distance` bytes below `end`, from the top down. */
const loadDown = (end: Int, distance: Int): Floats => reversed(load.floats(end.sub(distance).sub(16)));
const storeDown = (end: Int, distance: Int, values: Floats): void =>
  store.vector(end.sub(distance).sub(16), reversed(values));

export default defineKernels({
  splitPair(interleaved: Int, first: Int, second: Int, count: Int) {
    loop(0, count.shl(2), 16, (i) => {
      const at = interleaved.add(i.shl(1));
      const [low, high] = [load.floats(at), load.floats(at, 16)];
      store.vector(first.add(i), low.pick(high, 0, 2, 4, 6));
      store.vector(second.add(i), low.pick(high, 1, 3, 5, 7));
    });
  },

  uncouple(magnitudes: Int, angles: Int, count: Int) {
    const zero = floats(0);
    loop(0, count.shl(2), 16, (i) => {
      const [magnitude, angle] = [load.floats(magnitudes.add(i)), load.floats(angles.add(i))];
      const step = zero.lt(magnitude).choose(angle, angle.neg());
      const isPositive = zero.lt(angle);
      store.vector(angles.add(i), isPositive.choose(magnitude.sub(step), magnitude));
      store.vector(magnitudes.add(i), isPositive.choose(magnitude, magnitude.add(step)));
    });
  },

  overlapAdd(
    previous: Int,
    previousQuarter: Int,
    current: Int,
    currentQuarter: Int,
    slope: Int,
    reach: Int,
    output: Int,
  ) {
    const seam = output.add(previousQuarter.shl(2));
    const currentEnd = current.add(currentQuarter.shl(3));
    const reachBytes = reach.shl(2);
    const middle = slope.add(reachBytes);
    const endingAt = (distance: Int): Floats => load.floats(previous.add(distance)).neg();
    loop(0, reachBytes, 16, (distance) => {
      const [ending, starting] = [endingAt(distance), loadDown(currentEnd, distance)];
      const [near, far] = [load.floats(middle.add(distance)), loadDown(middle, distance)];
      storeDown(seam, distance, ending.mul(near).add(starting.mul(far)));
      store.vector(seam.add(distance), ending.mul(far).sub(starting.mul(near)));
    });
    loop(reachBytes, previousQuarter.shl(2), 16, (distance) => storeDown(seam, distance, endingAt(distance)));
    loop(reachBytes, currentQuarter.shl(2), 16, (distance) =>
      store.vector(seam.add(distance), loadDown(currentEnd, distance).neg()),
    );
  },
});
