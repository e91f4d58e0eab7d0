import '../lang/disposal.js';
import { asInt8Array, asUint8Array, type Bytes, checkRange } from '../lang/bytes.js';
import { CallQueue } from './unawaited/call-queue.js';
import { IllegalArgumentException, IllegalStateException, IOException } from '../lang/exceptions.js';
import { withUpstream } from './unawaited/hold-open.js';
import { afterSkips, bytesPerUnit, exclusively, isLive, undoable, upstream } from './internals.js';
import { requireInstance, toInt } from '../lang/java-lang.js';
import { OutputStream } from './output-stream.js';
import { enforceOverrideRules } from './overrides.js';
import { undoIfBlocked } from './unawaited/put-back.js';
import { breathe, runAsync, runSync, runWatched, type Steps } from '../steps/steps.js';
import { currentRun } from '../steps/synchronous-run.js';
import { blockBytes, checkedCount, collect, discard, readFully, readSome, transfer } from './transfer.js';

/** Where a stream of known length stands. */
export interface InputExtent {
  /** The offset of the next byte. */
  readonly position: number;
  /** The number of bytes in all. */
  readonly length: number;
  /** Moves to an offset from 0 to `length`. Missing where the source can only go on. */
  readonly seek?: (position: number) => void;
}

const READ_INTO = 'readInto(bytes, offset, length)';
const SKIP_OVER = 'skipOver(byteCount)';
const OVERRIDE_RULES = {
  funnel: 'readInto',
  entryPoints: { read: READ_INTO, readSync: READ_INTO, skip: SKIP_OVER, skipSync: SKIP_OVER },
  shortcuts: ['skipOver', 'getExtent'],
};
const UNAWAITED_READ_LIMIT = 1000;

/** The streams whose awaited `skip` is in progress. Java programs often ignore its result, so a port may not await it. */
const skipping = new Set<InputStream>();

/**
 * A source of bytes. A subclass overrides `readInto`, and every overload and twin follows. Calls that overlap are
 * served in the order they were made.
 */
export abstract class InputStream {
  readonly #queue = new CallQueue();
  #run = -1;
  #readsInRun = 0;

  /** @throws IllegalStateException if the subclass overrides `read` or `skip`, which would be bypassed. */
  constructor() {
    enforceOverrideRules(this, InputStream.prototype, OVERRIDE_RULES);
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
    return this.#awaited(this.#read(...args), 'stream.read');
  }

  /** `read()` without `await`. */
  readSync(): number;
  /**
   * `read` without `await`.
   * @throws IOException if the source can't be read without waiting. The stream stays usable.
   */
  readSync(bytes: Bytes, offset?: number, length?: number): number;
  readSync(...args: [Bytes?, number?, number?]): number {
    return this.#blocking(this.#read(...args), 'read');
  }

  /** Reads `length` bytes into a new array, which is shorter only at the end, or to keep to whole frames. */
  readNBytes(length: number): Promise<Int8Array<ArrayBuffer>>;
  /** Reads until `length` bytes are there or the stream ends, and gives their count. */
  readNBytes(bytes: Bytes, offset: number, length: number): Promise<number>;
  readNBytes(first: Bytes | number, offset = 0, length = 0): Promise<Int8Array | number> {
    return this.#awaited(this.#readNBytes(first, offset, length), 'stream.readNBytes');
  }

  /** `readNBytes` without `await`. */
  readNBytesSync(length: number): Int8Array<ArrayBuffer>;
  /** `readNBytes` without `await`. */
  readNBytesSync(bytes: Bytes, offset: number, length: number): number;
  readNBytesSync(first: Bytes | number, offset = 0, length = 0): Int8Array | number {
    return this.#blocking(this.#readNBytes(first, offset, length), 'readNBytes');
  }

  /**
   * Reads all that is left into a new array.
   * @throws IOException if the source fails, or has more than the property `sampled.maxArrayBytes` allows.
   */
  readAllBytes(): Promise<Int8Array<ArrayBuffer>> {
    return this.#awaited(collect(this, Infinity));
  }

  /** `readAllBytes` without `await`. */
  readAllBytesSync(): Int8Array<ArrayBuffer> {
    return this.#blocking(collect(this, Infinity), 'readAllBytes');
  }

  /** Steps over up to `byteCount` bytes, seeking where the source can, and gives how many. */
  skip(byteCount: number): Promise<number> {
    return this.#awaited(this.#skip(toInt(byteCount)));
  }

  /** `skip` without `await`. */
  skipSync(byteCount: number): number {
    return this.#blocking(this.skipOver(toInt(byteCount)), 'skip');
  }

  /** Copies all that is left to an output, and gives the number of bytes. Neither stream is closed. */
  transferTo(output: OutputStream): Promise<number> {
    return this.#awaited(this.#transferTo(output));
  }

  /** `transferTo` without `await`. */
  transferToSync(output: OutputStream): number {
    return this.#blocking(this.#transferTo(output), 'transferTo');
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
    try {
      for (let chunk = await this.#nextChunk(); chunk; chunk = await this.#nextChunk()) yield chunk;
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
  [bytesPerUnit](): number {
    return 1;
  }

  /** @internal The streams that this one reads from. */
  [upstream](): readonly InputStream[] {
    return [];
  }

  /** @internal Whether the stream comes from a line or a mixer, and so has no end of its own. */
  [isLive](): boolean {
    return this[upstream]().some((source) => source[isLive]());
  }

  /** @internal Runs a job that reads this stream, once it and its sources have done the skips asked of them. */
  *[afterSkips]<T>(job: Steps<T>): Steps<T> {
    for (const stream of withUpstream(this)) if (skipping.has(stream)) yield* stream.#queue.inTurn(breathe());
    return yield* job;
  }

  /** @internal See `runSync`. */
  [undoable]<T>(job: Steps<T>): Steps<T> {
    return undoIfBlocked(this, job);
  }

  *#read(...args: [Bytes?, number?, number?]): Steps<number> {
    if (args.length === 0) {
      if (this[bytesPerUnit]() > 1) throw new IOException('cannot read a single byte if frame size > 1');
      const byte = new Int8Array(1);
      return (yield* readSome(this, byte, 0, 1)) < 0 ? -1 : byte[0] & 0xff;
    }
    const bytes = asInt8Array(args[0] as Bytes);
    const offset = toInt(args[1] ?? 0);
    const length = toInt(args[2] ?? bytes.length - offset);
    return checkedCount(yield* this.readInto(bytes, offset, length), length);
  }

  *#skip(byteCount: number): Steps<number> {
    skipping.add(this);
    try {
      return yield* this.skipOver(byteCount);
    } finally {
      skipping.delete(this);
    }
  }

  *#readNBytes(first: Bytes | number, offset: number, length: number): Steps<Int8Array | number> {
    if (typeof first === 'number') {
      if (first <= -1) throw new IllegalArgumentException(`len < 0: ${first}`);
      return yield* collect(this, toInt(first));
    }
    const bytes = asInt8Array(first);
    checkRange(bytes, toInt(offset), toInt(length));
    return yield* readFully(this, bytes, toInt(offset), toInt(length));
  }

  *#transferTo(output: OutputStream): Steps<number> {
    return yield* requireInstance(output, OutputStream, 'an OutputStream')[exclusively](transfer(this, output));
  }

  async #nextChunk(): Promise<Uint8Array<ArrayBuffer> | null> {
    // A line's read waits for its whole length, so a live stream is taken in small pieces.
    const frames = this[isLive]() ? Math.max(256 * this[bytesPerUnit](), this.available()) : Infinity;
    const block = new Int8Array(blockBytes(this, frames));
    const count = await this.#awaited(readSome(this, block, 0, block.length));
    return count < 0 ? null : asUint8Array(count === block.length ? block : block.slice(0, count));
  }

  /** @param fillingCall - the name of a call that fills the caller's array, which is of no use until it is done. */
  #awaited<T>(steps: Steps<T>, fillingCall?: string): Promise<T> {
    const run = currentRun();
    this.#readsInRun = run === this.#run ? this.#readsInRun + 1 : 1;
    this.#run = run;
    if (this.#readsInRun >= UNAWAITED_READ_LIMIT) {
      throw new IllegalStateException(
        `${UNAWAITED_READ_LIMIT} reads of one stream were started and none was awaited. ` +
          'Write `await stream.read(…)`, or use `readSync`.',
      );
    }
    const queued = this.#inTurn(steps);
    return fillingCall ? runWatched(queued, fillingCall) : runAsync(queued);
  }

  #blocking<T>(steps: Steps<T>, call: string): T {
    return runSync(this.#inTurn(steps), `stream.${call}`);
  }

  #inTurn<T>(steps: Steps<T>): Steps<T> {
    return this.#queue.inTurn(skipping.size > 0 ? this[afterSkips](steps) : steps);
  }
}
