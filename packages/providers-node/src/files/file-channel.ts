import { IllegalArgumentException, IllegalStateException } from '@sampled/core';
import { fs } from './builtins.js';
import type { FileDescriptor } from './file-descriptor.js';
import type { PooledFile } from './pooled-file.js';

/** The part of a `ByteBuffer` of `sampled/java` that a channel uses. */
interface ChannelBuffer {
  /** The bytes between its position and its limit. */
  remaining(): number;
  /** Fills an array from its position on. */
  get(bytes: Int8Array): unknown;
  /** Takes an array at its position. */
  put(bytes: Int8Array): unknown;
}

function requireOffset(offset: number, name: string): number {
  if (offset >= 0) return Math.min(Math.trunc(offset), Number.MAX_SAFE_INTEGER);
  throw new IllegalArgumentException(`Negative ${name}: ${offset}`);
}

/**
 * Reads and writes a regular file through ByteBuffers, like `java.nio.channels.FileChannel`. All its methods are
 * synchronous. They throw an IOException once the channel or its stream is closed.
 */
export class FileChannel {
  readonly #descriptor: FileDescriptor;

  /** @internal */
  constructor(descriptor: FileDescriptor) {
    this.#descriptor = descriptor;
  }

  /** Returns the length of the file in bytes. */
  size(): number {
    return this.#descriptor.regularFile().getLength();
  }

  /** Returns the offset of the next byte. The channel and its stream share this position. */
  position(): number;
  /** Moves to an offset, which may lie past the end. */
  position(position: number): this;
  position(position?: number): number | this {
    const size = this.size();
    if (position === undefined) return this.#descriptor.access.appends ? size : this.#descriptor.position;
    this.#descriptor.position = requireOffset(position, 'position');
    return this;
  }

  /**
   * Reads into the remaining space of a buffer. Returns the number of bytes read, or -1 at the end.
   * @param position - the offset to read from. If you give it, the channel's position doesn't change.
   * @throws IllegalStateException if the file isn't open for reading.
   */
  read(buffer: ChannelBuffer, position?: number): number {
    const start = requireOffset(position ?? this.#descriptor.position, 'position');
    const bytes = new Int8Array(buffer.remaining());
    const count = this.#fileFor('canRead').use((descriptor) => fs.readSync(descriptor, bytes, 0, bytes.length, start));
    buffer.put(bytes.subarray(0, count));
    if (position === undefined) this.#descriptor.position += count;
    return count === 0 && bytes.length > 0 ? -1 : count;
  }

  /**
   * Writes the remaining bytes of a buffer, and returns their number.
   * @param position - the offset to write at. If you give it, the channel's position doesn't change.
   * @throws IllegalStateException if the file isn't open for writing.
   */
  write(buffer: ChannelBuffer, position?: number): number {
    const start = requireOffset(position ?? this.#descriptor.position, 'position');
    const file = this.#fileFor('canWrite');
    const bytes = new Int8Array(buffer.remaining());
    buffer.get(bytes);
    file.write(bytes, this.#descriptor.access.appends ? null : start);
    if (position === undefined) this.#descriptor.position += bytes.length;
    return bytes.length;
  }

  /** Shortens the file to `size` bytes. A file that is already shorter stays as it is. */
  truncate(size: number): this {
    const length = requireOffset(size, 'size');
    const file = this.#fileFor('canWrite');
    if (length < file.getLength()) file.use((descriptor) => fs.ftruncateSync(descriptor, length));
    this.#descriptor.position = Math.min(this.#descriptor.position, length);
    return this;
  }

  /** Waits until all that was written is on the disk. */
  force(_withMetadata: boolean): void {
    this.#descriptor.sync();
  }

  /** Returns whether the file is still open. */
  isOpen(): boolean {
    return this.#descriptor.valid();
  }

  /** Closes the file, which also closes its stream. */
  close(): void {
    this.#descriptor.close();
  }

  /** Closes the file at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  #fileFor(use: 'canRead' | 'canWrite'): PooledFile {
    const file = this.#descriptor.regularFile();
    if (this.#descriptor.access[use] || !this.isOpen()) return file;
    throw new IllegalStateException(`${file.name} isn't open for ${use === 'canRead' ? 'reading' : 'writing'}`);
  }
}
