import { IllegalArgumentException } from '../lang/exceptions.js';
import { requireNonNull } from '../lang/java-lang.js';
import { ControlBase, ControlType } from './control.js';

/** What an EnumControl does. */
export class EnumControlType extends ControlType<EnumControl> {
  /** Chooses a mixer's room. Its values are ReverbTypes. */
  static readonly REVERB: EnumControlType = new EnumControlType('Reverb');
}

/** A choice among fixed values. */
export abstract class EnumControl extends ControlBase {
  /** What an EnumControl does. */
  static readonly Type: typeof EnumControlType = EnumControlType;

  readonly #values: readonly unknown[];
  #value: unknown;

  /** For subclasses. */
  constructor(type: EnumControl.Type, values: readonly unknown[], value: unknown) {
    super(type);
    this.#values = values;
    this.#value = value ?? null;
  }

  /**
   * Chooses a value. It is compared by its `equals` method, if it has one.
   * @throws IllegalArgumentException if it is not one of `getValues()`.
   * @throws NullPointerException if it is null.
   */
  setValue(value: unknown): void {
    const wanted = value as { equals?(other: unknown): boolean };
    const isWanted = (other: unknown): boolean => requireNonNull(wanted, 'value').equals?.(other) ?? value === other;
    if (!requireNonNull(this.#values, 'values').some(isWanted)) {
      throw new IllegalArgumentException(`Requested value ${String(value)} is not supported.`);
    }
    this.#value = value;
  }

  /** The chosen value. */
  getValue(): unknown {
    return this.#value;
  }

  /** A copy of the values to choose from. */
  getValues(): unknown[] {
    return [...requireNonNull(this.#values, 'values')];
  }

  /** The type and the chosen value. */
  override toString(): string {
    return `${super.toString()} with current value: ${String(this.getValue())}`;
  }
}

export declare namespace EnumControl {
  /** What an EnumControl does. */
  type Type = EnumControlType;
}
