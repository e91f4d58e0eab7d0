import type { InputWindow } from './input-window.js';

/**
 * A resampling method. It has no state: an output frame depends only on its position and on the input around it. That
 * makes the output the same however it is read, skipped or rewound.
 */
export interface Resampler {
  /** Output comes in blocks of this many frames, and starts at multiples of it. */
  readonly blockFrames: number;
  /** How many input frames a block needs before its first frame and after its last. */
  readonly reachFrames: number;
  /** Writes planes of `frameCount` frames, a whole number of blocks, from frame `firstFrame` on, to the kernels' memory. */
  render(input: InputWindow, firstFrame: number, frameCount: number, address: number): void;
}
