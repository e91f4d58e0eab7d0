import { IllegalArgumentException } from '../lang/exceptions.js';
import { HEARD, LEVEL, RENDERED } from './line-clock.js';
import type { ClockReading, Command, EngineCommand, EngineReport, LineCommand, Report } from './protocol.js';
import { BLOCK_FRAMES } from './interpolator.js';
import { Ramp } from './ramp.js';
import { Recorder, type InputFormat } from './recorder.js';
import { Voice, type Output } from './voice.js';

/** The output of a `MixingEngine`, and its way back to the mixer. */
export interface MixingEngineOptions {
  /** The rate that it renders at. */
  sampleRate: number;
  /** The channels that it renders. */
  channels: number;
  /** Passes a report to the mixer's `EngineListener`, in order. It is called from `receive` and `publish` only. */
  report(report: EngineReport): void;
  /** How much audio passes between routine reports. Events are never held back. Default: 5. */
  reportIntervalMillis?: number;
  /** @internal The speakers of its channels, if they are not the usual ones. */
  mask?: number;
}

interface Volume {
  readonly gain: Ramp;
  readonly mute: Ramp;
}

/**
 * Mixes the lines of an `EngineMixer`. It holds their sound and settings, so it can run in a worker or a worklet and
 * play on whatever the application's thread does. A host calls `receive` with each command, and `render` and then
 * `publish` for each period of its device.
 */
export class MixingEngine {
  readonly #output: Output;
  readonly #report: (report: Report) => void;
  readonly #reportSeconds: number;
  readonly #lines = new Map<number, Voice | Recorder>();
  #voices: Voice[] = [];
  #recorders: Recorder[] = [];
  readonly #outputVolume: Volume = { gain: new Ramp(1), mute: new Ramp(1) };
  readonly #inputVolume: Volume = { gain: new Ramp(1), mute: new Ramp(1) };
  readonly #mix: Float64Array;
  #captured = new Float64Array(0);
  #hasCaptured = false;
  #hasStarted = false;
  #soundEnd = 0;
  #reportedTime = 0;

  /** @throws IllegalArgumentException unless the rate is at least 1, and the channel count a whole number from 1. */
  constructor(options: MixingEngineOptions) {
    const { sampleRate, channels, report, reportIntervalMillis = 5, mask = 0 } = options;
    checkFormat(sampleRate, channels);
    this.#output = { sampleRate, channels, mask, renderedFrames: 0, playedFrames: 0, due: [] };
    this.#report = report;
    this.#reportSeconds = reportIntervalMillis / 1000;
    this.#mix = new Float64Array(BLOCK_FRAMES * channels);
  }

  /** Carries out a command that the mixer gave to its `EngineLink`. It holds from the next frame rendered. */
  receive(command: EngineCommand): void {
    this.#apply(command as Command);
    this.#releaseEvents();
  }

  /**
   * Overwrites the start of `output` with the next frames, interleaved. A loud sum may pass ±1: clamp it if the device
   * doesn't. It allocates only to note that a line has ended.
   * @throws IllegalArgumentException if the frames don't fit.
   */
  render(output: Float32Array | Float64Array, frameCount: number): void {
    const { channels } = this.#output;
    checkFit(output, frameCount, channels);
    const mix = this.#mix;
    const voices = this.#voices;
    for (let done = 0; done < frameCount; done += BLOCK_FRAMES) {
      const count = Math.min(BLOCK_FRAMES, frameCount - done);
      mix.fill(0);
      for (let i = 0; i < voices.length; i++) {
        if (!voices[i].isActive) continue;
        voices[i].render(mix, count);
        this.#soundEnd = this.#output.renderedFrames + count;
      }
      copyThrough(this.#outputVolume, mix, 0, output, done * channels, count, channels);
      this.#output.renderedFrames += count;
    }
  }

  /**
   * Hands interleaved frames from the device to every started TargetDataLine.
   * @param sampleRate By default the engine's.
   * @throws IllegalArgumentException if `input` doesn't hold that many frames.
   */
  capture(input: Float32Array | Float64Array, frameCount: number, channels: number, sampleRate?: number): void {
    this.captureFrom(input, frameCount, { channels, mask: 0, sampleRate: sampleRate ?? this.#output.sampleRate });
  }

  /** @internal `capture`, from an input that may name its speakers. */
  captureFrom(input: Float32Array | Float64Array, frameCount: number, format: InputFormat): void {
    const { channels } = format;
    checkFormat(format.sampleRate, channels);
    checkFit(input, frameCount, channels);
    if (this.#captured.length < BLOCK_FRAMES * channels) this.#captured = new Float64Array(BLOCK_FRAMES * channels);
    const recorders = this.#recorders;
    for (let done = 0; done < frameCount && recorders.length > 0; done += BLOCK_FRAMES) {
      const count = Math.min(BLOCK_FRAMES, frameCount - done);
      copyThrough(this.#inputVolume, input, done * channels, this.#captured, 0, count, channels);
      for (let i = 0; i < recorders.length; i++) recorders[i].capture(this.#captured, count, format);
      this.#hasCaptured = true;
    }
  }

  /**
   * Updates positions, and sends what is due: events, captured audio, and the ends of waits. Call it after `render` and
   * `capture`, and whenever the device's clock moves.
   * @param unplayedFrames Rendered but not yet heard. A host that stops rendering goes on calling, down to 0.
   */
  publish(unplayedFrames = 0): void {
    const output = this.#output;
    const played = output.renderedFrames - Math.max(0, Math.ceil(unplayedFrames) || 0);
    output.playedFrames = Math.max(output.playedFrames, played);
    for (let i = 0; i < this.#voices.length; i++) this.#voices[i].updateClock();
    const intervalFrames = this.#reportSeconds * output.sampleRate;
    if (this.#time() >= this.#reportedTime + intervalFrames || !this.isSounding()) this.#reportClocks();
    this.#releaseEvents();
    for (let i = 0; i < this.#recorders.length; i++) {
      const report = this.#recorders[i].takeReport(this.#reportSeconds);
      if (report) this.#report(report);
    }
  }

  /** Whether a Clip or SourceDataLine is open. */
  needsOutput(): boolean {
    return this.#voices.length > 0;
  }

  /** Whether a TargetDataLine is open. */
  needsInput(): boolean {
    return this.#recorders.length > 0;
  }

  /** Whether a line is playing, or some of what it played is still unheard. If not, the device may rest. */
  isSounding(): boolean {
    return this.#output.playedFrames < this.#soundEnd || this.#output.due.length > 0 || this.#voices.some(isActive);
  }

  /** @internal How many frames, up to `limit`, can be rendered before a line ends or runs dry. */
  framesBeforeGap(limit: number): number {
    return this.#hasStarted ? this.#voices.reduce((least, voice) => voice.framesBeforeGap(least), limit) : 0;
  }

  #apply(command: Command): void {
    if (command.type === 'together') return command.commands.forEach((part) => this.#apply(part));
    if (command.type === 'volume') {
      const { change, input } = command;
      const ramp = (input ? this.#inputVolume : this.#outputVolume)[change.parameter as keyof Volume];
      const isSounding = this.#soundEnd > 0 && this.#soundEnd === this.#output.renderedFrames;
      return ramp.change(change, this.#output.sampleRate, input ? this.#hasCaptured : isSounding);
    }
    if (command.type === 'open' || command.type === 'close') return this.#openOrClose(command);
    this.#hasStarted ||= command.type === 'start';
    const line = this.#lines.get(command.line);
    line?.receive(command);
    if (line instanceof Voice) line.updateClock();
  }

  #openOrClose(command: LineCommand): void {
    if (command.type !== 'open') {
      const closed = this.#lines.get(command.line);
      this.#lines.delete(command.line);
      this.#voices = this.#voices.filter((voice) => voice !== closed);
      this.#recorders = this.#recorders.filter((recorder) => recorder !== closed);
      this.#output.due = this.#output.due.filter(({ report }) => report.line !== command.line);
    } else {
      const line = command.kind === 'target' ? new Recorder(command) : new Voice(command, this.#output);
      this.#lines.set(command.line, line);
      if (line instanceof Voice) this.#voices.push(line);
      else this.#recorders.push(line);
    }
    this.#hasCaptured &&= this.needsInput();
  }

  #releaseEvents(): void {
    const output = this.#output;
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
    for (let i = 0; i < this.#voices.length; i++) {
      const voice = this.#voices[i];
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

function isActive(voice: Voice): boolean {
  return voice.isActive;
}

function copyThrough(
  { gain, mute }: Volume,
  input: Float32Array | Float64Array,
  from: number,
  output: Float32Array | Float64Array,
  to: number,
  frameCount: number,
  channels: number,
): void {
  for (let frame = 0; frame < frameCount; frame++) {
    const volume = gain.value * mute.value;
    for (let channel = 0; channel < channels; channel++) output[to++] = input[from++] * volume;
    gain.step();
    mute.step();
  }
}

function checkFormat(sampleRate: number, channels: number): void {
  if (sampleRate >= 1 && sampleRate < Infinity && Number.isInteger(channels) && channels >= 1) return;
  throw new IllegalArgumentException(`The engine can't run at ${sampleRate} Hz with ${channels} channels`);
}

function checkFit(samples: Float32Array | Float64Array, frameCount: number, channels: number): void {
  if (Number.isInteger(frameCount) && frameCount >= 0 && frameCount * channels <= samples.length) return;
  throw new IllegalArgumentException(
    `${frameCount} frames of ${channels} channels don't fit ${samples.length} samples`,
  );
}
