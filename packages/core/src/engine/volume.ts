import type { Samples } from '../convert/sample-loops.js';
import { Ramp } from './ramp.js';

/** A gain and a mute switch over all channels. */
export class Volume {
  readonly gain = new Ramp(1);
  /** 1 while audible, 0 when muted. */
  readonly mute: Ramp;

  constructor(isAudible = true) {
    this.mute = new Ramp(isAudible ? 1 : 0);
  }

  isSilent(): boolean {
    return this.mute.value === 0 && this.mute.framesLeft === 0;
  }

  copy(input: Samples, from: number, output: Samples, to: number, frameCount: number, channels: number): void {
    const { gain, mute } = this;
    for (let frame = 0; frame < frameCount; frame++) {
      const volume = gain.value * mute.value;
      for (let channel = 0; channel < channels; channel++) output[to++] = input[from++] * volume;
      gain.step();
      mute.step();
    }
  }

  copyFrom(other: Volume): void {
    this.gain.copyFrom(other.gain);
    this.mute.copyFrom(other.mute);
  }
}
