import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import { DataLine } from './data-line.js';
import { defineLineInterface, having, type LineInterface } from './line-class.js';

/** A line that plays what is written to it. */
export interface SourceDataLine extends DataLine {
  /**
   * Opens the line, by default in its default format and with a buffer of half a second.
   * @throws IllegalArgumentException if the format is not fully specified.
   * @throws IllegalStateException if it is open in another format.
   * @throws LineUnavailableException if the format is not PCM or G.711, or the device can't be had.
   */
  open(format?: AudioFormat, bufferSize?: number): void;
  /**
   * Copies the bytes, and gives the count that the line took. A started line waits until all fit its buffer, or until
   * `stop`, `flush` or `close`. A line that is not started takes what fits. Writes play in order, awaited or not.
   * @throws IllegalArgumentException if the length is negative, or not whole frames.
   * @throws ArrayIndexOutOfBoundsException if the range lies outside the array.
   * @throws IllegalStateException at the call, if un-awaited writes pile up past `sampled.maxBacklogBytes`.
   */
  write(bytes: Bytes, offset: number, length: number): Promise<number>;
  /**
   * Like `write`, but blocks.
   * @throws IllegalStateException if it would have to wait where the thread can't block. Nothing is written then.
   */
  writeSync(bytes: Bytes, offset: number, length: number): number;
}

/** The SourceDataLine interface as a value: for `instanceof`, and where Java has `SourceDataLine.class`. */
export const SourceDataLine: LineInterface<SourceDataLine> = defineLineInterface(
  'SourceDataLine',
  DataLine,
  having('write'),
  {},
);
