import type { Change } from './protocol.js';

const SMOOTHING_SECONDS = 0.01;
const MOST_FRAMES = 2 ** 30;

/** A parameter that glides, one step for each frame. */
export class Ramp {
  value = 1;
  target = 1;
  framesLeft = 0;
  /** The version of the control's last change. */
  version = 0;
  /** The timeline's action that moves it, or 0. */
  actionId = 0;
  #isShift = false;
  #factor = 1;
  #increment = 0;

  constructor(value: number) {
    this.value = this.target = value;
  }

  /** A change to something silent holds at once. A shift of a gain is even in decibels; all else is linear. */
  change(change: Change, sampleRate: number, isSounding: boolean): void {
    const { parameter, value, seconds = 0, timed } = change;
    this.version = change.version ?? this.version;
    this.actionId = timed?.id ?? 0;
    this.#isShift = timed !== undefined || (change.from !== undefined && seconds > 0);
    const from = (this.value = this.#isShift ? (change.from ?? this.value) : this.value);
    const frameCount = timed?.frameCount ?? Math.ceil((this.#isShift ? seconds : SMOOTHING_SECONDS) * sampleRate);
    this.target = value;
    this.framesLeft = value === from ? 0 : Math.min(frameCount, MOST_FRAMES);
    const inDecibels = this.#isShift && (parameter === 'gain' || parameter === 'send') && from > 0 && value > 0;
    this.#factor = inDecibels ? (value / from) ** (1 / this.framesLeft) : 1;
    this.#increment = inDecibels ? 0 : (value - from) / this.framesLeft;
    if (this.framesLeft === 0) this.value = value;
    if (!isSounding) this.rest();
  }

  step(): void {
    if (this.framesLeft === 0) return;
    if (--this.framesLeft === 0) this.value = this.target;
    else this.value = this.value * this.#factor + this.#increment;
  }

  /** Lets frames pass in which the parameter isn't used. Only a timeline's ramp moves then. */
  idle(frameCount: number): void {
    if (this.actionId === 0) return;
    for (let frame = Math.min(frameCount, this.framesLeft); frame > 0; frame--) this.step();
  }

  /** In silence there is no click to smooth. A shift goes on when the sound does. */
  rest(): void {
    if (this.#isShift) return;
    this.value = this.target;
    this.framesLeft = 0;
  }

  /** Stays at the present value, if it is that action which moves it. */
  hold(actionId: number): void {
    if (this.actionId !== actionId) return;
    this.target = this.value;
    this.framesLeft = 0;
  }

  /** What its control is to show when that action ends. A later action may have begun, whose end is still to come. */
  valueAfter(actionId: number): number {
    return this.actionId === actionId || this.actionId === 0 ? this.target : this.value;
  }

  /** Whether a control's own `shift` is under way, which moves only with the sound. */
  isShiftingWithSound(): boolean {
    return this.framesLeft > 0 && this.#isShift && this.actionId === 0;
  }

  /** Takes such a shift as far as a copy of it has got. */
  catchUpWith(copy: Ramp): void {
    if (this.isShiftingWithSound() && copy.framesLeft < this.framesLeft) this.copyFrom(copy);
  }

  /** Takes another ramp's way, with its values and the number of its frames multiplied. */
  stretchFrom(other: Ramp, valueRatio: number, frameRatio: number): void {
    this.copyFrom(other);
    this.value *= valueRatio;
    this.target *= valueRatio;
    this.framesLeft = Math.min(Math.ceil(other.framesLeft * frameRatio), MOST_FRAMES);
    this.#factor **= 1 / frameRatio;
    this.#increment *= valueRatio / frameRatio;
  }

  copyFrom(other: Ramp): void {
    this.value = other.value;
    this.target = other.target;
    this.framesLeft = other.framesLeft;
    this.version = other.version;
    this.actionId = other.actionId;
    this.#isShift = other.#isShift;
    this.#factor = other.#factor;
    this.#increment = other.#increment;
  }
}
