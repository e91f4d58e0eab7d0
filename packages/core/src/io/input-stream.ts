import '../lang/disposal.js';
import { type Bytes, checkRange } from '../lang/bytes.js';
import { IOException } from '../lang/exceptions.js';
import { toInt } from '../lang/java-lang.js';
import { CloseState } from '../steps/signal.js';
import type { Steps } from '../steps/steps.js';
import { nextChunk, readByte, readNBytes, readRange, skip, skipExactly, transferTo } from './input-calls.js';
import { bytesPerUnit, NO_BYTE_AT_HAND, takeByte, upstream } from './internals.js';
import { OutputStream } from './output-stream.js';
import { enforceOverrideRules, type OverrideRules } from './overrides.js';
import { collect, discard } from './transfer.js';
import { InputGuard } from './unawaited/input-guard.js';
import { undoIfBlocked } from './unawaited/put-back.js';
import { mayBeQuick, promiseOfByte } from './unawaited/quick-bytes.js';
import { asSoleReader, readTwice } from './unawaited/sole-reader.js';
import { isLiveOrigin, withUpstream } from './upstream.js';

/** Where a stream of known length stands. */
export interface InputExtent {
  /** The offset of the next byte. */
  readonly position: number;
  /** The number of bytes in all. */
  readonly length: number;
  /** Moves to an offset from 0 to `length`. Missing where the source can only go on. */
  readonly seek?: (position: number) => void;
  /** Set where the bytes come over a network, so that a reader shouldn't go through them all just to count them. */
  readonly isRemote?: boolean;
}

const READ_INTO = 'readInto(bytes, offset, length)';
const SKIP_OVER = 'skipOver(byteCount)';
const OVERRIDE_RULES: OverrideRules = {
  dataMethod: 'readInto',
  entryPoints: { read: READ_INTO, readSync: READ_INTO, skip: SKIP_OVER, skipSync: SKIP_OVER },
  shortcuts: ['skipOver', 'getExtent'],
};

/**
 * A source of bytes. A subclass overrides `readInto`, and every overload and twin follows. Calls that overlap are
 * served in the order they were made.
 */
export abstract class InputStream {
  readonly #guard: InputGuard = new InputGuard(this);

  /** @throws IllegalStateException if the subclass overrides `read` or `skip`, which would be bypassed. */
  constructor() {
    enforceOverrideRules(this, InputStream.prototype, OVERRIDE_RULES);
  }

  /** A stream that has no bytes. */
  static nullInputStream(): InputStream {
    return new NullInputStream();
  }

  /** Reads up to `length` bytes, waiting for at least one. Returns their count, or -1 at the end. */
  abstract readInto(bytes: Int8Array, offset: number, length: number): Steps<number>;

  /** Steps over up to `byteCount` bytes and returns how many. This reads them; override it to seek. */
  *skipOver(byteCount: number): Steps<number> {
    return yield* discard(this.readInto.bind(this), this[bytesPerUnit](), byteCount);
  }

  /** Tells the library that this stream knows its length, and perhaps seeks. Null where it doesn't. */
  getExtent(): InputExtent | null {
    return null;
  }

  /** Reads one byte, as 0 to 255, or -1 at the end. */
  read(): Promise<number>;
  /**
   * Reads up to `length` bytes, by default as many as fit, and gives their count, or -1 at the end.
   * @throws IOException if the source fails or is closed.
   * @throws IndexOutOfBoundsException if the range isn't inside the array.
   */
  read(bytes: Bytes, offset?: number, length?: number): Promise<number>;
  read(...args: [Bytes?, number?, number?]): Promise<number> {
    const guard = this.#guard;
    if (args.length > 0) return guard.awaited(readRange(this, ...args), 'stream.read');
    guard.countRead();
    const byte = guard.isIdle && mayBeQuick() ? this[takeByte]() : NO_BYTE_AT_HAND;
    return byte >= 0 ? promiseOfByte(byte) : guard.awaitedUncounted(readByte(this), 'stream.read');
  }

  /** `read()` without `await`. */
  readSync(): number;
  /**
   * `read` without `await`.
   * @throws IOException if the source can't be read without waiting. The stream stays usable.
   */
  readSync(bytes: Bytes, offset?: number, length?: number): number;
  readSync(...args: [Bytes?, number?, number?]): number {
    const guard = this.#guard;
    if (args.length > 0) return guard.blocking(readRange(this, ...args), 'read');
    const byte = guard.isIdle ? this[takeByte]() : NO_BYTE_AT_HAND;
    return byte >= 0 ? byte : guard.blocking(readByte(this), 'read');
  }

  /** Reads `length` bytes into a new array, which is shorter only at the end, or to keep to whole frames. */
  readNBytes(length: number): Promise<Int8Array<ArrayBuffer>>;
  /** Reads until `length` bytes are there or the stream ends, and gives their count. */
  readNBytes(bytes: Bytes, offset: number, length: number): Promise<number>;
  readNBytes(first: Bytes | number, offset = 0, length = 0): Promise<Int8Array | number> {
    return this.#guard.awaited(readNBytes(this, first, offset, length), 'stream.readNBytes');
  }

  /** `readNBytes` without `await`. */
  readNBytesSync(length: number): Int8Array<ArrayBuffer>;
  /** `readNBytes` without `await`. */
  readNBytesSync(bytes: Bytes, offset: number, length: number): number;
  readNBytesSync(first: Bytes | number, offset = 0, length = 0): Int8Array | number {
    return this.#guard.blocking(readNBytes(this, first, offset, length), 'readNBytes');
  }

  /**
   * Reads all that is left into a new array.
   * @throws IOException if the source fails, or has more than the property `sampled.maxArrayBytes` allows.
   */
  readAllBytes(): Promise<Int8Array<ArrayBuffer>> {
    return this.#guard.awaited(asSoleReader(this, collect(this, Infinity)));
  }

  /** `readAllBytes` without `await`. */
  readAllBytesSync(): Int8Array<ArrayBuffer> {
    return this.#guard.blocking(asSoleReader(this, collect(this, Infinity)), 'readAllBytes');
  }

  /** Steps over up to `byteCount` bytes, seeking where the source can, and gives how many. */
  skip(byteCount: number): Promise<number> {
    return this.#guard.awaitedSkip(skip(this, toInt(byteCount)));
  }

  /** `skip` without `await`. */
  skipSync(byteCount: number): number {
    return this.#guard.blocking(this.skipOver(toInt(byteCount)), 'skip');
  }

  /**
   * Steps over exactly `byteCount` bytes.
   * @throws EOFException if the stream ends first.
   */
  skipNBytes(byteCount: number): Promise<void> {
    return this.#guard.awaitedSkip(skipExactly(this, toInt(byteCount)));
  }

  /** `skipNBytes` without `await`. */
  skipNBytesSync(byteCount: number): void {
    this.#guard.blocking(skipExactly(this, toInt(byteCount)), 'skipNBytes');
  }

  /** Copies all that is left to an output, and gives the number of bytes. Neither stream is closed. */
  transferTo(output: OutputStream): Promise<number> {
    return this.#guard.awaited(transferTo(this, output));
  }

  /** `transferTo` without `await`. */
  transferToSync(output: OutputStream): number {
    return this.#guard.blocking(transferTo(this, output), 'transferTo');
  }

  /** All the bytes that are left where the length is known, else those that can be read without waiting. */
  available(): number {
    return 0;
  }

  /** Whether `mark` and `reset` work. */
  markSupported(): boolean {
    return false;
  }

  /** Remembers the position for `reset`, for at least the next `readLimit` bytes. */
  mark(_readLimit: number): void {}

  /**
   * Goes back to the mark.
   * @throws IOException if the stream has no valid mark.
   */
  reset(): void {
    throw new IOException('mark/reset not supported');
  }

  /** Releases the source. A read that is waiting fails with an IOException. */
  close(): void {}

  /** Closes the stream at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Gives the rest of the stream in chunks of whole frames, and closes it when the loop ends. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
    // A loop that is refused must not close the stream under the job that is reading it.
    if (this.#guard.soleReader?.isSuspended) throw readTwice();
    const loop = (this.#guard.lastLoop = {});
    try {
      for (let chunk = await nextChunk(this); chunk; chunk = await nextChunk(this)) {
        yield chunk;
        if (this.#guard.lastLoop !== loop) throw readTwice();
      }
    } finally {
      this.close();
    }
  }

  /** The rest of the stream as a web stream, read on demand. Its end, failure or cancellation closes this one. */
  toReadableStream(): ReadableStream<Uint8Array<ArrayBuffer>> {
    const chunks = this[Symbol.asyncIterator]();
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): Promise<void> => {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    };
    return new ReadableStream({ pull, cancel: () => this.close() }, { highWaterMark: 0 });
  }

  /** @internal The bytes that are read together or not at all. */
  'sampled.bytesPerUnit'(): number {
    return 1;
  }

  /** @internal The pace of audio, or 0 where it isn't known. */
  'sampled.bytesPerSecond'(): number {
    return 0;
  }

  /** @internal Whether this is a socket, a pipe or their like, whose bytes come at a pace of their own. */
  'sampled.isArriving'(): boolean {
    return false;
  }

  /** @internal Whether this is audio with a length in frames. */
  'sampled.hasStatedLength'(): boolean {
    return false;
  }

  /** @internal Whether `available()` can be relied on, given that its sources' can. A header alone may lie. */
  'sampled.isLengthSure'(): boolean {
    return this[upstream]().length > 0 || this.getExtent() !== null;
  }

  /** @internal Says that the audio of the file in this stream has been read, so that its rest is of no use. */
  'sampled.endOfUse'(): void {}

  /** @internal Frees the memory that only speeds up reading. The stream stays usable. */
  'sampled.freeBuffers'(): void {}

  /** @internal The streams that this one reads from. */
  'sampled.upstream'(): readonly InputStream[] {
    return [];
  }

  /** @internal Whether the stream comes from a line or a mixer, and so has no end of its own. */
  'sampled.isLive'(): boolean {
    return [...withUpstream(this)].some((each) => each !== this && isLiveOrigin(each));
  }

  /** @internal Whether this is the input that a file's reader was given. */
  'sampled.isOpenedFile'(): boolean {
    return false;
  }

  /** @internal */
  'sampled.guard'(): InputGuard {
    return this.#guard;
  }

  /** @internal Wraps a `Sync` job that reads this stream, so that what it read is put back if it has to give up. */
  'sampled.undoable'<T>(job: Steps<T>): Steps<T> {
    return undoIfBlocked(this, job);
  }

  /** @internal Wraps a `Sync` job, so that a stream which can go back does so if the job has to give up. */
  'sampled.rewindable'<T>(job: Steps<T>, _isRewindWanted: () => boolean): Steps<T> {
    return job;
  }

  /**
   * @internal The next byte if it lies ready in memory, else NO_BYTE_AT_HAND. This spares a loop over single bytes the
   * generators. An override must first make sure that `readInto` is still its own class's.
   */
  'sampled.takeByte'(): number {
    return NO_BYTE_AT_HAND;
  }
}

class NullInputStream extends InputStream {
  readonly #state = new CloseState();

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    checkRange(bytes, offset, length);
    if (length === 0) return 0;
    this.#state.checkOpen();
    return -1;
  }

  override available(): number {
    this.#state.checkOpen();
    return 0;
  }

  override close(): void {
    this.#state.close();
  }
}
