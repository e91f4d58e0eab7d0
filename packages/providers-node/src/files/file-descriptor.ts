import { IOException } from '@sampled/core';
import { fs } from './builtins.js';
import { PooledFile } from './pooled-file.js';
import type { SpecialFile } from './special-file.js';
import { StandardInput } from './standard-input.js';
import { StandardOutput } from './standard-output.js';

/** @internal Anything that a stream can be open on. Only a PooledFile, which is a regular file, has positions. */
export type OpenFile = PooledFile | SpecialFile | StandardInput | StandardOutput;

/** @internal What an open file may be used for. */
export interface Access {
  readonly canRead?: boolean;
  readonly canWrite?: boolean;
  /** Whether every write goes to the end. */
  readonly appends?: boolean;
}

const standard: { in?: FileDescriptor; out?: FileDescriptor; err?: FileDescriptor } = {};

/** Java programs leave their streams to the garbage collector. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry<PooledFile>((file) => {
  try {
    file.close();
  } catch {
    // Nobody is left to tell.
  }
});

/** An open file, like `java.io.FileDescriptor`. All streams and channels on one descriptor share its position. */
export class FileDescriptor {
  /** @internal */
  readonly file: OpenFile;
  /** @internal */
  readonly access: Access;
  /** @internal The offset of the next byte of a regular file. */
  position = 0;
  #isClosed = false;

  /** @internal */
  constructor(file: OpenFile, access: Access) {
    this.file = file;
    this.access = access;
    // A file that is being written may be a draft, which outlives its stream.
    if (file instanceof PooledFile && !access.canWrite) abandoned.register(this, file, this);
  }

  /** The standard input. */
  static get in(): FileDescriptor {
    return (standard.in ??= new FileDescriptor(new StandardInput(), { canRead: true }));
  }

  /** The standard output. In a browser its lines go to `console.log`. */
  static get out(): FileDescriptor {
    return (standard.out ??= new FileDescriptor(new StandardOutput('stdout'), { canWrite: true }));
  }

  /** The standard error output. In a browser its lines go to `console.error`. */
  static get err(): FileDescriptor {
    return (standard.err ??= new FileDescriptor(new StandardOutput('stderr'), { canWrite: true }));
  }

  /** Returns whether the file is still open. */
  valid(): boolean {
    return !this.#isClosed;
  }

  /**
   * Waits until all that was written is on the disk.
   * @throws IOException if the file is closed, or is no regular file.
   */
  sync(): void {
    this.regularFile().use(fs.fsyncSync);
  }

  /** @internal */
  regularFile(): PooledFile {
    if (this.file instanceof PooledFile) return this.file;
    throw new IOException(`${this.file.name} (Not a regular file)`);
  }

  /** @internal */
  close(): void {
    this.#isClosed = true;
    abandoned.unregister(this);
    this.file.close();
  }
}
