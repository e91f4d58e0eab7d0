import { type InputExtent, InputStream, IOException, type Steps, waitFor } from '@sampled/core';

/** How a source hands out its bytes. With none of these it is like a file: it knows its length, and seeks. */
export interface Delivery {
  /** Makes it a pipe, which gives no more than this at a time. */
  readonly nextSize?: () => number;
  /** Makes each read a wait that a `Sync` method can't get past. */
  readonly waits?: boolean;
  /** The offset at which it throws an IOException. */
  readonly failAt?: number;
}

/** Bytes, delivered as awkwardly as a test asks, with a record of what was done to them. */
export class TestSource extends InputStream {
  readCount = 0;
  isClosed = false;
  hasFailed = false;
  readonly #bytes: Int8Array;
  readonly #delivery: Delivery;
  #position = 0;
  #markPosition = 0;

  constructor(bytes: Uint8Array, delivery: Delivery = {}) {
    super();
    this.#bytes = new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#delivery = delivery;
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const { nextSize, waits, failAt = Infinity } = this.#delivery;
    if (this.isClosed) throw new IOException('Stream closed');
    if (length === 0) return 0;
    if (waits) yield* waitFor(() => undefined);
    this.readCount++;
    const start = this.#position;
    if (start >= failAt) {
      this.hasFailed = true;
      throw new IOException(`The source failed at byte ${failAt}, as the test planned`);
    }
    if (start >= this.#bytes.length) return -1;
    this.#position = Math.min(start + length, start + (nextSize?.() ?? length), this.#bytes.length, failAt);
    bytes.set(this.#bytes.subarray(start, this.#position), offset);
    return this.#position - start;
  }

  override *skipOver(byteCount: number): Steps<number> {
    if (!this.markSupported()) return yield* super.skipOver(byteCount);
    const count = Math.max(0, Math.min(byteCount, this.available()));
    this.#position += count;
    return count;
  }

  override getExtent(): InputExtent | null {
    if (!this.markSupported()) return null;
    return { position: this.#position, length: this.#bytes.length, seek: (position) => (this.#position = position) };
  }

  override available(): number {
    return this.markSupported() ? this.#bytes.length - this.#position : 0;
  }

  override markSupported(): boolean {
    return !this.#delivery.nextSize;
  }

  override mark(): void {
    this.#markPosition = this.#position;
  }

  override reset(): void {
    if (!this.markSupported()) super.reset();
    this.#position = this.#markPosition;
  }

  override close(): void {
    this.isClosed = true;
  }
}
