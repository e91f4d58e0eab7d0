import { ControlBase, ControlType } from './control.js';

/** What a BooleanControl does. */
export class BooleanControlType extends ControlType<BooleanControl> {
  /** Silences the line, and leaves its gain as it is. */
  static readonly MUTE: BooleanControlType = new BooleanControlType('Mute');
  /** Sends a line to its mixer's reverb. It starts as false. */
  static readonly APPLY_REVERB: BooleanControlType = new BooleanControlType('Apply Reverb');
}

/** A switch. */
export abstract class BooleanControl extends ControlBase {
  /** What a BooleanControl does. */
  static readonly Type: typeof BooleanControlType = BooleanControlType;

  readonly #trueLabel: string;
  readonly #falseLabel: string;
  #value: boolean;

  /** For subclasses. */
  constructor(type: BooleanControl.Type, initialValue: boolean, trueLabel = 'true', falseLabel = 'false') {
    super(type);
    this.#value = initialValue;
    this.#trueLabel = trueLabel;
    this.#falseLabel = falseLabel;
  }

  /** Sets the switch. */
  setValue(value: boolean): void {
    this.#value = Boolean(value);
  }

  /** How the switch is set. */
  getValue(): boolean {
    return this.#value;
  }

  /** What to call a state. */
  getStateLabel(state: boolean): string {
    return state ? this.#trueLabel : this.#falseLabel;
  }

  /** The type and the state's label. */
  override toString(): string {
    return `${super.toString()} with current value: ${this.getStateLabel(this.getValue())}`;
  }
}

export declare namespace BooleanControl {
  /** What a BooleanControl does. */
  type Type = BooleanControlType;
}
