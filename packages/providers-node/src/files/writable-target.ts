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
  /** Settles the write that is waiting. */
  #pending: { resolve(): void; reject(failure: IOException): void } | null = null;
  /** Middleware such as Express's `compression` puts in a `write` that never calls back. */
  readonly #mayDropCallback: boolean;

  constructor(writable: Writable) {
    super();
    this.#writable = writable;
    writable.on('error', this.#fail).on('close', this.#onClose);
    this.#mayDropCallback = Object.hasOwn(writable, 'write') || [1, 2].includes(writable.write.length);
    if (this.#mayDropCallback) writable.on('drain', this.#onDrain);
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    if (length > 0) yield* waitFor(() => this.#send(new Uint8Array(bytes.buffer, bytes.byteOffset + offset, length)));
  }

  /** Compressing middleware holds bytes back until it is told not to. */
  override *flushOut(): Steps<void> {
    const response = this.#writable as Writable & { flush?: () => void };
    if ('setHeader' in response) response.flush?.();
  }

  *commit(): Steps<void> {
    this.abort();
  }

  abort(): void {
    this.#writable.off('close', this.#onClose).off('drain', this.#onDrain);
    // A stream emits its error some time after the failed write. With no listener, that would end the process.
    if (!this.#failure && !this.#pending) this.#writable.off('error', this.#fail);
  }

  #send(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve, reject) => {
      const pending = (this.#pending = { resolve, reject });
      if (this.#writable.errored) this.#fail(this.#writable.errored);
      if (this.#writable.destroyed || this.#writable.writableEnded) this.#onClose();
      if (this.#failure) return reject(this.#failure);
      try {
        // A copy, because the stream may keep it and the writer reuses its block.
        const hasRoom = this.#writable.write(Buffer.from(bytes), (error) => {
          if (error) this.#fail(error);
          else if (this.#pending === pending) this.#onDrain();
        });
        if (hasRoom && this.#mayDropCallback) this.#onDrain();
      } catch (error) {
        this.#fail(error);
      }
    });
  }

  readonly #fail = (error: unknown): void => {
    this.#failure ??= new IOException(`Can't write to the stream: ${reasonOf(error)}`, { cause: error });
    this.#pending?.reject(this.#failure);
  };

  readonly #onDrain = (): void => {
    this.#pending?.resolve();
    this.#pending = null;
  };

  readonly #onClose = (): void => this.#fail(new Error('it was closed before the end of the audio'));
}
