import type { Change } from './protocol.js';

const SMOOTHING_SECONDS = 0.01;

/** A parameter that glides, one step for each frame. */
export class Ramp {
  value = 1;
  target = 1;
  framesLeft = 0;
  #isShift = false;
  #factor = 1;
  #increment = 0;

  constructor(value: number) {
    this.value = this.target = value;
  }

  /** A change to something silent holds at once. A shift of gain is even in decibels; all else is linear. */
  change({ parameter, value, from, seconds = 0 }: Change, sampleRate: number, isSounding: boolean): void {
    const isShift = from !== undefined && seconds > 0;
    this.#isShift = isShift;
    if (isShift) this.value = from;
    this.target = value;
    this.framesLeft = Math.min(Math.ceil((isShift ? seconds : SMOOTHING_SECONDS) * sampleRate), 2 ** 30);
    const inDecibels = isShift && parameter === 'gain' && from > 0 && value > 0;
    this.#factor = inDecibels ? (value / from) ** (1 / this.framesLeft) : 1;
    this.#increment = inDecibels ? 0 : (value - this.value) / this.framesLeft;
    if (value === this.value) this.framesLeft = 0;
    if (!isSounding) this.rest();
  }

  step(): void {
    if (this.framesLeft === 0) return;
    if (--this.framesLeft === 0) this.value = this.target;
    else this.value = this.value * this.#factor + this.#increment;
  }

  /** In silence there is no click to smooth. A shift goes on when the sound does. */
  rest(): void {
    if (this.#isShift) return;
    this.value = this.target;
    this.framesLeft = 0;
  }
}
