import { IllegalArgumentException } from '../lang/exceptions.js';
import { floatToString, toInt } from '../lang/java-lang.js';
import { ControlBase, ControlType } from './control.js';

/**
 * The purpose of a {@link FloatControl}, such as `MASTER_GAIN`.
 *
 * Write `FloatControl.Type` to use this class. The name `FloatControlType` is exported only as a type.
 */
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
  /** The number of frames that a line plays per second. Changing it changes both speed and pitch. */
  static readonly SAMPLE_RATE: FloatControlType = new FloatControlType('Sample Rate');
}

/**
 * A control that has a number within a range, such as a line's gain or pan. Its numbers are rounded to 32-bit floats.
 * {@link FloatControlType FloatControl.Type} lists the types.
 *
 * @example
 * ```ts device
 * import { AudioSystem, FloatControl } from 'sampled';
 *
 * const clip = AudioSystem.getClip();
 * await clip.open(await AudioSystem.getAudioInputStream('flute.wav'));
 * clip.getControl(FloatControl.Type.PAN).setValue(-0.5);
 *
 * const gain = clip.getControl(FloatControl.Type.MASTER_GAIN);
 * console.log(gain.getMinimum(), gain.getUnits()); // -80 dB
 *
 * // Fade in from -40 dB to 0 dB, over 200,000 microseconds.
 * gain.shift(-40, 0, 200_000);
 * clip.start();
 * await clip.drain();
 * clip.close();
 * ```
 */
export abstract class FloatControl extends ControlBase {
  /** The class of this control's types, such as `FloatControl.Type.MASTER_GAIN`. */
  static readonly Type: typeof FloatControlType = FloatControlType;

  readonly #minimum: number;
  readonly #maximum: number;
  readonly #precision: number;
  readonly #updatePeriod: number;
  readonly #units: string;
  readonly #labels: string[];
  #value: number;

  /**
   * Creates the control. Only a subclass calls this constructor.
   * @throws IllegalArgumentException if `minimum` is more than `maximum`, or the initial value is outside that range.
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
   * Sets the value. If the line is playing, it moves to the new value smoothly, over 10 ms.
   * @throws IllegalArgumentException if the value is out of range.
   */
  setValue(value: number): void {
    this.#value = this.#inRange(value, 'Requested');
  }

  /** Returns the value that was last set. During a `shift`, it returns the value at which the shift will end. */
  getValue(): number {
    return this.#value;
  }

  /**
   * Moves from one value to another over a time in microseconds. The controls of the built-in lines change gradually as
   * the line plays. In a subclass that doesn't override this method, the value jumps to `to`.
   * @throws IllegalArgumentException if either value is out of range.
   */
  shift(from: number, to: number, _microseconds: number): void {
    this.#inRange(from, 'Requested');
    this.setValue(to);
  }

  /** Returns the highest allowed value. */
  getMaximum(): number {
    return this.#maximum;
  }

  /** Returns the lowest allowed value. */
  getMinimum(): number {
    return this.#minimum;
  }

  /** Returns the unit of the value, such as `dB`. */
  getUnits(): string {
    return this.#units;
  }

  /** Returns the label to display for the lowest value. */
  getMinLabel(): string {
    return this.#labels[0];
  }

  /** Returns the label to display for the middle value. */
  getMidLabel(): string {
    return this.#labels[1];
  }

  /** Returns the label to display for the highest value. */
  getMaxLabel(): string {
    return this.#labels[2];
  }

  /** Returns a suitable step size for a slider. */
  getPrecision(): number {
    return this.#precision;
  }

  /** Returns the microseconds between the steps of a `shift`, or -1 if a shift has no steps. */
  getUpdatePeriod(): number {
    return this.#updatePeriod;
  }

  /** Returns the control's type, value and range. */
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
  /** The class of this control's types, such as `FloatControl.Type.MASTER_GAIN`. */
  type Type = FloatControlType;
}
