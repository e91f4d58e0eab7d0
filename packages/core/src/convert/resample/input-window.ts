/**
 * The stretch of input that a resampler can see: interleaved frames from `start` up to `end`. Beyond the stream's own
 * ends there is silence, which is never stored, so the window grows only as samples arrive.
 */
export class InputWindow {
  samples: Float64Array = new Float64Array(0);
  start = 0;
  end = 0;

  constructor(readonly channels: number) {}

  /** Adds frames at the end, and forgets those before `firstNeeded` if it must make room. */
  append(samples: Float64Array, firstNeeded: number): void {
    let offset = (this.end - this.start) * this.channels;
    if (offset + samples.length > this.samples.length) {
      const start = Math.min(Math.max(firstNeeded, this.start), this.end);
      const kept = this.samples.subarray((start - this.start) * this.channels, offset);
      const needed = kept.length + samples.length;
      if (needed * 1.5 > this.samples.length) this.samples = new Float64Array(2 * needed);
      this.samples.set(kept);
      this.start = start;
      offset = kept.length;
    }
    this.samples.set(samples, offset);
    this.end += samples.length / this.channels;
  }

  /** Empties the window after the input has jumped. */
  restartAt(frame: number): void {
    this.start = this.end = frame;
  }

  copy(): InputWindow {
    const copy = new InputWindow(this.channels);
    copy.samples = this.samples.slice(0, (this.end - this.start) * this.channels);
    copy.start = this.start;
    copy.end = this.end;
    return copy;
  }
}
