import type { Clip } from './clip.js';
import type { FloatControl } from './float-control.js';
import type { SourceDataLine } from './source-data-line.js';

/** Something that a timeline is to do. */
export interface TimelineAction {
  /** Takes it back. A ramp that is under way stays where it is, and a voice fades out in 10 ms. Later calls do nothing. */
  cancel(): void;
}

/** When and how one more voice of a Clip sounds. */
export interface PlayOptions {
  /** The mixer's frame on which it starts. Default: at once. */
  atFrame?: number;
  /** Its gain in decibels, on top of the Clip's. Default: 0. */
  gainDb?: number;
  /** From -1 (left) to 1 (right). Default: 0. */
  pan?: number;
  /** From 1/16 to 4 times the Clip's own rate, which changes the pitch too. Default: 1. */
  speed?: number;
}

/**
 * A mixer's clock, and actions on its exact frames, whatever the program's thread is doing then. A frame that the mixer
 * has rendered already means at once. Closing a line drops its actions.
 *
 * Each action throws an IllegalArgumentException for a line or a control of another mixer or a value out of range, and an
 * IllegalStateException for a line that isn't open, or if 16,384 actions are unfinished.
 */
export interface Timeline {
  /** The frame that is heard now. It never goes back, and stands still while no Clip or SourceDataLine is open. */
  getFramePosition(): number;
  /** The mixer's frames in a second. */
  getFrameRate(): number;
  /** Starts a line, and those synchronized with it, on that frame. It sends START as `line.start()` does. */
  start(line: Clip | SourceDataLine, atFrame: number): TimelineAction;
  /** Stops a line, and those synchronized with it, so that the frame before `atFrame` is its last. It sends STOP. */
  stop(line: Clip | SourceDataLine, atFrame: number): TimelineAction;
  /** Ramps a control from the value that it has on `fromFrame` to `to` on `toFrame`. `getValue()` follows at the end. */
  shift(control: FloatControl, to: number, fromFrame: number, toFrame: number): TimelineAction;
  /**
   * Plays a Clip's samples once more, from start to end, beside the Clip itself and any other such voices. The Clip's
   * gain, mute and reverb apply. Its position stays as it is, and it sends no event.
   */
  play(clip: Clip, options?: PlayOptions): TimelineAction;
}
