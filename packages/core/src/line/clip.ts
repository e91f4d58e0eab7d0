import type { AudioFormat } from '../format/audio-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import type { Bytes } from '../lang/bytes.js';
import { DataLine } from './data-line.js';
import { defineLineInterface, having, type LineInterface } from './line-class.js';

/**
 * A line that plays a sound from memory. It can start at once, seek and loop. {@link AudioSystem.getClip} returns one.
 * For audio that is live, or too long to hold in memory, use a {@link SourceDataLine:interface SourceDataLine}.
 *
 * @example
 * ```ts device
 * import { AudioSystem } from 'sampled';
 *
 * const clip = AudioSystem.getClip();
 * const stream = await AudioSystem.getAudioInputStream('flute.wav');
 * await clip.open(stream);
 * stream.close();
 * console.log(clip.getMicrosecondLength()); // 500000
 *
 * // Play the sound twice, and wait until it has ended.
 * clip.loop(1);
 * await clip.drain();
 * clip.close();
 * ```
 */
export interface Clip extends DataLine {
  /**
   * Does nothing if the Clip is open. To open a Clip, use an overload that takes its audio.
   * @throws IllegalArgumentException if the Clip is closed.
   */
  open(): void;
  /**
   * Opens the Clip with the rest of a stream, which it decodes if necessary. The stream is left open. You can set
   * controls, seek, and call `start` or `loop` before the promise resolves: they take effect when loading ends.
   * @throws IllegalStateException if the Clip is already open.
   * @throws LineUnavailableException if the stream is live or longer than `sampled.maxClipBytes`, or there is no
   * device.
   * @throws IllegalArgumentException if the stream's format is incomplete, or can't be decoded.
   * @throws IOException if reading fails.
   */
  open(stream: AudioInputStream): Promise<void>;
  /**
   * Opens the Clip with a copy of `length` bytes of raw audio.
   * @throws IllegalStateException if the Clip is already open.
   * @throws IllegalArgumentException if the format is not fully specified, or `length` is not a whole number of frames.
   * @throws ArrayIndexOutOfBoundsException if the range lies outside the array.
   * @throws LineUnavailableException if the audio is not PCM or G.711, if it is longer than `sampled.maxClipBytes`, or
   * if there is no device.
   */
  open(format: AudioFormat, bytes: Bytes, offset: number, length: number): void;
  /**
   * The synchronous version of `open(stream)`.
   * @throws IOException if reading fails, or if the stream can't be read without waiting.
   */
  openSync(stream: AudioInputStream): void;
  /** Returns the length of the sound in frames. */
  getFrameLength(): number;
  /** Returns the length of the sound in microseconds. */
  getMicrosecondLength(): number;
  /** Moves to a frame. A position outside the sound is clamped. This neither starts nor stops the Clip. */
  setFramePosition(frame: number): void;
  /** Moves to a time in microseconds. A position outside the sound is clamped. */
  setMicrosecondPosition(microseconds: number): void;
  /**
   * Sets the first and the last frame of the part that `loop` repeats. An `end` of -1 means the sound's last frame.
   * @throws IllegalArgumentException if either frame is outside the sound, or `end` is before `start`.
   */
  setLoopPoints(start: number, end: number): void;
  /**
   * Starts the Clip, and jumps back from the loop's end to its start `count` times. With `Clip.LOOP_CONTINUOUSLY`, the
   * Clip loops until you stop it.
   */
  loop(count: number): void;
}

/** The {@link Clip:interface Clip} interface as a value. Use it with `instanceof`, and where Java has `Clip.class`. */
export const Clip: LineInterface<Clip> & {
  /** The count that makes `loop` go on until the Clip is stopped. */
  readonly LOOP_CONTINUOUSLY: number;
} = defineLineInterface('Clip', DataLine, having('loop', 'setFramePosition'), { LOOP_CONTINUOUSLY: -1 });
