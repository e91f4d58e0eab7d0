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

  /** @throws IOException if the stream is closed, or the system reports an error such as a full disk. */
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

  /** The position in a regular file, and a way to rewrite earlier bytes. Null when appending. */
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

  /** The open file behind this stream. */
  getFD(): FileDescriptor {
    return this.#descriptor;
  }

  /** A channel on the same file, at the same position. */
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
 * Writes a file in place, as java.io.FileOutputStream does: an existing file is emptied at once. To keep it until the
 * new audio is complete, give `AudioSystem.write` the path instead.
 */
export class FileOutputStream extends OpenFileOutputStream {
  /**
   * @param file a path or a `file:` URL.
   * @param append whether to add to the end of an existing file.
   * @throws FileNotFoundException if it is a directory, or can't be created or written.
   */
  constructor(file: string | URL, append?: boolean);
  /** Takes a `File`, a `Path` or the descriptor of an open file too. */
  constructor(file: string | URL | PathObject | FileDescriptor, append?: boolean);
  constructor(file: string | URL | PathObject | FileDescriptor, append = false) {
    super(file instanceof FileDescriptor ? file : openFile(pathOf(file), append ? 'append' : 'write'), append);
  }
}
