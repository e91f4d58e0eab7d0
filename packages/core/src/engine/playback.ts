import { ClipSource } from './frame-sources.js';
import { BLOCK_FRAMES } from './kernels/memory-map.js';
import { workspace } from './kernels/workspace.js';
import type { Output } from './output.js';
import type { Action, Bus, Change, DoneReport, LineCommand, Parameter } from './protocol.js';
import type { Ramp } from './ramp.js';
import { ReverbBus } from './reverb-bus.js';
import { Schedule } from './schedule.js';
import type { Strip } from './strip.js';
import { Voice } from './voice.js';
import { Volume } from './volume.js';

/** Past this many voices of a timeline's `play`, a new one takes the place of the oldest. */
export const MOST_OVERLAPS = 512;
/** What a Clip's controls do to the voices that overlap it. Pan and speed are each voice's own. */
const SHARED_PARAMETERS: readonly Parameter[] = ['gain', 'mute', 'reverb', 'send'];

/** One more voice of a Clip's samples. */
interface Overlap {
  readonly id: number;
  readonly line: number;
  strip: Strip;
  /** Whether it has been cut short, and ends as soon as it has faded. */
  isFading: boolean;
}

/** All that an engine plays: the lines' voices, the timeline's actions and the reverb. */
export class Playback {
  readonly output: Output;
  readonly reverb: ReverbBus;
  readonly inputVolume = new Volume();
  voices: Voice[];
  /** The output frame after the last that had sound in it. */
  soundEnd = 0;
  readonly #outputVolume = new Volume();
  readonly #schedule: Schedule;
  #overlaps: Overlap[];

  /** @param original - one to copy, so that the two sound the same from now on. */
  constructor(output: Output, original?: Playback) {
    this.output = output;
    this.reverb = new ReverbBus(output, original?.reverb);
    this.#schedule = new Schedule(original && original.#schedule);
    this.voices = original ? original.voices.map((voice) => voice.fork(output)) : [];
    this.#overlaps = original ? original.#overlaps.map((each) => ({ ...each, strip: each.strip.fork(output) })) : [];
    if (!original) return;
    this.#outputVolume.copyFrom(original.#outputVolume);
    this.soundEnd = original.soundEnd;
  }

  /** Whether anything sounds, or waits for its frame. */
  isBusy(): boolean {
    const hasMoreToCome = this.#overlaps.length > 0 || this.reverb.isSounding() || !this.#schedule.isEmpty();
    return hasMoreToCome || this.voices.some(isActive);
  }

  isScheduled(line: number, untilFrame: number): boolean {
    return this.#schedule.hasBefore(line, untilFrame);
  }

  isOverlapped(line: number): boolean {
    return this.#overlaps.some((overlap) => overlap.line === line);
  }

  /** Goes on from the next frame in another format. */
  reformat(sampleRate: number, channels: number, mask: number): void {
    const ratio = sampleRate / this.output.sampleRate;
    Object.assign(this.output, { sampleRate, channels, mask });
    for (const holder of [...this.voices, ...this.#overlaps]) holder.strip = holder.strip.reformat(ratio);
    for (const { gain } of [this.#outputVolume, this.reverb.volume]) gain.stretchFrom(gain, 1, ratio);
    this.#schedule.stretch(this.output.renderedFrames, ratio);
    if (ratio !== 1) this.reverb.restart();
  }

  open(command: LineCommand & { type: 'open' }): Voice {
    const voice = Voice.open(command, this.output);
    this.voices.push(voice);
    return voice;
  }

  close(line: number): void {
    this.voices = this.voices.filter((voice) => voice.line !== line);
    this.#overlaps = this.#overlaps.filter((overlap) => overlap.line !== line);
    this.#schedule.dropLine(line);
  }

  changeLine(voice: Voice, change: Change): void {
    voice.strip.change(change);
    for (const strip of this.#followers(voice, change.parameter)) strip.change(change);
  }

  /** @param isCapturing - whether a change of the input's volume would click. */
  changeBus(bus: Bus, change: Change, isCapturing = true): void {
    const isPlaying = this.soundEnd > 0 && this.soundEnd === this.output.renderedFrames;
    const isSounding = bus === 'input' ? isCapturing : bus === 'reverb' ? this.reverb.isSounding() : isPlaying;
    this.#rampOf(bus, change.parameter).change(change, this.output.sampleRate, isSounding);
  }

  schedule(action: Action): void {
    // Actions that are late keep the order that they came in.
    this.#schedule.add({ ...action, frame: Math.max(action.frame, this.output.renderedFrames) });
    this.#actOnDue();
  }

  cancel(id: number): void {
    const action = this.#schedule.take(id);
    if (action?.kind === 'endShift') return this.#act(action);
    if (action) this.output.due.push({ frame: 0, report: { type: 'done', id, line: action.line } });
    for (const overlap of this.#overlaps) if (overlap.id === id) fadeOut(overlap);
  }

  /** How many frames, up to `limit`, can be rendered before a line ends or runs dry, or an action may start one. */
  framesBeforeGap(limit: number): number {
    const beforeAction = this.#schedule.framesBeforeNext(this.output.renderedFrames, limit);
    return this.voices.reduce((least, voice) => voice.framesBeforeGap(least), beforeAction);
  }

  /** How many frames, up to `limit`, can be rendered before a stream needs more than has been written. */
  framesBeforeUnderrun(limit: number): number {
    for (const voice of this.voices) {
      if (!voice.isStream) continue;
      const framesToStart = this.#schedule.framesBeforeStart(voice.line, this.output.renderedFrames, limit);
      limit = voice.framesBeforeUnderrun(limit, framesToStart);
    }
    return limit;
  }

  /** @param isRecording - whether the input's ramp is moved by what is captured. */
  render(samples: Float32Array | Float64Array, frameCount: number, isRecording: boolean): void {
    const { output } = this;
    const { mix } = workspace();
    for (let done = 0; done < frameCount;) {
      const count = this.#schedule.framesBeforeNext(output.renderedFrames, Math.min(BLOCK_FRAMES, frameCount - done));
      mix.fill(0, 0, count * output.channels);
      this.#mixVoices(count);
      this.#mixOverlaps(count);
      if (this.reverb.isSounding()) this.soundEnd = output.renderedFrames + count;
      this.reverb.render(mix, count);
      this.#outputVolume.copy(mix, 0, samples, done * output.channels, count, output.channels);
      if (!isRecording) this.inputVolume.gain.idle(count);
      output.renderedFrames += count;
      done += count;
      this.#actOnDue();
    }
  }

  #mixVoices(frameCount: number): void {
    const { voices } = this;
    for (let i = 0; i < voices.length; i++) {
      const voice = voices[i];
      if (voice.isActive) this.#mixIn(voice, voice.strip.send, frameCount);
      else if (!this.#schedule.isEmpty()) {
        voice.strip.idle(frameCount);
        voice.strip.send.gain.idle(frameCount);
      }
    }
  }

  #mixOverlaps(frameCount: number): void {
    const overlaps = this.#overlaps;
    let keptCount = 0;
    for (let i = 0; i < overlaps.length; i++) {
      const { line, strip, isFading } = overlaps[i];
      const isShifting = !isFading && strip.isShiftingWithSound();
      this.#mixIn(strip, strip.send, frameCount);
      // The next voice takes its gain from the Clip, and would otherwise begin the shift again.
      if (isShifting) this.#voiceOf(line)?.strip.catchUpWith(strip);
      const hasEnded = strip.source.remaining(1) === 0 || (isFading && strip.panner.mute.framesLeft === 0);
      if (hasEnded) this.#finish(overlaps[i], {}, frameCount);
      else overlaps[keptCount++] = overlaps[i];
    }
    if (keptCount < overlaps.length) overlaps.length = keptCount;
  }

  #mixIn(sound: Voice | Strip, send: Volume, frameCount: number): void {
    this.soundEnd = this.output.renderedFrames + frameCount;
    const { mix, solo } = workspace();
    if (send.isSilent()) {
      sound.render(mix, frameCount);
      send.gain.idle(frameCount);
    } else {
      sound.render(solo.fill(0, 0, frameCount * this.output.channels), frameCount);
      this.reverb.send(solo, send, mix, frameCount);
    }
  }

  #voiceOf(line: number): Voice | undefined {
    for (let i = 0; i < this.voices.length; i++) if (this.voices[i].line === line) return this.voices[i];
    return undefined;
  }

  #actOnDue(): void {
    for (let action; (action = this.#schedule.takeDue(this.output.renderedFrames));) this.#act(action);
  }

  #act(action: Action): void {
    const voice = this.#voiceOf(action.line);
    switch (action.kind) {
      case 'start':
      case 'stop':
        voice?.[action.kind]();
        return this.#finish(action, { serial: voice?.serial });
      case 'play':
        return voice && this.#overlap(voice, action);
      case 'shift': {
        const { id, bus, parameter, value } = action;
        const frameCount = Math.max(0, action.endFrame - this.output.renderedFrames);
        if (bus) this.changeBus(bus, { parameter, value, timed: { id, frameCount } });
        else if (voice) this.changeLine(voice, { parameter, value, timed: { id, frameCount } });
        return this.#schedule.add({ ...action, kind: 'endShift', frame: this.output.renderedFrames + frameCount });
      }
      case 'endShift':
        return this.#finish(action, this.#hold(action, voice));
    }
  }

  #hold({ id, bus, parameter, endFrame }: Action & { kind: 'shift' | 'endShift' }, voice?: Voice): Partial<DoneReport> {
    if (voice) {
      for (const strip of this.#followers(voice, parameter)) strip.hold(parameter, id);
      return voice.strip.hold(parameter, id);
    }
    const ramp = this.#rampOf(bus ?? 'output', parameter);
    // The input's ramp moves as sound is captured, which may lag behind the output's clock.
    const isCancelled = this.output.renderedFrames < endFrame;
    if (bus !== 'input' || isCancelled) ramp.hold(id);
    return { value: ramp.valueAfter(id), version: ramp.version };
  }

  #overlap({ line, strip }: Voice, action: Action & { kind: 'play' }): void {
    if (!(strip.source instanceof ClipSource)) return;
    const whole = this.#overlaps.filter(({ isFading }) => !isFading);
    if (whole.length >= MOST_OVERLAPS) fadeOut(whole[0]);
    this.#overlaps.push({ id: action.id, line, strip: strip.overlap(strip.source, action), isFading: false });
    // Thousands of voices on one frame would all be fading at once.
    if (this.#overlaps.length > 2 * MOST_OVERLAPS) this.#finish(this.#overlaps.shift()!, {});
  }

  #followers(voice: Voice, parameter: Parameter): Strip[] {
    if (!SHARED_PARAMETERS.includes(parameter)) return [];
    return this.#overlaps.filter(({ line, isFading }) => line === voice.line && !isFading).map(({ strip }) => strip);
  }

  #rampOf(bus: Bus, parameter: Parameter): Ramp {
    const volume = bus === 'input' ? this.inputVolume : bus === 'reverb' ? this.reverb.volume : this.#outputVolume;
    return parameter === 'mute' ? volume.mute : volume.gain;
  }

  #finish({ id, line }: { id: number; line: number }, outcome: Partial<DoneReport>, frameOffset = 0): void {
    this.output.due.push({
      frame: this.output.renderedFrames + frameOffset,
      report: { ...outcome, type: 'done', id, line },
    });
  }
}

function isActive(voice: Voice): boolean {
  return voice.isActive;
}

function fadeOut(overlap: Overlap): void {
  if (!overlap.isFading) overlap.strip.change({ parameter: 'mute', value: 0 });
  overlap.isFading = true;
}
