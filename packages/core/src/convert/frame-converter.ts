import type { Steps } from '../steps/steps.js';

/** The work behind a converted stream. Counts are frames of the output unless they say otherwise. */
export interface FrameConverter {
  /** The next frames, in the kernels' memory: none if the source has nothing right now, null at the end. */
  next(wantedFrames: number): Steps<Int8Array | null>;
  /** Jumps forward by up to `frameCount` frames, and tells how many. */
  skip(frameCount: number): Steps<number>;
  /** Gives a function that comes back to this state, once the source has been reset. */
  save(): () => void;
  /** The length of the output for a source of that length. */
  lengthFor(sourceFrames: number): number;
  /** The frames that could be made from that many more of the source. */
  framesFrom(sourceFrames: number): number;
  /** The most source frames that making that many more could take. */
  sourceFramesFor(frameCount: number): number;
  /** Frees the memory that holds nothing which is still needed. */
  freeBuffers?(): void;
}
