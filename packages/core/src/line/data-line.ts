import type { AudioFormat } from '../format/audio-format.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { requireNonNull, toInt } from '../lang/java-lang.js';
import { defineLineInterface, having, type LineClass, type LineInterface } from './line-class.js';
import { Line, LineInfo } from './line.js';

/** A line that carries audio in a format, and can be started and stopped. */
export interface DataLine extends Line {
  /** Lets audio flow. Does nothing on a closed line. */
  start(): void;
  /**
   * Pauses the line, keeps what it has buffered, and releases waiting calls. If a `write` or `drain` made earlier in the
   * same synchronous run is still pending, the stop waits for it, as it would on one Java thread.
   */
  stop(): void;
  /** Waits until everything has been heard, or the line stops. On a TargetDataLine it releases waiting reads. */
  drain(): Promise<void>;
  /**
   * Like `drain`, but blocks.
   * @throws IllegalStateException if it would have to wait where the thread can't block.
   */
  drainSync(): void;
  /** Drops what is buffered, and releases waiting calls. */
  flush(): void;
  /** Whether the line is started and has begun to move audio. A gap in a SourceDataLine's data leaves it true. */
  isRunning(): boolean;
  /** Whether audio is flowing: true from START to STOP. */
  isActive(): boolean;
  /** The format that the line was last opened with, or its default. */
  getFormat(): AudioFormat;
  /** The size of the buffer that was granted, in bytes. */
  getBufferSize(): number;
  /** The bytes that can be written or read without waiting. */
  available(): number;
  /** The same as `getLongFramePosition`: it doesn't wrap at 2^31. */
  getFramePosition(): number;
  /** The frames heard or captured since the line was opened. A Clip's position keeps growing as it loops. */
  getLongFramePosition(): number;
  /** The position in microseconds. */
  getMicrosecondPosition(): number;
  /** The peak of the last 25 to 50 ms, after the line's controls, from 0 to 1. */
  getLevel(): number;
}

/** Describes a data line by its formats and buffer sizes, or asks for one. */
export class DataLineInfo<L extends Line = Line> extends LineInfo<L> {
  readonly #formats: AudioFormat[];
  readonly #minBufferSize: number;
  readonly #maxBufferSize: number;

  /** One format, or null for any, and optionally one buffer size in bytes. */
  constructor(lineClass: LineClass<L> | null, format: AudioFormat | null, bufferSize?: number);
  /** Several formats, and a range of buffer sizes in bytes. */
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

  /** A copy of the formats. Their fields may be NOT_SPECIFIED. */
  getFormats(): AudioFormat[] {
    return [...this.#formats];
  }

  /**
   * Whether the format matches one of these.
   * @throws NullPointerException if it is null.
   */
  isFormatSupported(format: AudioFormat): boolean {
    return this.#formats.some((supported) => requireNonNull(format, 'format').matches(supported));
  }

  /** In bytes, or NOT_SPECIFIED. */
  getMinBufferSize(): number {
    return this.#minBufferSize;
  }

  /** In bytes, or NOT_SPECIFIED. */
  getMaxBufferSize(): number {
    return this.#maxBufferSize;
  }

  /** Whether `info` is of this kind of line, supports all these formats, and allows these buffer sizes. */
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

  /** Names the kind of line, its formats and its buffer sizes. */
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

/** The DataLine interface as a value: for `instanceof`, and where Java has `DataLine.class`. */
export const DataLine: LineInterface<DataLine> & {
  /** Describes a data line, or asks for one. */
  readonly Info: typeof DataLineInfo;
} = defineLineInterface('DataLine', Line, having('getFormat', 'start', 'drain'), { Info: DataLineInfo });

export declare namespace DataLine {
  /** Describes a data line, or asks for one. */
  type Info<L extends Line = Line> = DataLineInfo<L>;
}
