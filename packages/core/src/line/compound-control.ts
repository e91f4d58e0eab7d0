import { requireNonNull } from '../lang/java-lang.js';
import { ControlBase, ControlType, type Control } from './control.js';

/**
 * The purpose of a {@link CompoundControl}.
 *
 * Write `CompoundControl.Type` to use this class. The name `CompoundControlType` is exported only as a type.
 */
export class CompoundControlType extends ControlType<CompoundControl> {}

/** A group of controls. */
export abstract class CompoundControl extends ControlBase {
  /** The class of this control's types. */
  static readonly Type: typeof CompoundControlType = CompoundControlType;

  readonly #members: readonly Control[];

  /** Creates the control. Only a subclass calls this constructor. */
  constructor(type: CompoundControl.Type, memberControls: readonly Control[]) {
    super(type);
    this.#members = memberControls;
  }

  /** Returns the controls of the group, in a new array. */
  getMemberControls(): Control[] {
    return [...requireNonNull(this.#members, 'memberControls')];
  }

  /** Returns the group's type, and the types of its members. */
  override toString(): string {
    const types = this.getMemberControls().map((control) => requireNonNull(control?.getType(), "a member's type"));
    return `${super.toString()} containing [${types.join(', ')}] controls`;
  }
}

export declare namespace CompoundControl {
  /** The class of this control's types. */
  type Type = CompoundControlType;
}
