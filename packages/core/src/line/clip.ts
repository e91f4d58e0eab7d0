import type { AudioFormat } from '../format/audio-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import type { Bytes } from '../lang/bytes.js';
import { DataLine } from './data-line.js';
import { defineLineInterface, having, type LineInterface } from './line-class.js';

/** A sound held in memory, which starts at once, seeks and loops. */
export interface Clip extends DataLine {
  /**
   * Does nothing on an open Clip.
   * @throws IllegalArgumentException on a closed one, which needs its sound.
   */
  open(): void;
  /**
   * Loads the rest of a stream, decoding it if need be. The stream is left open. While this is pending, controls,
   * `start`, `loop` and seeks already work, and take effect when it ends.
   * @throws IllegalStateException if the Clip is open.
   * @throws LineUnavailableException if the stream is live or longer than `sampled.maxClipBytes`, or there is no device.
   * @throws IllegalArgumentException if its format is incomplete, or can't be decoded.
   * @throws IOException if reading fails.
   */
  open(stream: AudioInputStream): Promise<void>;
  /**
   * Loads a copy of `length` bytes.
   * @throws IllegalStateException if the Clip is open.
   * @throws IllegalArgumentException if the format is not fully specified, or the length is not whole frames.
   * @throws ArrayIndexOutOfBoundsException if the range lies outside the array.
   * @throws LineUnavailableException if it is not PCM or G.711, is longer than `sampled.maxClipBytes`, or there is no device.
   */
  open(format: AudioFormat, bytes: Bytes, offset: number, length: number): void;
  /**
   * Like `open(stream)`, but blocks.
   * @throws IOException also if the stream can't be read without waiting.
   */
  openSync(stream: AudioInputStream): void;
  /** The length of the sound in frames. */
  getFrameLength(): number;
  /** The length of the sound in microseconds. */
  getMicrosecondLength(): number;
  /** Moves to a frame, clamped to the sound. It neither starts nor stops the Clip. */
  setFramePosition(frame: number): void;
  /** Moves to a time, clamped to the sound. */
  setMicrosecondPosition(microseconds: number): void;
  /**
   * Sets the first and last frame of the loop. An end of -1 is the sound's last frame.
   * @throws IllegalArgumentException if either is outside the sound, or the end is before the start.
   */
  setLoopPoints(start: number, end: number): void;
  /** Starts the Clip, and jumps back `count` times at the loop's end, or until `stop` for LOOP_CONTINUOUSLY. */
  loop(count: number): void;
}

/** The Clip interface as a value: for `instanceof`, and where Java has `Clip.class`. */
export const Clip: LineInterface<Clip> & {
  /** The count that makes `loop` go on until the Clip is stopped. */
  readonly LOOP_CONTINUOUSLY: number;
} = defineLineInterface('Clip', DataLine, having('loop', 'setFramePosition'), { LOOP_CONTINUOUSLY: -1 });
