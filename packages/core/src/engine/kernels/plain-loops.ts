// What the engine's kernels mean, and what runs where WebAssembly doesn't. Addresses count bytes.
import type { KernelMemory, KernelsOf } from '@sampled/toolkit/simd';
import type engineModule from './engine.kernel.js';
import { GAINS_AT, PEAKS_AT, PLANE_BYTES, PLANES_AT, STEP_BYTES, STEPS_AT } from './memory-map.js';

export type EngineKernels = KernelsOf<typeof engineModule>;

export function plainEngineLoops({ shorts, ints, floats, doubles }: KernelMemory): EngineKernels {
  /** Adds mono or stereo frames to a stereo mix, each side through its gain, and notes each side's peak. */
  const addToStereo =
    (samples: Int16Array | Float64Array, channels: number) => (from: number, mix: number, frameCount: number) => {
      for (let side = 0; side < 2; side++) {
        const first = from / samples.BYTES_PER_ELEMENT + side * (channels - 1);
        const gain = doubles[GAINS_AT / 8 + side];
        let peak = 0;
        for (let frame = 0; frame < frameCount; frame++) {
          const sample = samples[(first + frame * channels) | 0] * gain;
          doubles[(mix >> 3) + 2 * frame + side] += sample;
          if (Math.abs(sample) > peak) peak = Math.abs(sample);
        }
        doubles[PEAKS_AT / 8 + side] = peak;
      }
    };

  /** Makes each frame from the planes, by taps that lie between its row and the next. */
  const interpolate = (channels: number) => (to: number, frameBytes: number, frameCount: number) => {
    for (let frame = 0; frame < frameCount; frame++) {
      const step = (STEPS_AT + frame * STEP_BYTES) >> 2;
      const row = ints[step + 1] >> 2;
      const width = ints[step + 2] >> 2;
      const blend = floats[step + 3];
      for (let channel = 0; channel < channels; channel++) {
        const input = (PLANES_AT + channel * PLANE_BYTES + ints[step]) >> 2;
        let total = 0;
        for (let tap = 0; tap < width; tap++) {
          const near = floats[row + tap];
          total += floats[input + tap] * (near + (floats[row + width + tap] - near) * blend);
        }
        doubles[((to + frame * frameBytes) >> 3) + channel] = total;
      }
    }
  };

  return {
    addStereoShorts: addToStereo(shorts, 2),
    addMonoShorts: addToStereo(shorts, 1),
    addStereoDoubles: addToStereo(doubles, 2),
    addMonoDoubles: addToStereo(doubles, 1),
    interpolateOne: interpolate(1),
    interpolateTwo: interpolate(2),
  };
}
