import type { AudioFormat, AudioInputStream, Steps } from '@sampled/core';

/** A track that is ready to be read. */
export interface TrackAudio {
  format: AudioFormat;
  /** In frames of the format if it has a frame size, and else in decoded frames. It is -1 if it isn't known. */
  frameLength: number;
  /** The decoded frames that are audible, or -1. */
  audibleFrames: number;
  /** Whether the file ends before its index does. */
  isCut: boolean;
  /** What the table says that `audibleFrames` should be, or -1 for a fragmented file. */
  statedFrames: number;
  open(): Steps<AudioInputStream>;
}
