import type { Stats } from 'node:fs';
import { IOException } from '@sampled/core';
import { getSetting } from '@sampled/toolkit/settings';
import { fs } from './builtins.js';
import { accessing, codeOf, opening, streamClosed } from './file-errors.js';
import { anchored } from './file-path.js';

const LIMIT_PROPERTY = 'sampled.maxOpenFiles';

/** Files that hold a descriptor, the least recently used first. */
const holders = /* @__PURE__ */ new Set<PooledFile>();
/** Holders that were deleted or replaced. They could not be reopened, so they give theirs up last. */
const stranded = /* @__PURE__ */ new Set<PooledFile>();

/**
 * A regular file that stays usable without holding a descriptor. Java programs leave their streams to the garbage
 * collector, which in JavaScript may never get to them. So only the files used last stay open, and others reopen.
 */
export class PooledFile {
  readonly #path: string;
  readonly #reopenFlags: number;
  readonly #identity: Stats;
  #descriptor: number | null;
  #isClosed = false;

  /**
   * @param name the path as errors show it.
   * @throws FileNotFoundException if it can't be opened.
   */
  constructor(
    readonly name: string,
    flags: number,
    { path = name, mode = 0o666 } = {},
  ) {
    const { O_CREAT, O_EXCL, O_TRUNC, O_NONBLOCK } = fs.constants;
    // O_NONBLOCK: should a FIFO have taken the file's place, opening it must not hang.
    this.#reopenFlags = (flags & ~(O_CREAT | O_EXCL | O_TRUNC)) | O_NONBLOCK;
    this.#path = opening(name, () => anchored(path));
    this.#descriptor = opening(name, () => PooledFile.#open(path, flags, mode));
    this.#identity = fs.fstatSync(this.#descriptor);
    holders.add(this);
  }

  /** Runs `action` on a descriptor, which is valid only during the call. */
  use<T>(action: (descriptor: number) => T): T {
    if (this.#isClosed) throw streamClosed();
    return accessing(this.name, () => {
      const descriptor = (this.#descriptor ??= this.#reopen());
      const queue = stranded.has(this) ? stranded : holders;
      queue.delete(this);
      queue.add(this);
      return action(descriptor);
    });
  }

  getLength(): number {
    return this.use((descriptor) => fs.fstatSync(descriptor).size);
  }

  /** Writes all the bytes at `position`, or at the end of a file that was opened for appending. */
  write(bytes: NodeJS.ArrayBufferView, position: number | null): void {
    this.use((descriptor) => {
      for (let done = 0; done < bytes.byteLength;) {
        done += fs.writeSync(
          descriptor,
          bytes,
          done,
          bytes.byteLength - done,
          position === null ? null : position + done,
        );
      }
    });
  }

  /** Whether its path still leads to this very file. */
  isAtPath(): boolean {
    try {
      return this.#isSame(fs.statSync(this.#path));
    } catch {
      return false;
    }
  }

  close(): void {
    this.#isClosed = true;
    this.#release();
  }

  #isSame({ dev, ino, birthtimeMs }: Stats): boolean {
    // A new file often gets the inode number of one just deleted, hence the time.
    return dev === this.#identity.dev && ino === this.#identity.ino && birthtimeMs === this.#identity.birthtimeMs;
  }

  #reopen(): number {
    if (this.isAtPath()) {
      const descriptor = PooledFile.#open(this.#path, this.#reopenFlags);
      if (this.#isSame(fs.fstatSync(descriptor))) return descriptor;
      fs.closeSync(descriptor);
    }
    throw new IOException(
      `${this.name} was deleted, moved or replaced while its stream was idle. Raise ${LIMIT_PROPERTY} to keep more files open`,
    );
  }

  #release(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = null;
    holders.delete(this);
    stranded.delete(this);
    if (descriptor !== null) accessing(this.name, () => fs.closeSync(descriptor));
  }

  static #open(path: string, flags: number, mode?: number): number {
    PooledFile.#shrinkTo(getSetting(LIMIT_PROPERTY) - 1);
    try {
      return fs.openSync(path, flags, mode);
    } catch (error) {
      if (codeOf(error) !== 'EMFILE' && codeOf(error) !== 'ENFILE') throw error;
      PooledFile.#shrinkTo(Math.floor((holders.size + stranded.size) / 2));
      return fs.openSync(path, flags, mode);
    }
  }

  static #shrinkTo(count: number): void {
    while (holders.size + stranded.size > count) {
      const [oldest] = stranded.size > count / 2 ? stranded : holders;
      if (holders.delete(oldest) && !oldest.isAtPath()) stranded.add(oldest);
      else oldest.#release();
    }
  }
}
