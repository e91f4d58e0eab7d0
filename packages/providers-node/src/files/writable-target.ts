import type { Writable } from 'node:stream';
import { IOException, OutputStream, type Steps, waitFor, type OutputTransaction } from '@sampled/core';
import { reasonOf } from './file-errors.js';

/** By shape, since an HTTP response is written like a Writable without being one. */
export function isWritable(value: unknown): value is Writable {
  const candidate = value as Partial<Writable> | null;
  return [candidate?.write, candidate?.end, candidate?.on].every((method) => typeof method === 'function');
}

/** Feeds a Node Writable at the pace at which it takes the bytes. It is left open, as Java leaves an OutputStream. */
export class WritableTarget extends OutputStream implements OutputTransaction {
  readonly stream = this;
  readonly #writable: Writable;
  #failure: IOException | null = null;
  #rejectPending: ((failure: IOException) => void) | null = null;

  constructor(writable: Writable) {
    super();
    this.#writable = writable;
    writable.on('error', this.#fail).on('close', this.#onClose);
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    if (length > 0) yield* waitFor(() => this.#send(new Uint8Array(bytes.buffer, bytes.byteOffset + offset, length)));
  }

  *commit(): Steps<void> {
    this.abort();
  }

  abort(): void {
    this.#writable.off('close', this.#onClose);
    // A stream emits its error some time after the failed write. With no listener, that would end the process.
    if (!this.#failure) this.#writable.off('error', this.#fail);
  }

  #send(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#rejectPending = reject;
      if (this.#writable.errored) this.#fail(this.#writable.errored);
      if (this.#writable.destroyed || this.#writable.writableEnded) this.#onClose();
      if (this.#failure) return reject(this.#failure);
      try {
        // A copy, because the stream may keep it and the writer reuses its block.
        this.#writable.write(Buffer.from(bytes), (error) => (error ? this.#fail(error) : resolve()));
      } catch (error) {
        this.#fail(error);
      }
    });
  }

  readonly #fail = (error: unknown): void => {
    this.#failure ??= new IOException(`Can't write to the stream: ${reasonOf(error)}`, { cause: error });
    this.#rejectPending?.(this.#failure);
  };

  readonly #onClose = (): void => this.#fail(new Error('it was closed before the end of the audio'));
}
