import type { Reals, Workspace } from '../kernels/workspace.js';

/**
 * The stretch of input that a resampler can see: frames from `start` up to `end`, in a plane for each channel. Beyond
 * the stream's own ends there is silence, which is never stored, so the window grows only as samples arrive.
 */
export class InputWindow {
  start = 0;
  end = 0;
  readonly #space: Workspace;
  #samples: Reals;
  #planeLength = 0;

  constructor(
    readonly channels: number,
    space: Workspace,
  ) {
    this.#space = space;
    this.#samples = space.newArray(0);
  }

  /** Adds the planes at `address` in the kernels' memory. It forgets frames before `firstNeeded` if it must make room. */
  append(address: number, frameCount: number, firstNeeded: number): void {
    if (this.end - this.start + frameCount > this.#planeLength) {
      const start = Math.min(Math.max(firstNeeded, this.start), this.end);
      const needed = this.end - start + frameCount;
      this.#move(this, start, needed * 1.25 > this.#planeLength ? Math.ceil(1.5 * needed) : this.#planeLength);
    }
    const planeBytes = this.#space.planeBytes(frameCount);
    for (let channel = 0; channel < this.channels; channel++) {
      const plane = this.#space.range(address + channel * planeBytes, frameCount);
      this.#samples.set(plane, this.#indexOf(channel, this.end));
    }
    this.end += frameCount;
  }

  /** Copies frames of one channel to the kernels' memory, with silence for those that the window lacks. */
  load(channel: number, firstFrame: number, frameCount: number, address: number): void {
    const { reals, width } = this.#space;
    const from = Math.min(Math.max(firstFrame, this.start), firstFrame + frameCount);
    const to = Math.max(Math.min(firstFrame + frameCount, this.end), from);
    const origin = address / width - firstFrame;
    if (to - from < frameCount) reals.fill(0, origin + firstFrame, origin + firstFrame + frameCount);
    if (to > from) reals.set(this.#frames(channel, from, to), origin + from);
  }

  /** Empties the window after the input has jumped. */
  restartAt(frame: number): void {
    this.start = this.end = frame;
  }

  /** Forgets the frames before `firstNeeded`, and frees all spare room. */
  shrink(firstNeeded: number): void {
    const start = Math.min(Math.max(firstNeeded, this.start), this.end);
    this.#move(this, start, this.end - start);
  }

  copy(): InputWindow {
    const copy = new InputWindow(this.channels, this.#space);
    this.#move(copy, this.start, this.end - this.start);
    return copy;
  }

  /** Puts the frames from `start` on at the front of the planes of `target`, which may be this window. */
  #move(target: InputWindow, start: number, planeLength: number): void {
    const samples =
      planeLength === target.#planeLength ? target.#samples : this.#space.newArray(this.channels * planeLength);
    for (let channel = 0; channel < this.channels; channel++) {
      samples.set(this.#frames(channel, start, this.end), channel * planeLength);
    }
    target.#samples = samples;
    target.#planeLength = planeLength;
    target.start = start;
    target.end = this.end;
  }

  #frames(channel: number, from: number, to: number): Reals {
    return this.#samples.subarray(this.#indexOf(channel, from), this.#indexOf(channel, to));
  }

  #indexOf(channel: number, frame: number): number {
    return channel * this.#planeLength + frame - this.start;
  }
}
