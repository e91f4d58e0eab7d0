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
 * Reads a file, as java.io.FileInputStream does. A read of a regular file is served at once, and a stream that is
 * never closed does no harm. A FIFO or a device is read without blocking the event loop, except by the `Sync` twins.
 */
export class FileInputStream extends InputStream {
  readonly #descriptor: FileDescriptor;
  #channel: FileChannel | undefined;

  /**
   * @param file a path or a `file:` URL.
   * @throws FileNotFoundException if it is missing, a directory, or not readable.
   */
  constructor(file: string | URL);
  /** Takes a `File`, a `Path` or the descriptor of an open file too. */
  constructor(file: string | URL | PathObject | FileDescriptor);
  constructor(file: string | URL | PathObject | FileDescriptor) {
    super();
    this.#descriptor =
      file instanceof FileDescriptor ? file : new FileDescriptor(openFile(pathOf(file), 'read'), { canRead: true });
  }

  /**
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
   * In a regular file this goes backwards for a negative count, and may go past the end, as in Java.
   * @throws IOException if that would lead before the start of the file.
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
   * All the bytes that are left of a regular file, those that the standard input has, and 0 for any other file.
   * @throws IOException if the stream is closed.
   */
  override available(): number {
    if (!this.#descriptor.valid()) throw streamClosed();
    const { file, position } = this.#descriptor;
    if (file instanceof StandardOutput) return 0;
    return file instanceof PooledFile ? Math.max(file.getLength() - position, 0) : file.available();
  }

  /** The position and length of a regular file, and a way to seek in it. */
  override getExtent(): InputExtent | null {
    const { file, position } = this.#descriptor;
    if (!this.#descriptor.valid() || !(file instanceof PooledFile)) return null;
    return { position, length: file.getLength(), seek: (target) => this.#seek(target) };
  }

  /** The open file behind this stream. */
  getFD(): FileDescriptor {
    return this.#descriptor;
  }

  /** A channel on the same file, at the same position. */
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
