import { checkRange, copyBytes } from '../lang/bytes.js';
import { type InputExtent, InputStream } from './input-stream.js';
import { bytesPerUnit, NO_BYTE_AT_HAND } from './internals.js';
import { requireBufferSize, requireInstance, toInt } from '../lang/java-lang.js';
import { LookAhead } from './look-ahead.js';
import { type OutputExtent, OutputStream } from './output-stream.js';
import { CloseState } from '../steps/signal.js';
import type { Steps } from '../steps/steps.js';
import { fillFrom } from './transfer.js';

/** Reads another stream in blocks. It supports `mark` and `reset`, even if that stream doesn't. */
export class BufferedInputStream extends InputStream {
  readonly #source: InputStream;
  readonly #bufferSize: number;
  readonly #window = new LookAhead();
  readonly #state = new CloseState();

  /**
   * Wraps `source`, with a buffer of `bufferSize` bytes.
   * @throws IllegalArgumentException if the buffer size isn't positive.
   */
  constructor(source: InputStream, bufferSize = 8192) {
    super();
    this.#source = requireInstance(source, InputStream, 'an InputStream');
    this.#bufferSize = requireBufferSize(bufferSize, 'Buffer size');
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    this.#state.checkOpen();
    checkRange(bytes, offset, length);
    return yield* fillFrom((done) => this.#readPart(bytes, offset + done, length - done, done > 0), length);
  }

  override *skipOver(byteCount: number): Steps<number> {
    this.#state.checkOpen();
    const window = this.#window;
    if (window.isMarked || byteCount <= window.aheadCount) return yield* super.skipOver(byteCount);
    const count = window.aheadCount + (yield* this.#source.skipOver(byteCount - window.aheadCount));
    window.restartAt(window.position + count);
    return count;
  }

  override getExtent(): InputExtent | null {
    const extent = this.#source.getExtent();
    if (!extent) return null;
    const window = this.#window;
    const { seek } = extent;
    const origin = extent.position - window.end;
    // Seeking away would lose the bytes that a mark has to bring back.
    const seekInside = (position: number): void => {
      if (position - origin >= window.start && position - origin <= window.end) window.position = position - origin;
      else {
        seek?.(position);
        window.restartAt(position - origin);
      }
    };
    const seeks = seek && !window.isMarked;
    return { position: origin + window.position, length: extent.length, seek: seeks ? seekInside : undefined };
  }

  override available(): number {
    this.#state.checkOpen();
    return this.#window.aheadCount + this.#source.available();
  }

  override markSupported(): boolean {
    return true;
  }

  override mark(readLimit: number): void {
    this.#window.mark(Math.max(toInt(readLimit), this.#bufferSize));
  }

  override reset(): void {
    this.#state.checkOpen();
    this.#window.reset();
  }

  override close(): void {
    if (this.#state.close()) this.#source.close();
  }

  /** @internal */
  override 'sampled.upstream'(): readonly InputStream[] {
    return [this.#source];
  }

  /** @internal */
  override 'sampled.takeByte'(): number {
    const isUsable = !this.#state.isClosed && this.readInto === BufferedInputStream.prototype.readInto;
    return isUsable ? this.#window.takeByte() : NO_BYTE_AT_HAND;
  }

  *#readPart(bytes: Int8Array, offset: number, length: number, hasSome: boolean): Steps<number> {
    const source = this.#source;
    if (this.#window.aheadCount === 0) {
      if (hasSome && source.available() <= 0) return 0;
      const size = Math.max(this.#bufferSize, Math.min(length, 2 ** 16), source[bytesPerUnit]());
      const count = yield* this.#window.fill(source.readInto.bind(source), size);
      if (count <= 0) return count;
    }
    return this.#window.take(bytes, offset, length);
  }
}

/** Collects small writes, and passes them to another stream in blocks. */
export class BufferedOutputStream extends OutputStream {
  readonly #target: OutputStream;
  readonly #buffer: Int8Array;
  #filled = 0;

  /**
   * Wraps `target`, with a buffer of `bufferSize` bytes.
   * @throws IllegalArgumentException if the buffer size isn't positive.
   */
  constructor(target: OutputStream, bufferSize = 8192) {
    super();
    this.#target = requireInstance(target, OutputStream, 'an OutputStream');
    this.#buffer = new Int8Array(requireBufferSize(bufferSize, 'Buffer size'));
  }

  override *writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    if (length > this.#buffer.length - this.#filled || length === this.#buffer.length) yield* this.#empty();
    if (length >= this.#buffer.length) return yield* this.#target.writeFrom(bytes, offset, length);
    copyBytes(bytes, offset, this.#buffer, this.#filled, length);
    this.#filled += length;
  }

  override *flushOut(): Steps<void> {
    yield* this.#empty();
    yield* this.#target.flushOut();
  }

  override *closeOut(): Steps<void> {
    yield* this.#empty();
    yield* this.#target.closeOut();
  }

  override getExtent(): OutputExtent | null {
    const extent = this.#target.getExtent();
    return extent && { position: extent.position + this.#filled, patch: (at, bytes) => this.#patch(extent, at, bytes) };
  }

  /** @internal */
  override 'sampled.putByte'(byte: number, followingCount = 0): boolean {
    // The last free byte is left to `writeFrom`, which knows when to pass the buffer on.
    const hasRoom = this.#filled + followingCount + 1 < this.#buffer.length;
    if (!hasRoom || this.writeFrom !== BufferedOutputStream.prototype.writeFrom) return false;
    this.#buffer[this.#filled++] = byte;
    return true;
  }

  *#patch(extent: OutputExtent, position: number, bytes: Uint8Array): Steps<void> {
    yield* this.#empty();
    yield* extent.patch(position, bytes);
  }

  *#empty(): Steps<void> {
    if (this.#filled > 0) yield* this.#target.writeFrom(this.#buffer, 0, this.#filled);
    this.#filled = 0;
  }
}
