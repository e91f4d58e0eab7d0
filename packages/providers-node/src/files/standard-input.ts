import { IOException, sleepSync, type Steps, waitFor } from '@sampled/core';
import { fs, hasFiles } from './builtins.js';
import { accessFailure, accessing, codeOf, streamClosed } from './file-errors.js';

const DESCRIPTOR = 0;
const RETRY_MILLIS = 2;

/**
 * The process's standard input. An awaited read of a pipe or a terminal goes through `process.stdin`: a read that
 * waited on Node's thread pool would keep the process from exiting.
 */
export class StandardInput {
  readonly name = 'The standard input';
  #stream: NodeJS.ReadStream | undefined;
  /** What is left if the input is a regular file, and else null. */
  #fileBytesLeft: number | null | undefined;
  #isClosed = false;
  /** Ends the read that is waiting. */
  #wake: (() => void) | undefined;

  /** The count, which is 0 at the end. */
  *read(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const target = new Uint8Array(bytes.buffer, bytes.byteOffset + offset, length);
    if (this.#isRegularFile()) return this.#readBlocking(target);
    for (;;) {
      const count =
        this.#takeArrived(target) ??
        (yield* waitFor(
          () => this.#nextEvent(),
          () => this.#readBlocking(target),
        ));
      if (count !== null) return count;
    }
  }

  /** The bytes that have arrived. They only arrive while the program awaits something. */
  available(): number {
    if (this.#isRegularFile()) return Math.max(0, this.#fileBytesLeft ?? 0);
    const stream = this.#listen();
    stream.read(0);
    return stream.readableLength;
  }

  close(): void {
    this.#isClosed = true;
    this.#wake?.();
  }

  #isRegularFile(): boolean {
    if (this.#isClosed) throw streamClosed();
    if (!hasFiles()) throw new IOException('A browser has no standard input. Give System.setIn a stream to read.');
    if (this.#fileBytesLeft === undefined) {
      const stats = accessing(this.name, () => fs.fstatSync(DESCRIPTOR));
      this.#fileBytesLeft = stats.isFile() ? stats.size : null;
    }
    return this.#fileBytesLeft !== null;
  }

  #listen(): NodeJS.ReadStream {
    if (!this.#stream) {
      this.#stream = process.stdin;
      for (const event of ['readable', 'end', 'error']) this.#stream.on(event, () => this.#wake?.());
      // Only a read that waits keeps the process alive.
      this.#stream.unref?.();
    }
    return this.#stream;
  }

  /** Moves what `process.stdin` has into the array, and returns the count, or null if a read has to wait. */
  #takeArrived(target: Uint8Array): number | null {
    if (this.#isClosed) throw streamClosed();
    const stream = this.#stream;
    if (!stream) return null;
    if (stream.errored) throw accessFailure(this.name, stream.errored);
    const chunk = stream.read(Math.min(target.length, stream.readableLength)) as Uint8Array | null;
    if (!chunk) return stream.readableEnded ? 0 : null;
    target.set(chunk);
    return chunk.length;
  }

  #nextEvent(): Promise<null> {
    const stream = this.#listen();
    stream.ref?.();
    return new Promise((resolve) => {
      const earlier = this.#wake;
      this.#wake = () => {
        this.#wake = undefined;
        stream.unref?.();
        earlier?.();
        resolve(null);
      };
    });
  }

  #readBlocking(target: Uint8Array): number {
    for (;;) {
      try {
        const count = fs.readSync(DESCRIPTOR, target, 0, target.length, null);
        if (this.#fileBytesLeft) this.#fileBytesLeft -= count;
        return count;
      } catch (error) {
        // Windows reports the end of a pipe as an error.
        if (codeOf(error) === 'EOF') return 0;
        if (codeOf(error) !== 'EAGAIN') throw accessFailure(this.name, error);
        sleepSync(RETRY_MILLIS);
      }
    }
  }
}
