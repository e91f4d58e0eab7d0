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

/** The position and length of a stream whose length is known. {@link InputStream.getExtent} returns it. */
export interface InputExtent {
  /** The offset of the next byte. */
  readonly position: number;
  /** The total number of bytes. */
  readonly length: number;
  /** Moves to an offset from 0 to `length`. It is absent if the source can't seek. */
  readonly seek?: (position: number) => void;
  /** True if the bytes come over a network. A reader should then not read the whole file just to find its length. */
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
 * A source of bytes, like Java's `InputStream`. Calls that overlap are served in the order in which they were made.
 *
 * To write a subclass, override `readInto`. All the reading methods, and their `Sync` versions, are built on it.
 */
export abstract class InputStream {
  readonly #guard: InputGuard = new InputGuard(this);

  /**
   * Creates the stream.
   * @throws IllegalStateException if the subclass overrides `read` or `skip`. The library would bypass such an
   * override, so override `readInto` or `skipOver` instead.
   */
  constructor() {
    enforceOverrideRules(this, InputStream.prototype, OVERRIDE_RULES);
  }

  /** Returns a stream that has no bytes. */
  static nullInputStream(): InputStream {
    return new NullInputStream();
  }

  /**
   * Reads up to `length` bytes, waiting until there is at least one. Returns the number read, or -1 at the end.
   * Subclasses implement this method, and other code usually calls `read`.
   */
  abstract readInto(bytes: Int8Array, offset: number, length: number): Steps<number>;

  /**
   * Skips up to `byteCount` bytes, and returns the number skipped. By default it reads and drops them. Override it to
   * seek.
   */
  *skipOver(byteCount: number): Steps<number> {
    return yield* discard(this.readInto.bind(this), this[bytesPerUnit](), byteCount);
  }

  /**
   * Returns the stream's position and length, with a way to seek if it has one. Returns null if the length is unknown.
   */
  getExtent(): InputExtent | null {
    return null;
  }

  /** Reads one byte. Resolves to a value from 0 to 255, or to -1 at the end. */
  read(): Promise<number>;
  /**
   * Reads up to `length` bytes into an array, by default as many as fit. Resolves to the number read, or to -1 at the
   * end.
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

  /** The synchronous version of `read()`. */
  readSync(): number;
  /**
   * The synchronous version of `read`.
   * @throws IOException if the source can't be read without waiting. The stream stays usable.
   */
  readSync(bytes: Bytes, offset?: number, length?: number): number;
  readSync(...args: [Bytes?, number?, number?]): number {
    const guard = this.#guard;
    if (args.length > 0) return guard.blocking(readRange(this, ...args), 'read');
    const byte = guard.isIdle ? this[takeByte]() : NO_BYTE_AT_HAND;
    return byte >= 0 ? byte : guard.blocking(readByte(this), 'read');
  }

  /**
   * Reads `length` bytes into a new array. The array is shorter only if the stream ends, or if an audio stream rounds
   * the length down to whole frames.
   */
  readNBytes(length: number): Promise<Int8Array<ArrayBuffer>>;
  /** Reads into an array until it has `length` bytes or the stream ends. Resolves to the number read. */
  readNBytes(bytes: Bytes, offset: number, length: number): Promise<number>;
  readNBytes(first: Bytes | number, offset = 0, length = 0): Promise<Int8Array | number> {
    return this.#guard.awaited(readNBytes(this, first, offset, length), 'stream.readNBytes');
  }

  /** The synchronous version of `readNBytes`. */
  readNBytesSync(length: number): Int8Array<ArrayBuffer>;
  /** The synchronous version of `readNBytes`. */
  readNBytesSync(bytes: Bytes, offset: number, length: number): number;
  readNBytesSync(first: Bytes | number, offset = 0, length = 0): Int8Array | number {
    return this.#guard.blocking(readNBytes(this, first, offset, length), 'readNBytes');
  }

  /**
   * Reads the rest of the stream into a new array.
   * @throws IOException if the source fails, or has more bytes than the setting `sampled.maxArrayBytes` allows.
   */
  readAllBytes(): Promise<Int8Array<ArrayBuffer>> {
    return this.#guard.awaited(asSoleReader(this, collect(this, Infinity)));
  }

  /** The synchronous version of `readAllBytes`. */
  readAllBytesSync(): Int8Array<ArrayBuffer> {
    return this.#guard.blocking(asSoleReader(this, collect(this, Infinity)), 'readAllBytes');
  }

  /** Skips up to `byteCount` bytes, seeking if the source can. Resolves to the number skipped. */
  skip(byteCount: number): Promise<number> {
    return this.#guard.awaitedSkip(skip(this, toInt(byteCount)));
  }

  /** The synchronous version of `skip`. */
  skipSync(byteCount: number): number {
    return this.#guard.blocking(this.skipOver(toInt(byteCount)), 'skip');
  }

  /**
   * Skips exactly `byteCount` bytes.
   * @throws EOFException if the stream ends first.
   */
  skipNBytes(byteCount: number): Promise<void> {
    return this.#guard.awaitedSkip(skipExactly(this, toInt(byteCount)));
  }

  /** The synchronous version of `skipNBytes`. */
  skipNBytesSync(byteCount: number): void {
    this.#guard.blocking(skipExactly(this, toInt(byteCount)), 'skipNBytes');
  }

  /** Copies the rest of the stream to `output`, and resolves to the number of bytes. Neither stream is closed. */
  transferTo(output: OutputStream): Promise<number> {
    return this.#guard.awaited(transferTo(this, output));
  }

  /** The synchronous version of `transferTo`. */
  transferToSync(output: OutputStream): number {
    return this.#guard.blocking(transferTo(this, output), 'transferTo');
  }

  /**
   * Returns the number of bytes left, if the length is known. Otherwise it returns how many can be read without
   * waiting.
   */
  available(): number {
    return 0;
  }

  /** Returns whether this stream supports `mark` and `reset`. */
  markSupported(): boolean {
    return false;
  }

  /** Marks the current position. `reset` can go back to it for at least the next `readLimit` bytes. */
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

  /**
   * Lets `for await` read the rest of the stream, in chunks of whole frames. The stream is closed when the loop ends.
   */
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

  /**
   * Returns the rest of the stream as a web `ReadableStream`, which reads on demand. This stream is closed when the web
   * stream ends, fails or is cancelled.
   */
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
