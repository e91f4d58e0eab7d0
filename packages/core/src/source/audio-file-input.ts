import { checkRange } from '../lang/bytes.js';
import { IOException, UnsupportedAudioFileException } from '../lang/exceptions.js';
import { type InputExtent, InputStream } from '../io/input-stream.js';
import { bytesPerUnit, NO_BYTE_AT_HAND } from '../io/internals.js';
import { requireInstance } from '../lang/java-lang.js';
import { LookAhead } from '../io/look-ahead.js';
import { MOST_UNDONE_BYTES } from '../io/unawaited/interceptors.js';
import { giveUp } from '../io/unawaited/put-back.js';
import { onAbort } from '../steps/abort.js';
import { CloseState } from '../steps/signal.js';
import { breathe, type Steps, withOwnWaits, WouldBlockException } from '../steps/steps.js';
import { fillFrom, readSome } from '../io/transfer.js';

// Reads start small after a seek, so that a header costs kilobytes, and grow while they follow one another.
const FIRST_READ_BYTES = 4096;
const READ_AHEAD_BYTES = 65_536;
const LARGEST_READ_BYTES = 1024 * 1024;

/**
 * The input that an {@link AudioFileReader} is given. It wraps any stream, and adds look-ahead, the length if it is
 * known, and seeking if the source allows it. Positions are counted from the source's position at the time when it was
 * wrapped.
 */
export class AudioFileInput extends InputStream {
  /** @internal What the source last threw, which is no reader's fault. */
  sourceError: unknown;
  /** @internal Whether the source was given as one file. A caller's own stream may stand inside a bank of them. */
  isWholeFile = false;
  readonly #source: InputStream;
  readonly #window = new LookAhead();
  readonly #state = new CloseState();
  readonly #length: number;
  readonly #isRemote: boolean | undefined;
  readonly #seekSource: ((position: number) => void) | undefined;
  #readAheadBytes = FIRST_READ_BYTES;
  #markPosition = -1;
  /** While readers are being asked, how much of a source that can't seek is kept for going back. */
  #keepLimit = 0;
  #stopListening: (() => void) | undefined;

  /** Wraps a stream. Closing the wrapper closes that stream. */
  constructor(source: InputStream) {
    super();
    this.#source = requireInstance(source, InputStream, 'an InputStream');
    const extent = source.getExtent();
    this.#length = extent ? Math.max(0, extent.length - extent.position) : -1;
    this.#isRemote = extent?.isRemote;
    this.#seekSource = extent?.seek && ((position) => extent.seek?.(extent.position + position));
  }

  /** Returns the total number of bytes, or -1 if it is unknown. */
  getLength(): number {
    return this.#length;
  }

  /** Returns the offset of the next byte. */
  getPosition(): number {
    return this.#window.position;
  }

  /** Returns whether `seek` can move to any offset at any time, without reading the bytes in between. */
  isSeekable(): boolean {
    return this.#seekSource !== undefined;
  }

  /**
   * Returns the next `byteCount` bytes without consuming them, or fewer if the input ends. The result is valid until
   * the next call that waits. Memory is allocated only as bytes arrive, so a large count is safe.
   */
  *peek(byteCount: number): Steps<Uint8Array> {
    this.#state.checkOpen();
    const window = this.#window;
    while (window.aheadCount < byteCount) {
      const hasMore = yield* this.#fill(byteCount - window.aheadCount);
      if (!hasMore) break;
    }
    return window.ahead().subarray(0, Math.max(0, byteCount));
  }

  /** Returns the bytes that have been read ahead, starting at the current position. */
  buffered(): Uint8Array {
    return this.#window.ahead();
  }

  /** Moves past bytes that `peek` returned. */
  consume(byteCount: number): void {
    this.#window.position += Math.max(0, Math.min(byteCount, this.#window.aheadCount));
  }

  /** Reads the next `byteCount` bytes into a new array, or fewer if the input ends. */
  *readBytes(byteCount: number): Steps<Uint8Array<ArrayBuffer>> {
    const bytes = (yield* this.peek(byteCount)).slice();
    this.consume(bytes.length);
    return bytes;
  }

  /**
   * Moves to an offset, or to the end if the input is shorter. Moving forwards always works. Moving backwards works on
   * any source until your reader's method has returned, and afterwards only on a source that can seek.
   * @throws IOException if you move backwards on a source that can't seek, after your reader's method has returned.
   */
  *seek(position: number): Steps<void> {
    this.#state.checkOpen();
    const window = this.#window;
    if (position <= window.end || this.#seekSource || !(position >= 0)) return this.#jumpTo(position);
    while (window.end < position) {
      window.position = window.end;
      yield* breathe();
      const hasMore = yield* this.#fill(Math.min(position - window.end, READ_AHEAD_BYTES));
      if (!hasMore) break;
    }
    window.position = Math.min(position, window.end);
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    this.#state.checkOpen();
    checkRange(bytes, offset, length);
    if (length === 0) return 0;
    if (this.#length < 0) return yield* this.#readPart(bytes, offset, length);
    return yield* fillFrom((done) => this.#readPart(bytes, offset + done, length - done), length);
  }

  override *skipOver(byteCount: number): Steps<number> {
    if (!this.#seekSource) return yield* super.skipOver(byteCount);
    const start = this.getPosition();
    yield* this.seek(start + Math.max(0, byteCount));
    return this.getPosition() - start;
  }

  override getExtent(): InputExtent | null {
    if (this.#length < 0) return null;
    const seek = this.#seekSource && ((position: number): void => this.#jumpTo(position));
    return { position: this.getPosition(), length: this.#length, seek, isRemote: this.#isRemote };
  }

  override available(): number {
    this.#state.checkOpen();
    if (this.#length >= 0) return Math.max(0, this.#length - this.getPosition());
    return this.#window.aheadCount + this.#source.available();
  }

  override markSupported(): boolean {
    return true;
  }

  override mark(readLimit: number): void {
    if (this.#seekSource) this.#markPosition = this.getPosition();
    else this.#window.mark(readLimit);
  }

  override reset(): void {
    this.#state.checkOpen();
    if (this.#markPosition >= 0) this.#jumpTo(this.#markPosition);
    else this.#window.reset();
  }

  override close(): void {
    this.#close();
  }

  /** @internal Makes an abort close this stream, whose calls then throw the reason. Replaces any earlier signal. */
  closeOnAbort(signal: AbortSignal | undefined): void {
    this.#stopListening?.();
    this.#stopListening = onAbort(signal, (reason) => {
      try {
        this.#close(reason);
      } catch {
        // Thrown in an event's listener, it would end the process. The calls report the abort.
      }
    });
  }

  /** @internal */
  override 'sampled.upstream'(): readonly InputStream[] {
    return [this.#source];
  }

  /** @internal */
  override 'sampled.freeBuffers'(): void {
    this.#window.shrink();
  }

  /** @internal */
  override 'sampled.isOpenedFile'(): boolean {
    return true;
  }

  /** @internal */
  override 'sampled.takeByte'(): number {
    const isUsable = !this.#state.isClosed && this.readInto === AudioFileInput.prototype.readInto;
    return isUsable ? this.#window.takeByte() : NO_BYTE_AT_HAND;
  }

  /** @internal */
  override *'sampled.rewindable'<T>(job: Steps<T>, isRewindWanted: () => boolean): Steps<T> {
    const window = this.#window;
    const start = window.position;
    if (!this.#seekSource) window.undoPosition = start;
    try {
      return yield* job;
    } catch (error) {
      if (!(error instanceof WouldBlockException && isRewindWanted())) throw error;
      if (window.position - start > MOST_UNDONE_BYTES && !this.#seekSource) giveUp(this, error);
      this.#jumpTo(start);
      throw error;
    } finally {
      window.undoPosition = -1;
    }
  }

  /** @internal Keeps up to so many bytes from the start, so that each reader can begin there. 0 ends it. */
  keepStart(byteLimit: number): void {
    this.#keepLimit = this.#seekSource ? 0 : byteLimit;
  }

  /** @internal Goes back to the start. A source that seeks is left standing there too, for its owner. */
  rewind(): void {
    if (this.#state.isClosed) return;
    this.#jumpTo(0);
    if (!this.#seekSource) return;
    this.#seekSource(0);
    this.#window.restartAt(0);
  }

  #close(reason?: unknown): void {
    this.#stopListening?.();
    if (this.#state.close(reason)) this.#source.close();
  }

  #jumpTo(position: number): void {
    const window = this.#window;
    if (position >= window.start && position <= window.end) {
      window.position = position;
      return;
    }
    if (!this.#seekSource || !(position >= 0)) {
      throw new IOException(`Can't go back from byte ${window.position} to byte ${position} of this source`);
    }
    const reachable = Math.min(position, this.#length);
    this.#seekSource(reachable);
    window.restartAt(reachable);
    this.#readAheadBytes = FIRST_READ_BYTES;
  }

  /** Reads more into the window, and returns false at the end. */
  *#fill(missingBytes: number): Steps<boolean> {
    const window = this.#window;
    const isKeeping = this.#keepLimit > 0;
    // The allowance lets a reader look at the audio's first bytes when they begin right at the limit.
    if (isKeeping && window.end > this.#keepLimit + READ_AHEAD_BYTES) {
      throw new UnsupportedAudioFileException(
        `No audio in the first ${this.#keepLimit} bytes of a source that can't seek. ` +
          'Open it as a file, or raise the property sampled.maxHeaderBytes.',
        { code: 'limit' },
      );
    }
    const wanted = Math.min(missingBytes, isKeeping ? READ_AHEAD_BYTES : LARGEST_READ_BYTES);
    const size = Math.max(wanted, this.#readAheadBytes, this.#source[bytesPerUnit]());
    this.#readAheadBytes = Math.min(this.#readAheadBytes * 2, READ_AHEAD_BYTES);
    const count = yield* window.fill((...range) => this.#readSource(...range), size, isKeeping);
    this.#state.checkOpen();
    return count > 0;
  }

  *#readSource(bytes: Int8Array, offset: number, length: number): Steps<number> {
    try {
      return yield* this.#state.interrupting(withOwnWaits(readSome(this.#source, bytes, offset, length)));
    } catch (error) {
      this.sourceError = error;
      throw error;
    }
  }

  *#readPart(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const window = this.#window;
    if (window.aheadCount === 0) {
      const mustKeep = this.#keepLimit > 0 || window.isMarked;
      if (!mustKeep && length >= Math.max(FIRST_READ_BYTES, this.#source[bytesPerUnit]())) {
        const count = yield* this.#readSource(bytes, offset, length);
        if (count > 0) window.restartAt(window.position + count);
        return count;
      }
      if (!(yield* this.#fill(length))) return -1;
    }
    return window.take(bytes, offset, length);
  }
}
