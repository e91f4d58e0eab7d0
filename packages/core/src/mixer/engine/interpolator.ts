import type { Change } from '../protocol.js';
import type { FrameSource } from './frame-sources.js';
import { Ramp } from './ramp.js';
import { sincTableFor, type SincTable } from './sinc-table.js';

export const BLOCK_FRAMES = 256;
/** The most source frames that one block passes, unless a single step is longer. */
const WINDOW_FRAMES = 1024;
/** Keeps rounding errors in the phase from adding a frame at the end. */
const FIRST_PHASE = 1e-7;

// All voices of a thread take turns with these. They grow when a command arrives, never while rendering.
let block = new Float64Array(0);
let frames = new Float64Array(0);

/** Where `Interpolator.pull` leaves its frames. */
export function pulledFrames(): Float64Array {
  return block;
}

/** Reads a source at any speed, with no delay. At a step of 1 its samples pass untouched. */
export class Interpolator {
  /** The source frames passed for each frame given. */
  readonly step: Ramp;
  readonly #source: FrameSource;
  readonly #channels: number;
  readonly #naturalStep: number;
  #table: SincTable | null = null;
  #reach = 0;
  /** The `reach` frames before the source's position. */
  #history = new Float64Array(0);
  #phase = FIRST_PHASE;

  constructor(source: FrameSource, channels: number, step: number) {
    this.#source = source;
    this.#channels = channels;
    this.#naturalStep = step;
    this.step = new Ramp(step);
    this.#prepare();
  }

  changeSpeed(change: Change, sampleRate: number, isSounding: boolean): void {
    const from = change.from && change.from * this.#naturalStep;
    this.step.change({ ...change, value: change.value * this.#naturalStep, from }, sampleRate, isSounding);
    this.#prepare();
  }

  /** Forgets the past, after the source has jumped. */
  reset(): void {
    this.#history.fill(0);
    this.#phase = FIRST_PHASE;
  }

  /** How many frames, up to `limit`, it can give before it would have to guess at frames not yet in the source. */
  framesReady(limit: number): number {
    if (this.#isDirect()) return this.#source.remaining(limit);
    const known = this.#source.remaining(2 ** 30) - this.#reach - 1;
    return Math.max(0, Math.min(limit, Math.floor(known / Math.max(this.step.value, this.step.target))));
  }

  /** Puts up to `wanted` frames in `pulledFrames()`, and returns their count: 0 only if the source is empty. */
  pull(wanted: number): number {
    if (!this.#isDirect()) return this.#interpolate(wanted);
    const count = this.#source.remaining(Math.min(wanted, BLOCK_FRAMES));
    this.#source.peek(block, 0, count);
    this.#pass(block, 0, count);
    return count;
  }

  #isDirect(): boolean {
    return this.step.value === 1 && this.step.framesLeft === 0 && this.#phase === FIRST_PHASE;
  }

  #prepare(): void {
    const channels = this.#channels;
    const fastest = Math.max(this.step.value, this.step.target);
    this.#table = sincTableFor(fastest);
    this.#reach = this.#table.reach;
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
      this.#filter((index + 1) * channels, count * channels);
      const phase = this.#phase + this.step.value;
      const whole = phase | 0;
      index += whole;
      this.#phase = phase - whole;
      this.step.step();
    }
    this.#pass(frames, history.length, Math.min(index, present));
    return count;
  }

  /** Makes one frame at the current phase, blending the two nearest rows of the table. */
  #filter(from: number, to: number): void {
    const { taps, phases, reach } = this.#table as SincTable;
    const channels = this.#channels;
    const input = frames;
    const width = 2 * reach;
    const row = (this.#phase * phases) | 0;
    const blend = this.#phase * phases - row;
    const start = row * width;
    const end = start + width;
    if (channels === 2) {
      let left = 0;
      let right = 0;
      for (let tap = start, at = from; tap < end; tap++, at += 2) {
        const weight = taps[tap] + (taps[tap + width] - taps[tap]) * blend;
        left += input[at] * weight;
        right += input[at + 1] * weight;
      }
      block[to] = left;
      block[to + 1] = right;
      return;
    }
    for (let channel = 0; channel < channels; channel++) {
      let sum = 0;
      for (let tap = start, at = from + channel; tap < end; tap++, at += channels) {
        sum += input[at] * (taps[tap] + (taps[tap + width] - taps[tap]) * blend);
      }
      block[to + channel] = sum;
    }
  }
}
