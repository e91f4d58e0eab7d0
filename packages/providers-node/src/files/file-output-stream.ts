import { breathe, type OutputExtent, OutputStream, type PathObject, type Steps } from '@sampled/core';
import { FileChannel } from './file-channel.js';
import { FileDescriptor } from './file-descriptor.js';
import { notOpenFor } from './file-errors.js';
import { pathOf } from './file-path.js';
import { openFile, PIECE_BYTES } from './open-file.js';
import { PooledFile } from './pooled-file.js';
import { SpecialFile } from './special-file.js';
import { StandardInput } from './standard-input.js';

/** Writes to a file that is open already. */
export class OpenFileOutputStream extends OutputStream {
  readonly #descriptor: FileDescriptor;
  #channel: FileChannel | undefined;

  /** @internal */
  constructor(file: PooledFile | SpecialFile | FileDescriptor, appends = false) {
    super();
    this.#descriptor = file instanceof FileDescriptor ? file : new FileDescriptor(file, { canWrite: true, appends });
  }

  /**
   * Writes all `length` bytes.
   * @throws IOException if the stream is closed, or the system reports an error such as a full disk.
   */
  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    const descriptor = this.#descriptor;
    const { file } = descriptor;
    if (file instanceof StandardInput) throw notOpenFor(file.name, 'writing');
    if (!(file instanceof PooledFile)) return yield* file.write(bytes.subarray(offset, offset + length));
    for (let done = 0; done < length; done += PIECE_BYTES) {
      if (done > 0) yield* breathe();
      const piece = bytes.subarray(offset + done, offset + Math.min(done + PIECE_BYTES, length));
      file.write(piece, descriptor.access.appends ? null : descriptor.position);
      descriptor.position += piece.length;
    }
  }

  /**
   * Returns the position in a regular file, and a way to overwrite earlier bytes. Returns null if the stream appends.
   */
  override getExtent(): OutputExtent | null {
    const { file, access, position } = this.#descriptor;
    if (!(file instanceof PooledFile) || access.appends) return null;
    return {
      position,
      *patch(patchPosition, bytes) {
        file.write(bytes, patchPosition);
      },
    };
  }

  /** Returns the descriptor of the open file. */
  getFD(): FileDescriptor {
    return this.#descriptor;
  }

  /** Returns a channel on the same file, at the same position. */
  getChannel(): FileChannel {
    return (this.#channel ??= new FileChannel(this.#descriptor));
  }

  /** Releases the file. */
  override *closeOut(): Steps<void> {
    const { file } = this.#descriptor;
    if (file instanceof SpecialFile) yield* file.finish();
    this.#descriptor.close();
  }
}

/**
 * Writes a file in place, like `java.io.FileOutputStream`, so an existing file is emptied at once. To keep the old file
 * until the new audio is complete, give the path to `AudioSystem.write` instead.
 *
 * A browser has no paths, so there the constructor always throws a FileNotFoundException.
 */
export class FileOutputStream extends OpenFileOutputStream {
  /**
   * Opens a file for writing.
   * @param file - a path or a `file:` URL.
   * @param append - whether to add to the end of an existing file.
   * @throws FileNotFoundException if the path is a directory, or the file can't be created or written.
   */
  constructor(file: string | URL, append?: boolean);
  /** This overload also accepts a `File`, a `Path`, or the descriptor of an open file. */
  constructor(file: string | URL | PathObject | FileDescriptor, append?: boolean);
  constructor(file: string | URL | PathObject | FileDescriptor, append = false) {
    super(file instanceof FileDescriptor ? file : openFile(pathOf(file), append ? 'append' : 'write'), append);
  }
}
