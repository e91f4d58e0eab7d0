import { IllegalArgumentException } from '../lang/exceptions.js';
import { requireNonNull } from '../lang/java-lang.js';
import { ControlBase, ControlType } from './control.js';

/**
 * The purpose of an {@link EnumControl}, such as `REVERB`.
 *
 * Write `EnumControl.Type` to use this class. The name `EnumControlType` is exported only as a type.
 */
export class EnumControlType extends ControlType<EnumControl> {
  /** Chooses the room that a mixer's reverb imitates. Its values are instances of {@link ReverbType}. */
  static readonly REVERB: EnumControlType = new EnumControlType('Reverb');
}

/**
 * A control that has one of a fixed list of values, such as the room of a mixer's reverb.
 *
 * @example
 * ```ts
 * import { AudioFormat, EnumControl, OfflineMixer, type ReverbType } from 'sampled';
 *
 * const mixer = new OfflineMixer(new AudioFormat(48_000, 16, 2, true, false));
 * const room = mixer.getControl(EnumControl.Type.REVERB);
 * const rooms = room.getValues() as ReverbType[];
 * console.log(rooms.map((each) => each.getName()).join(', ')); // Small Room, Room, Chamber, Hall, Cathedral
 * room.setValue(rooms[3]);
 * ```
 */
export abstract class EnumControl extends ControlBase {
  /** The class of this control's types, such as `EnumControl.Type.REVERB`. */
  static readonly Type: typeof EnumControlType = EnumControlType;

  readonly #values: readonly unknown[];
  #value: unknown;

  /** Creates the control. Only a subclass calls this constructor. */
  constructor(type: EnumControl.Type, values: readonly unknown[], value: unknown) {
    super(type);
    this.#values = values;
    this.#value = value ?? null;
  }

  /**
   * Chooses a value. The value is compared with the allowed ones by its `equals` method, if it has one.
   * @throws IllegalArgumentException if the value is not one of `getValues()`.
   * @throws NullPointerException if the value is null.
   */
  setValue(value: unknown): void {
    const wanted = value as { equals?(other: unknown): boolean };
    const isWanted = (other: unknown): boolean => requireNonNull(wanted, 'value').equals?.(other) ?? value === other;
    if (!requireNonNull(this.#values, 'values').some(isWanted)) {
      throw new IllegalArgumentException(`Requested value ${String(value)} is not supported.`);
    }
    this.#value = value;
  }

  /** Returns the chosen value. */
  getValue(): unknown {
    return this.#value;
  }

  /** Returns the values to choose from, in a new array. */
  getValues(): unknown[] {
    return [...requireNonNull(this.#values, 'values')];
  }

  /** Returns the control's type and the chosen value. */
  override toString(): string {
    return `${super.toString()} with current value: ${String(this.getValue())}`;
  }
}

export declare namespace EnumControl {
  /** The class of this control's types, such as `EnumControl.Type.REVERB`. */
  type Type = EnumControlType;
}
