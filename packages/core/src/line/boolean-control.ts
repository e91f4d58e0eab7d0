import { ControlBase, ControlType } from './control.js';

/**
 * The purpose of a {@link BooleanControl}, such as `MUTE`.
 *
 * Write `BooleanControl.Type` to use this class. The name `BooleanControlType` is exported only as a type.
 */
export class BooleanControlType extends ControlType<BooleanControl> {
  /** Silences the line without changing its gain. */
  static readonly MUTE: BooleanControlType = new BooleanControlType('Mute');
  /** Sends a line's sound to its mixer's reverb. It is false at first. */
  static readonly APPLY_REVERB: BooleanControlType = new BooleanControlType('Apply Reverb');
}

/**
 * A control that is on or off, such as a line's mute switch.
 *
 * @example
 * ```ts device
 * import { AudioSystem, BooleanControl } from 'sampled';
 *
 * const clip = AudioSystem.getClip();
 * await clip.open(await AudioSystem.getAudioInputStream('flute.wav'));
 * const mute = clip.getControl(BooleanControl.Type.MUTE);
 * mute.setValue(true);
 * console.log(mute.getValue()); // true
 * clip.close();
 * ```
 */
export abstract class BooleanControl extends ControlBase {
  /** The class of this control's types, such as `BooleanControl.Type.MUTE`. */
  static readonly Type: typeof BooleanControlType = BooleanControlType;

  readonly #trueLabel: string;
  readonly #falseLabel: string;
  #value: boolean;

  /** Creates the control. Only a subclass calls this constructor. */
  constructor(type: BooleanControl.Type, initialValue: boolean, trueLabel = 'true', falseLabel = 'false') {
    super(type);
    this.#value = initialValue;
    this.#trueLabel = trueLabel;
    this.#falseLabel = falseLabel;
  }

  /** Turns the control on or off. */
  setValue(value: boolean): void {
    this.#value = Boolean(value);
  }

  /** Returns whether the control is on. */
  getValue(): boolean {
    return this.#value;
  }

  /** Returns the label to display for a state. */
  getStateLabel(state: boolean): string {
    return state ? this.#trueLabel : this.#falseLabel;
  }

  /** Returns the control's type, and the label of its current state. */
  override toString(): string {
    return `${super.toString()} with current value: ${this.getStateLabel(this.getValue())}`;
  }
}

export declare namespace BooleanControl {
  /** The class of this control's types, such as `BooleanControl.Type.MUTE`. */
  type Type = BooleanControlType;
}
