import { MAX_CHANNELS } from '../format/not-specified.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { type CommandEffect, effectOf } from './effect.js';
import { HEARD, LEVEL, LineClock, RENDERED } from './line-clock.js';
import type { Action, ClockReading, Command, EngineCommand, EngineReport, LineCommand, Report } from './protocol.js';
import { BLOCK_FRAMES } from './kernels/memory-map.js';
import { chooseKernels } from './kernels/workspace.js';
import type { Output } from './output.js';
import { Playback } from './playback.js';
import { Recorder, type InputFormat } from './recorder.js';
import { Voice } from './voice.js';

/** The output format of a {@link MixingEngine}, and the callback through which it reports to its mixer. */
export interface MixingEngineOptions {
  /** The sample rate at which the engine renders. */
  sampleRate: number;
  /** The number of channels that the engine renders. */
  channels: number;
  /** Must pass each report to the mixer's `EngineListener`, in order. Only `receive` and `publish` call it. */
  report(report: EngineReport): void;
  /** The milliseconds of audio between routine reports. Events are never delayed by it. The default is 5. */
  reportIntervalMillis?: number;
  /** The speakers of the channels, as bits of `Speaker`, if they aren't the usual ones for that many channels. */
  channelMask?: number;
}

/**
 * Mixes the lines of an {@link sampled!EngineMixer EngineMixer}. The engine holds the lines' audio and settings, so it
 * can run in a worker or a worklet, and keeps playing while the program's thread is busy.
 *
 * The host is your code that connects the engine to a device. It calls `receive` with each command from the mixer. For
 * each block that the device needs, it calls `render` and then `publish`.
 */
export class MixingEngine {
  readonly #output: Output;
  readonly #report: (report: Report) => void;
  readonly #reportSeconds: number;
  readonly #lines = new Map<number, Voice | Recorder>();
  #playback: Playback;
  #recorders: Recorder[] = [];
  #captured = new Float64Array(0);
  #hasCaptured = false;
  #hasStarted = false;
  #isFork = false;
  /** The mixer's own clock, once a timeline has asked for it, and its reading at this engine's first frame. */
  #clock: LineClock | null = null;
  #clockOrigin = 0;
  #reportedFrames = -1;
  #reportedTime = 0;

  /**
   * Creates an engine with no lines.
   * @throws IllegalArgumentException if the rate is less than 1, or the number of channels isn't a whole number from 1
   * to 1,024.
   */
  constructor(options: MixingEngineOptions) {
    const { sampleRate, channels, report, reportIntervalMillis = 5, channelMask: mask = 0 } = options;
    checkFormat(sampleRate, channels);
    this.#output = { sampleRate, channels, mask, renderedFrames: 0, playedFrames: 0, due: [] };
    this.#report = report;
    this.#reportSeconds = reportIntervalMillis / 1000;
    this.#playback = new Playback(this.#output);
  }

  /**
   * Returns a copy that renders the same sound as this engine would. The copy accepts commands, but sends no reports
   * and records nothing. If your device lets you replace queued sound, you can render far ahead from a copy, and make a
   * new copy after each command.
   */
  fork(): MixingEngine {
    const { sampleRate, channels, mask, renderedFrames } = this.#output;
    const copy = new MixingEngine({ sampleRate, channels, channelMask: mask, report: () => {} });
    copy.#output.renderedFrames = renderedFrames;
    copy.#playback = new Playback(copy.#output, this.#playback);
    for (const voice of copy.#playback.voices) copy.#lines.set(voice.line, voice);
    copy.#hasStarted = this.#hasStarted;
    copy.#clockOrigin = this.#clockOrigin;
    copy.#isFork = true;
    return copy;
  }

  /**
   * Returns how the commands would affect the next `frameCount` frames, which the host has already rendered from a
   * `fork`.
   */
  getEffect(commands: readonly EngineCommand[], frameCount: number): CommandEffect {
    // A fork keeps the clock that it was made with.
    const movesClock = (command: Command): boolean =>
      command.type === 'watch' && this.#originFor(command.leastFrame) !== this.#clockOrigin;
    if ((commands as Command[]).some(movesClock)) return 'replaces';
    const onOwnClock = (command: Command): Command =>
      command.type === 'schedule' ? { ...command, action: this.#onOwnClock(command.action) } : command;
    return effectOf((commands as Command[]).map(onOwnClock), this.#playback, this.#output.renderedFrames + frameCount);
  }

  /** Returns how many frames, up to `limit`, the engine can render before a playing SourceDataLine runs out of data. */
  getFramesBeforeUnderrun(limit: number): number {
    return this.#playback.framesBeforeUnderrun(limit);
  }

  /**
   * Changes the output format from the next frame on, as when the sound moves to another device. Lines keep playing.
   * @throws IllegalArgumentException for a rate or a number of channels that the constructor would refuse.
   */
  setFormat(sampleRate: number, channels: number, channelMask = 0): void {
    checkFormat(sampleRate, channels);
    this.#playback.reformat(sampleRate, channels, channelMask);
    this.#report({ type: 'rate', sampleRate });
  }

  /**
   * Lets each playing SourceDataLine accept `millis` more audio than its buffer holds, for a device that takes large
   * blocks.
   */
  setExtraBufferMillis(millis: number): void {
    this.#report({ type: 'extraBuffer', millis });
  }

  /** Carries out a command that the mixer sent through its `EngineLink`, with effect from the next rendered frame. */
  receive(command: EngineCommand): void {
    this.#apply(command as Command);
    this.#releaseEvents();
  }

  /**
   * Writes the next `frameCount` frames to the start of `output`, interleaved. A loud mix may exceed ±1, so clamp the
   * samples if the device doesn't. This method allocates only when a sound starts or ends, or when a timeline action is
   * due.
   * @throws IllegalArgumentException if the frames don't fit in `output`.
   */
  render(output: Float32Array | Float64Array, frameCount: number): void {
    checkFit(output, frameCount, this.#output.channels);
    this.#playback.render(output, frameCount, this.needsInput());
    if (this.#isFork) this.#releaseEvents();
  }

  /**
   * Passes interleaved frames from the device to every started TargetDataLine.
   * @param sampleRate - the rate of the input. The default is the engine's rate.
   * @throws IllegalArgumentException if `input` doesn't hold that many frames.
   */
  capture(input: Float32Array | Float64Array, frameCount: number, channels: number, sampleRate?: number): void;
  /**
   * Passes recorded frames to the lines, with a `channelMask` that gives the speaker of each channel as bits of
   * `Speaker`.
   */
  capture(
    input: Float32Array | Float64Array,
    frameCount: number,
    channels: number,
    sampleRate: number,
    channelMask: number,
  ): void;
  capture(
    input: Float32Array | Float64Array,
    frameCount: number,
    channels: number,
    sampleRate?: number,
    mask = 0,
  ): void {
    this.#capture(input, frameCount, { channels, mask, sampleRate: sampleRate ?? this.#output.sampleRate });
  }

  #capture(input: Float32Array | Float64Array, frameCount: number, format: InputFormat): void {
    const { channels } = format;
    checkFormat(format.sampleRate, channels);
    checkFit(input, frameCount, channels);
    if (this.#captured.length < BLOCK_FRAMES * channels) this.#captured = new Float64Array(BLOCK_FRAMES * channels);
    const recorders = this.#recorders;
    for (let done = 0; done < frameCount && recorders.length > 0; done += BLOCK_FRAMES) {
      const count = Math.min(BLOCK_FRAMES, frameCount - done);
      this.#playback.inputVolume.copy(input, done * channels, this.#captured, 0, count, channels);
      for (let i = 0; i < recorders.length; i++) recorders[i].capture(this.#captured, count, format);
      this.#hasCaptured = true;
    }
  }

  /**
   * Updates the lines' positions, and reports what is due: events, recorded audio, and waits that have ended. Call it
   * after `render` and `capture`, and whenever the device's clock advances.
   * @param unplayedFrames - the frames that have been rendered but not yet heard. If you stop rendering, keep calling
   * `publish` until this is 0.
   */
  publish(unplayedFrames = 0): void {
    const output = this.#output;
    const played = output.renderedFrames - Math.max(0, Math.ceil(unplayedFrames) || 0);
    output.playedFrames = Math.max(output.playedFrames, played);
    if (this.#isFork) return;
    const { voices } = this.#playback;
    for (let i = 0; i < voices.length; i++) voices[i].updateClock();
    if (this.#clock) this.#clock.values[HEARD] = this.#clockOrigin + output.playedFrames;
    const intervalFrames = this.#reportSeconds * output.sampleRate;
    if (this.#time() >= this.#reportedTime + intervalFrames || !this.isSounding()) this.#reportClocks();
    this.#releaseEvents();
    for (let i = 0; i < this.#recorders.length; i++) {
      const report = this.#recorders[i].takeReport(this.#reportSeconds);
      if (report) this.#report(report);
    }
  }

  /** Returns whether a Clip or a SourceDataLine is open, or the reverb is still audible. */
  needsOutput(): boolean {
    return this.#playback.voices.length > 0 || this.#playback.reverb.isSounding();
  }

  /** Returns whether a TargetDataLine is open. */
  needsInput(): boolean {
    return this.#recorders.length > 0;
  }

  /**
   * Returns whether a sound is playing or scheduled, or some rendered sound hasn't been heard yet. If not, you may
   * pause the device.
   */
  isSounding(): boolean {
    return (
      this.#output.playedFrames < this.#playback.soundEnd || this.#output.due.length > 0 || this.#playback.isBusy()
    );
  }

  /** @internal How many frames, up to `limit`, can be rendered before a line ends or runs dry. */
  framesBeforeGap(limit: number): number {
    return this.#hasStarted ? this.#playback.framesBeforeGap(limit) : 0;
  }

  #apply(command: Command): void {
    const playback = this.#playback;
    switch (command.type) {
      case 'together':
        return command.commands.forEach((part) => this.#apply(part));
      case 'volume':
        return playback.changeBus(command.bus, command.change, this.#hasCaptured);
      case 'kernels':
        return void chooseKernels(command.wantsSimd);
      case 'room':
        return playback.reverb.choose(command.room);
      case 'watch':
        return this.#watch(command);
      case 'schedule':
        this.#hasStarted ||= command.action.kind === 'start' || command.action.kind === 'play';
        return playback.schedule(this.#onOwnClock(command.action));
      case 'cancel':
        return playback.cancel(command.id);
      case 'open':
      case 'close':
        return this.#openOrClose(command);
    }
    this.#hasStarted ||= command.type === 'start';
    const line = this.#lines.get(command.line);
    line?.receive(command);
    if (!(line instanceof Voice)) return;
    if (command.type === 'change') playback.changeLine(line, command);
    if (!this.#isFork) line.updateClock();
  }

  #openOrClose(command: LineCommand): void {
    if (command.type !== 'open') {
      const closed = this.#lines.get(command.line);
      this.#lines.delete(command.line);
      this.#playback.close(command.line);
      this.#recorders = this.#recorders.filter((recorder) => recorder !== closed);
      this.#output.due = this.#output.due.filter(({ report }) => report.line !== command.line);
    } else {
      const line = command.kind === 'target' ? new Recorder(command) : this.#playback.open(command);
      this.#lines.set(command.line, line);
      if (line instanceof Recorder) this.#recorders.push(line);
    }
    this.#hasCaptured &&= this.needsInput();
  }

  #watch({ clock, leastFrame }: Command & { type: 'watch' }): void {
    if (this.#isFork) return;
    this.#clockOrigin = this.#originFor(leastFrame);
    this.#clock = new LineClock(clock);
    this.#reportedFrames = -1;
    this.#clock.values[HEARD] = this.#clockOrigin + this.#output.playedFrames;
    this.#report({ type: 'rate', sampleRate: this.#output.sampleRate });
    this.#reportClocks();
  }

  #originFor(leastFrame: number): number {
    return Math.max(this.#clockOrigin, leastFrame - this.#output.playedFrames);
  }

  #onOwnClock(action: Action): Action {
    const moved = { ...action, frame: action.frame - this.#clockOrigin };
    if ('endFrame' in moved) moved.endFrame -= this.#clockOrigin;
    return moved;
  }

  #releaseEvents(): void {
    const output = this.#output;
    // A fork may last for hours, and nothing tells it what has been heard.
    if (this.#isFork) return void (output.due.length = 0);
    let earliest = 0;
    while (earliest < output.due.length && output.due[earliest].frame > output.playedFrames) earliest++;
    if (earliest === output.due.length) return;
    this.#reportClocks();
    output.due.sort((a, b) => a.frame - b.frame);
    // One at a time: in the mixer's own thread, a report can lead straight to another command.
    while (output.due[0]?.frame <= output.playedFrames) this.#report(output.due.shift()!.report);
  }

  /** Writers wait on what is rendered and drains on what is played, so either one moves the time on. */
  #time(): number {
    return (this.#output.renderedFrames + this.#output.playedFrames) / 2;
  }

  #reportClocks(): void {
    this.#reportedTime = this.#time();
    let clocks: ClockReading[] | null = null;
    const { playedFrames } = this.#output;
    if (this.#clock && !this.#clock.isShared && playedFrames !== this.#reportedFrames) {
      clocks = [[0, 0, 0, this.#clockOrigin + (this.#reportedFrames = playedFrames), 0]];
    }
    const { voices } = this.#playback;
    for (let i = 0; i < voices.length; i++) {
      const voice = voices[i];
      if (!voice.isUnreported) continue;
      voice.isUnreported = false;
      // A shared clock needs no message, but a waiting writer has to be woken.
      if (voice.isStream) clocks ??= [];
      if (voice.clock.isShared) continue;
      const { values } = voice.clock;
      (clocks ??= []).push([voice.line, voice.clock.getSerial(), values[RENDERED], values[HEARD], values[LEVEL]]);
    }
    if (clocks) this.#report({ type: 'clocks', clocks });
  }
}

function checkFormat(sampleRate: number, channels: number): void {
  if (
    sampleRate >= 1 &&
    sampleRate < Infinity &&
    Number.isInteger(channels) &&
    channels >= 1 &&
    channels <= MAX_CHANNELS
  )
    return;
  throw new IllegalArgumentException(`The engine can't run at ${sampleRate} Hz with ${channels} channels`);
}

function checkFit(samples: Float32Array | Float64Array, frameCount: number, channels: number): void {
  if (Number.isInteger(frameCount) && frameCount >= 0 && frameCount * channels <= samples.length) return;
  throw new IllegalArgumentException(
    `${frameCount} frames of ${channels} channels don't fit ${samples.length} samples`,
  );
}
