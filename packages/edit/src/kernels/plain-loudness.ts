// The reference for loudness.kernel.ts, and its fallback. Addresses count bytes.
import type { KernelMemory, KernelsOf } from '@sampled/toolkit/simd';
import { LARGEST_SAMPLE, SIDE_TAPS, TINY_OFFSET, weightAt } from '../loudness/interpolation.js';
import type loudnessModule from './loudness.kernel.js';

const usable = (sample: number): number => (Math.abs(sample) < LARGEST_SAMPLE ? sample : 0) + TINY_OFFSET;

export function plainLoudness({ doubles, floats }: KernelMemory): KernelsOf<typeof loudnessModule> {
  const phases = [0.25, 0.5, 0.75].map((phase) =>
    Float64Array.from({ length: 2 * SIDE_TAPS }, (_, tap) => weightAt(SIDE_TAPS - 1 + phase - tap)),
  );
  return {
    /**
     * Runs two neighbouring channels through two biquads, each given as b0, b1, b2, a1, a2. The state is five pairs:
     * two delays for each biquad, and the sum of the squares that came out.
     */
    weigh(at, frameCount, channels, filtersAt, stateAt) {
      for (let lane = 0; lane < 2; lane++) {
        const state = stateAt / 8 + lane;
        for (let frame = 0; frame < frameCount; frame++) {
          let value = usable(doubles[at / 8 + frame * channels + lane]);
          for (let filter = filtersAt / 8, delay = state; delay < state + 8; filter += 5, delay += 4) {
            const last = doubles[delay];
            const beforeLast = doubles[delay + 2];
            const next = value - beforeLast * doubles[filter + 4] - last * doubles[filter + 3];
            value = next * doubles[filter] + (last * doubles[filter + 1] + beforeLast * doubles[filter + 2]);
            doubles[delay + 2] = last;
            doubles[delay] = next;
          }
          doubles[state + 8] += value * value;
        }
      }
    },
    /** Doubles to floats. */
    narrow(at, count, to) {
      for (let i = 0; i < count; i++) floats[to / 4 + i] = usable(doubles[at / 8 + i]);
    },
    /**
     * Looks at the 2 × SIDE_TAPS frames that begin at each sample, and gives the largest magnitude of its channel in the
     * middle of them: at the sample before the middle, and at three points in the gap that follows.
     */
    truePeaks(at, count, channels, to) {
      for (let i = 0, first = at / 4; i < count; i++, first++) {
        let peak = Math.abs(floats[first + (SIDE_TAPS - 1) * channels]);
        for (const weights of phases) {
          let value = 0;
          for (let tap = 0; tap < weights.length; tap++) value += weights[tap] * floats[first + tap * channels];
          peak = Math.max(peak, Math.abs(value));
        }
        floats[to / 4 + i] = peak;
      }
    },
    /** The largest of some floats, or 0. */
    largest(at, count, to) {
      let most = 0;
      for (let i = 0; i < count; i++) most = Math.max(most, floats[at / 4 + i]);
      floats[to / 4] = most;
    },
  };
}
