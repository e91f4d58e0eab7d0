const ATTACK_SECONDS = 0.005;
// Longer than half a period of the lowest tones, so that the gain doesn't follow their waves.
const HOLD_SECONDS = 0.025;
const RELEASE_SECONDS = 0.25;
const HOLD_MARGIN = 1.01;
const MOST_HELD_SAMPLES = 2 ** 20;

/**
 * Turns frames down just enough to fit full scale, all channels alike. The gain ramps down before a peak, so frames
 * are held back for the attack time, and all come out in the end. Away from peaks it is exactly 1.
 */
export class Limiter {
  readonly #channels: number;
  readonly ceiling: number;
  readonly #attackFrames: number;
  /** How many frames are held back. */
  readonly #delayFrames: number;
  readonly #holdFrames: number;
  readonly #releasePerFrame: number;
  #samples = new Float64Array(0);
  /** The most gain that each held frame may have. */
  #allowed = new Float64Array(0);
  #heldFrames = 0;
  #givenFrames = 0;
  /** The held frames before this one may need less than full gain. */
  #limitedUntil = 0;
  #gain = 1;
  #holdLeft = 0;

  /**
   * @param ceiling - the largest sample that fits. The smallest is -1.
   * @param lateFrames - how long after its frame a subclass may find a peak.
   */
  constructor(sampleRate: number, channels: number, ceiling: number, lateFrames = 0) {
    const rate = sampleRate > 0 ? sampleRate : 48_000;
    this.#channels = channels;
    this.ceiling = ceiling;
    this.#attackFrames = Math.ceil(Math.min(rate * ATTACK_SECONDS, MOST_HELD_SAMPLES / channels));
    this.#delayFrames = this.#attackFrames + lateFrames;
    this.#holdFrames = rate * HOLD_SECONDS;
    this.#releasePerFrame = 1 / (rate * RELEASE_SECONDS);
  }

  /** The frames that it still has to take before it gives any. */
  get missingFrames(): number {
    return this.#delayFrames - (this.#heldFrames - this.#givenFrames);
  }

  /**
   * Takes frames, and gives those whose gain is settled, in an array that the next call reuses.
   * @param mayExceed - false if the samples are known to fit, which saves looking at each.
   */
  push(samples: Float64Array, mayExceed: boolean): Float64Array {
    const first = this.append(samples);
    const ceiling = this.ceiling;
    for (let i = 0; mayExceed && i < samples.length; i++) {
      const sample = samples[i];
      if (sample > ceiling || sample < -1) {
        this.rampDownTo(first + Math.floor(i / this.#channels), sample > 0 ? ceiling / sample : -1 / sample);
      }
    }
    return this.giveSettled();
  }

  /** Gives the frames that are still held. */
  finish(): Float64Array {
    this.append(new Float64Array(0));
    return this.#give(this.#heldFrames);
  }

  protected giveSettled(): Float64Array {
    return this.#give(Math.max(0, this.#heldFrames - this.#delayFrames));
  }

  /** Drops what was given out, adds the new frames, and returns the index of the first of them. */
  protected append(samples: Float64Array): number {
    const channels = this.#channels;
    const kept = this.#heldFrames - this.#givenFrames;
    const keptSamples = this.#samples.subarray(this.#givenFrames * channels, this.#heldFrames * channels);
    const keptAllowed = this.#allowed.subarray(this.#givenFrames, this.#heldFrames);
    this.#heldFrames = kept + samples.length / channels;
    if (this.#allowed.length < this.#heldFrames) {
      this.#allowed = new Float64Array(this.#heldFrames + this.#delayFrames);
      this.#samples = new Float64Array(this.#allowed.length * channels);
    }
    this.#samples.set(keptSamples);
    this.#samples.set(samples, keptSamples.length);
    this.#allowed.set(keptAllowed);
    this.#allowed.fill(1, kept, this.#heldFrames);
    this.#limitedUntil = Math.max(0, this.#limitedUntil - this.#givenFrames);
    this.#givenFrames = 0;
    return kept;
  }

  /** A frame outside the stream stands for the nearest one inside. */
  protected rampDownTo(frame: number, gain: number): void {
    const peakFrame = Math.min(Math.max(frame, 0), this.#heldFrames - 1);
    // An infinite sample would turn its whole frame into NaN. The clamp after the limiter deals with it.
    if (gain === 0) return;
    const allowed = this.#allowed;
    const slope = (1 - gain) / this.#attackFrames;
    for (let back = 0; back < this.#attackFrames && back <= peakFrame; back++) {
      // An earlier peak's ramp that is lower here stays lower all the way back.
      if (allowed[peakFrame - back] <= gain + slope * back) break;
      allowed[peakFrame - back] = gain + slope * back;
    }
    this.#limitedUntil = Math.max(this.#limitedUntil, peakFrame + 1);
  }

  #give(frameCount: number): Float64Array {
    const channels = this.#channels;
    const samples = this.#samples;
    let gain = this.#gain;
    for (let frame = 0; frame < frameCount && (gain < 1 || frame < this.#limitedUntil); frame++) {
      const allowed = this.#allowed[frame];
      if (allowed < 1 && allowed <= gain * HOLD_MARGIN) this.#holdLeft = this.#holdFrames;
      gain = Math.min(allowed, this.#holdLeft-- > 0 ? gain : gain + this.#releasePerFrame);
      for (let i = frame * channels; i < (frame + 1) * channels; i++) samples[i] *= gain;
    }
    this.#gain = gain;
    this.#givenFrames = frameCount;
    return samples.subarray(0, frameCount * channels);
  }
}
