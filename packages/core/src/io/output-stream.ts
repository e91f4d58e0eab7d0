import '../lang/disposal.js';
import { asInt8Array, type Bytes, checkRange } from '../lang/bytes.js';
import { toInt } from '../lang/java-lang.js';
import { CloseState } from '../steps/signal.js';
import type { Steps } from '../steps/steps.js';
import { exclusively, putByte } from './internals.js';
import { enforceOverrideRules, type OverrideRules } from './overrides.js';
import { runAsync, runSync } from './unawaited/calls.js';
import { OutputGuard } from './unawaited/output-guard.js';
import { mayBeQuick, promiseOfDone } from './unawaited/quick-bytes.js';

/** The position of an output that can overwrite earlier bytes. {@link OutputStream.getExtent} returns it. */
export interface OutputExtent {
  /** The offset of the next byte. */
  readonly position: number;
  /** Overwrites bytes that were written before. The position doesn't change. */
  patch(position: number, bytes: Uint8Array): Steps<void>;
}

const WRITE_FROM = 'writeFrom(bytes, offset, length)';
const OVERRIDE_RULES: OverrideRules = {
  dataMethod: 'writeFrom',
  entryPoints: {
    write: WRITE_FROM,
    writeSync: WRITE_FROM,
    flush: 'flushOut()',
    flushSync: 'flushOut()',
    close: 'closeOut()',
    closeSync: 'closeOut()',
  },
  shortcuts: ['getExtent'],
};

/**
 * A target for bytes, like Java's `OutputStream`. Calls that overlap are served in the order in which they were made.
 *
 * To write a subclass, override `writeFrom`. `write` and `writeSync` are built on it.
 */
export abstract class OutputStream {
  readonly #guard = new OutputGuard();

  /**
   * Creates the stream.
   * @throws IllegalStateException if the subclass overrides `write`, `flush` or `close`. The library would bypass such
   * an override, so override `writeFrom`, `flushOut` or `closeOut` instead.
   */
  constructor() {
    enforceOverrideRules(this, OutputStream.prototype, OVERRIDE_RULES);
  }

  /** Returns a stream that discards all that is written to it. */
  static nullOutputStream(): OutputStream {
    return new NullOutputStream();
  }

  /**
   * Writes all `length` bytes. Subclasses implement this method. The caller may reuse the array, so copy the bytes that
   * you keep.
   */
  abstract writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void>;

  /** Does the work of `flush` and `flushSync`. Override it if the subclass buffers bytes. */
  *flushOut(): Steps<void> {}

  /** Does the work of `close` and `closeSync`. Override it if the subclass has something to release. */
  *closeOut(): Steps<void> {}

  /**
   * Returns the position and a way to overwrite earlier bytes, which writers use to correct a header. Returns null if
   * the stream can't overwrite.
   */
  getExtent(): OutputExtent | null {
    return null;
  }

  /**
   * Writes one byte, or `length` bytes of an array, by default the whole array. The bytes are copied before the call
   * returns.
   * @throws IOException if the target fails or is closed.
   * @throws IllegalStateException if writes that weren't awaited have queued more than the setting
   * `sampled.maxBacklogBytes` allows.
   */
  write(data: Bytes | number, offset?: number, length?: number): Promise<void> {
    const isOneByte = typeof data === 'number' && offset === undefined;
    if (isOneByte && !this.#guard.isBusy && mayBeQuick() && this[putByte](data)) return promiseOfDone();
    // Thrown at the call: a loop that awaits nothing would never see a rejection.
    this.#guard.checkBacklog();
    return runAsync(this.#write(data, offset, length, true));
  }

  /**
   * The synchronous version of `write`.
   * @throws IOException if the target can't take the bytes without waiting.
   */
  writeSync(data: Bytes | number, offset?: number, length?: number): void {
    const isOneByte = typeof data === 'number' && offset === undefined;
    if (isOneByte && !this.#guard.isBusy && this[putByte](data)) return;
    runSync(this.#write(data, offset, length, false), 'stream.write');
  }

  /** Passes all buffered bytes on to the target. */
  flush(): Promise<void> {
    return runAsync(this[exclusively](this.flushOut()));
  }

  /** The synchronous version of `flush`. */
  flushSync(): void {
    runSync(this[exclusively](this.flushOut()), 'stream.flush');
  }

  /** Finishes the earlier writes, and releases the target. */
  close(): Promise<void> {
    return runAsync(this[exclusively](this.closeOut()));
  }

  /** The synchronous version of `close`. */
  closeSync(): void {
    runSync(this[exclusively](this.closeOut()), 'stream.close');
  }

  /** Closes the stream at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.closeSync();
  }

  /** Closes the stream at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal Runs a job after the calls made before it, and before those made later. */
  'sampled.exclusively'<T>(steps: Steps<T>): Steps<T> {
    return this.#guard.inTurn(steps);
  }

  /** @internal */
  'sampled.guard'(): OutputGuard {
    return this.#guard;
  }

  /**
   * @internal Writes one byte if there is room in memory for it and for those that are to follow, and says whether it
   * did. This spares a loop over single bytes the generators. An override must first make sure that `writeFrom` is
   * still its own class's.
   */
  'sampled.putByte'(_byte: number, _followingCount = 0): boolean {
    return false;
  }

  *#write(data: Bytes | number, offset = 0, length: number | undefined, mayWait: boolean): Steps<void> {
    const all = typeof data === 'number' ? Int8Array.of(data) : asInt8Array(data);
    const start = toInt(offset);
    const count = toInt(length ?? all.length - start);
    checkRange(all, start, count);
    const write = mayWait
      ? this.writeFrom(all.slice(start, start + count), 0, count)
      : this.writeFrom(all, start, count);
    yield* this.#guard.writeInTurn(write, count);
  }
}

class NullOutputStream extends OutputStream {
  readonly #state = new CloseState();

  override *writeFrom(_bytes: Int8Array, _offset: number, _length: number): Steps<void> {
    this.#state.checkOpen();
  }

  override *closeOut(): Steps<void> {
    this.#state.close();
  }
}
