import '../lang/disposal.js';
import { asInt8Array, type Bytes, checkRange } from '../lang/bytes.js';
import { CallQueue } from './unawaited/call-queue.js';
import { IllegalStateException } from '../lang/exceptions.js';
import { exclusively } from './internals.js';
import { toInt } from '../lang/java-lang.js';
import { enforceOverrideRules } from './overrides.js';
import { getNumericSoundProperty } from '../config/property-store.js';
import { runAsync, runSync, type Steps } from '../steps/steps.js';

/** Where an output that can be patched stands. */
export interface OutputExtent {
  /** The offset of the next byte. */
  readonly position: number;
  /** Replaces bytes that were written before, and leaves the position where it is. */
  patch(position: number, bytes: Uint8Array): Steps<void>;
}

const WRITE_FROM = 'writeFrom(bytes, offset, length)';
const OVERRIDE_RULES = {
  funnel: 'writeFrom',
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

/** The most bytes that un-awaited writes may queue on one stream or line. */
export function maxBacklogBytes(): number {
  return getNumericSoundProperty('sampled.maxBacklogBytes', 64 * 2 ** 20, 0);
}

/**
 * A target for bytes. A subclass overrides `writeFrom`, and every overload and twin follows. Calls that overlap are
 * served in the order they were made.
 */
export abstract class OutputStream {
  readonly #queue = new CallQueue();
  #backlogBytes = 0;

  /** @throws IllegalStateException if the subclass overrides `write`, `flush` or `close`, which would be bypassed. */
  constructor() {
    enforceOverrideRules(this, OutputStream.prototype, OVERRIDE_RULES);
  }

  /** Writes all `length` bytes. The array may be reused afterwards, so copy what you keep. */
  abstract writeFrom(bytes: Int8Array, offset: number, length: number): Steps<void>;

  /** The work behind `flush` and its twin. */
  *flushOut(): Steps<void> {}

  /** The work behind `close` and its twin. */
  *closeOut(): Steps<void> {}

  /** Tells the library that this stream can patch what it has written, as a header needs. Null where it can't. */
  getExtent(): OutputExtent | null {
    return null;
  }

  /**
   * Writes one byte, or `length` bytes of an array, by default all. They are copied at the call.
   * @throws IOException if the target fails or is closed.
   * @throws IllegalStateException if un-awaited writes have queued more than `sampled.maxBacklogBytes`.
   */
  write(data: Bytes | number, offset?: number, length?: number): Promise<void> {
    const limit = this.#backlogBytes > 0 ? maxBacklogBytes() : Infinity;
    // Thrown at the call: a loop that awaits nothing would never see a rejection.
    if (this.#backlogBytes > limit) {
      throw new IllegalStateException(
        `${this.#backlogBytes} bytes are waiting to be written, past the ${limit} of sampled.maxBacklogBytes. ` +
          'Write `await stream.write(…)`.',
      );
    }
    return runAsync(this.#write(data, offset, length, true));
  }

  /**
   * `write` without `await`.
   * @throws IOException if the target can't take the bytes without waiting.
   */
  writeSync(data: Bytes | number, offset?: number, length?: number): void {
    runSync(this.#write(data, offset, length, false), 'stream.write');
  }

  /** Passes on all that has been written. */
  flush(): Promise<void> {
    return runAsync(this[exclusively](this.flushOut()));
  }

  /** `flush` without `await`. */
  flushSync(): void {
    runSync(this[exclusively](this.flushOut()), 'stream.flush');
  }

  /** Finishes the writes made before it, and releases the target. */
  close(): Promise<void> {
    return runAsync(this[exclusively](this.closeOut()));
  }

  /** `close` without `await`. */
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
  [exclusively]<T>(steps: Steps<T>): Steps<T> {
    return this.#queue.inTurn(steps);
  }

  *#write(data: Bytes | number, offset = 0, length: number | undefined, mayWait: boolean): Steps<void> {
    const all = typeof data === 'number' ? Int8Array.of(data) : asInt8Array(data);
    const start = toInt(offset);
    const count = toInt(length ?? all.length - start);
    checkRange(all, start, count);
    this.#backlogBytes += count;
    try {
      yield* this[exclusively](
        mayWait ? this.writeFrom(all.slice(start, start + count), 0, count) : this.writeFrom(all, start, count),
      );
    } finally {
      this.#backlogBytes -= count;
    }
  }
}
