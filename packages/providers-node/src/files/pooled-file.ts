import type { Stats } from 'node:fs';
import { IOException } from '@sampled/core';
import { fs } from './builtins.js';
import { LIMIT_PROPERTY, maxOpenFiles } from './descriptor-limit.js';
import { accessing, codeOf, opening, streamClosed } from './file-errors.js';
import { anchored } from './file-path.js';

/** A deleted file that nothing has used for this long has probably been forgotten. */
const FORGOTTEN_AFTER_MILLIS = 60_000;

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
  /** The file as it was when it was opened, or when it last gave up its descriptor. */
  #identity: Stats;
  #lastUsedAt = performance.now();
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
      this.#lastUsedAt = performance.now();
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
    if (dev !== this.#identity.dev || ino !== this.#identity.ino) return false;
    // Once a deleted file is closed, a new one often gets its inode number, hence the time. Until then the time is left
    // out, because where the system keeps none, Node gives that of the last change.
    return this.#descriptor !== null || birthtimeMs === this.#identity.birthtimeMs;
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
    if (descriptor === null) return;
    accessing(this.name, () => {
      try {
        this.#identity = fs.fstatSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  static #open(path: string, flags: number, mode?: number): number {
    PooledFile.#shrinkTo(maxOpenFiles() - 1);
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
      const [oldestStranded] = stranded;
      const isForgotten =
        stranded.size > count / 2 && performance.now() - oldestStranded.#lastUsedAt > FORGOTTEN_AFTER_MILLIS;
      const [oldest] = isForgotten || holders.size === 0 ? stranded : holders;
      if (holders.delete(oldest) && !oldest.isAtPath()) stranded.add(oldest);
      else oldest.#release();
    }
  }
}
