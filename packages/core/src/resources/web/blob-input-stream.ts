import { checkRange, copyBytes } from '../../lang/bytes.js';
import { IOException } from '../../lang/exceptions.js';
import { type InputExtent, InputStream } from '../../io/input-stream.js';
import { describeError } from '../../lang/java-lang.js';
import { CloseState } from '../../steps/signal.js';
import type { Steps } from '../../steps/steps.js';
import { fillFrom } from '../../io/transfer.js';

const LARGEST_SLICE_BYTES = 2 ** 22;

/** A Blob or File as a stream that seeks, read a slice at a time. */
export class BlobInputStream extends InputStream {
  readonly #blob: Blob;
  readonly #state = new CloseState();
  #position = 0;

  constructor(blob: Blob) {
    super();
    this.#blob = blob;
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    checkRange(bytes, offset, length);
    return yield* fillFrom((done) => this.#readSlice(bytes, offset + done, length - done), length);
  }

  override getExtent(): InputExtent {
    return { position: this.#position, length: this.#blob.size, seek: (position) => (this.#position = position) };
  }

  override available(): number {
    return this.#blob.size - this.#position;
  }

  override close(): void {
    this.#state.close();
  }

  *#readSlice(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const start = this.#position;
    if (start >= this.#blob.size) return -1;
    const slice = this.#blob.slice(start, start + Math.min(length, LARGEST_SLICE_BYTES));
    const buffer = yield* this.#state.waitFor(() =>
      slice.arrayBuffer().catch((cause: unknown) => {
        throw new IOException(`Reading the Blob failed at byte ${start}: ${describeError(cause)}`, { cause });
      }),
    );
    copyBytes(new Uint8Array(buffer), 0, bytes, offset, buffer.byteLength);
    this.#position += buffer.byteLength;
    return buffer.byteLength;
  }
}
