import { asUint8Array } from '../../lang/bytes.js';
import { IOException } from '../../lang/exceptions.js';
import { describeError } from '../../lang/java-lang.js';
import { OutputStream } from '../../io/output-stream.js';
import { type Steps, waitFor } from '../../steps/steps.js';

/** A web WritableStream as an OutputStream. It is never closed, and never stays locked, so its owner can abort it. */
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
      const written = writer.write(chunk);
      writer.releaseLock();
      await written;
    } catch (cause) {
      throw new IOException(`Writing to the stream failed: ${describeError(cause)}`, { cause });
    }
  }
}
