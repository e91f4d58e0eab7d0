import { asUint8Array } from '../../lang/bytes.js';
import { IOException } from '../../lang/exceptions.js';
import { describeError } from '../../lang/java-lang.js';
import { OutputStream } from '../../io/output-stream.js';
import { type Steps, waitFor } from '../../steps/steps.js';

/** A web WritableStream as an OutputStream. It is locked only during a write, and never closed. */
export class WritableOutputStream extends OutputStream {
  readonly #target: WritableStream<Uint8Array>;

  constructor(target: WritableStream<Uint8Array>) {
    super();
    this.#target = target;
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    if (length > 0) yield* waitFor(() => this.#send(asUint8Array(bytes.slice(offset, offset + length))));
  }

  async #send(chunk: Uint8Array): Promise<void> {
    try {
      const writer = this.#target.getWriter();
      await writer.write(chunk).finally(() => writer.releaseLock());
    } catch (cause) {
      throw new IOException(`Writing to the stream failed: ${describeError(cause)}`, { cause });
    }
  }
}
