import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import { DataLine } from './data-line.js';
import { defineLineInterface, having, type LineInterface } from './line-class.js';

/**
 * A line that records. It is called a target because its mixer sends audio to it. {@link AudioSystem.getTargetDataLine}
 * returns one. If you read too slowly and its buffer overflows, the oldest frames are dropped.
 *
 * @example
 * ```ts device
 * import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem } from 'sampled';
 *
 * const format = new AudioFormat(16_000, 16, 1, true, false);
 * const line = AudioSystem.getTargetDataLine(format);
 * line.open();
 * line.start();
 *
 * // Record half a second into a file.
 * const recording = new AudioInputStream(new AudioInputStream(line), format, 8000);
 * await AudioSystem.write(recording, AudioFileFormat.Type.WAVE, 'recording.wav');
 * line.close();
 * console.log((await AudioSystem.getAudioFileFormat('recording.wav')).getFrameLength()); // 8000
 * ```
 */
export interface TargetDataLine extends DataLine {
  /**
   * Opens the line. Without `format`, it uses the line's default format. `bufferSize` is in bytes, and by default the
   * buffer holds half a second.
   * @throws IllegalArgumentException if the format is not fully specified.
   * @throws IllegalStateException if the line is already open in another format.
   * @throws LineUnavailableException if the format is not PCM or G.711, or the device is unavailable.
   */
  open(format?: AudioFormat, bufferSize?: number): void;
  /**
   * Reads recorded audio, and resolves to the number of bytes read. The call waits until it has `length` bytes, or
   * until `stop`, `flush`, `drain` or `close` is called. On a line that is not started, it resolves to 0.
   * @throws IllegalArgumentException if `length` is negative, or is not a whole number of frames.
   * @throws ArrayIndexOutOfBoundsException if the range lies outside the array.
   * @throws SecurityException if the line closed because the user denied access to the microphone.
   */
  read(bytes: Bytes, offset: number, length: number): Promise<number>;
  /**
   * The synchronous version of `read`. It blocks the thread.
   * @throws IllegalStateException if it would have to wait where the thread can't block. Nothing is read then.
   */
  readSync(bytes: Bytes, offset: number, length: number): number;
}

/**
 * The {@link TargetDataLine:interface TargetDataLine} interface as a value. Use it with `instanceof`, and where Java
 * has `TargetDataLine.class`.
 */
export const TargetDataLine: LineInterface<TargetDataLine> = defineLineInterface(
  'TargetDataLine',
  DataLine,
  having('read'),
  {},
);
