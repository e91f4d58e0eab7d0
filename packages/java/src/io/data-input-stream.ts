import { asInt8Array, asUint8Array, type Bytes, EOFException, IOException, readFully, type Steps } from '@sampled/core';
import {
  bytesPerUnit,
  checkRange,
  guard,
  guardPromise,
  mayBeQuick,
  putBack,
  putBackIfBlocked,
  takeByte,
  toInt,
} from '@sampled/core/internal';
import * as fields from './data-fields.js';
import type { DataField } from './data-fields.js';
import { FilterInputStream } from './filter-streams.js';
import { CARRIAGE_RETURN, LINE_FEED } from './line-ends.js';
import { decodeModifiedUtf8 } from './modified-utf8.js';

/**
 * Reads Java's primitive types in big-endian order, like `java.io.DataInputStream`. A read throws an EOFException if
 * the stream ends too soon. A `Sync` method that fails because it would have to wait consumes no bytes.
 *
 * @example
 * ```ts
 * import { DataInputStream, FileInputStream, Integer } from 'sampled/java';
 *
 * // A WAV file starts with "RIFF", and then has the size of the rest in little-endian order.
 * const input = new DataInputStream(new FileInputStream('flute.wav'));
 * console.log(Integer.toHexString(await input.readInt())); // 52494646
 * console.log(Integer.reverseBytes(await input.readInt())); // 22086
 * input.close();
 * ```
 */
export class DataInputStream extends FilterInputStream {
  readonly #bytes = new Int8Array(8);
  readonly #view = new DataView(this.#bytes.buffer);

  /** Reads one byte, and gives whether it is not zero. */
  readBoolean(): Promise<boolean> {
    return this.#awaited(fields.BOOLEAN);
  }

  /** The synchronous version of `readBoolean`. */
  readBooleanSync(): boolean {
    return this.#blocking(fields.BOOLEAN);
  }

  /** Reads a signed byte. */
  readByte(): Promise<number> {
    return this.#awaited(fields.BYTE);
  }

  /** The synchronous version of `readByte`. */
  readByteSync(): number {
    return this.#blocking(fields.BYTE);
  }

  /** Reads a byte from 0 to 255. */
  readUnsignedByte(): Promise<number> {
    return this.#awaited(fields.UNSIGNED_BYTE);
  }

  /** The synchronous version of `readUnsignedByte`. */
  readUnsignedByteSync(): number {
    return this.#blocking(fields.UNSIGNED_BYTE);
  }

  /** Reads a signed 16-bit integer. */
  readShort(): Promise<number> {
    return this.#awaited(fields.SHORT);
  }

  /** The synchronous version of `readShort`. */
  readShortSync(): number {
    return this.#blocking(fields.SHORT);
  }

  /** Reads a 16-bit integer from 0 to 65535. */
  readUnsignedShort(): Promise<number> {
    return this.#awaited(fields.UNSIGNED_SHORT);
  }

  /** The synchronous version of `readUnsignedShort`. */
  readUnsignedShortSync(): number {
    return this.#blocking(fields.UNSIGNED_SHORT);
  }

  /** Reads a 16-bit character. */
  readChar(): Promise<string> {
    return this.#awaited(fields.CHAR);
  }

  /** The synchronous version of `readChar`. */
  readCharSync(): string {
    return this.#blocking(fields.CHAR);
  }

  /** Reads a signed 32-bit integer. */
  readInt(): Promise<number> {
    return this.#awaited(fields.INT);
  }

  /** The synchronous version of `readInt`. */
  readIntSync(): number {
    return this.#blocking(fields.INT);
  }

  /** Reads a signed 64-bit integer, which is rounded past 2^53. */
  readLong(): Promise<number> {
    return this.#awaited(fields.LONG);
  }

  /** The synchronous version of `readLong`. */
  readLongSync(): number {
    return this.#blocking(fields.LONG);
  }

  /** Reads a signed 64-bit integer exactly. */
  readLongBig(): Promise<bigint> {
    return this.#awaited(fields.LONG_BIG);
  }

  /** The synchronous version of `readLongBig`. */
  readLongBigSync(): bigint {
    return this.#blocking(fields.LONG_BIG);
  }

  /** Reads a 32-bit float. */
  readFloat(): Promise<number> {
    return this.#awaited(fields.FLOAT);
  }

  /** The synchronous version of `readFloat`. */
  readFloatSync(): number {
    return this.#blocking(fields.FLOAT);
  }

  /** Reads a 64-bit float. */
  readDouble(): Promise<number> {
    return this.#awaited(fields.DOUBLE);
  }

  /** The synchronous version of `readDouble`. */
  readDoubleSync(): number {
    return this.#blocking(fields.DOUBLE);
  }

  /** Fills `length` bytes of an array, by default all of it. */
  readFully(bytes: Bytes, offset?: number, length?: number): Promise<void> {
    return this[guard]().awaited(this.#readRange(bytes, offset, length), 'stream.readFully');
  }

  /** The synchronous version of `readFully`. */
  readFullySync(bytes: Bytes, offset?: number, length?: number): void {
    this[guard]().blocking(this.#readRange(bytes, offset, length), 'readFully');
  }

  /** Skips up to `byteCount` bytes, fewer only at the end, and gives how many. */
  skipBytes(byteCount: number): Promise<number> {
    return this[guard]().awaitedSkip(this.#skipBytes(toInt(byteCount)));
  }

  /** The synchronous version of `skipBytes`. */
  skipBytesSync(byteCount: number): number {
    return this[guard]().blocking(this.#skipBytes(toInt(byteCount)), 'skipBytes');
  }

  /**
   * Reads a text that `writeUTF` wrote.
   * @throws UTFDataFormatException if its bytes are malformed.
   */
  readUTF(): Promise<string> {
    return this[guard]().awaited(this.#readUtf());
  }

  /** The synchronous version of `readUTF`. */
  readUTFSync(): string {
    return this[guard]().blocking(this.#readUtf(), 'readUTF');
  }

  /** Reads a line of Latin-1 text, without its line break, or gives null at the end. */
  readLine(): Promise<string | null> {
    return this[guard]().awaited(this.#readLine());
  }

  /** The synchronous version of `readLine`. */
  readLineSync(): string | null {
    return this[guard]().blocking(this.#readLine(), 'readLine');
  }

  #awaited<T>(field: DataField<T>): Promise<T> {
    this[guard]().countRead();
    const takenCount = mayBeQuick() ? this.#takeAtHand(field.byteCount) : 0;
    if (takenCount === field.byteCount) return guardPromise(Promise.resolve(field.decode(this.#view)));
    return this[guard]().awaitedUncounted(this.#readField(field, takenCount));
  }

  #blocking<T>(field: DataField<T>): T {
    const takenCount = this.#takeAtHand(field.byteCount);
    if (takenCount === field.byteCount) return field.decode(this.#view);
    return this[guard]().blocking(this.#readField(field, takenCount), field.call);
  }

  /** Takes as many of a field's bytes as lie ready in memory, and returns their count. */
  #takeAtHand(byteCount: number): number {
    if (!this[guard]().isIdle) return 0;
    for (let count = 0; count < byteCount; count++) {
      const byte = this[takeByte]();
      if (byte < 0) return count;
      this.#bytes[count] = byte;
    }
    return byteCount;
  }

  *#readField<T>(field: DataField<T>, takenCount = 0): Steps<T> {
    yield* this.#fill(this.#bytes.subarray(takenCount, field.byteCount), this.#bytes.subarray(0, takenCount));
    return field.decode(this.#view);
  }

  /** @param earlier - the bytes that the same call has read before, which go back too if a `Sync` method gives up. */
  *#fill(bytes: Int8Array, earlier?: Int8Array): Steps<void> {
    const unitBytes = this[bytesPerUnit]();
    if (bytes.length % unitBytes !== 0) {
      throw new IOException(
        `${bytes.length} bytes is not a whole number of the source's ${unitBytes}-byte frames. Put a BufferedInputStream in between.`,
      );
    }
    try {
      const count = yield* readFully(this, bytes, 0, bytes.length);
      if (count < bytes.length) throw new EOFException();
    } catch (error) {
      if (earlier) putBackIfBlocked(this, [earlier], error);
      throw error;
    }
  }

  *#readRange(target: Bytes, offset = 0, length?: number): Steps<void> {
    const bytes = asInt8Array(target);
    const start = toInt(offset);
    const count = toInt(length ?? bytes.length - start);
    checkRange(bytes, start, count);
    yield* this.#fill(bytes.subarray(start, start + count));
  }

  *#skipBytes(byteCount: number): Steps<number> {
    let total = 0;
    while (total < byteCount) {
      const count = yield* this.skipOver(byteCount - total);
      if (count <= 0) break;
      total += count;
    }
    return total;
  }

  *#readUtf(): Steps<string> {
    const bytes = new Int8Array(yield* this.#readField(fields.UNSIGNED_SHORT));
    yield* this.#fill(bytes, this.#bytes.subarray(0, 2));
    return decodeModifiedUtf8(asUint8Array(bytes));
  }

  *#readLine(): Steps<string | null> {
    const codes: number[] = [];
    const next = this.#bytes;
    try {
      while (codes.at(-1) !== LINE_FEED && (yield* readFully(this, next, 0, 1)) > 0) {
        if (codes.at(-1) === CARRIAGE_RETURN && next[0] !== LINE_FEED) {
          putBack(this, [next.subarray(0, 1)]);
          break;
        }
        codes.push(next[0] & 0xff);
      }
    } catch (error) {
      putBackIfBlocked(this, [Int8Array.from(codes)], error);
      throw error;
    }
    const line = codes.map((code) => String.fromCharCode(code)).join('');
    return line === '' ? null : line.replace(/\r?\n$|\r$/, '');
  }
}
