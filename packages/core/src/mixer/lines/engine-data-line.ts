import type { AudioInputStream } from '../../format/audio-input-stream.js';
import type { AudioFormat } from '../../format/audio-format.js';
import { NOT_SPECIFIED } from '../../format/not-specified.js';
import { type Bytes, checkRange, requireBytes } from '../../lang/bytes.js';
import {
  ArrayIndexOutOfBoundsException,
  IllegalArgumentException,
  IllegalStateException,
} from '../../lang/exceptions.js';
import { toInt } from '../../lang/java-lang.js';
import { runSync, runWatched } from '../../io/unawaited/calls.js';
import type { Steps } from '../../steps/steps.js';
import { currentRun } from '../../steps/synchronous-run.js';
import type { DataLine } from '../../line/data-line.js';
import type { LineClass } from '../../line/line-class.js';
import { LineEvent } from '../../line/line-event.js';
import type { Line } from '../../line/line.js';
import type { Client, Connection } from '../connection.js';
import { allocate, LineClock } from '../../engine/line-clock.js';
import { engineLineInfo, requireFullySpecified, toWireFormat } from '../line-formats.js';
import type { LineAction, LineKind, Report } from '../../engine/protocol.js';
import { BaseLine } from './base-line.js';
import { CallOrder } from './call-order.js';
import { PendingCall } from './pending-call.js';

const DEFAULT_BUFFER_SECONDS = 0.5;
export const MAX_BUFFER_BYTES = 2 ** 30;

/** What a line needs of its mixer. */
export interface LineOwner {
  readonly connection: Connection;
  /** Clips whose `open` is pending. */
  readonly loading: Set<Line>;
  noteOpen(line: Line, isOpen: boolean): void;
  /** A Clip's stream as plain samples. */
  decode(stream: AudioInputStream): AudioInputStream;
}

export interface LineRequest {
  readonly format: AudioFormat;
  readonly bufferSize: number;
}

/** The handle on one line of an engine. It never waits for the engine's answer, so it works while the device doesn't. */
export abstract class EngineDataLine extends BaseLine implements DataLine, Client {
  abstract readonly isInput: boolean;
  protected abstract readonly kind: LineKind;
  protected abstract readonly lineClass: LineClass<Line>;

  /** The lines that start and stop with this one, itself included. */
  group: readonly EngineDataLine[] = [this];
  readonly connection: Connection;
  // A stop acts on the whole group, so it waits for the whole group.
  protected readonly order: CallOrder = new CallOrder({
    any: () => this.group.some((line) => line.lastWaitingRun() !== null),
    anyFromThisRun: () => this.group.some((line) => line.lastWaitingRun() === currentRun()),
  });
  protected format: AudioFormat;
  protected bufferFrames: number;
  protected clock = new LineClock(allocate(LineClock.BYTES, false));
  protected serial = 0;
  /** Between `start` and `stop`. */
  protected isStarted = false;
  /** What the last event said, START or STOP. */
  protected isAnnouncedActive = false;
  protected readonly owner: LineOwner;
  #requestedBufferSize: number;
  #line = 0;

  constructor(owner: LineOwner, { format, bufferSize }: LineRequest) {
    super();
    this.owner = owner;
    this.connection = owner.connection;
    this.format = format;
    this.#requestedBufferSize = bufferSize;
    this.bufferFrames = this.#grant(format, bufferSize);
  }

  abstract receive(report: Report): void;
  abstract settle(): void;
  abstract isRunning(): boolean;
  abstract isActive(): boolean;
  abstract available(): number;
  abstract getLongFramePosition(): number;
  abstract getLevel(): number;
  protected abstract startNow(loopCount?: number): void;
  protected abstract stopNow(): void;
  protected abstract flushNow(): void;
  protected abstract beginDrain(call: PendingCall): void;
  /** Releases waiting calls, sends the START and STOP that are owed, and returns the final position. */
  protected abstract release(readError?: Error): number;
  /** The run that made the newest pending write or drain. */
  protected abstract lastWaitingRun(): number | null;

  getLineInfo(): Line.Info {
    return engineLineInfo(this.lineClass);
  }

  isOpen(): boolean {
    this.connection.poll();
    return this.isAttached();
  }

  getFormat(): AudioFormat {
    return this.format;
  }

  getBufferSize(): number {
    return this.bufferFrames * this.format.getFrameSize();
  }

  getFramePosition(): number {
    return this.getLongFramePosition();
  }

  getMicrosecondPosition(): number {
    return this.toMicroseconds(this.getLongFramePosition());
  }

  start(): void {
    this.startGroup();
  }

  stop(): void {
    this.connection.poll();
    this.order.afterWaits('stop', () => this.#withGroup((line) => line.stopNow()));
  }

  flush(): void {
    this.connection.poll();
    const flush = (): void => void (this.isAttached() && this.flushNow());
    if (this.isDrainedByThisRun()) this.order.afterWaits('flush', flush);
    else if (this.order.isHeldByThisRun()) this.order.inTurn(flush);
    else flush();
  }

  drain(): Promise<void> {
    return runWatched(this.#drain(), 'line.drain', this.order.watchInterruptions());
  }

  drainSync(): void {
    this.requireCanWait(this.wouldDrainWait(), 'drain');
    runSync(this.#drain());
  }

  close(): void {
    this.connection.poll();
    this.order.afterWaits(
      'close',
      () => this.#closeNow(),
      () => this.abandonLoading(),
    );
  }

  lose(readError?: Error): void {
    this.#closeNow(readError);
    this.order.resume();
  }

  /** Makes the group's put-off calls whose turn has come. */
  resumeCalls(): void {
    for (const line of this.group) line.order.resume();
  }

  /** The engine's number for the line; 0 while it is closed. */
  getNumber(): number {
    return this.#line;
  }

  protected isAttached(): boolean {
    return this.#line !== 0;
  }

  protected wouldDrainWait(): boolean {
    return false;
  }

  protected isDrainedByThisRun(): boolean {
    return false;
  }

  protected abandonLoading(): void {}

  protected toMicroseconds(frames: number): number {
    return Math.floor((frames * 1e6) / this.format.getSampleRate());
  }

  protected startGroup(loopCount?: number): void {
    this.connection.poll();
    const start = (): void => this.#withGroup((line) => line.startNow(loopCount));
    // The calls that are held may wait for a drain which only the end of the looping can end.
    if (loopCount === 0 && this.isActive() && this.order.isHeldOnlyByEarlierRun()) start();
    else this.order.inTurn(start);
  }

  /** The `open` of a SourceDataLine or TargetDataLine. */
  protected openStream(...args: [AudioFormat?, number?]): void {
    const format = args.length > 0 ? (args[0] as AudioFormat) : this.format;
    const bufferSize = args.length > 0 ? toInt(args[1] ?? NOT_SPECIFIED) : this.#requestedBufferSize;
    requireFullySpecified(format);
    if (!this.isOpen() || this.order.isClosing()) toWireFormat(format);
    this.whenClosed(() => {
      if (!this.isOpen()) {
        this.attach(format, this.#grant(format, bufferSize));
        this.#requestedBufferSize = bufferSize;
      } else if (!format.matches(this.format)) {
        throw new IllegalStateException(
          `Line is already open with format ${this.format} and bufferSize ${this.getBufferSize()}`,
        );
      }
    });
  }

  /** Runs an `open` at once, unless an earlier `close` is still waiting its turn. */
  protected whenClosed(open: () => void): void {
    if (this.order.isClosing()) this.order.inTurn(open);
    else open();
  }

  protected attach(format: AudioFormat, bufferFrames: number, bytes?: Uint8Array): void {
    const wire = toWireFormat(format);
    this.#line = this.connection.add(this);
    this.format = format;
    this.bufferFrames = bufferFrames;
    const clock = allocate(LineClock.BYTES, this.connection.sharesMemory);
    this.clock = new LineClock(clock);
    this.send({ type: 'open', kind: this.kind, format: wire, clock, bufferFrames, bytes });
    this.owner.noteOpen(this, true);
    this.emit(LineEvent.Type.OPEN, 0);
  }

  protected send(action: LineAction): void {
    this.serial++;
    if (this.#line !== 0) this.connection.send({ ...action, line: this.#line, serial: this.serial });
  }

  /** Sends START or STOP, unless that is what the last event said. */
  protected announce(active: boolean, framePosition: number): void {
    if (active === this.isAnnouncedActive) return;
    this.isAnnouncedActive = active;
    this.emit(active ? LineEvent.Type.START : LineEvent.Type.STOP, framePosition);
  }

  protected noteWaiting(isWaiting: boolean, isPlaying: boolean): void {
    if (isWaiting) this.connection.waiting.add(this);
    else this.connection.waiting.delete(this);
    this.connection.setBusy(this, this.isAttached() && (isWaiting || isPlaying));
  }

  protected checkTransfer(verb: 'read' | 'write', bytes: Bytes, offset: number, length: number): void {
    requireBytes(bytes);
    if (length < 0) throw new IllegalArgumentException(`illegal len: ${length}`);
    const frameSize = this.format.getFrameSize();
    if (length % frameSize !== 0) {
      throw new IllegalArgumentException(
        `illegal request to ${verb} non-integral number of frames (${length} bytes, frameSize = ${frameSize} bytes)`,
      );
    }
    if (length > 0) checkLineRange(bytes, offset, length);
  }

  protected requireCanWait(wouldWait: boolean, call: string): void {
    if (!(wouldWait || this.order.isHeld()) || (this.connection.canBlock() && !this.isLoading())) return;
    throw new IllegalStateException(
      `This call has to wait, and can't block here. Use \`await line.${call}(…)\` instead.`,
    );
  }

  protected isLoading(): boolean {
    return false;
  }

  protected resultOf(call: PendingCall): Steps<number> {
    return call.result(() => {
      this.requireCanWait(true, 'drain');
      this.connection.block();
    });
  }

  *#drain(): Steps<void> {
    const call = new PendingCall();
    this.connection.poll();
    this.order.inTurn(() => (this.isAttached() ? this.beginDrain(call) : call.finish()));
    yield* this.resultOf(call);
  }

  #withGroup(action: (line: EngineDataLine) => void): void {
    const notReady = this.group.find((line) => line.isLoading() && line.order.isHeld());
    if (notReady) return notReady.order.inTurn(() => this.#withGroup(action));
    this.connection.together(() => this.group.filter((line) => line.isAttached()).forEach(action));
  }

  #closeNow(readError?: Error): void {
    const line = this.#line;
    if (line === 0) return;
    const position = this.release(readError);
    this.announce(false, position);
    this.isStarted = false;
    this.send({ type: 'close' });
    this.#line = 0;
    this.connection.waiting.delete(this);
    this.connection.remove(line);
    this.emit(LineEvent.Type.CLOSE, position);
    this.owner.noteOpen(this, false);
    this.resumeCalls();
  }

  #grant(format: AudioFormat, bufferSize: number): number {
    const rate = format.getSampleRate();
    const frameSize = format.getFrameSize();
    const wanted = bufferSize < 0 ? rate * DEFAULT_BUFFER_SECONDS : bufferSize / frameSize;
    const fewest = Math.ceil((rate * this.connection.minBufferMillis) / 1000);
    return Math.max(1, fewest, Math.floor(Math.min(wanted, MAX_BUFFER_BYTES / frameSize)));
  }
}

/** Java's lines throw another exception for a bad range than its streams do. */
export function checkLineRange(bytes: Bytes, offset: number, length: number): void {
  checkRange(bytes, offset, length, ArrayIndexOutOfBoundsException);
}
