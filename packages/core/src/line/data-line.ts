import type { AudioFormat } from '../format/audio-format.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { requireNonNull, toInt } from '../lang/java-lang.js';
import { defineLineInterface, having, type LineClass, type LineInterface } from './line-class.js';
import { Line, LineInfo } from './line.js';

/**
 * A line that carries audio in some format, and can be started and stopped. It is what a Clip, a SourceDataLine and a
 * TargetDataLine have in common.
 */
export interface DataLine extends Line {
  /** Starts playing or recording. Does nothing if the line is closed. */
  start(): void;
  /**
   * Pauses the line, and keeps its buffered audio. Calls that are waiting on the line return early.
   *
   * There is one exception. If you called `write` or `drain` just before, with no `await` in between, `stop` takes
   * effect after that call has finished, as it would on one Java thread.
   */
  stop(): void;
  /**
   * Waits until all buffered audio has been heard, or the line stops. On a TargetDataLine, it makes waiting reads
   * return.
   */
  drain(): Promise<void>;
  /**
   * The synchronous version of `drain`. It blocks the thread.
   * @throws IllegalStateException if it would have to wait where the thread can't block.
   */
  drainSync(): void;
  /** Discards the buffered audio. Calls that are waiting on the line return early. */
  flush(): void;
  /**
   * Returns whether the line is started and has begun to play or record. It stays true when a SourceDataLine runs out
   * of data.
   */
  isRunning(): boolean;
  /** Returns whether audio is flowing. It is true from a START event to the next STOP event. */
  isActive(): boolean;
  /** Returns the format with which the line was last opened, or its default format if it has never been opened. */
  getFormat(): AudioFormat;
  /** Returns the size of the line's buffer in bytes, which may differ from the size that you asked for. */
  getBufferSize(): number;
  /** Returns the number of bytes that can be written or read without waiting. */
  available(): number;
  /** Returns the same as `getLongFramePosition`. Unlike in Java, the result doesn't wrap around at 2^31. */
  getFramePosition(): number;
  /**
   * Returns the number of frames heard or recorded since the line was opened. A Clip's position keeps growing as it
   * loops.
   */
  getLongFramePosition(): number;
  /** Returns the position in microseconds. */
  getMicrosecondPosition(): number;
  /**
   * Returns the peak level of the last 25 to 50 ms, from 0 to 1. It is measured after the line's controls are applied.
   */
  getLevel(): number;
}

/**
 * Describes a data line by its formats and buffer sizes. You also use one to ask a mixer for such a line.
 *
 * Write `DataLine.Info` to use this class. The name `DataLineInfo` is exported only as a type.
 */
export class DataLineInfo<L extends Line = Line> extends LineInfo<L> {
  readonly #formats: AudioFormat[];
  readonly #minBufferSize: number;
  readonly #maxBufferSize: number;

  /** Describes a line with one format, or with any format if `format` is null. `bufferSize` is in bytes. */
  constructor(lineClass: LineClass<L> | null, format: AudioFormat | null, bufferSize?: number);
  /** Describes a line with several formats, and a range of buffer sizes in bytes. */
  constructor(
    lineClass: LineClass<L> | null,
    formats: readonly AudioFormat[] | null,
    minBufferSize: number,
    maxBufferSize: number,
  );
  constructor(
    lineClass: LineClass<L> | null,
    formats: AudioFormat | readonly AudioFormat[] | null,
    minBufferSize: number = NOT_SPECIFIED,
    maxBufferSize: number = minBufferSize,
  ) {
    super(lineClass);
    this.#formats = formats ? [formats].flat() : [];
    this.#minBufferSize = toInt(minBufferSize);
    this.#maxBufferSize = toInt(maxBufferSize);
  }

  /** Returns the formats, in a new array. Their fields may be `NOT_SPECIFIED`. */
  getFormats(): AudioFormat[] {
    return [...this.#formats];
  }

  /**
   * Returns whether `format` matches one of the formats of this description.
   * @throws NullPointerException if `format` is null.
   */
  isFormatSupported(format: AudioFormat): boolean {
    return this.#formats.some((supported) => requireNonNull(format, 'format').matches(supported));
  }

  /** Returns the smallest buffer size in bytes, or `NOT_SPECIFIED`. */
  getMinBufferSize(): number {
    return this.#minBufferSize;
  }

  /** Returns the largest buffer size in bytes, or `NOT_SPECIFIED`. */
  getMaxBufferSize(): number {
    return this.#maxBufferSize;
  }

  /**
   * Returns whether `info` describes this kind of line, supports all of these formats, and allows these buffer sizes.
   */
  override matches(info: LineInfo | null): boolean {
    if (!super.matches(info)) return false;
    const offer = info as DataLineInfo;
    const exceeds = (size: number, limit: number): boolean => limit >= 0 && size > limit;
    return (
      !exceeds(this.getMaxBufferSize(), offer.getMaxBufferSize()) &&
      !exceeds(offer.getMinBufferSize(), this.getMinBufferSize()) &&
      this.getFormats().every((format) => !format || offer.isFormatSupported(format))
    );
  }

  /** Returns a description of the kind of line, its formats and its buffer sizes. */
  override toString(): string {
    const formats = this.getFormats();
    const min = this.getMinBufferSize();
    const max = this.getMaxBufferSize();
    let text = super.toString();
    if (formats.length > 1) text += ` supporting ${formats.length} audio formats`;
    else if (formats[0]) text += ` supporting format ${formats[0]}`;
    if (max === NOT_SPECIFIED && min <= 0) return text;
    const sizes =
      min === NOT_SPECIFIED ? `up to ${max}` : max === NOT_SPECIFIED ? `at least ${min}` : `${min} to ${max}`;
    return `${text}, and buffers of ${sizes} bytes`;
  }
}

/**
 * The {@link DataLine:interface DataLine} interface as a value. Use it with `instanceof`, and where Java has
 * `DataLine.class`.
 */
export const DataLine: LineInterface<DataLine> & {
  /** The class that describes a data line, or a request for one. */
  readonly Info: typeof DataLineInfo;
} = defineLineInterface('DataLine', Line, having('getFormat', 'start', 'drain'), { Info: DataLineInfo });

export declare namespace DataLine {
  /** The class that describes a data line, or a request for one. */
  type Info<L extends Line = Line> = DataLineInfo<L>;
}
