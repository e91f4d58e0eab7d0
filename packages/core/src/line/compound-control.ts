import { requireNonNull } from '../lang/java-lang.js';
import { ControlBase, ControlType, type Control } from './control.js';

/** What a CompoundControl does. */
export class CompoundControlType extends ControlType<CompoundControl> {}

/** A group of controls. */
export abstract class CompoundControl extends ControlBase {
  /** What a CompoundControl does. */
  static readonly Type: typeof CompoundControlType = CompoundControlType;

  readonly #members: readonly Control[];

  /** For subclasses. */
  constructor(type: CompoundControl.Type, memberControls: readonly Control[]) {
    super(type);
    this.#members = memberControls;
  }

  /** A copy of the list of its controls. */
  getMemberControls(): Control[] {
    return [...requireNonNull(this.#members, 'memberControls')];
  }

  /** The type, and the types of its members. */
  override toString(): string {
    const types = this.getMemberControls().map((control) => requireNonNull(control?.getType(), "a member's type"));
    return `${super.toString()} containing [${types.join(', ')}] controls`;
  }
}

export declare namespace CompoundControl {
  /** What a CompoundControl does. */
  type Type = CompoundControlType;
}
