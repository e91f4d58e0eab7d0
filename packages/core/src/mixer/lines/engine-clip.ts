import { AudioFormat } from '../../format/audio-format.js';
import { type AudioInputStream, framesLeft, requireStream } from '../../format/audio-input-stream.js';
import { copyBytes, requireBytes, type Bytes } from '../../lang/bytes.js';
import { IllegalArgumentException, IllegalStateException } from '../../lang/exceptions.js';
import { holdOpen } from '../../io/unawaited/hold-open.js';
import { toInt } from '../../lang/java-lang.js';
import { CloseState } from '../../steps/signal.js';
import { runAsync, runSync } from '../../io/unawaited/calls.js';
import type { Steps } from '../../steps/steps.js';
import { Clip } from '../../line/clip.js';
import { requireFullySpecified, toWireFormat } from '../line-formats.js';
import type { Report } from '../../engine/protocol.js';
import { checkClipSize, checkClipStream, loadClip } from './clip-loading.js';
import { checkLineRange } from './engine-data-line.js';
import { PendingCall } from './pending-call.js';
import { PlaybackLine } from './playback-line.js';

export class EngineClip extends PlaybackLine implements Clip {
  protected readonly kind = 'clip';
  protected readonly lineClass = Clip;
  #length = 0;
  #isAtEnd = false;
  #loopEnd = 0;
  #loading: { isStartWanted: boolean; isLengthKnown: boolean; state: CloseState } | null = null;

  open(): void;
  open(stream: AudioInputStream): Promise<void>;
  open(format: AudioFormat, bytes: Bytes, offset: number, length: number): void;
  open(...args: [(AudioInputStream | AudioFormat)?, Bytes?, number?, number?]): Promise<void> | void {
    const [first, bytes, offset, length] = args;
    if (args.length > 1 || first instanceof AudioFormat) {
      const count = length ?? requireBytes(bytes as Bytes).length - toInt(offset ?? 0);
      return this.#openBytes(first as AudioFormat, bytes as Bytes, toInt(offset ?? 0), toInt(count));
    }
    if (args.length === 1) return runAsync(this.#openStream(first as AudioInputStream));
    if (!this.isOpen() && !this.#loading)
      throw new IllegalArgumentException('illegal call to open() in interface Clip');
  }

  openSync(stream: AudioInputStream): void {
    runSync(this.#openStream(stream), 'clip.open', stream);
  }

  isRunning(): boolean {
    return this.isActive() || Boolean(this.#loading?.isStartWanted);
  }

  available(): number {
    return this.isOpen() ? this.getBufferSize() : 0;
  }

  getFrameLength(): number {
    return this.#length;
  }

  getMicrosecondLength(): number {
    return this.toMicroseconds(this.#length);
  }

  override start(): void {
    if (this.#loading) this.#loading.isStartWanted = true;
    this.startGroup();
  }

  loop(count: number): void {
    if (this.#loading) this.#loading.isStartWanted = true;
    const isEndless = count === Clip.LOOP_CONTINUOUSLY || count === Infinity;
    this.startGroup(isEndless ? -1 : Math.min(2 ** 31 - 1, Math.max(0, toInt(count))));
  }

  override stop(): void {
    if (this.#loading) this.#loading.isStartWanted = false;
    super.stop();
  }

  setFramePosition(frame: number): void {
    this.order.inTurn(() => {
      if (!this.isAttached()) return;
      const clamped = Math.min(this.#length, Math.max(0, toInt(frame)));
      this.#isAtEnd = clamped === this.#length;
      this.jumpTo(clamped);
    });
  }

  setMicrosecondPosition(microseconds: number): void {
    // Rounded, so that a position read in microseconds leads back to the same frame.
    this.order.inTurn(() =>
      this.setFramePosition(Math.round((toInt(microseconds) * this.format.getSampleRate()) / 1e6)),
    );
  }

  setLoopPoints(start: number, end: number): void {
    [start, end] = [toInt(start), toInt(end)];
    if (this.#loading?.isLengthKnown) this.#lastLoopFrame(start, end);
    this.order.inTurn(() => {
      this.#loopEnd = this.#lastLoopFrame(start, end);
      this.send({ type: 'loopPoints', start, end: this.#loopEnd });
    });
  }

  override receive(report: Report): void {
    if (report.type === 'state' && report.serial >= Math.max(this.jumpSerial, this.transportSerial)) {
      this.#isAtEnd = report.atEnd;
    }
    super.receive(report);
  }

  protected startNow(loopCount?: number): void {
    const wrapsRound = Boolean(loopCount) && this.#length > 0 && this.#loopEnd === this.#length - 1;
    this.#isAtEnd &&= !wrapsRound;
    this.isStarted = true;
    this.transport({ type: 'start', loopCount }, this.active || !this.#isAtEnd);
    this.settle();
  }

  protected stopNow(): void {
    this.isStarted = false;
    this.transport({ type: 'stop' }, false);
    this.settle();
  }

  protected flushNow(): void {
    this.send({ type: 'skip', frameCount: this.bufferFrames });
  }

  protected override wouldDrainWait(): boolean {
    return this.isActive() || this.scheduledStarts > 0;
  }

  protected beginDrain(call: PendingCall): void {
    this.drains.push({ call, frame: Infinity });
    this.settle();
  }

  protected override isLoading(): boolean {
    return this.#loading !== null;
  }

  protected override abandonLoading(): void {
    if (!this.#loading) return;
    this.#loading.state.close();
    this.#loading = null;
    this.owner.loading.delete(this);
    this.order.unpause();
  }

  #lastLoopFrame(start: number, end: number): number {
    if (start < 0 || start >= this.#length) throw new IllegalArgumentException(`illegal value for start: ${start}`);
    if (end >= this.#length) throw new IllegalArgumentException(`illegal value for end: ${end}`);
    if (end === -1) return this.#length - 1;
    if (end < start) throw new IllegalArgumentException(`End position ${end}  preceeds start position ${start}`);
    return end;
  }

  #requireClosed(): void {
    if (!this.isOpen() && !this.#loading) return;
    throw new IllegalStateException(
      `Clip is already open with format ${this.format} and frame lengh of ${this.#length}`,
    );
  }

  #openBytes(format: AudioFormat, bytes: Bytes, offset: number, length: number): void {
    requireFullySpecified(format);
    const frameSize = format.getFrameSize();
    if (length < 0) throw new IllegalArgumentException(`illegal len: ${length}`);
    if (length % frameSize !== 0) {
      throw new IllegalArgumentException(
        `Buffer size (${length}) does not represent an integral number of sample frames (${frameSize})`,
      );
    }
    checkLineRange(requireBytes(bytes), offset, length);
    if (!this.order.isClosing()) this.#requireClosed();
    toWireFormat(format);
    checkClipSize(length);
    const copy = new Uint8Array(length);
    copyBytes(bytes, offset, copy, 0, length);
    this.whenClosed(() => {
      this.#requireClosed();
      this.#attachSound(format, copy);
    });
  }

  *#openStream(stream: AudioInputStream): Steps<void> {
    requireStream(stream);
    if (!this.order.isClosing()) this.#requireClosed();
    const pcm = this.owner.decode(stream);
    toWireFormat(pcm.getFormat());
    checkClipStream(pcm);
    yield* holdOpen(stream, this.#load(pcm));
  }

  *#load(stream: AudioInputStream): Steps<void> {
    const format = stream.getFormat();
    const loading = { isStartWanted: false, isLengthKnown: framesLeft(stream) >= 0, state: new CloseState() };
    const turn = new PendingCall();
    const begin = (): void => {
      this.#requireClosed();
      this.#loading = loading;
      this.owner.loading.add(this);
      this.format = format;
      this.#length = Math.max(0, framesLeft(stream));
      this.offerControls(format);
      this.order.pause();
      turn.finish();
    };
    this.whenClosed(() => turn.attempt(() => turn.isDone || begin()));
    try {
      yield* this.resultOf(turn);
      const bytes = yield* loadClip(stream, loading.state);
      if (bytes) this.#attachSound(format, bytes);
    } finally {
      turn.finish();
      if (this.#loading === loading) {
        if (!this.isAttached()) this.#length = 0;
        this.abandonLoading();
      }
    }
  }

  #attachSound(format: AudioFormat, bytes: Uint8Array): void {
    // Counted first, since the bytes may leave this thread.
    const frameCount = bytes.length / format.getFrameSize();
    this.attach(format, Math.ceil(format.getSampleRate()), bytes);
    this.#length = frameCount;
    this.#loopEnd = this.#length - 1;
    this.#isAtEnd = this.#length === 0;
  }
}
