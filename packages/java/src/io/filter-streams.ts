import { type InputExtent, InputStream, type OutputExtent, OutputStream, type Steps } from '@sampled/core';
import { bytesPerUnit, NO_BYTE_AT_HAND, putByte, requireInstance, takeByte } from '@sampled/core/internal';
import { finishAndClose } from './closeable.js';

/**
 * A stream that passes every call on to another stream. A subclass overrides `readInto`. Skipped bytes also go through
 * that method, unless the subclass overrides `skipOver` too.
 */
export class FilterInputStream extends InputStream {
  /** The stream that is read. */
  protected in: InputStream;

  /** @param source - null is for a subclass that sets `in` later. */
  constructor(source: InputStream | null) {
    super();
    this.in = (source === null ? null : requireInstance(source, InputStream, 'an InputStream')) as InputStream;
  }

  override readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    return this.#source.readInto(bytes, offset, length);
  }

  override skipOver(byteCount: number): Steps<number> {
    return this.#source.skipOver(byteCount);
  }

  override getExtent(): InputExtent | null {
    return this.#source.getExtent();
  }

  override available(): number {
    return this.#source.available();
  }

  override markSupported(): boolean {
    return this.#source.markSupported();
  }

  override mark(readLimit: number): void {
    this.#source.mark(readLimit);
  }

  override reset(): void {
    this.#source.reset();
  }

  override close(): void {
    this.#source.close();
  }

  /** @internal */
  override 'sampled.bytesPerUnit'(): number {
    // A subclass's `readInto` may well hand out other units than it reads.
    return this.#isUnfiltered ? this.#source[bytesPerUnit]() : 1;
  }

  /** @internal */
  override 'sampled.upstream'(): readonly InputStream[] {
    return this.in ? [this.in] : [];
  }

  /** @internal */
  override 'sampled.takeByte'(): number {
    return this.#isUnfiltered && this.in ? this.in[takeByte]() : NO_BYTE_AT_HAND;
  }

  get #isUnfiltered(): boolean {
    return this.readInto === FilterInputStream.prototype.readInto;
  }

  get #source(): InputStream {
    return requireInstance(this.in, InputStream, 'an InputStream in `in`');
  }
}

/** A stream that passes every call on to another. A subclass overrides `writeFrom`. */
export class FilterOutputStream extends OutputStream {
  /** The stream that is written. */
  protected out: OutputStream;
  #isClosed = false;

  /** @param target - null is for a subclass that sets `out` later. */
  constructor(target: OutputStream | null) {
    super();
    this.out = (target === null ? null : requireInstance(target, OutputStream, 'an OutputStream')) as OutputStream;
  }

  override writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void> {
    return this.#target.writeFrom(bytes, offset, length);
  }

  override flushOut(): Steps<void> {
    return this.#target.flushOut();
  }

  /** Flushes this stream, and closes the other even if that fails. */
  override *closeOut(): Steps<void> {
    if (!this.#isClosed) yield* finishAndClose(this.flushOut(), () => this.#closeTarget());
  }

  override getExtent(): OutputExtent | null {
    return this.#target.getExtent();
  }

  /** @internal */
  override 'sampled.putByte'(byte: number, followingCount?: number): boolean {
    return this.writeFrom === FilterOutputStream.prototype.writeFrom && this.#target[putByte](byte, followingCount);
  }

  *#closeTarget(): Steps<void> {
    yield* this.#target.closeOut();
    this.#isClosed = true;
  }

  get #target(): OutputStream {
    return requireInstance(this.out, OutputStream, 'an OutputStream in `out`');
  }
}
