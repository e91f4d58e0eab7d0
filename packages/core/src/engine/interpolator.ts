import type { Change } from './protocol.js';
import type { FrameSource } from './frame-sources.js';
import { BLOCK_FRAMES, PLANE_BYTES, PLANES_AT, PULLED_AT, STEP_BYTES, STEPS_AT } from './kernels/memory-map.js';
import { workspace } from './kernels/workspace.js';
import { Ramp } from './ramp.js';
import { sincTableFor, sincTablesBetween, type SincTable } from './sinc-table.js';

/** The most source frames that one block passes, unless a single step is longer. */
const WINDOW_FRAMES = 1024;
/** Keeps rounding errors in the phase from adding a frame at the end. */
const FIRST_PHASE = 1e-7;
const NEGLIGIBLE_BLEND = 1e-4;

// All voices of a thread take turns with this. It grows when a command arrives, never while rendering.
let frames = new Float64Array(0);

/** Copies a channel and the next to the kernels' two planes. Where there is no next, the second plane gets rubbish. */
function toPlanes(
  input: Float64Array,
  channel: number,
  channels: number,
  frameCount: number,
  floats: Float32Array,
): void {
  const end = (PLANES_AT >> 2) + frameCount;
  for (let to = PLANES_AT >> 2, at = channel; to < end; to++, at += channels) {
    floats[to] = input[at];
    floats[to + (PLANE_BYTES >> 2)] = input[at + 1];
  }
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
  /** The source frames passed in the block that is being made. */
  #index = 0;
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

  /** The speed at that step, where 1 is the sound's own. */
  toSpeed(step: number): number {
    return step / this.#naturalStep;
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

  /** Puts up to `wanted` frames in the workspace's `pulled`, and returns their count: 0 only if the source is empty. */
  pull(wanted: number): number {
    if (this.#framesToGather === 0 && !this.isUntouched()) return this.#interpolate(wanted);
    const count = this.#source.remaining(Math.min(wanted, BLOCK_FRAMES, this.#framesToGather || wanted));
    const block = workspace().pulled;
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
    const mostSamples = (Math.ceil(Math.max(WINDOW_FRAMES, fastest)) + 2 * this.#reach + 4) * channels;
    if (frames.length < mostSamples) frames = new Float64Array(mostSamples);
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

    this.#index = 0;
    let count = 0;
    // While the step moves, each frame may need another table.
    for (; count < most && this.#index < present && this.step.framesLeft > 0; this.step.step()) {
      count = this.#noteSteps(this.#rung(), count, count + 1, present);
    }
    count = this.#noteSteps(this.#table, count, most, present);
    this.#filter(Math.min(this.#index, WINDOW_FRAMES) + 1 + 2 * this.#reach, count);
    this.#pass(frames, history.length, Math.min(this.#index, present));
    return count;
  }

  /** Tells the kernel where frames lie in the input, from `first` to `end` or the input's end, and returns how far it got. */
  #noteSteps(table: SincTable, first: number, end: number, present: number): number {
    const { memory } = workspace();
    const { ints, floats } = memory;
    const { phases, reach } = table;
    const tableAt = memory.addressOf(table.taps);
    const firstTap = 1 + this.#reach - reach;
    const step = this.step.value;
    let phase = this.#phase;
    let index = this.#index;
    let frame = first;
    for (
      let at = (STEPS_AT + first * STEP_BYTES) >> 2;
      frame < end && index < present;
      frame++, at += STEP_BYTES >> 2
    ) {
      const row = (phase * phases) | 0;
      const blend = phase * phases - row;
      ints[at] = 4 * (firstTap + index);
      ints[at + 1] = tableAt + row * 8 * reach;
      ints[at + 2] = 8 * reach;
      floats[at + 3] = blend < NEGLIGIBLE_BLEND ? 0 : blend;
      phase += step;
      const whole = Math.floor(phase);
      index += whole | 0;
      phase -= whole;
    }
    this.#phase = phase;
    this.#index = index;
    return frame;
  }

  #rung(): SincTable {
    let rung = 0;
    while (rung < this.#ladder.length - 1 && this.#ladder[rung].stretch < this.step.value) rung++;
    return this.#ladder[rung];
  }

  /** Makes the frames whose steps have been noted, from the first `inputFrames`, two channels at a time. */
  #filter(inputFrames: number, frameCount: number): void {
    const { kernels, memory } = workspace();
    const channels = this.#channels;
    for (let channel = 0; channel < channels; channel += 2) {
      const isPair = channel + 1 < channels;
      toPlanes(frames, channel, channels, inputFrames, memory.floats);
      if (isPair) kernels.interpolateTwo(PULLED_AT + 8 * channel, 8 * channels, frameCount);
      else kernels.interpolateOne(PULLED_AT + 8 * channel, 8 * channels, frameCount);
    }
  }
}
