import type { Change } from './protocol.js';
import type { FrameSource } from './frame-sources.js';
import { Ramp } from './ramp.js';
import { sincTableFor, sincTablesBetween, type SincTable } from './sinc-table.js';

export const BLOCK_FRAMES = 256;
/** The most source frames that one block passes, unless a single step is longer. */
const WINDOW_FRAMES = 1024;
/** Keeps rounding errors in the phase from adding a frame at the end. */
const FIRST_PHASE = 1e-7;
const NEGLIGIBLE_BLEND = 1e-4;

// All voices of a thread take turns with these. They grow when a command arrives, never while rendering.
let block = new Float64Array(0);
let frames = new Float64Array(0);

/** Where `Interpolator.pull` leaves its frames. */
export function pulledFrames(): Float64Array {
  return block;
}

/** Takes four taps a turn, and sums them among themselves first, so that no addition waits for the one before. */
function filterStereo(taps: Float64Array, start: number, end: number, from: number, to: number): void {
  const input = frames;
  let left = 0;
  let right = 0;
  for (let tap = start, at = from; tap < end; tap += 4, at += 8) {
    const a = taps[tap];
    const b = taps[tap + 1];
    const c = taps[tap + 2];
    const d = taps[tap + 3];
    left += input[at] * a + input[at + 2] * b + (input[at + 4] * c + input[at + 6] * d);
    right += input[at + 1] * a + input[at + 3] * b + (input[at + 5] * c + input[at + 7] * d);
  }
  block[to] = left;
  block[to + 1] = right;
}

function filterChannel(taps: Float64Array, start: number, end: number, from: number, stride: number, to: number): void {
  const input = frames;
  let sum = 0;
  for (let tap = start, at = from; tap < end; tap += 4, at += 4 * stride) {
    sum +=
      input[at] * taps[tap] +
      input[at + stride] * taps[tap + 1] +
      (input[at + 2 * stride] * taps[tap + 2] + input[at + 3 * stride] * taps[tap + 3]);
  }
  block[to] = sum;
}

/** Reads a source at any speed, with no delay. At a step of 1 its samples pass untouched. */
export class Interpolator {
  /** The source frames passed for each frame given. */
  readonly step: Ramp;
  readonly #source: FrameSource;
  readonly #channels: number;
  readonly #naturalStep: number;
  #table: SincTable;
  /** For use while the step moves. The last is the widest. */
  #ladder: SincTable[] = [];
  #reach = 0;
  /** The `reach` frames before the source's position. */
  #history = new Float64Array(0);
  #phase = FIRST_PHASE;
  /** Untouched samples leave no history. So a change of speed first lets this many more pass, to gather it. */
  #framesToGather = 0;

  constructor(source: FrameSource, channels: number, step: number, original?: Interpolator) {
    this.#source = source;
    this.#channels = channels;
    this.#naturalStep = step;
    this.step = new Ramp(step);
    this.#table = original ? original.#table : sincTableFor(step);
    if (!original) this.#prepare();
  }

  /** A copy in the same state, which reads another source. */
  fork(source: FrameSource): Interpolator {
    const copy = new Interpolator(source, this.#channels, this.#naturalStep, this);
    copy.step.copyFrom(this.step);
    copy.#ladder = this.#ladder;
    copy.#reach = this.#reach;
    copy.#history = this.#history.slice();
    copy.#phase = this.#phase;
    copy.#framesToGather = this.#framesToGather;
    return copy;
  }

  /** One that goes on from here for an output whose rate is `ratio` times this one's. */
  atOtherRate(ratio: number): Interpolator {
    // Rounded, so that a sound whose rate the output now has passes untouched.
    const step = Number((this.#naturalStep / ratio).toPrecision(14));
    const next = new Interpolator(this.#source, this.#channels, step);
    if (this.step.value === this.#naturalStep && this.step.framesLeft === 0) next.step.version = this.step.version;
    else next.step.stretchFrom(this.step, step / this.#naturalStep, ratio);
    next.#followStep();
    return next;
  }

  /** The speed that the step is heading for, where 1 is the sound's own. */
  getTargetSpeed(): number {
    return this.step.target / this.#naturalStep;
  }

  /** Ends a timeline's change of speed where it is. */
  holdSpeed(actionId: number): void {
    this.step.hold(actionId);
    this.#followStep();
  }

  #followStep(): void {
    this.#table = sincTableFor(this.step.target);
    this.#prepare();
  }

  changeSpeed(change: Change, sampleRate: number, isSounding: boolean): void {
    const hasNoHistory = this.isUntouched();
    const from = change.from && change.from * this.#naturalStep;
    this.step.change({ ...change, value: change.value * this.#naturalStep, from }, sampleRate, isSounding);
    this.#followStep();
    if (!hasNoHistory) return;
    this.#history.fill(0);
    // A timeline's ramp has to begin on its frame.
    if (isSounding && change.timed && this.#source.peekBehind) this.#source.peekBehind(this.#history);
    else this.#framesToGather = isSounding ? this.#reach : 0;
  }

  /** Forgets the past, after the source has jumped. */
  reset(): void {
    this.#history.fill(0);
    this.#phase = FIRST_PHASE;
  }

  /** How many frames, up to `limit`, it can give before it would have to guess at frames not yet in the source. */
  framesReady(limit: number): number {
    if (this.isUntouched()) return this.#source.remaining(limit);
    const known = this.#source.remaining(2 ** 30) - this.#reach - 1;
    return Math.max(0, Math.min(limit, Math.floor(known / Math.max(this.step.value, this.step.target))));
  }

  /** How many frames, up to `limit`, it can give without passing the end of the source. At least 1. */
  framesBeforeEnd(limit: number): number {
    const frames = (this.#source.remaining(2 ** 30) - 1) / Math.max(this.step.value, this.step.target);
    return Math.max(1, Math.min(limit, Math.floor(frames)));
  }

  /** Puts up to `wanted` frames in `pulledFrames()`, and returns their count: 0 only if the source is empty. */
  pull(wanted: number): number {
    if (this.#framesToGather === 0 && !this.isUntouched()) return this.#interpolate(wanted);
    const count = this.#source.remaining(Math.min(wanted, BLOCK_FRAMES, this.#framesToGather || wanted));
    this.#source.peek(block, 0, count);
    if (this.#framesToGather > 0) this.#pass(block, 0, count);
    else this.#source.advance(count);
    this.step.idle(count);
    this.#framesToGather = Math.max(0, this.#framesToGather - count);
    return count;
  }

  /** Whether the source's samples pass as they are. */
  isUntouched(): boolean {
    return this.step.value === 1 && this.step.framesLeft === 0 && this.#phase === FIRST_PHASE && !this.#framesToGather;
  }

  #prepare(): void {
    const channels = this.#channels;
    const fastest = Math.max(this.step.value, this.step.target);
    this.#ladder = sincTablesBetween(Math.min(this.step.value, this.step.target), fastest);
    this.#reach = this.#ladder[this.#ladder.length - 1].reach;
    const history = new Float64Array(this.#reach * channels);
    const kept = this.#history.subarray(Math.max(0, this.#history.length - history.length));
    history.set(kept, history.length - kept.length);
    this.#history = history;
    const mostSamples = (Math.ceil(Math.max(WINDOW_FRAMES, fastest)) + 2 * this.#reach + 2) * channels;
    if (frames.length < mostSamples) frames = new Float64Array(mostSamples);
    if (block.length < BLOCK_FRAMES * channels) block = new Float64Array(BLOCK_FRAMES * channels);
  }

  #pass(samples: Float64Array, offset: number, frameCount: number): void {
    const history = this.#history;
    const sampleCount = frameCount * this.#channels;
    let i = 0;
    for (; i < history.length - sampleCount; i++) history[i] = history[i + sampleCount];
    for (let from = offset + sampleCount - history.length; i < history.length; i++) history[i] = samples[from + i];
    this.#source.advance(frameCount);
  }

  #interpolate(wanted: number): number {
    const channels = this.#channels;
    const history = this.#history;
    const fastest = Math.max(this.step.value, this.step.target);
    const most = Math.max(1, Math.min(wanted, BLOCK_FRAMES, Math.floor(WINDOW_FRAMES / fastest))) | 0;
    const needed = (Math.ceil(most * fastest) + this.#reach + 1) | 0;
    const present = this.#source.remaining(needed);
    frames.set(history);
    this.#source.peek(frames, history.length, present);
    frames.fill(0, history.length + present * channels, history.length + needed * channels);

    let count = 0;
    let index = 0;
    for (; count < most && index < present; count++) {
      const table = this.step.framesLeft === 0 ? this.#table : this.#rung();
      this.#filter(table, (index + 1 + this.#reach - table.reach) * channels, count * channels);
      const phase = this.#phase + this.step.value;
      const whole = phase | 0;
      index += whole;
      this.#phase = phase - whole;
      this.step.step();
    }
    this.#pass(frames, history.length, Math.min(index, present));
    return count;
  }

  #rung(): SincTable {
    let rung = 0;
    while (rung < this.#ladder.length - 1 && this.#ladder[rung].stretch < this.step.value) rung++;
    return this.#ladder[rung];
  }

  /** Makes one frame at the current phase, blending the two nearest rows of the table. */
  #filter({ taps, phases, reach }: SincTable, from: number, to: number): void {
    const channels = this.#channels;
    const input = frames;
    const width = 2 * reach;
    const row = (this.#phase * phases) | 0;
    const blend = this.#phase * phases - row;
    const keep = 1 - blend;
    const start = row * width;
    const end = start + width;
    if (channels === 2 && blend < NEGLIGIBLE_BLEND) return filterStereo(taps, start, end, from, to);
    if (channels === 2) {
      let left = 0;
      let right = 0;
      for (let tap = start, next = end, at = from; tap < end; tap += 4, next += 4, at += 8) {
        const a = taps[tap] * keep + taps[next] * blend;
        const b = taps[tap + 1] * keep + taps[next + 1] * blend;
        const c = taps[tap + 2] * keep + taps[next + 2] * blend;
        const d = taps[tap + 3] * keep + taps[next + 3] * blend;
        left += input[at] * a + input[at + 2] * b + (input[at + 4] * c + input[at + 6] * d);
        right += input[at + 1] * a + input[at + 3] * b + (input[at + 5] * c + input[at + 7] * d);
      }
      block[to] = left;
      block[to + 1] = right;
      return;
    }
    for (let channel = 0; channel < channels; channel++) {
      if (blend < NEGLIGIBLE_BLEND) {
        filterChannel(taps, start, end, from + channel, channels, to + channel);
        continue;
      }
      let sum = 0;
      for (let tap = start, at = from + channel; tap < end; tap++, at += channels) {
        sum += input[at] * (taps[tap] * keep + taps[tap + width] * blend);
      }
      block[to + channel] = sum;
    }
  }
}
