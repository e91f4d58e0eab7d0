import type { ChannelLayout } from '../convert/channel-matrix.js';
import { HEARD, LEVEL, LineClock, RENDERED } from './line-clock.js';
import type { LineCommand, StateReport } from './protocol.js';
import { ClipSource, QueueSource } from './frame-sources.js';
import { Interpolator, pulledFrames } from './interpolator.js';
import { Panner } from './panner.js';

/** What a voice knows of its engine. */
export interface Output extends ChannelLayout {
  readonly sampleRate: number;
  renderedFrames: number;
  playedFrames: number;
  /** Reports that wait until their frame has been heard. */
  due: { frame: number; report: StateReport }[];
}

/** The engine's side of a Clip or SourceDataLine. */
export class Voice {
  readonly line: number;
  readonly clock: LineClock;
  readonly isStream: boolean;
  isActive = false;
  /** Whether the clock has changed since it was last reported. */
  isUnreported = false;
  readonly #output: Output;
  readonly #source: ClipSource | QueueSource;
  readonly #interpolator: Interpolator;
  readonly #panner: Panner;
  readonly #bufferFrames: number;
  #serial = 0;
  #isStarted = false;
  #wasEverActive = false;
  #isDraining = false;
  /** Whether the last frame rendered held some of this voice, so that a sudden change would click. */
  #isSounding = false;
  #isClockStale = false;
  /** The output frame after the last that this voice was in. */
  #soundEnd = 0;
  #heard = 0;

  constructor({ line, kind, format, bytes, clock, bufferFrames }: LineCommand & { type: 'open' }, output: Output) {
    this.line = line;
    this.clock = new LineClock(clock);
    this.isStream = kind === 'source';
    this.#output = output;
    this.#bufferFrames = bufferFrames;
    this.#source = bytes ? new ClipSource(format, bytes) : new QueueSource(format);
    this.#interpolator = new Interpolator(this.#source, format.channels, format.sampleRate / output.sampleRate);
    this.#panner = new Panner(format, output, output.sampleRate);
  }

  receive(command: LineCommand): void {
    this.#serial = command.serial;
    this.#isClockStale = true;
    const source = this.#source;
    switch (command.type) {
      case 'start':
        if (source instanceof ClipSource) source.loopsLeft = command.loopCount ?? source.loopsLeft;
        if (!this.#isStarted) this.#isDraining = false;
        return this.#start();
      case 'stop':
        this.#isStarted = false;
        return this.#setActive(false, 0);
      case 'seek':
        source.seek((this.#heard = command.frame));
        return this.#interpolator.reset();
      case 'change':
        if (command.parameter !== 'speed') {
          return this.#panner[command.parameter].change(command, this.#output.sampleRate, this.#isSounding);
        }
        return this.#interpolator.changeSpeed(command, this.#output.sampleRate, this.#isSounding);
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

  #start(): void {
    const resumes = this.isStream && !this.#isStarted && this.#wasEverActive;
    this.#isStarted = true;
    this.#setActive(this.isActive || resumes || this.#source.remaining(1) > 0, 0);
  }

  /** @param frameOffset Where it happens, counted from the start of the block being rendered. */
  #setActive(active: boolean, frameOffset: number): void {
    this.isActive = active;
    this.#wasEverActive ||= active;
    const source = this.#source;
    if (!active) {
      const { gain, mute, pan, peaks } = this.#panner;
      for (const ramp of [gain, mute, pan, this.#interpolator.step]) ramp.rest();
      peaks.fill(0);
      this.#isSounding = false;
      if (source instanceof ClipSource) source.loopsLeft = 0;
    }
    const atEnd = source.remaining(1) === 0;
    this.#output.due.push({
      frame: this.#output.renderedFrames + frameOffset,
      report: { type: 'state', line: this.line, serial: this.#serial, active, frame: source.position, atEnd },
    });
  }

  /** How many frames, up to `limit`, can be rendered before this voice ends, or misses data that its writer owes. */
  framesBeforeGap(limit: number): number {
    if (!this.#isOwedData()) return this.isActive ? this.#interpolator.framesBeforeEnd(limit) : limit;
    // A full buffer that is shorter than the filter can't be added to, so it has to do.
    const isFull = this.#source.remaining(this.#bufferFrames) === this.#bufferFrames;
    return Math.max(this.#interpolator.framesReady(limit), isFull ? 1 : 0);
  }

  #isOwedData(): boolean {
    return this.isStream && this.#isStarted && !this.#isDraining;
  }

  render(mix: Float64Array, frameCount: number): void {
    let done = 0;
    while (done < frameCount) {
      const count = this.#addUndecoded(mix, done, frameCount - done) || this.#addDecoded(mix, done, frameCount - done);
      if (count === 0) break;
      done += count;
    }
    if (done > 0) this.#soundEnd = this.#output.renderedFrames + done;
    this.#isSounding = this.#isClockStale = true;
    // A stream that has just run out may yet be written to in time.
    if (this.#isOwedData() ? done < frameCount : this.#source.remaining(1) === 0) this.#setActive(false, done);
  }

  #addDecoded(mix: Float64Array, frameOffset: number, wanted: number): number {
    const count = this.#interpolator.pull(wanted);
    this.#panner.add(pulledFrames(), mix, frameOffset, count);
    return count;
  }

  /** The short way, for the commonest voice. Returns 0 where it doesn't apply. */
  #addUndecoded(mix: Float64Array, frameOffset: number, wanted: number): number {
    const source = this.#source;
    if (!(source instanceof ClipSource && source.plain)) return 0;
    if (!this.#interpolator.isUntouched() || !this.#panner.isSteadyStereo()) return 0;
    const count = source.straightFrames(wanted);
    this.#panner.addPlain(source.plain, source.cursor, mix, frameOffset, count);
    source.advance(count);
    return count;
  }

  updateClock(): void {
    if (!this.#isClockStale) return;
    const unheardFrames = Math.max(0, this.#soundEnd - this.#output.playedFrames);
    const position = this.#source.position;
    this.#heard = Math.max(this.#heard, position - Math.ceil(unheardFrames * this.#interpolator.step.value));
    const { values } = this.clock;
    const { peaks } = this.#panner;
    values[RENDERED] = position;
    values[HEARD] = this.#heard;
    values[LEVEL] = Math.min(1, Math.max(peaks[0], peaks[1]));
    this.clock.setSerial(this.#serial);
    this.#isClockStale = unheardFrames > 0;
    this.isUnreported = true;
  }
}
