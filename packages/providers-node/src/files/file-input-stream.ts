import { breathe, type InputExtent, InputStream, IOException, type PathObject, type Steps } from '@sampled/core';
import { checkRange } from '@sampled/toolkit/streams';
import { fs } from './builtins.js';
import { FileChannel } from './file-channel.js';
import { FileDescriptor } from './file-descriptor.js';
import { notOpenFor, streamClosed } from './file-errors.js';
import { pathOf } from './file-path.js';
import { openFile, PIECE_BYTES } from './open-file.js';
import { PooledFile } from './pooled-file.js';
import { StandardOutput } from './standard-output.js';

/**
 * Reads a file, like `java.io.FileInputStream`. A read of a regular file completes at once, and it does no harm to
 * leave such a stream unclosed. A FIFO or a device is read without blocking the event loop, except by the `Sync`
 * methods.
 *
 * A browser has no paths, so there the constructor always throws a FileNotFoundException.
 */
export class FileInputStream extends InputStream {
  readonly #descriptor: FileDescriptor;
  #channel: FileChannel | undefined;

  /**
   * Opens a file.
   * @param file - a path or a `file:` URL.
   * @throws FileNotFoundException if the file is missing, is a directory, or is not readable.
   */
  constructor(file: string | URL);
  /** This overload also accepts a `File`, a `Path`, or the descriptor of an open file. */
  constructor(file: string | URL | PathObject | FileDescriptor);
  constructor(file: string | URL | PathObject | FileDescriptor) {
    super();
    this.#descriptor =
      file instanceof FileDescriptor ? file : new FileDescriptor(openFile(pathOf(file), 'read'), { canRead: true });
  }

  /**
   * Reads up to `length` bytes. Returns the number read, or -1 at the end.
   * @throws IndexOutOfBoundsException if the range is not in the array.
   * @throws IOException if the stream is closed, or the system reports an error.
   */
  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    checkRange(bytes, offset, length);
    if (length === 0) return 0;
    const descriptor = this.#descriptor;
    const { file } = descriptor;
    if (file instanceof StandardOutput) throw notOpenFor(file.name, 'reading');
    if (!(file instanceof PooledFile)) return (yield* file.read(bytes, offset, length)) || -1;

    let total = 0;
    for (;;) {
      const wanted = Math.min(length - total, PIECE_BYTES);
      const count = file.use((number) => fs.readSync(number, bytes, offset + total, wanted, descriptor.position));
      descriptor.position += count;
      total += count;
      if (total === length || count < wanted) return total || -1;
      yield* breathe();
    }
  }

  /**
   * Skips `byteCount` bytes. As in Java, in a regular file it may go past the end, and a negative count moves
   * backwards.
   * @throws IOException if the new position would be before the start of the file.
   */
  override *skipOver(byteCount: number): Steps<number> {
    if (!this.#descriptor.valid()) throw streamClosed();
    const { file, position } = this.#descriptor;
    if (!(file instanceof PooledFile)) return yield* super.skipOver(byteCount);
    if (position + byteCount < 0) {
      throw new IOException(`Can't skip ${byteCount} bytes from position ${position} of ${file.name}`);
    }
    this.#seek(position + byteCount);
    return byteCount;
  }

  /**
   * Returns the number of bytes left in a regular file, or the number available on the standard input. For any other
   * kind of file it returns 0.
   * @throws IOException if the stream is closed.
   */
  override available(): number {
    if (!this.#descriptor.valid()) throw streamClosed();
    const { file, position } = this.#descriptor;
    if (file instanceof StandardOutput) return 0;
    return file instanceof PooledFile ? Math.max(file.getLength() - position, 0) : file.available();
  }

  /** Returns the position and length of a regular file, and a way to seek in it. */
  override getExtent(): InputExtent | null {
    const { file, position } = this.#descriptor;
    if (!this.#descriptor.valid() || !(file instanceof PooledFile)) return null;
    return { position, length: file.getLength(), seek: (target) => this.#seek(target) };
  }

  /** Returns the descriptor of the open file. */
  getFD(): FileDescriptor {
    return this.#descriptor;
  }

  /** Returns a channel on the same file, at the same position. */
  getChannel(): FileChannel {
    return (this.#channel ??= new FileChannel(this.#descriptor));
  }

  /** Releases the file. A read that is waiting on a FIFO or a device fails with an IOException. */
  override close(): void {
    this.#descriptor.close();
  }

  /** @internal */
  override 'sampled.isArriving'(): boolean {
    return !(this.#descriptor.file instanceof PooledFile);
  }

  #seek(position: number): void {
    this.#descriptor.position = Math.min(position, Number.MAX_SAFE_INTEGER);
  }
}
