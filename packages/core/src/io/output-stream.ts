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

/** Where an output that can be patched stands. */
export interface OutputExtent {
  /** The offset of the next byte. */
  readonly position: number;
  /** Replaces bytes that were written before, and leaves the position where it is. */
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
 * A target for bytes. A subclass overrides `writeFrom`, and every overload and twin follows. Calls that overlap are
 * served in the order they were made.
 */
export abstract class OutputStream {
  readonly #guard = new OutputGuard();

  /** @throws IllegalStateException if the subclass overrides `write`, `flush` or `close`, which would be bypassed. */
  constructor() {
    enforceOverrideRules(this, OutputStream.prototype, OVERRIDE_RULES);
  }

  /** A stream that drops all that is written to it. */
  static nullOutputStream(): OutputStream {
    return new NullOutputStream();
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
    const isOneByte = typeof data === 'number' && offset === undefined;
    if (isOneByte && !this.#guard.isBusy && mayBeQuick() && this[putByte](data)) return promiseOfDone();
    // Thrown at the call: a loop that awaits nothing would never see a rejection.
    this.#guard.checkBacklog();
    return runAsync(this.#write(data, offset, length, true));
  }

  /**
   * `write` without `await`.
   * @throws IOException if the target can't take the bytes without waiting.
   */
  writeSync(data: Bytes | number, offset?: number, length?: number): void {
    const isOneByte = typeof data === 'number' && offset === undefined;
    if (isOneByte && !this.#guard.isBusy && this[putByte](data)) return;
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

  override *writeFrom(): Steps<void> {
    this.#state.checkOpen();
  }

  override *closeOut(): Steps<void> {
    this.#state.close();
  }
}
