import { loadSimd } from '@sampled/toolkit/simd';
import type { BlockLoops } from './block-loops.js';
import blockModule from './block.kernel.js';

/** Three places in the scratch space. Each has room for the longest spectrum, and the last for two. */
const [FIRST, SECOND, THIRD] = [0, 0x4000, 0x8000];

/** All streams share one set, because code that V8 has optimized for a closure is thrown away with it. */
let loops: BlockLoops | undefined;

/** Undefined where kernels don't run. */
export function loadSimdBlockLoops(): BlockLoops | undefined {
  return (loops ??= createLoops());
}

/** Each loop copies its arrays in and out, which costs far less than it saves. */
function createLoops(): BlockLoops | undefined {
  const simd = loadSimd(blockModule);
  if (!simd) return undefined;
  const { kernels, memory } = simd;
  const copyIn = (values: Float32Array, count: number, address: number): void =>
    memory.floats.set(values.length === count ? values : values.subarray(0, count), address / 4);
  const copyOut = (address: number, count: number, values: Float32Array): void =>
    values.set(memory.floats.subarray(address / 4, address / 4 + count));

  return {
    splitPair(interleaved, first, second, count) {
      copyIn(interleaved, 2 * count, THIRD);
      kernels.splitPair(THIRD, FIRST, SECOND, count);
      copyOut(FIRST, count, first);
      copyOut(SECOND, count, second);
    },

    uncouple(magnitudes, angles, count) {
      copyIn(magnitudes, count, FIRST);
      copyIn(angles, count, SECOND);
      kernels.uncouple(FIRST, SECOND, count);
      copyOut(FIRST, count, magnitudes);
      copyOut(SECOND, count, angles);
    },

    applyLines(corners, gains, spectrum, count) {
      copyIn(spectrum, count, FIRST);
      memory.ints.set(corners, SECOND / 4);
      kernels.applyLines(SECOND, memory.addressOf(gains), FIRST, count, THIRD);
      copyOut(FIRST, count, spectrum);
    },

    overlapAdd(previous, previousQuarter, current, currentQuarter, slope, output) {
      copyIn(previous, 2 * previousQuarter, FIRST);
      copyIn(current, 2 * currentQuarter, SECOND);
      kernels.overlapAdd(
        FIRST,
        previousQuarter,
        SECOND,
        currentQuarter,
        memory.addressOf(slope),
        slope.length / 2,
        THIRD,
      );
      copyOut(THIRD, previousQuarter + currentQuarter, output);
    },
  };
}
