import { IllegalArgumentException } from '../lang/exceptions.js';
import { floatToString, toInt } from '../lang/java-lang.js';
import { ControlBase, ControlType } from './control.js';

/** What a FloatControl does. */
export class FloatControlType extends ControlType<FloatControl> {
  /** A line's gain in decibels. */
  static readonly MASTER_GAIN: FloatControlType = new FloatControlType('Master Gain');
  /** The gain into an effect. No built-in line has it. */
  static readonly AUX_SEND: FloatControlType = new FloatControlType('AUX Send');
  /** The gain out of an effect. No built-in line has it. */
  static readonly AUX_RETURN: FloatControlType = new FloatControlType('AUX Return');
  /** How much of a line goes to its mixer's reverb, in decibels. */
  static readonly REVERB_SEND: FloatControlType = new FloatControlType('Reverb Send');
  /** How loud a mixer's reverb is, in decibels. */
  static readonly REVERB_RETURN: FloatControlType = new FloatControlType('Reverb Return');
  /** A Port's linear volume, from 0 to 1. */
  static readonly VOLUME: FloatControlType = new FloatControlType('Volume');
  /** Where a line sounds, from -1 (left) to 1 (right). */
  static readonly PAN: FloatControlType = new FloatControlType('Pan');
  /** Turns one side of a stereo line down, from -1 (left only) to 1 (right only). */
  static readonly BALANCE: FloatControlType = new FloatControlType('Balance');
  /** The frames that a line plays each second: its speed, and so its pitch. */
  static readonly SAMPLE_RATE: FloatControlType = new FloatControlType('Sample Rate');
}

/** A setting with a range. Its numbers are 32-bit floats. */
export abstract class FloatControl extends ControlBase {
  /** What a FloatControl does. */
  static readonly Type: typeof FloatControlType = FloatControlType;

  readonly #minimum: number;
  readonly #maximum: number;
  readonly #precision: number;
  readonly #updatePeriod: number;
  readonly #units: string;
  readonly #labels: string[];
  #value: number;

  /**
   * For subclasses.
   * @throws IllegalArgumentException if the range is upside down, or the initial value is outside it.
   */
  constructor(
    type: FloatControl.Type,
    minimum: number,
    maximum: number,
    precision: number,
    updatePeriod: number,
    initialValue: number,
    units: string,
    minLabel?: string | null,
    midLabel?: string | null,
    maxLabel?: string | null,
  ) {
    super(type);
    this.#minimum = Math.fround(minimum);
    this.#maximum = Math.fround(maximum);
    if (this.#minimum > this.#maximum) {
      const [min, max] = [this.#minimum, this.#maximum].map(floatToString);
      throw new IllegalArgumentException(`Minimum value ${min} exceeds maximum value ${max}.`);
    }
    this.#value = this.#inRange(initialValue, 'Initial');
    this.#precision = Math.fround(precision);
    this.#updatePeriod = toInt(updatePeriod);
    this.#units = units ?? null;
    this.#labels = [minLabel ?? '', midLabel ?? '', maxLabel ?? ''];
  }

  /**
   * Sets the value. A line that is playing glides to it in 10 ms.
   * @throws IllegalArgumentException if it is out of range.
   */
  setValue(value: number): void {
    this.#value = this.#inRange(value, 'Requested');
  }

  /** The value last set. During a `shift`, that is where the shift ends. */
  getValue(): number {
    return this.#value;
  }

  /**
   * Moves from one value to another over a time. A line's controls ramp as it plays; this base class jumps.
   * @throws IllegalArgumentException if either value is out of range.
   */
  shift(from: number, to: number, _microseconds: number): void {
    this.#inRange(from, 'Requested');
    this.setValue(to);
  }

  /** The highest value. */
  getMaximum(): number {
    return this.#maximum;
  }

  /** The lowest value. */
  getMinimum(): number {
    return this.#minimum;
  }

  /** Such as `dB`. */
  getUnits(): string {
    return this.#units;
  }

  /** What to call the lowest value. */
  getMinLabel(): string {
    return this.#labels[0];
  }

  /** What to call the middle value. */
  getMidLabel(): string {
    return this.#labels[1];
  }

  /** What to call the highest value. */
  getMaxLabel(): string {
    return this.#labels[2];
  }

  /** A sensible step for a slider. */
  getPrecision(): number {
    return this.#precision;
  }

  /** The microseconds between the steps of a `shift`, or -1 if it has no steps. */
  getUpdatePeriod(): number {
    return this.#updatePeriod;
  }

  /** The type, value and range. */
  override toString(): string {
    const [value, min, max] = [this.getValue(), this.getMinimum(), this.getMaximum()].map(floatToString);
    return `${super.toString()} with current value: ${value} ${this.getUnits()} (range: ${min} - ${max})`;
  }

  #inRange(number: number, role: string): number {
    const value = Math.fround(number);
    if (!(value < this.#minimum || value > this.#maximum)) return value;
    const fault =
      value < this.#minimum
        ? `smaller than allowable minimum value ${floatToString(this.#minimum)}`
        : `exceeds allowable maximum value ${floatToString(this.#maximum)}`;
    throw new IllegalArgumentException(`${role} value ${floatToString(value)} ${fault}.`);
  }
}

export declare namespace FloatControl {
  /** What a FloatControl does. */
  type Type = FloatControlType;
}
