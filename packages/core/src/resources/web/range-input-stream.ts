import { type InputExtent, InputStream } from '../../io/input-stream.js';
import { discard, fillFrom } from '../../io/transfer.js';
import { checkRange, copyBytes } from '../../lang/bytes.js';
import { CloseState } from '../../steps/signal.js';
import type { Steps } from '../../steps/steps.js';

/** So much of the start is kept, and so far ahead a response is read on. Both cost less than another request. */
const NEAR_BYTES = 256 * 1024;
/** Most seeks are probes, so the first range after one is small. While reading goes on, each is this much larger. */
const FIRST_RANGE_BYTES = 32 * 1024;
const RANGE_GROWTH = 8;

/** The body of a response, which holds a file's bytes from `position` up to `end`. */
export interface RangeBody {
  readonly stream: InputStream;
  position: number;
  readonly end: number;
}

/** Asks for the bytes from `start` up to `end`. The body may hold more, and may end sooner. */
export type RangeRequest = (start: number, end: number, signal: AbortSignal) => Promise<RangeBody>;

/** A remote file as a stream that seeks. Read straight through, it takes no more than the first response. */
export class RangeInputStream extends InputStream {
  readonly #length: number;
  readonly #urlLabel: string;
  readonly #request: RangeRequest;
  readonly #state = new CloseState();
  readonly #aborter = new AbortController();
  /** Readers come back to the start of a file after a look at its end. */
  readonly #head: Int8Array;
  #headBytes = 0;
  #body: RangeBody | null;
  #rangeBytes = FIRST_RANGE_BYTES;
  #position = 0;

  /** @param whole - the body of a response for the whole file. */
  constructor(whole: InputStream, length: number, urlLabel: string, request: RangeRequest) {
    super();
    this.#length = length;
    this.#urlLabel = urlLabel;
    this.#request = request;
    this.#head = new Int8Array(Math.min(length, NEAR_BYTES));
    this.#body = { stream: whole, position: 0, end: length };
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    checkRange(bytes, offset, length);
    return yield* fillFrom((done) => this.#readPart(bytes, offset + done, length - done), length);
  }

  override getExtent(): InputExtent {
    const seek = (position: number): void => void (this.#position = position);
    return { position: this.#position, length: this.#length, seek, isRemote: true };
  }

  override available(): number {
    return this.#length - this.#position;
  }

  override close(): void {
    if (!this.#state.close()) return;
    this.#body?.stream.close();
    this.#aborter.abort();
  }

  *#readPart(bytes: Int8Array, offset: number, length: number): Steps<number> {
    this.#state.checkOpen();
    const position = this.#position;
    if (position >= this.#length) return -1;
    let count: number;
    if (position < this.#head.length) {
      const end = Math.min(position + length, this.#head.length);
      while (this.#headBytes <= position) {
        this.#headBytes += yield* this.#readAt(this.#headBytes, this.#head, this.#headBytes, end - this.#headBytes);
      }
      count = Math.min(end, this.#headBytes) - position;
      copyBytes(this.#head, position, bytes, offset, count);
    } else {
      count = yield* this.#readAt(position, bytes, offset, length);
    }
    this.#position += count;
    return count;
  }

  *#readAt(position: number, bytes: Int8Array, offset: number, length: number): Steps<number> {
    let body = this.#body;
    if (!body || position < body.position || position >= Math.min(body.end, body.position + NEAR_BYTES)) {
      body = yield* this.#state.waitFor(() => this.#requestFrom(position, length), this.#urlLabel);
    }
    const { stream } = body;
    while (body.position < position) {
      body.position += yield* discard(stream.readInto.bind(stream), 1, position - body.position);
    }
    const count = yield* stream.readInto(bytes, offset, Math.min(length, body.end - position));
    body.position += count;
    return count;
  }

  async #requestFrom(position: number, wantedBytes: number): Promise<RangeBody> {
    const goesOn = position === this.#body?.position;
    this.#rangeBytes = goesOn ? RANGE_GROWTH * this.#rangeBytes : FIRST_RANGE_BYTES;
    this.#body?.stream.close();
    this.#body = null;
    const end = Math.min(position + Math.max(this.#rangeBytes, wantedBytes), this.#length);
    return (this.#body = await this.#request(position, end, this.#aborter.signal));
  }
}
