// The loops of block-loops.ts, which says what each one does. Counts are multiples of 4.
import {
  defineKernels,
  type Floats,
  floats,
  type Int,
  ints,
  load,
  loop,
  repeatWhile,
  store,
  times,
} from '@sampled/toolkit/kernels';
import { reversed } from '../shared/reversed.js';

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

  /** `curve` is room for `count` floats and a vector. */
  applyLines(corners: Int, gains: Int, spectrum: Int, count: Int, curve: Int) {
    const laneNumbers = floats(0)
      .pick(floats(1), 0, 4, 0, 4)
      .add(floats(0).pick(floats(2), 0, 0, 4, 4));
    const [zero, highest] = [ints(0), ints(255)];
    repeatWhile(
      () => load.int(corners).lt(count),
      () => {
        const [x0, y0, x1, y1] = times(4, (i) => load.int(corners, 4 * i));
        const [width, rise, start] = [ints(x1.sub(x0)).toFloats(), ints(y1.sub(y0)).toFloats(), ints(y0)];
        const steps = laneNumbers.copy();
        loop(curve.add(x0.shl(2)), curve.add(x1.lt(count).choose(x1, count).shl(2)), 16, (at) => {
          // Floats divide these small integers closely enough to give the right whole part. Lanes past the end are clamped.
          const offsets = rise.mul(steps).div(width).truncate().add(start).atLeast(zero).atMost(highest).shl(2);
          times(4, (lane) => store.int(at, load.int(gains.add(offsets.lane(lane))), 4 * lane));
          steps.set(steps.add(4));
        });
        corners.advance(8);
      },
    );
    loop(0, count.shl(2), 16, (i) =>
      store.vector(spectrum.add(i), load.floats(spectrum.add(i)).mul(load.floats(curve.add(i)))),
    );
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
