import { ClipSource, PAGE_BYTES, type QueueSource } from './frame-sources.js';
import { Interpolator } from './interpolator.js';
import { workspace } from './kernels/workspace.js';
import type { Output } from './output.js';
import { Panner } from './panner.js';
import type { Change, Parameter, WireFormat } from './protocol.js';
import type { Ramp } from './ramp.js';
import { Volume } from './volume.js';

/** The way of one sound into the mix, like a channel strip of a mixing desk: speed, gain, pan and the reverb send. */
export class Strip {
  readonly source: ClipSource | QueueSource;
  readonly interpolator: Interpolator;
  readonly panner: Panner;
  readonly send = new Volume(false);
  /** Whether the last frame rendered held some of this sound, so that a sudden change would click. */
  isSounding = false;
  readonly #format: WireFormat;
  readonly #output: Output;
  readonly #ramps: Record<Parameter, Ramp>;

  constructor(format: WireFormat, output: Output, source: Strip['source'], parts?: [Interpolator, Panner]) {
    this.#format = format;
    this.#output = output;
    this.source = source;
    this.interpolator = parts?.[0] ?? new Interpolator(source, format.channels, format.sampleRate / output.sampleRate);
    this.panner = parts?.[1] ?? new Panner(format, output);
    const { gain, mute, pan } = this.panner;
    this.#ramps = { gain, mute, pan, speed: this.interpolator.step, send: this.send.gain, reverb: this.send.mute };
  }

  /** A copy in the same state, for a copy of the engine. */
  fork(output: Output): Strip {
    const copy = this.#sibling(output, this.source.fork(), (source) => this.interpolator.fork(source));
    copy.panner.pan.copyFrom(this.panner.pan);
    copy.panner.trim = this.panner.trim;
    copy.isSounding = this.isSounding;
    return copy;
  }

  /** One that goes on from here, now that the output has other channels, or `ratio` times the rate. */
  reformat(ratio: number): Strip {
    const parts: [Interpolator, Panner] = [
      this.interpolator.atOtherRate(ratio),
      new Panner(this.#format, this.#output),
    ];
    const next = new Strip(this.#format, this.#output, this.source, parts);
    for (const parameter of ['gain', 'mute', 'pan', 'send', 'reverb'] as const) {
      next.#ramps[parameter].stretchFrom(this.#ramps[parameter], 1, ratio);
    }
    next.panner.trim = this.panner.trim;
    return next;
  }

  /** Another voice of a Clip's samples, from their start. It has this strip's gain, mute and reverb send. */
  overlap(sound: ClipSource, { gain, pan, speed }: { gain: number; pan: number; speed: number }): Strip {
    const step = (speed * this.#format.sampleRate) / this.#output.sampleRate;
    const voice = this.#sibling(
      this.#output,
      sound.again(),
      (source) => new Interpolator(source, this.#format.channels, step),
    );
    voice.panner.trim = gain;
    voice.change({ parameter: 'pan', value: pan });
    return voice;
  }

  #sibling(output: Output, source: Strip['source'], interpolate: (source: Strip['source']) => Interpolator): Strip {
    const strip = new Strip(this.#format, output, source, [
      interpolate(source),
      new Panner(this.#format, output, this.panner),
    ]);
    strip.panner.gain.copyFrom(this.panner.gain);
    strip.panner.mute.copyFrom(this.panner.mute);
    strip.send.copyFrom(this.send);
    return strip;
  }

  change(change: Change): void {
    const { sampleRate } = this.#output;
    if (change.parameter === 'speed') this.interpolator.changeSpeed(change, sampleRate, this.isSounding);
    // A send that is switched off takes no steps, so it has nothing to glide from.
    else
      this.#ramps[change.parameter].change(
        change,
        sampleRate,
        this.isSounding && (change.parameter !== 'send' || !this.send.isSilent()),
      );
  }

  /** Ends a timeline's ramp where it is, and gives the parameter's value and its control's version. */
  hold(parameter: Parameter, actionId: number): { value: number; version: number } {
    const ramp = this.#ramps[parameter];
    if (parameter === 'speed') this.interpolator.holdSpeed(actionId);
    else ramp.hold(actionId);
    const value = ramp.valueAfter(actionId);
    return { value: parameter === 'speed' ? this.interpolator.toSpeed(value) : value, version: ramp.version };
  }

  /** Whether a control's own `shift` of the gain or the send is under way. */
  isShiftingWithSound(): boolean {
    return this.panner.gain.isShiftingWithSound() || this.send.gain.isShiftingWithSound();
  }

  /** Takes those shifts as far as another voice of its samples has. */
  catchUpWith(voice: Strip): void {
    this.panner.gain.catchUpWith(voice.panner.gain);
    this.send.gain.catchUpWith(voice.send.gain);
  }

  /** Lets frames pass in which it is silent. */
  idle(frameCount: number): void {
    this.panner.gain.idle(frameCount);
    this.panner.pan.idle(frameCount);
    this.interpolator.step.idle(frameCount);
  }

  /** Notes that the sound has stopped. */
  rest(): void {
    for (const ramp of Object.values(this.#ramps)) ramp.rest();
    this.panner.peaks.fill(0);
    this.isSounding = false;
  }

  /** Adds up to `frameCount` frames to the mix, and returns their number, which is less if the source runs out. */
  render(mix: Float64Array, frameCount: number): number {
    let done = 0;
    while (done < frameCount) {
      const count = this.#addUndecoded(mix, done, frameCount - done) || this.#addDecoded(mix, done, frameCount - done);
      if (count === 0) break;
      done += count;
    }
    if (done < frameCount) this.idle(frameCount - done);
    this.isSounding = true;
    return done;
  }

  #addDecoded(mix: Float64Array, frameOffset: number, wanted: number): number {
    const count = this.interpolator.pull(wanted);
    this.panner.addPulled(mix, frameOffset, count);
    return count;
  }

  /** The short way, for the commonest sound. Returns 0 where it doesn't apply. */
  #addUndecoded(mix: Float64Array, frameOffset: number, wanted: number): number {
    const { source } = this;
    if (!(source instanceof ClipSource && source.pages)) return 0;
    if (!this.interpolator.isUntouched() || !this.panner.isSteadyStereo()) return 0;
    const frameSize = 2 * this.#format.channels;
    const byteOffset = source.cursor * frameSize;
    const offsetInPage = byteOffset % PAGE_BYTES;
    const count = source.straightFrames(Math.min(wanted, (PAGE_BYTES - offsetInPage) / frameSize) | 0);
    if (count === 0) return 0;
    const page = source.pages[(byteOffset / PAGE_BYTES) | 0];
    this.panner.addShorts(workspace().memory.addressOf(page) + offsetInPage, mix, frameOffset, count);
    source.advance(count);
    return count;
  }
}
