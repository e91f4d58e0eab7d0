import { ByteArrayInputStream } from '../io/byte-array-streams.js';
import { withUpstream } from '../io/upstream.js';
import { asInt8Array, type Bytes, checkRange, copyBytes, NO_BYTES } from '../lang/bytes.js';
import { IllegalArgumentException, IllegalStateException, IOException } from '../lang/exceptions.js';
import type { InputStream } from '../io/input-stream.js';
import { bytesPerUnit, guard, mayOutgrowLength, NO_BYTE_AT_HAND } from '../io/internals.js';
import { toInt } from '../lang/java-lang.js';
import { CloseState } from '../steps/signal.js';
import type { Steps } from '../steps/steps.js';
import { discard, fillFrom } from '../io/transfer.js';
import type { AudioFormat } from './audio-format.js';
import { AudioInputStream } from './audio-input-stream.js';
import { Nesting } from './nesting.js';
import { NOT_SPECIFIED } from './not-specified.js';

/**
 * A base class for a stream that produces its audio one block at a time, as a decoder or a converter does. You
 * implement `nextBlock`, and this class serves reads of any size from the blocks.
 *
 * If the length is known, the stream ends at that length, a read fills the whole request, and `available()` returns all
 * the bytes that are left. If the length is unknown, a read returns after one block.
 */
export abstract class BlockAudioInputStream extends AudioInputStream {
  readonly #sources: readonly InputStream[];
  readonly #state = new CloseState();
  readonly #nesting: Nesting;
  #pending: Int8Array = NO_BYTES;
  #hasEnded = false;
  #mark: { framePos: number; pending: Int8Array; hasEnded: boolean } = {
    framePos: 0,
    pending: NO_BYTES,
    hasEnded: false,
  };

  /**
   * Creates a stream with a format, and a length in frames or `NOT_SPECIFIED`.
   * @param sources - the streams that this stream reads. Closing this stream closes them.
   * @throws IllegalArgumentException if two sources read from the same AudioInputStream, so that each would miss
   * frames, or if this stream would make a chain of more than 2,000 such streams.
   */
  constructor(format: AudioFormat, frameLength: number, sources: readonly InputStream[]) {
    super(new ByteArrayInputStream(NO_BYTES), format, frameLength);
    this.#sources = [...sources];
    this.#nesting = new Nesting(this, sources);
    const origins = sources.length < 2 ? [] : sources.flatMap((source) => [...withUpstream(source)]);
    const streams = origins.filter((origin) => origin instanceof AudioInputStream);
    if (new Set(streams).size < streams.length) {
      throw new IllegalArgumentException('A stream can be read only once: open it again to use it twice');
    }
  }

  /**
   * Produces the next block, which may hold any whole number of frames. The next call may reuse the array. Return null
   * at the end, and an empty block if no audio is available right now.
   * @param wantedFrames - how many frames the current read has room for.
   */
  protected abstract nextBlock(wantedFrames: number): Steps<Bytes | null>;

  /**
   * Override this method to jump forwards by up to `frameCount` frames, and return the number skipped. The stream skips
   * the remaining frames by reading and dropping them.
   */
  protected *skipFrames(_frameCount: number): Steps<number> {
    return 0;
  }

  /** Saves the position of `nextBlock`. To support `mark`, override this method, `restoreState` and `markSupported`. */
  protected saveState(_readLimit: number): void {}

  /** Takes `nextBlock` back to the position that `saveState` saved, or to the start if `saveState` was never called. */
  protected restoreState(): void {
    throw new IOException('mark/reset not supported');
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    this.#state.checkOpen();
    if (length >= this.frameSize && this.#framesLeft() <= 0 && !(yield* this.#outgrowLength())) return -1;
    // As in Java, the array need only hold what the stream has left.
    const wanted = Math.min(length - (length % this.frameSize), Math.max(0, this.#framesLeft()) * this.frameSize);
    checkRange(bytes, offset, length < 0 ? length : wanted);
    if (wanted === 0) return 0;
    const readRest = (done: number): Steps<number> => this.#readPart(bytes, offset + done, wanted - done);
    return yield* this.#nesting.run(this.frameLength === NOT_SPECIFIED ? readRest(0) : fillFrom(readRest, wanted));
  }

  override *skipOver(byteCount: number): Steps<number> {
    this.#state.checkOpen();
    if (byteCount >= this.frameSize && this.#framesLeft() <= 0) yield* this.#outgrowLength();
    const wanted = Math.min(Math.floor(byteCount / this.frameSize), this.#framesLeft()) * this.frameSize;
    if (wanted <= 0) return 0;
    let jumped = 0;
    if (wanted > this.#pending.length && !this.#hasEnded) {
      const beyond = yield* this.#nesting.run(this.skipFrames((wanted - this.#pending.length) / this.frameSize));
      jumped = this.#pending.length + beyond * this.frameSize;
      this.#pending = NO_BYTES;
      this.framePos += jumped / this.frameSize;
    }
    const readRest = (done: number): Steps<number> => discard(this.#readPart.bind(this), this.frameSize, wanted - done);
    return yield* this.#nesting.run(fillFrom(readRest, wanted, jumped));
  }

  override available(): number {
    this.#state.checkOpen();
    const isCounted = this.frameLength !== NOT_SPECIFIED && !this.#hasEnded;
    return isCounted ? Math.max(0, this.#framesLeft()) * this.frameSize : this.#pending.length;
  }

  override markSupported(): boolean {
    return false;
  }

  override mark(readLimit: number): void {
    if (!this.markSupported()) return;
    this.saveState(toInt(readLimit));
    this.#mark = { framePos: this.framePos, pending: this.#pending.slice(), hasEnded: this.#hasEnded };
  }

  override reset(): void {
    this.#state.checkOpen();
    this.restoreState();
    this.framePos = this.#mark.framePos;
    this.#pending = this.#mark.pending;
    this.#hasEnded = this.#mark.hasEnded;
  }

  override close(): void {
    if (!this.#state.close()) return;
    this[guard]().onClose?.();
    const failures: unknown[] = [];
    for (const source of this.#sources) {
      try {
        source.close();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  /** @internal */
  override 'sampled.upstream'(): readonly InputStream[] {
    return this.#sources;
  }

  /** @internal */
  override 'sampled.freeBuffers'(): void {
    this.#pending = this.#pending.length > 0 ? this.#pending.slice() : NO_BYTES;
  }

  /** @internal */
  override 'sampled.isLengthSure'(): boolean {
    return true;
  }

  /** @internal */
  override 'sampled.takeByte'(): number {
    const isAtHand = this.#pending.length > 0 && this.#framesLeft() > 0 && !this.#state.isClosed;
    const isByteWise = this.frameSize === 1 && this[bytesPerUnit]() === 1;
    if (!isAtHand || !isByteWise || this.readInto !== BlockAudioInputStream.prototype.readInto) return NO_BYTE_AT_HAND;
    const byte = this.#pending[0] & 0xff;
    this.#pending = this.#pending.subarray(1);
    this.framePos++;
    return byte;
  }

  /** @internal Whether the length is only a claim, which more audio may prove wrong. */
  'sampled.mayOutgrowLength'(): boolean {
    return false;
  }

  /** At a claimed length: drops the claim if audio follows, and tells whether it did. */
  *#outgrowLength(): Steps<boolean> {
    if (this.#hasEnded || !this[mayOutgrowLength]()) return false;
    if (this.#pending.length === 0) yield* this.#takeBlock(1);
    if (this.#pending.length === 0) return false;
    // A short block may lie in memory that all streams share.
    this.#pending = this.#pending.slice();
    this.frameLength = NOT_SPECIFIED;
    return true;
  }

  *#takeBlock(wantedFrames: number): Steps<void> {
    const block = yield* this.nextBlock(wantedFrames);
    this.#hasEnded = block === null;
    if (block === null) return;
    if (block.length % this.frameSize !== 0) {
      throw new IllegalStateException(`${block.length} bytes is not a whole number of ${this.frameSize}-byte frames`);
    }
    this.#pending = asInt8Array(block);
  }

  #framesLeft(): number {
    return this.frameLength === NOT_SPECIFIED ? Infinity : this.frameLength - this.framePos;
  }

  *#readPart(bytes: Int8Array, offset: number, length: number): Steps<number> {
    this.#state.checkOpen();
    const wanted = Math.min(length, this.#framesLeft() * this.frameSize);
    if (wanted <= 0 || this.#hasEnded) return -1;
    if (this.#pending.length === 0) yield* this.#takeBlock(wanted / this.frameSize);
    if (this.#hasEnded) return -1;
    const count = Math.min(wanted, this.#pending.length);
    copyBytes(this.#pending, 0, bytes, offset, count);
    this.#pending = this.#pending.subarray(count);
    this.framePos += count / this.frameSize;
    return count;
  }
}

/** Whether a stream's length, if it states one, is only a claim, which more audio may prove wrong. */
export function isLengthClaimed(stream: AudioInputStream): boolean {
  return stream instanceof BlockAudioInputStream && stream[mayOutgrowLength]();
}
