import { IllegalStateException } from '../../lang/exceptions.js';
import { driveAwaiting } from '../../steps/drivers.js';
import { breathe, type Steps } from '../../steps/steps.js';
import { currentRun } from '../../steps/synchronous-run.js';
import { TURN_MILLIS } from '../../steps/time-budget.js';
import type { InputStream } from '../input-stream.js';
import { guard } from '../internals.js';
import { withUpstream } from '../upstream.js';
import { CallQueue } from './call-queue.js';
import { guardPromise } from '../../lang/guard-promise.js';
import { runAsync, runSync, runWatched } from './calls.js';
import type { Interception } from './interceptors.js';
import { readTwice, type SoleReader } from './sole-reader.js';

export const UNAWAITED_READ_LIMIT = 1000;

/** How many streams have an awaited `skip` in progress. While none has, no call needs to look at its sources. */
let skippingCount = 0;

/** All the state that guards one input stream against calls that weren't awaited and `Sync` methods that gave up. */
export class InputGuard {
  /** The bytes that a `Sync` method read before it gave up, and that the stream has to deliver again. */
  putBack: Int8Array | null = null;
  /** What the `Sync` job in progress has read so far, in case it gives up. */
  undoLog: { parts: Int8Array[]; byteCount: number } | null = null;
  /** The jobs that were started on the stream in this synchronous run, and whether a `close()` waits for them. */
  closeDelay: { jobCount: number; isCloseWanted: boolean } | null = null;
  /** Set while one of the three above needs to see the stream's calls. */
  interception: Interception | null = null;
  /** The job that is reading the stream to its end. */
  soleReader: SoleReader | null = null;
  /** The `for await` loop that took the last chunk. */
  lastLoop: object | null = null;
  /** Tells the write in progress that an audio stream was closed. */
  onClose: (() => void) | null = null;
  /** Tells the source of a file's audio that the last frame was read. */
  onLastFrame: (() => void) | null = null;

  readonly #stream: InputStream;
  readonly #queue = new CallQueue();
  #isSkipping = false;
  #readCount = 0;
  #runOfFirstRead = -1;

  constructor(stream: InputStream) {
    this.#stream = stream;
  }

  /** Whether a call that is made now has no earlier call to wait for. */
  get isIdle(): boolean {
    return !this.#queue.isBusy && skippingCount === 0 && !this.soleReader;
  }

  /** @throws IllegalStateException if a job is reading the stream to its end, and the running code is no part of it. */
  checkSoleReader(): void {
    if (this.soleReader?.isSuspended) throw readTwice();
    // The job's plug-in reads this stream through its public methods, and may go on doing so in the background.
    this.soleReader = null;
  }

  /**
   * Counts an awaited read. Asking which synchronous run this is costs more than reading a byte, so only the first
   * and the last of each thousand reads are compared.
   * @throws IllegalStateException if both were made in one run, as by a loop that awaits nothing.
   */
  countRead(): void {
    if (++this.#readCount === 1) this.#runOfFirstRead = currentRun();
    if (this.#readCount < UNAWAITED_READ_LIMIT) return;
    if (this.#runOfFirstRead === currentRun()) {
      throw new IllegalStateException(
        `${UNAWAITED_READ_LIMIT} reads of one stream were started and none was awaited. ` +
          'Write `await stream.read(…)`, or use `readSync`.',
      );
    }
    this.#readCount = 0;
  }

  /**
   * Runs an awaited call, after those made before it.
   * @param fillingCall - the name of a call that fills the caller's array, which is of no use until it is done.
   */
  awaited<T>(steps: Steps<T>, fillingCall?: string): Promise<T> {
    this.countRead();
    return this.awaitedUncounted(steps, fillingCall);
  }

  /** `awaited`, for a caller that has called `countRead` itself. */
  awaitedUncounted<T>(steps: Steps<T>, fillingCall?: string): Promise<T> {
    return fillingCall ? runWatched(this.#inTurn(steps), fillingCall) : runAsync(this.#inTurn(steps));
  }

  /** Runs the `Sync` method of the stream's method `call`. */
  blocking<T>(steps: Steps<T>, call: string): T {
    return runSync(this.#inTurn(steps), `stream.${call}`);
  }

  /** Runs an awaited skip. Java programs often ignore a skip's result, so a port may well not await it. */
  awaitedSkip<T>(steps: Steps<T>): Promise<T> {
    this.countRead();
    return guardPromise(driveAwaiting(this.#inTurn(this.#skipping(steps)), undefined, TURN_MILLIS));
  }

  *#skipping<T>(steps: Steps<T>): Steps<T> {
    this.#isSkipping = true;
    skippingCount++;
    try {
      return yield* steps;
    } finally {
      this.#isSkipping = false;
      skippingCount--;
    }
  }

  /** Runs a job that reads the stream, once it and its sources have done the skips asked of them. */
  *afterSkips<T>(job: Steps<T>): Steps<T> {
    for (const stream of withUpstream(this.#stream)) {
      if (stream[guard]().#isSkipping) yield* stream[guard]().#queue.inTurn(breathe());
    }
    return yield* job;
  }

  #inTurn<T>(steps: Steps<T>): Steps<T> {
    const checked = this.soleReader ? this.#afterSoleReaderCheck(steps) : steps;
    return this.#queue.inTurn(skippingCount > 0 ? this.afterSkips(checked) : checked);
  }

  *#afterSoleReaderCheck<T>(steps: Steps<T>): Steps<T> {
    this.checkSoleReader();
    return yield* steps;
  }
}
