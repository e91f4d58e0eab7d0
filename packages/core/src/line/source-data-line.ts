import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import { DataLine } from './data-line.js';
import { defineLineInterface, having, type LineInterface } from './line-class.js';

/**
 * A line that plays the audio that you write to it. It is called a source because it is a source of audio for its
 * mixer. {@link AudioSystem.getSourceDataLine} returns one.
 *
 * @example
 * ```ts device
 * import { AudioSystem } from 'sampled';
 *
 * const stream = await AudioSystem.getAudioInputStream('flute.wav');
 * const line = AudioSystem.getSourceDataLine(stream.getFormat());
 * line.open();
 * line.start();
 * for await (const chunk of stream) await line.write(chunk, 0, chunk.length);
 *
 * // Wait until the last frame has been heard.
 * await line.drain();
 * console.log(line.getFramePosition()); // 11025
 * line.close();
 * ```
 */
export interface SourceDataLine extends DataLine {
  /**
   * Opens the line. Without `format`, it uses the line's default format. `bufferSize` is in bytes, and by default the
   * buffer holds half a second.
   * @throws IllegalArgumentException if the format is not fully specified.
   * @throws IllegalStateException if the line is already open in another format.
   * @throws LineUnavailableException if the format is not PCM or G.711, or the device is unavailable.
   */
  open(format?: AudioFormat, bufferSize?: number): void;
  /**
   * Copies bytes to the line, and resolves to the number that the line accepted. Writes play in order, whether or not
   * you await them.
   *
   * On a started line, the call waits until all the bytes fit in the buffer, or until `stop`, `flush` or `close` is
   * called. A line that is not started accepts only what fits at once.
   * @throws IllegalArgumentException if `length` is negative, or is not a whole number of frames.
   * @throws ArrayIndexOutOfBoundsException if the range lies outside the array.
   * @throws IllegalStateException if writes that weren't awaited have queued more than the setting
   * `sampled.maxBacklogBytes` allows. The call itself throws this exception, in place of returning a promise.
   */
  write(bytes: Bytes, offset: number, length: number): Promise<number>;
  /**
   * The synchronous version of `write`. It blocks the thread.
   * @throws IllegalStateException if it would have to wait where the thread can't block. Nothing is written then.
   */
  writeSync(bytes: Bytes, offset: number, length: number): number;
}

/**
 * The {@link SourceDataLine:interface SourceDataLine} interface as a value. Use it with `instanceof`, and where Java
 * has `SourceDataLine.class`.
 */
export const SourceDataLine: LineInterface<SourceDataLine> = defineLineInterface(
  'SourceDataLine',
  DataLine,
  having('write'),
  {},
);
