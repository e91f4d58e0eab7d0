// The reference for plane-kernels.ts, and its fallback. Addresses count bytes, and a plane holds one channel.
import type { Kernels, Reals } from './workspace.js';

type Name = 'copyStrided' | 'splitStereo' | 'joinStereo' | 'addScaled' | 'silenceOutside' | 'addDither';

export function plainPlaneLoops(reals: Reals): Pick<Kernels, Name> {
  const size = reals.BYTES_PER_ELEMENT;
  const range = (address: number, count: number): Reals => reals.subarray(address / size, address / size + count);

  function copyStrided(from: number, to: number, count: number, fromStepBytes: number, toStepBytes: number): void {
    const [source, target, sourceStep, targetStep] = [from / size, to / size, fromStepBytes / size, toStepBytes / size];
    for (let i = 0; i < count; i++) reals[target + i * targetStep] = reals[source + i * sourceStep];
  }

  return {
    copyStrided,
    splitStereo(from, left, right, frameCount) {
      copyStrided(from, left, frameCount, 2 * size, size);
      copyStrided(from + size, right, frameCount, 2 * size, size);
    },
    joinStereo(left, right, to, frameCount) {
      copyStrided(left, to, frameCount, size, 2 * size);
      copyStrided(right, to + size, frameCount, size, 2 * size);
    },
    addScaled(from, to, count, weightAt) {
      const [source, target, weight] = [range(from, count), range(to, count), reals[weightAt / size]];
      for (let i = 0; i < count; i++) target[i] += source[i] * weight;
    },
    /** Keeps the samples whose magnitude lies between the two limits. NaN doesn't. */
    silenceOutside(at, count, limitsAt) {
      const [samples, [low, high]] = [range(at, count), range(limitsAt, 2)];
      for (let i = 0; i < count; i++) if (!(Math.abs(samples[i]) > low && Math.abs(samples[i]) < high)) samples[i] = 0;
    },
    /**
     * Adds triangular noise of up to 65,536 units either way. It is a hash of the sample's position in the stream, so
     * reading, skipping and rewinding don't change it.
     */
    addDither(at, count, firstSample, unitAt) {
      const [samples, unit] = [range(at, count), reals[unitAt / size]];
      for (let i = 0; i < count; i++) {
        let hash = Math.imul(firstSample + i, 0x9e3779b1);
        hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
        hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
        hash ^= hash >>> 16;
        samples[i] += ((hash & 0xffff) - (hash >>> 16)) * unit;
      }
    },
  };
}
