import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import { DataLine } from './data-line.js';
import { defineLineInterface, having, type LineInterface } from './line-class.js';

/** A line that records. When its buffer overflows, the oldest frames are dropped. */
export interface TargetDataLine extends DataLine {
  /**
   * Opens the line, by default in its default format and with a buffer of half a second.
   * @throws IllegalArgumentException if the format is not fully specified.
   * @throws IllegalStateException if it is open in another format.
   * @throws LineUnavailableException if the format is not PCM or G.711, or the device can't be had.
   */
  open(format?: AudioFormat, bufferSize?: number): void;
  /**
   * Waits for `length` bytes, or until `stop`, `flush`, `drain` or `close`, and gives the count that was read.
   * A line that is not started gives 0.
   * @throws IllegalArgumentException if the length is negative, or not whole frames.
   * @throws ArrayIndexOutOfBoundsException if the range lies outside the array.
   * @throws SecurityException if the line closed because the user denied the microphone.
   */
  read(bytes: Bytes, offset: number, length: number): Promise<number>;
  /**
   * Like `read`, but blocks.
   * @throws IllegalStateException if it would have to wait where the thread can't block. Nothing is read then.
   */
  readSync(bytes: Bytes, offset: number, length: number): number;
}

/** The TargetDataLine interface as a value: for `instanceof`, and where Java has `TargetDataLine.class`. */
export const TargetDataLine: LineInterface<TargetDataLine> = defineLineInterface(
  'TargetDataLine',
  DataLine,
  having('read'),
  {},
);
