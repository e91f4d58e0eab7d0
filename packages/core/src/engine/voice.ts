import { ClipSource, QueueSource } from './frame-sources.js';
import { HEARD, LEVEL, LineClock, RENDERED } from './line-clock.js';
import type { Output } from './output.js';
import type { LineCommand } from './protocol.js';
import { Strip } from './strip.js';

/** The engine's side of a Clip or SourceDataLine: whether it plays, and where it is. */
export class Voice {
  readonly line: number;
  readonly clock: LineClock;
  strip: Strip;
  readonly isStream: boolean;
  /** That of the last command. */
  serial = 0;
  isActive = false;
  /** Whether the clock has changed since it was last reported. */
  isUnreported = false;
  readonly #output: Output;
  readonly #bufferFrames: number;
  #isStarted = false;
  #wasEverActive = false;
  #isDraining = false;
  #isClockStale = false;
  /** The output frame after the last that this voice was in. */
  #soundEnd = 0;
  #heard = 0;

  static open({ line, format, bytes, clock, bufferFrames }: LineCommand & { type: 'open' }, output: Output): Voice {
    const strip = new Strip(format, output, bytes ? new ClipSource(format, bytes) : new QueueSource(format));
    return new Voice(line, new LineClock(clock), strip, bufferFrames, output);
  }

  constructor(line: number, clock: LineClock, strip: Strip, bufferFrames: number, output: Output) {
    this.line = line;
    this.clock = clock;
    this.strip = strip;
    this.isStream = strip.source instanceof QueueSource;
    this.#bufferFrames = bufferFrames;
    this.#output = output;
  }

  /** A copy that will sound the same. It shares the line's clock, so `updateClock` is not for it. */
  fork(output: Output): Voice {
    const copy = new Voice(this.line, this.clock, this.strip.fork(output), this.#bufferFrames, output);
    copy.isActive = this.isActive;
    copy.#isStarted = this.#isStarted;
    copy.#wasEverActive = this.#wasEverActive;
    copy.#isDraining = this.#isDraining;
    return copy;
  }

  receive(command: LineCommand): void {
    this.serial = command.serial;
    this.#isClockStale = true;
    const { source } = this.strip;
    switch (command.type) {
      case 'start':
        if (source instanceof ClipSource) source.loopsLeft = command.loopCount ?? source.loopsLeft;
        if (!this.#isStarted) this.#isDraining = false;
        return this.start();
      case 'stop':
        return this.stop();
      case 'seek':
        source.seek((this.#heard = command.frame));
        return this.strip.interpolator.reset();
    }
    if (source instanceof ClipSource) this.#receiveForClip(command, source);
    else this.#receiveForStream(command, source);
  }

  #receiveForClip(command: LineCommand, source: ClipSource): void {
    if (command.type === 'loopPoints') {
      source.loopStart = command.start;
      source.loopEnd = command.end + 1;
    } else if (command.type === 'skip' && this.isActive) {
      source.advance(source.remaining(command.frameCount));
      this.#heard = source.position;
      if (source.remaining(1) === 0) this.#setActive(false, 0);
    }
  }

  #receiveForStream(command: LineCommand, source: QueueSource): void {
    if (command.type === 'write') {
      source.append(command.bytes);
      this.#isDraining = false;
      if (this.#isStarted && !this.isActive) this.#setActive(true, 0);
    } else if (command.type === 'truncate') {
      source.truncate(command.frame);
      this.#heard = Math.min(this.#heard, command.frame);
    } else if (command.type === 'drain') {
      this.#isDraining = true;
      if (this.isActive && source.remaining(1) === 0) this.#setActive(false, 0);
    }
  }

  stop(): void {
    this.#isStarted = false;
    this.#isClockStale = true;
    this.#setActive(false, 0);
  }

  start(): void {
    const resumes = this.isStream && !this.#isStarted && this.#wasEverActive;
    this.#isStarted = this.#isClockStale = true;
    this.#setActive(this.isActive || resumes || this.strip.source.remaining(1) > 0, 0);
  }

  /** @param frameOffset Where it happens, counted from the start of the block being rendered. */
  #setActive(active: boolean, frameOffset: number): void {
    this.isActive = active;
    this.#wasEverActive ||= active;
    const source = this.strip.source;
    if (!active) {
      this.strip.rest();
      if (source instanceof ClipSource) source.loopsLeft = 0;
    }
    const atEnd = source.remaining(1) === 0;
    this.#output.due.push({
      frame: this.#output.renderedFrames + frameOffset,
      report: { type: 'state', line: this.line, serial: this.serial, active, frame: source.position, atEnd },
    });
  }

  /** How many frames, up to `limit`, can be rendered before this voice ends, or misses data that its writer owes. */
  framesBeforeGap(limit: number): number {
    if (!this.#isOwedData()) return this.isActive ? this.strip.interpolator.framesBeforeEnd(limit) : limit;
    // A full buffer that is shorter than the filter can't be added to, so it has to do.
    const isFull = this.strip.source.remaining(this.#bufferFrames) === this.#bufferFrames;
    return Math.max(this.strip.interpolator.framesReady(limit), isFull ? 1 : 0);
  }

  /**
   * How many frames, up to `limit`, can be rendered before this stream has to guess at what its writer owes.
   * @param framesToStart - before a timeline starts it, counted no further than `limit`.
   */
  framesBeforeUnderrun(limit: number, framesToStart: number): number {
    if (this.#isDraining || this.isDry()) return limit;
    const silentFrames = this.isActive ? 0 : framesToStart;
    return silentFrames + this.strip.interpolator.framesReady(limit - silentFrames);
  }

  /** Whether it is a started stream that has run out of data. */
  isDry(): boolean {
    return this.isStream && this.#isStarted && !this.isActive;
  }

  /** Whether it is a stream that plays its last frames, and will then end without waiting for more. */
  isRunningOut(): boolean {
    return this.isActive && this.#isDraining;
  }

  #isOwedData(): boolean {
    return this.isStream && this.#isStarted && !this.#isDraining;
  }

  render(mix: Float64Array, frameCount: number): void {
    const done = this.strip.render(mix, frameCount);
    if (done > 0) this.#soundEnd = this.#output.renderedFrames + done;
    this.#isClockStale = true;
    // A stream that has just run out may yet be written to in time.
    if (this.#isOwedData() ? done < frameCount : this.strip.source.remaining(1) === 0) this.#setActive(false, done);
  }

  updateClock(): void {
    if (!this.#isClockStale) return;
    const unheardFrames = Math.max(0, this.#soundEnd - this.#output.playedFrames);
    const position = this.strip.source.position;
    this.#heard = Math.max(this.#heard, position - Math.ceil(unheardFrames * this.strip.interpolator.step.value));
    const { values } = this.clock;
    const { peaks } = this.strip.panner;
    values[RENDERED] = position;
    values[HEARD] = this.#heard;
    values[LEVEL] = Math.min(1, Math.max(peaks[0], peaks[1]));
    this.clock.setSerial(this.serial);
    this.#isClockStale = unheardFrames > 0;
    this.isUnreported = true;
  }
}
