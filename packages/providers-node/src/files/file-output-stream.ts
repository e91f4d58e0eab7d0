import { breathe, type OutputExtent, OutputStream, type PathObject, type Steps } from '@sampled/core';
import { pathOf } from './file-path.js';
import { openFile, PIECE_BYTES } from './open-file.js';
import type { PooledFile } from './pooled-file.js';
import { SpecialFile } from './special-file.js';

/** Writes to a file that is open already. */
export class OpenFileOutputStream extends OutputStream {
  readonly #file: PooledFile | SpecialFile;
  readonly #appends: boolean;
  #position = 0;

  /** @internal */
  constructor(file: PooledFile | SpecialFile, appends = false) {
    super();
    this.#file = file;
    this.#appends = appends;
  }

  /** @throws IOException if the stream is closed, or the system reports an error such as a full disk. */
  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    if (this.#file instanceof SpecialFile) return yield* this.#file.write(bytes.subarray(offset, offset + length));
    for (let done = 0; done < length; done += PIECE_BYTES) {
      if (done > 0) yield* breathe();
      const piece = bytes.subarray(offset + done, offset + Math.min(done + PIECE_BYTES, length));
      this.#file.write(piece, this.#appends ? null : this.#position);
      this.#position += piece.length;
    }
  }

  /** The position in a regular file, and a way to rewrite earlier bytes. Null when appending. */
  override getExtent(): OutputExtent | null {
    const file = this.#file;
    if (file instanceof SpecialFile || this.#appends) return null;
    return {
      position: this.#position,
      *patch(position, bytes) {
        file.write(bytes, position);
      },
    };
  }

  /** Releases the file. */
  override *closeOut(): Steps<void> {
    if (this.#file instanceof SpecialFile) yield* this.#file.finish();
    else this.#file.close();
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
  /** Takes a `File` or a `Path` too. */
  constructor(file: string | URL | PathObject, append?: boolean);
  constructor(file: string | URL | PathObject, append = false) {
    super(openFile(pathOf(file), append ? 'append' : 'write'), append);
  }
}
