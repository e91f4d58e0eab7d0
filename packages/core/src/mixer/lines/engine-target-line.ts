import { LEVEL_WINDOW_SECONDS } from '../../engine/line-clock.js';
import type { AudioFormat } from '../../format/audio-format.js';
import { copyBytes, requireBytes, type Bytes } from '../../lang/bytes.js';
import { IllegalStateException } from '../../lang/exceptions.js';
import { toInt } from '../../lang/java-lang.js';
import { runSync, runWatched } from '../../io/unawaited/calls.js';
import { UNAWAITED_READ_LIMIT } from '../../io/unawaited/input-guard.js';
import type { Steps } from '../../steps/steps.js';
import { RunCounter } from '../../steps/synchronous-run.js';
import { TargetDataLine } from '../../line/target-data-line.js';
import type { Report } from '../../engine/protocol.js';
import { EngineDataLine } from './engine-data-line.js';
import { InputBacklog } from './input-backlog.js';
import { PendingCall } from './pending-call.js';

interface Read {
  readonly call: PendingCall;
  readonly bytes: Bytes;
  readonly offset: number;
  readonly length: number;
  count: number;
}

export class EngineTargetLine extends EngineDataLine implements TargetDataLine {
  readonly isInput = true;
  protected readonly kind = 'target';
  protected readonly lineClass = TargetDataLine;
  readonly #reads: Read[] = [];
  #chunks: Uint8Array[] = [];
  #bufferedBytes = 0;
  #deliveredBytes = 0;
  #readError: Error | undefined;
  #meter = { peak: 0, earlierPeak: 0, byteCount: 0 };
  readonly #backlog = new InputBacklog();
  /** Whether a stop has waited for a backlog, which stays readable until the next start. */
  #isKeepingBacklog = false;
  readonly #readCounter = new RunCounter();

  open(...args: [AudioFormat?, number?]): void {
    this.openStream(...args);
    this.#readError = undefined;
  }

  isRunning(): boolean {
    return this.isActive();
  }

  isActive(): boolean {
    return this.isOpen() && this.isAnnouncedActive;
  }

  available(): number {
    return this.isOpen() && (this.isStarted || this.#isKeepingBacklog) ? this.#bufferedBytes : 0;
  }

  override stop(): void {
    this.#waitForBacklog();
    super.stop();
  }

  override close(): void {
    this.#waitForBacklog();
    super.close();
  }

  getLongFramePosition(): number {
    this.connection.poll();
    return this.#position();
  }

  getLevel(): number {
    return this.isOpen() && this.isStarted ? Math.fround(Math.max(this.#meter.peak, this.#meter.earlierPeak)) : 0;
  }

  read(bytes: Bytes, offset: number, length: number): Promise<number> {
    if (this.#readCounter.add() >= UNAWAITED_READ_LIMIT) {
      throw new IllegalStateException(
        `${UNAWAITED_READ_LIMIT} reads of one line were started and none was awaited. ` +
          'Write `await line.read(…)`, or use `readSync`.',
      );
    }
    return runWatched(this.#read(bytes, offset, length, false), 'line.read');
  }

  readSync(bytes: Bytes, offset: number, length: number): number {
    return runSync(this.#read(bytes, offset, length, true));
  }

  receive(report: Report): void {
    // Anything older was captured before the last start, stop or flush.
    if (report.type !== 'captured' || report.serial !== this.serial) return;
    this.#chunks.push(report.bytes);
    this.#bufferedBytes += report.bytes.length;
    this.#measure(report.level, report.bytes.length);
    this.#backlog.noteArrival(this.#millisOf(report.bytes.length));
    this.settle();
    if (!this.#isKeepingBacklog) this.#take(this.#bufferedBytes - this.getBufferSize(), null);
  }

  settle(): void {
    while (this.#reads.length > 0) {
      const read = this.#reads[0];
      this.#take(read.length - read.count, read);
      if (read.count < read.length) break;
      this.#reads.shift();
      read.call.finish(read.count);
    }
    this.noteWaiting(this.#reads.length > 0, false);
  }

  protected lastWaitingRun(): null {
    return null;
  }

  protected startNow(): void {
    if (this.isStarted) return;
    this.isStarted = true;
    this.#isKeepingBacklog = false;
    this.#backlog.reset();
    this.#meter = { peak: 0, earlierPeak: 0, byteCount: 0 };
    this.send({ type: 'start' });
  }

  protected stopNow(): void {
    if (!this.isStarted) return;
    this.isStarted = false;
    this.send({ type: 'stop' });
    this.#releaseReads();
    this.announce(false, this.#position());
  }

  protected flushNow(): void {
    this.send({ type: 'seek', frame: 0 });
    this.#releaseReads();
    this.#take(this.#bufferedBytes, null);
  }

  protected beginDrain(call: PendingCall): void {
    this.#releaseReads();
    call.finish();
  }

  protected release(readError?: Error): number {
    // A read that has something delivers it, and the error goes to the next.
    if (readError && this.#reads[0]?.count === 0) this.#reads.shift()?.call.fail(readError);
    else this.#readError = readError;
    this.#releaseReads();
    const position = this.#position();
    this.#take(this.#bufferedBytes, null);
    this.#deliveredBytes = 0;
    return position;
  }

  *#read(bytes: Bytes, offset: number, length: number, blocks: boolean): Steps<number> {
    [offset, length] = [toInt(offset), toInt(length ?? requireBytes(bytes).length - toInt(offset))];
    this.checkTransfer('read', bytes, offset, length);
    const available = this.available();
    if (this.isStarted && length > 0) {
      if (blocks) this.requireCanWait(length > available, 'read');
      this.announce(true, this.#deliveredBytes / this.format.getFrameSize());
      const call = new PendingCall();
      this.#reads.push({ call, bytes, offset, length, count: 0 });
      this.settle();
      return yield* this.resultOf(call);
    }
    if (available > 0 && length > 0) {
      const read = { bytes, offset, count: 0 };
      this.#take(length, read);
      return read.count;
    }
    const error = this.#readError;
    this.#readError = undefined;
    if (error) throw error;
    return 0;
  }

  /** Holds the calls that follow, so that what was captured before them still reaches its reader. */
  #waitForBacklog(): void {
    if (!this.connection.queuesInput || !this.isStarted || this.order.isHeld() || !this.#backlog.isLarge()) return;
    this.#isKeepingBacklog = true;
    this.order.pause();
    this.#backlog.whenGone(() => this.order.unpause());
  }

  #millisOf(byteCount: number): number {
    return (1000 * byteCount) / this.format.getFrameSize() / this.format.getSampleRate();
  }

  #position(): number {
    return (this.#deliveredBytes + this.#bufferedBytes) / this.format.getFrameSize();
  }

  /** Moves the oldest bytes to a read, or drops them. */
  #take(byteCount: number, read: Pick<Read, 'bytes' | 'offset' | 'count'> | null): void {
    for (let left = Math.min(byteCount, this.#bufferedBytes); left > 0;) {
      const chunk = this.#chunks[0];
      const count = Math.min(left, chunk.length);
      if (read) {
        copyBytes(chunk, 0, read.bytes, read.offset + read.count, count);
        read.count += count;
        this.#deliveredBytes += count;
        this.#backlog.noteRead(this.#millisOf(count));
      }
      if (count < chunk.length) this.#chunks[0] = chunk.subarray(count);
      else this.#chunks.shift();
      this.#bufferedBytes -= count;
      left -= count;
    }
  }

  #releaseReads(): void {
    for (const { call, count } of this.#reads.splice(0)) call.finish(count);
    this.noteWaiting(false, false);
  }

  #measure(peak: number, byteCount: number): void {
    const windowBytes = LEVEL_WINDOW_SECONDS * this.format.getSampleRate() * this.format.getFrameSize();
    if (this.#meter.byteCount >= windowBytes) this.#meter = { peak: 0, earlierPeak: this.#meter.peak, byteCount: 0 };
    this.#meter.peak = Math.max(this.#meter.peak, peak);
    this.#meter.byteCount += byteCount;
  }
}
