import { asInt8Array, type Bytes, checkRange, copyBytes } from '../lang/bytes.js';
import { IOException } from '../lang/exceptions.js';
import { InputStream } from './input-stream.js';
import { bytesPerUnit, NO_BYTE_AT_HAND, takeByte } from './internals.js';
import { requireBufferSize, requireInstance, toInt } from '../lang/java-lang.js';
import { CloseState } from '../steps/signal.js';
import type { Steps } from '../steps/steps.js';
import { fillFrom } from './transfer.js';

/** A stream that lets you push bytes back, so that the next read returns them again. */
export class PushbackInputStream extends InputStream {
  readonly #source: InputStream;
  readonly #buffer: Int8Array;
  readonly #state = new CloseState();
  #heldCount = 0;

  /**
   * Wraps `source`.
   * @param size - the most bytes that can be pushed back.
   */
  constructor(source: InputStream, size = 1) {
    super();
    this.#buffer = new Int8Array(requireBufferSize(size, 'size'));
    this.#source = requireInstance(source, InputStream, 'an InputStream');
  }

  /**
   * Pushes back one byte, or a range of an array, so that it is read next.
   * @throws IOException if there is no room for it.
   */
  unread(data: Bytes | number, offset = 0, length?: number): void {
    this.#state.checkOpen();
    const bytes = typeof data === 'number' ? Int8Array.of(data) : asInt8Array(data);
    const count = toInt(length ?? bytes.length - offset);
    if (this.#heldCount + count > this.#buffer.length) throw new IOException('Push back buffer is full');
    checkRange(bytes, toInt(offset), count);
    this.#heldCount += count;
    copyBytes(bytes, toInt(offset), this.#buffer, this.#buffer.length - this.#heldCount, count);
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    this.#state.checkOpen();
    checkRange(bytes, offset, length);
    const held = Math.min(length, this.#heldCount);
    return yield* fillFrom((done) => this.#readPart(bytes, offset + done, length - done, done > held), length);
  }

  override *skipOver(byteCount: number): Steps<number> {
    this.#state.checkOpen();
    const held = Math.max(0, Math.min(byteCount, this.#heldCount));
    const fromSource = byteCount > held ? yield* this.#source.skipOver(byteCount - held) : 0;
    this.#heldCount -= held;
    return held + fromSource;
  }

  override available(): number {
    this.#state.checkOpen();
    return this.#heldCount + this.#source.available();
  }

  override close(): void {
    if (this.#state.close()) this.#source.close();
  }

  /** @internal */
  override 'sampled.bytesPerUnit'(): number {
    return this.#heldCount > 0 ? 1 : this.#source[bytesPerUnit]();
  }

  /** @internal */
  override 'sampled.upstream'(): readonly InputStream[] {
    return [this.#source];
  }

  /** @internal */
  override 'sampled.takeByte'(): number {
    if (this.#state.isClosed || this.readInto !== PushbackInputStream.prototype.readInto) return NO_BYTE_AT_HAND;
    if (this.#heldCount === 0) return this.#source[takeByte]();
    return this.#buffer[this.#buffer.length - this.#heldCount--] & 0xff;
  }

  *#readPart(bytes: Int8Array, offset: number, length: number, wasSourceRead: boolean): Steps<number> {
    if (this.#heldCount === 0) return wasSourceRead ? 0 : yield* this.#source.readInto(bytes, offset, length);
    const count = Math.min(length, this.#heldCount);
    copyBytes(this.#buffer, this.#buffer.length - this.#heldCount, bytes, offset, count);
    this.#heldCount -= count;
    return count;
  }
}
