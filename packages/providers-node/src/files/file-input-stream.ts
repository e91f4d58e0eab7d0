import {
  breathe,
  IndexOutOfBoundsException,
  type InputExtent,
  InputStream,
  IOException,
  type PathObject,
  type Steps,
} from '@sampled/core';
import { fs } from './builtins.js';
import { streamClosed } from './file-errors.js';
import { pathOf } from './file-path.js';
import { openFile, PIECE_BYTES } from './open-file.js';
import type { PooledFile } from './pooled-file.js';
import { SpecialFile } from './special-file.js';

/**
 * Reads a file, as java.io.FileInputStream does. A read of a regular file is served at once, and a stream that is
 * never closed does no harm. A FIFO or a device is read without blocking the event loop, except by the `Sync` twins.
 */
export class FileInputStream extends InputStream {
  readonly #file: PooledFile | SpecialFile;
  #position = 0;
  #isClosed = false;

  /**
   * @param file a path or a `file:` URL.
   * @throws FileNotFoundException if it is missing, a directory, or not readable.
   */
  constructor(file: string | URL);
  /** Takes a `File` or a `Path` too. */
  constructor(file: string | URL | PathObject);
  constructor(file: string | URL | PathObject) {
    super();
    this.#file = openFile(pathOf(file), 'read');
  }

  /**
   * @throws IndexOutOfBoundsException if the range is not in the array.
   * @throws IOException if the stream is closed, or the system reports an error.
   */
  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    if (offset < 0 || length < 0 || offset + length > bytes.length) {
      throw new IndexOutOfBoundsException(
        `Range [${offset}, ${offset} + ${length}) out of bounds for length ${bytes.length}`,
      );
    }
    if (length === 0) return 0;
    const file = this.#file;
    if (file instanceof SpecialFile) return (yield* file.read(bytes, offset, length)) || -1;

    let total = 0;
    for (;;) {
      const wanted = Math.min(length - total, PIECE_BYTES);
      const count = file.use((descriptor) => fs.readSync(descriptor, bytes, offset + total, wanted, this.#position));
      this.#position += count;
      total += count;
      if (total === length || count < wanted) return total || -1;
      yield* breathe();
    }
  }

  /**
   * In a regular file this goes backwards for a negative count, and may go past the end, as in Java.
   * @throws IOException if that would lead before the start of the file.
   */
  override *skipOver(byteCount: number): Steps<number> {
    if (this.#isClosed) throw streamClosed();
    if (this.#file instanceof SpecialFile) return yield* super.skipOver(byteCount);
    if (this.#position + byteCount < 0) {
      throw new IOException(`Can't skip ${byteCount} bytes from position ${this.#position} of ${this.#file.name}`);
    }
    this.#position = Math.min(this.#position + byteCount, Number.MAX_SAFE_INTEGER);
    return byteCount;
  }

  /**
   * All the bytes that are left of a regular file, and 0 for any other.
   * @throws IOException if the stream is closed.
   */
  override available(): number {
    if (this.#isClosed) throw streamClosed();
    return this.#file instanceof SpecialFile ? 0 : Math.max(this.#file.getLength() - this.#position, 0);
  }

  /** The position and length of a regular file, and a way to seek in it. */
  override getExtent(): InputExtent | null {
    if (this.#isClosed || this.#file instanceof SpecialFile) return null;
    const seek = (position: number): void => {
      this.#position = Math.min(position, Number.MAX_SAFE_INTEGER);
    };
    return { position: this.#position, length: this.#file.getLength(), seek };
  }

  /** Releases the file. A read that is waiting on a FIFO or a device fails with an IOException. */
  override close(): void {
    this.#isClosed = true;
    this.#file.close();
  }
}
