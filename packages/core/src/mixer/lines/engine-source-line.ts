import type { AudioFormat } from '../../format/audio-format.js';
import { copyBytes, requireBytes, type Bytes } from '../../lang/bytes.js';
import { IllegalStateException } from '../../lang/exceptions.js';
import { toInt } from '../../lang/java-lang.js';
import { maxBacklogBytes } from '../../io/unawaited/output-guard.js';
import { runSync, runWatched } from '../../io/unawaited/calls.js';
import type { Steps } from '../../steps/steps.js';
import { currentRun } from '../../steps/synchronous-run.js';
import { SourceDataLine } from '../../line/source-data-line.js';
import { checkLineRange } from './engine-data-line.js';
import { PendingCall } from './pending-call.js';
import { PlaybackLine } from './playback-line.js';

/** What a waiting write costs at the least, so that a flood of tiny ones meets the limit too. */
const WRITE_OVERHEAD_BYTES = 512;

export class EngineSourceLine extends PlaybackLine implements SourceDataLine {
  protected readonly kind = 'source';
  protected readonly lineClass = SourceDataLine;
  /** Here, the frames written so far. */
  protected override lastFrame = 0;
  /** Writes that don't fit the buffer yet. The engine has their frames already. */
  readonly #writes: { call: PendingCall; start: number; end: number }[] = [];
  #putOffBytes = 0;
  #extraFrames = 0;
  #wasEverActive = false;

  open(...args: [AudioFormat?, number?]): void {
    this.openStream(...args);
  }

  isRunning(): boolean {
    return this.isOpen() && this.isStarted && this.#wasEverActive;
  }

  available(): number {
    this.refresh();
    return this.isAttached() ? this.#roomFrames() * this.format.getFrameSize() : 0;
  }

  write(bytes: Bytes, offset: number, length: number): Promise<number> {
    this.refresh();
    if (this.#writes.length > 0 || this.#putOffBytes > 0) this.#checkBacklog(toInt(length));
    // A loop that awaits something else runs ahead of the line: the sound is right, but a pause or a seek comes too late.
    const isRunningAhead = this.#writes.length > 0 && this.#writes[0].call.run !== currentRun();
    const wasInterrupted = this.order.watchInterruptions();
    return runWatched(this.#write(bytes, offset, length), 'line.write', () => isRunningAhead || wasInterrupted());
  }

  writeSync(bytes: Bytes, offset: number, length: number): number {
    this.checkTransfer('write', bytes, toInt(offset), toInt(length));
    this.requireCanWait(toInt(length) > this.available() && this.#takesBacklog(), 'write');
    return runSync(this.#write(bytes, offset, length));
  }

  override settle(): void {
    this.readClock();
    this.#wasEverActive ||= this.active;
    const accepted = this.#acceptedFrames();
    let count = 0;
    while (this.#writes[count]?.end <= accepted) count++;
    if (count > 0) this.#releaseWrites(count);
    super.settle();
  }

  protected override lastWaitingRun(): number | null {
    const runs = [this.#writes.at(-1)?.call.run ?? -1, super.lastWaitingRun() ?? -1];
    return Math.max(...runs) < 0 ? null : Math.max(...runs);
  }

  protected startNow(): void {
    // The engine may have made a timeline's stop, which is not yet heard.
    if (this.isStarted && this.scheduledStops === 0) return;
    this.isStarted = true;
    this.#wasEverActive ||= this.lastFrame > this.rendered;
    this.transport({ type: 'start' }, this.#wasEverActive);
    this.settle();
  }

  protected stopNow(): void {
    const wasStarted = this.isStarted;
    // The engine may have made a timeline's start, which is not yet heard.
    if (!wasStarted && this.scheduledStarts === 0) return;
    this.isStarted = false;
    this.connection.together(() => {
      this.transport({ type: 'stop' }, false);
      if (wasStarted) this.refuseBacklog();
    });
    this.settle();
  }

  protected override refuseBacklog(): void {
    if (!this.#cutBacklog()) return;
    this.jumpSerial = this.serial + 1;
    this.send({ type: 'truncate', frame: this.lastFrame });
  }

  protected flushNow(): void {
    this.#cutBacklog();
    this.releaseDrains();
    this.jumpTo(this.lastFrame);
    this.settle();
  }

  protected override wouldDrainWait(): boolean {
    this.refresh();
    return (this.active || this.scheduledStarts > 0) && this.heard < this.lastFrame;
  }

  protected beginDrain(call: PendingCall): void {
    this.drains.push({ call, frame: this.lastFrame });
    this.send({ type: 'drain' });
    this.settle();
  }

  protected override release(): number {
    this.#cutBacklog();
    const position = super.release();
    this.lastFrame = this.#extraFrames = 0;
    this.#wasEverActive = false;
    return position;
  }

  *#write(bytes: Bytes, offset: number, length: number): Steps<number> {
    [offset, length] = [toInt(offset), toInt(length ?? requireBytes(bytes).length - toInt(offset))];
    // Behind a put-off `open`, the frame size is not yet known.
    if (!this.order.isClosing() || length < 0) this.checkTransfer('write', bytes, offset, length);
    else if (length > 0) checkLineRange(requireBytes(bytes), offset, length);
    if (!this.#takesBacklog() && !this.order.isHeld()) length = Math.min(length, this.available());
    if (length === 0) return 0;
    const copy = new Uint8Array(length);
    copyBytes(bytes, offset, copy, 0, length);
    const call = new PendingCall();
    this.#putOffBytes += length + WRITE_OVERHEAD_BYTES;
    this.order.inTurn(() => {
      this.#putOffBytes -= length + WRITE_OVERHEAD_BYTES;
      call.attempt(() => this.#enqueue(copy, call));
    });
    return yield* this.resultOf(call);
  }

  #enqueue(bytes: Uint8Array, call: PendingCall): void {
    this.checkTransfer('write', bytes, 0, bytes.length);
    if (!this.#takesBacklog()) bytes = bytes.subarray(0, this.available());
    if (bytes.length === 0) return call.finish(0);
    const start = this.lastFrame;
    this.lastFrame += bytes.length / this.format.getFrameSize();
    this.#writes.push({ call, start, end: this.lastFrame });
    this.#wasEverActive ||= this.isStarted;
    // Also when it seems active: the report of a gap may be on its way, and must not end a drain of these frames.
    if (this.isStarted) this.transport({ type: 'write', bytes }, true);
    else this.send({ type: 'write', bytes });
    this.settle();
  }

  /** Whether a write that doesn't fit the buffer waits for room, rather than being cut short. */
  #takesBacklog(): boolean {
    return this.isStarted || this.scheduledStarts > 0;
  }

  #roomFrames(): number {
    return Math.min(this.bufferFrames, Math.max(0, this.rendered + this.#heldFrames() - this.lastFrame));
  }

  #acceptedFrames(): number {
    return Math.min(this.lastFrame, this.rendered + this.#heldFrames());
  }

  /** The most frames that wait to be played. It never shrinks, since a write that has returned can't be taken back. */
  #heldFrames(): number {
    const extraFrames = Math.round((this.connection.extraBufferMillis * this.format.getSampleRate()) / 1000);
    if (this.#wasEverActive) this.#extraFrames = Math.max(this.#extraFrames, extraFrames);
    return this.bufferFrames + this.#extraFrames;
  }

  #releaseWrites(count: number): void {
    const accepted = this.#acceptedFrames();
    for (const { call, start, end } of this.#writes.splice(0, count)) {
      call.finish(Math.max(0, Math.min(end, accepted) - start) * this.format.getFrameSize());
    }
  }

  /** Ends the waiting writes with what has fitted the buffer, and returns whether frames were left over. */
  #cutBacklog(): boolean {
    this.readClock();
    const written = this.lastFrame;
    this.#releaseWrites(this.#writes.length);
    this.lastFrame = this.#acceptedFrames();
    return this.lastFrame < written;
  }

  #checkBacklog(length: number): void {
    const waitingBytes = (this.lastFrame - this.#acceptedFrames()) * this.format.getFrameSize();
    const backlog = Math.max(waitingBytes, this.#writes.length * WRITE_OVERHEAD_BYTES) + this.#putOffBytes + length;
    const limit = maxBacklogBytes();
    // Thrown at the call: a loop that awaits nothing would never see a rejection.
    if (backlog <= limit) return;
    throw new IllegalStateException(
      `${backlog} bytes would be waiting to be played, past the ${limit} of sampled.maxBacklogBytes. ` +
        'Write `await line.write(…)`.',
    );
  }
}
