import type { Clip } from './clip.js';
import type { FloatControl } from './float-control.js';
import type { SourceDataLine } from './source-data-line.js';

/** An action that is scheduled on a {@link Timeline}. */
export interface TimelineAction {
  /**
   * Cancels the action. A ramp in progress stays at its current value, and a voice from `play` fades out in 10 ms.
   * Calling this method again does nothing.
   */
  cancel(): void;
}

/** The options of {@link Timeline.play}: when and how the voice sounds. */
export interface PlayOptions {
  /** The mixer's frame on which the voice starts. By default it starts at once. */
  atFrame?: number;
  /** The voice's gain in decibels, which is added to the Clip's gain. The default is 0. */
  gainDb?: number;
  /** The voice's position, from -1 (left) to 1 (right). The default is 0. */
  pan?: number;
  /** The voice's speed, from 1/16 to 4 times the Clip's own rate. It changes the pitch too. The default is 1. */
  speed?: number;
}

/**
 * A mixer's clock, on which you can schedule actions for exact frames. {@link getTimeline} returns it.
 *
 * The actions happen on time even while your program's thread is busy. An action for a frame that the mixer has already
 * rendered happens at once. Closing a line cancels its actions.
 *
 * The methods that schedule an action throw an IllegalArgumentException if a value is out of range, or if the line or
 * control belongs to another mixer. They throw an IllegalStateException if the line isn't open, or if 16,384 actions
 * are unfinished.
 *
 * @example
 * ```ts device
 * import { AudioSystem, getTimeline } from 'sampled';
 *
 * const flute = AudioSystem.getClip();
 * await flute.open(await AudioSystem.getAudioInputStream('flute.wav'));
 *
 * const timeline = getTimeline(flute);
 * const beat = timeline.getFrameRate() / 4;
 * const first = timeline.getFramePosition() + beat;
 *
 * // Start the Clip, and exactly one beat later add a higher, quieter voice.
 * timeline.start(flute, first);
 * timeline.play(flute, { atFrame: first + beat, speed: 2, gainDb: -6 });
 * await flute.drain();
 * flute.close();
 * ```
 */
export interface Timeline {
  /**
   * Returns the frame that is being heard now. The position never goes back. On a device, it stands still while no Clip
   * or SourceDataLine is open.
   */
  getFramePosition(): number;
  /** Returns the number of the mixer's frames per second. */
  getFrameRate(): number;
  /**
   * Starts a line, and any lines that are synchronized with it, on `atFrame`. The line sends a START event as usual.
   */
  start(line: Clip | SourceDataLine, atFrame: number): TimelineAction;
  /**
   * Stops a line, and any lines that are synchronized with it, so that the frame before `atFrame` is the last one
   * played. The line sends a STOP event.
   */
  stop(line: Clip | SourceDataLine, atFrame: number): TimelineAction;
  /**
   * Ramps a control from the value that it has on `fromFrame`, so that it reaches `to` on `toFrame`. The control's
   * `getValue()` changes when the ramp ends.
   */
  shift(control: FloatControl, to: number, fromFrame: number, toFrame: number): TimelineAction;
  /**
   * Plays a Clip's samples from start to end as an extra voice, which can overlap the Clip itself and other voices. The
   * Clip's gain, mute and reverb controls apply to the voice. The Clip's position doesn't change, and no event is sent.
   */
  play(clip: Clip, options?: PlayOptions): TimelineAction;
}
