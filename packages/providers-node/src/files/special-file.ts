import { sleepSync, type Steps, waitFor } from '@sampled/core';
import { fs } from './builtins.js';
import { FifoReader } from './fifo-reader.js';
import { accessFailure, accessing, codeOf, openFailure, opening, streamClosed } from './file-errors.js';
import { anchored } from './file-path.js';

/** The other end is usually quick, so the first tries follow each other without a timer. */
const QUICK_TRIES = 20;
const LONGEST_PAUSE_MILLIS = 10;

function pause(tryCount: number): Promise<unknown> {
  const millis = Math.min(tryCount - QUICK_TRIES, LONGEST_PAUSE_MILLIS);
  // From the module, because jsdom hides the global `setImmediate`.
  const { setImmediate, setTimeout } = process.getBuiltinModule('node:timers');
  return new Promise((resolve) => (millis > 0 ? setTimeout(resolve, millis) : setImmediate(resolve)));
}

/**
 * A FIFO or a device. Opening, reading and writing one can all wait. Awaited calls never do that on Node's thread pool,
 * where a wait that was given up would keep its thread for good.
 */
export class SpecialFile {
  readonly #path: string;
  readonly #isFifo: boolean;
  #descriptor: number | null = null;
  #fifoReader: FifoReader | undefined;
  #isClosed = false;

  /** @throws FileNotFoundException if access is denied. The file itself is opened on first use. */
  constructor(
    readonly name: string,
    readonly flags: 'r' | 'w',
  ) {
    this.#path = anchored(name);
    opening(name, () => fs.accessSync(name, flags === 'r' ? fs.constants.R_OK : fs.constants.W_OK));
    this.#isFifo = opening(name, () => fs.statSync(name).isFIFO());
  }

  /** The count, which is 0 at the end. */
  *read(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const target = new Uint8Array(bytes.buffer, bytes.byteOffset + offset, length);
    const descriptor = yield* this.#open();
    const read = (): number => fs.readSync(descriptor, target);
    if (!this.#isFifo) return yield* this.#whenReady(read);
    for (;;) {
      this.#checkOpen();
      const count =
        accessing(this.name, () => this.#fifoReader?.take(target)) ??
        (yield* waitFor<number | void>(
          () => (this.#fifoReader ??= new FifoReader(descriptor)).nextEvent(),
          () => this.#blockUntilReady(read),
        ));
      if (count !== undefined) return count;
    }
  }

  *write(bytes: Int8Array): Steps<void> {
    for (let offset = 0; offset < bytes.length;) {
      const descriptor = yield* this.#open();
      offset += yield* this.#whenReady(() => fs.writeSync(descriptor, bytes, offset, bytes.length - offset));
    }
  }

  /** Closes a file that was written. Even if that was nothing, a FIFO's reader is waiting to see it opened and closed. */
  *finish(): Steps<void> {
    if (!this.#isClosed) yield* this.#open();
    this.close();
  }

  /** A FIFO or a device doesn't tell what it has. */
  available(): number {
    return 0;
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    if (this.#fifoReader) this.#fifoReader.close();
    else if (this.#descriptor !== null) fs.closeSync(this.#descriptor);
  }

  #checkOpen(): void {
    if (this.#isClosed) throw streamClosed();
  }

  *#open(): Steps<number> {
    for (let tryCount = 0; ; tryCount++) {
      this.#checkOpen();
      if (this.#descriptor !== null) return this.#descriptor;
      yield* waitFor<unknown>(
        () => this.#tryToOpen() || pause(tryCount),
        () => (this.#descriptor = opening(this.name, () => fs.openSync(this.#path, this.flags))),
      );
    }
  }

  /** Returns false for a FIFO that has no reader yet. */
  #tryToOpen(): boolean {
    const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
    try {
      this.#descriptor = fs.openSync(this.#path, (this.flags === 'r' ? O_RDONLY : O_WRONLY) | O_NONBLOCK);
      return true;
    } catch (error) {
      if (this.#isFifo && codeOf(error) === 'ENXIO') return false;
      throw openFailure(this.name, error);
    }
  }

  /** The count of a read or a write, or null if the file isn't ready for it. */
  #attempt(transfer: () => number): number | null {
    this.#checkOpen();
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') return null;
      throw accessFailure(this.name, error);
    }
  }

  #blockUntilReady(transfer: () => number): number {
    for (;;) {
      const count = this.#attempt(transfer);
      if (count !== null) return count;
      sleepSync(1);
    }
  }

  *#whenReady(transfer: () => number): Steps<number> {
    for (let tryCount = 0; ; tryCount++) {
      const count = this.#attempt(transfer);
      if (count !== null) return count;
      yield* waitFor<unknown>(
        () => pause(tryCount),
        () => sleepSync(1),
      );
    }
  }
}
