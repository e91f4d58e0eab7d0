// The steps that move and mix channels. Each counts frames. Planes hold one channel each, one after another.
import type { Step } from '@sampled/toolkit/simd';
import type { MatrixRow } from './channel-matrix.js';
import { PARAMETERS_AT } from './kernels/memory-map.js';
import type { Workspace } from './kernels/workspace.js';

/** From interleaved frames to planes. */
export function splitting(space: Workspace, channels: number): Step[] {
  const { kernels, width } = space;
  const split: Step = (from, to, frameCount) => {
    const planeBytes = space.planeBytes(frameCount);
    if (channels === 2) return kernels.splitStereo(from, to, to + planeBytes, frameCount);
    for (let channel = 0; channel < channels; channel++) {
      kernels.copyStrided(from + channel * width, to + channel * planeBytes, frameCount, channels * width, width);
    }
  };
  return channels > 1 ? [split] : [];
}

/** From planes to interleaved frames. */
export function joining(space: Workspace, channels: number): Step[] {
  const { kernels, width } = space;
  const join: Step = (from, to, frameCount) => {
    const planeBytes = space.planeBytes(frameCount);
    if (channels === 2) return kernels.joinStereo(from, from + planeBytes, to, frameCount);
    for (let channel = 0; channel < channels; channel++) {
      kernels.copyStrided(from + channel * planeBytes, to + channel * width, frameCount, width, channels * width);
    }
  };
  return channels > 1 ? [join] : [];
}

/** From planes to one plane for each row. */
export function mixing(space: Workspace, matrix: MatrixRow[]): Step {
  return (from, to, frameCount) => {
    const planeBytes = space.planeBytes(frameCount);
    space.memory.bytes.fill(0, to, to + matrix.length * planeBytes);
    matrix.forEach((sources, row) => {
      for (const { channel, weight } of sources) {
        space.reals[PARAMETERS_AT / space.width] = weight;
        space.kernels.addScaled(from + channel * planeBytes, to + row * planeBytes, frameCount, PARAMETERS_AT);
      }
    });
  };
}
