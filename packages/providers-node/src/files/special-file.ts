import { type Steps, waitFor } from '@sampled/core';
import { fs } from './builtins.js';
import { accessFailure, accessing, openFailure, opening, streamClosed } from './file-errors.js';
import { anchored } from './file-path.js';

const MAX_READ_BYTES = 65_536;

type Callback = (error: Error | null, result: number) => void;

/** A FIFO or a device. Opening, reading and writing one can all wait, so awaited calls do that on Node's thread pool. */
export class SpecialFile {
  readonly #path: string;
  #descriptor: number | null = null;
  #isClosed = false;
  /** Set while a call is pending: rejects it. */
  #interrupt: (() => void) | null = null;

  /** @throws FileNotFoundException if access is denied. The file itself is opened on first use. */
  constructor(
    readonly name: string,
    readonly flags: 'r' | 'w',
  ) {
    this.#path = anchored(name);
    opening(name, () => fs.accessSync(name, flags === 'r' ? fs.constants.R_OK : fs.constants.W_OK));
  }

  /** The count, which is 0 at the end. */
  *read(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const descriptor = yield* this.#open();
    // A read that `close` interrupted still ends some time, and must not land in the caller's array.
    const block = new Int8Array(Math.min(length, MAX_READ_BYTES));
    const count = yield* this.#call(
      (done) => fs.read(descriptor, block, 0, block.length, null, done),
      () => fs.readSync(descriptor, block, 0, block.length, null),
    );
    bytes.set(block.subarray(0, count), offset);
    return count;
  }

  *write(bytes: Int8Array): Steps<void> {
    for (let offset = 0; offset < bytes.length;) {
      const descriptor = yield* this.#open();
      offset += yield* this.#call(
        (done) => fs.write(descriptor, bytes, offset, bytes.length - offset, null, done),
        () => fs.writeSync(descriptor, bytes, offset, bytes.length - offset),
      );
    }
  }

  /** Closes a file that was written. Even if that was nothing, a FIFO's reader is waiting to see it opened and closed. */
  *finish(): Steps<void> {
    if (!this.#isClosed && !this.#interrupt) yield* this.#open();
    this.close();
  }

  /** A FIFO or a device doesn't tell what it has. */
  available(): number {
    return 0;
  }

  close(): void {
    this.#isClosed = true;
    if (this.#interrupt) return this.#interrupt();
    const descriptor = this.#descriptor;
    this.#descriptor = null;
    if (descriptor !== null) fs.closeSync(descriptor);
  }

  *#open(): Steps<number> {
    if (this.#isClosed) throw streamClosed();
    this.#descriptor ??= yield* this.#call(
      (done) =>
        fs.open(this.#path, this.flags, (error, descriptor) => {
          if (!error) this.#descriptor = descriptor;
          done(error && openFailure(this.name, error), descriptor);
        }),
      () => opening(this.name, () => fs.openSync(this.#path, this.flags)),
    );
    return this.#descriptor;
  }

  *#call(start: (done: Callback) => void, block: () => number): Steps<number> {
    if (this.#isClosed) throw streamClosed();
    const pending = (): Promise<number> =>
      new Promise((resolve, reject) => {
        this.#interrupt = () => reject(streamClosed());
        start((error, result) => {
          this.#interrupt = null;
          if (this.#isClosed) this.close();
          if (error) reject(accessFailure(this.name, error));
          else resolve(result);
        });
      });
    return yield* waitFor(pending, () => accessing(this.name, block));
  }
}
