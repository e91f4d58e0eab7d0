// The engine's inner loops. plain-loops.ts says what they do.
import {
  defineKernels,
  type Doubles,
  doubles,
  type Floats,
  floats,
  type Int,
  load,
  loop,
  store,
  sum,
  times,
  when,
} from '@sampled/toolkit/kernels';
import { GAINS_AT, PEAKS_AT, PLANE_BYTES, PLANES_AT, STEP_BYTES, STEPS_AT, TURN_TAPS } from './memory-map.js';

const TURN_FRAMES = 4;
const MIX_FRAME_BYTES = 16;

/** Each of the frames at an address, as its left and its right sample. */
type FrameLoader = (at: Int, frameCount: number) => Doubles[];

const stereoShorts: FrameLoader = (at, frameCount) =>
  times(Math.ceil(frameCount / 2), (pair) => load.shorts(at, 8 * pair)).flatMap((four) =>
    frameCount > 1 ? [four.toDoubles(), four.pick(four, 2, 3, 2, 3).toDoubles()] : [four.toDoubles()],
  );
const monoShorts: FrameLoader = (at, frameCount) => {
  const four = load.shorts(at);
  return times(frameCount, (frame) => four.pick(four, frame, frame, frame, frame).toDoubles());
};
const stereoDoubles: FrameLoader = (at, frameCount) => times(frameCount, (frame) => load.doubles(at, 16 * frame));
const monoDoubles: FrameLoader = (at, frameCount) => times(frameCount, (frame) => load.doubleInAll(at, 8 * frame));

const addToStereo = (loadFrames: FrameLoader, frameBytes: number) => (from: Int, mix: Int, frameCount: Int) => {
  const gains = load.doubles(GAINS_AT);
  const peaks = doubles(0);
  const addUntil = (end: Int, turnFrames: number): void =>
    loop(mix.copy(), end, turnFrames * MIX_FRAME_BYTES, (to) => {
      const scaled = loadFrames(from, turnFrames).map((frame) => frame.mul(gains));
      scaled.forEach((frame, k) =>
        store.vector(to, load.doubles(to, MIX_FRAME_BYTES * k).add(frame), MIX_FRAME_BYTES * k),
      );
      peaks.set(peaks.atLeast(scaled.map((frame) => frame.abs()).reduce((most, size) => most.atLeast(size))));
      from.advance(turnFrames * frameBytes);
    });
  // The frames behind these belong to the mix too, so the last few go one at a time.
  const [endOfTurns, end] = [frameCount.and(-TURN_FRAMES), frameCount].map((count) =>
    mix.add(count.mul(MIX_FRAME_BYTES)).copy(),
  );
  addUntil(endOfTurns, TURN_FRAMES);
  mix.set(endOfTurns);
  addUntil(end, 1);
  store.vector(PEAKS_AT, peaks);
};

const interpolate = (channels: number) => (to: Int, frameBytes: Int, frameCount: Int) => {
  loop(STEPS_AT, frameCount.mul(STEP_BYTES).add(STEPS_AT), STEP_BYTES, (step) => {
    const [input, row, rowBytes] = times(3, (field) => load.int(step, 4 * field).copy());
    const totals = times(channels, () => floats(0));
    const filter = (tapsAt: (at: Int, byteOffset: number) => Floats): void =>
      loop(row, row.add(rowBytes), 4 * TURN_TAPS, (at) => {
        const taps = times(TURN_TAPS / 4, (k) => tapsAt(at, 16 * k));
        totals.forEach((total, channel) => {
          const products = taps.map((four, k) =>
            four.mul(load.floats(input, PLANES_AT + channel * PLANE_BYTES + 16 * k)),
          );
          total.set(total.add(sum(products)));
        });
        input.advance(4 * TURN_TAPS);
      });
    when(
      load.int(step, 12).eq(0),
      () => filter(load.floats),
      () => {
        const blend = load.floatInAll(step, 12).copy();
        filter((at, byteOffset) => {
          const near = load.floats(at, byteOffset);
          return near.add(load.floats(at.add(rowBytes), byteOffset).sub(near).mul(blend));
        });
      },
    );
    const [left, right = left] = totals;
    const halves = left.pick(right, 0, 4, 1, 5).add(left.pick(right, 2, 6, 3, 7));
    const frame = halves.add(halves.pick(halves, 2, 3, 2, 3)).toDoubles();
    (channels === 2 ? store.vector : store.lowHalf)(to, frame);
    to.advance(frameBytes);
  });
};

export default defineKernels({
  addStereoShorts: addToStereo(stereoShorts, 4),
  addMonoShorts: addToStereo(monoShorts, 2),
  addStereoDoubles: addToStereo(stereoDoubles, 16),
  addMonoDoubles: addToStereo(monoDoubles, 8),
  interpolateOne: interpolate(1),
  interpolateTwo: interpolate(2),
});
