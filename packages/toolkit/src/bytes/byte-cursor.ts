import { malformed } from '../refusals.js';
import { codeAt } from './signature.js';

/** The order of a number's bytes. */
export type ByteOrder = 'big-endian' | 'little-endian';

/**
 * Reads the fields of a header one after another. A read past the end throws an UnsupportedAudioFileException with the
 * code `'malformed'`, so a parser that must not fail looks at `remaining` first.
 */
export class ByteCursor {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #subject: string;
  readonly #isLittleEndian: boolean;
  #position = 0;

  /** @param subject - what a message calls the bytes, such as "WAV fmt chunk". */
  constructor(bytes: Uint8Array, subject: string, order: ByteOrder = 'big-endian') {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#subject = subject;
    this.#isLittleEndian = order === 'little-endian';
  }

  /** The count of bytes that have been read or skipped. */
  get position(): number {
    return this.#position;
  }

  /** The count of bytes that are left. */
  get remaining(): number {
    return this.#bytes.length - this.#position;
  }

  /** Throws unless that many bytes are left. Called before a run of fields, it makes the message give their total. */
  require(byteCount: number): this {
    if (byteCount >= 0 && byteCount <= this.remaining) return this;
    if (byteCount < 0) throw malformed(`${this.#subject} states a size of ${byteCount} bytes`);
    throw malformed(`${this.#subject} has only ${this.#bytes.length} of its ${this.#position + byteCount} bytes`);
  }

  /** Steps over bytes. */
  skip(byteCount: number): this {
    this.#advance(byteCount);
    return this;
  }

  uint8(): number {
    return this.#bytes[this.#advance(1)];
  }

  uint16(): number {
    return this.#view.getUint16(this.#advance(2), this.#isLittleEndian);
  }

  int16(): number {
    return this.#view.getInt16(this.#advance(2), this.#isLittleEndian);
  }

  uint24(): number {
    const [first, middle, last] = this.bytes(3);
    return this.#isLittleEndian ? (last << 16) | (middle << 8) | first : (first << 16) | (middle << 8) | last;
  }

  uint32(): number {
    return this.#view.getUint32(this.#advance(4), this.#isLittleEndian);
  }

  int32(): number {
    return this.#view.getInt32(this.#advance(4), this.#isLittleEndian);
  }

  /** Rounded where it is above 2^53. */
  uint64(): number {
    return Number(this.#view.getBigUint64(this.#advance(8), this.#isLittleEndian));
  }

  /** Rounded where it is beyond ±2^53. */
  int64(): number {
    return Number(this.#view.getBigInt64(this.#advance(8), this.#isLittleEndian));
  }

  float32(): number {
    return this.#view.getFloat32(this.#advance(4), this.#isLittleEndian);
  }

  float64(): number {
    return this.#view.getFloat64(this.#advance(8), this.#isLittleEndian);
  }

  /** A short code, such as a chunk's id, with one character for each byte. */
  code(byteCount = 4): string {
    return codeAt(this.#bytes, this.#advance(byteCount), byteCount);
  }

  /** The next bytes, as a view and not a copy. Without a count, all that are left. */
  bytes(byteCount = this.remaining): Uint8Array {
    const start = this.#advance(byteCount);
    return this.#bytes.subarray(start, start + byteCount);
  }

  /** Returns the offset of the bytes that it steps over. */
  #advance(byteCount: number): number {
    const start = this.require(byteCount).#position;
    this.#position += byteCount;
    return start;
  }
}
