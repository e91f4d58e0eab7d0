import { NamedConstant } from './identity.js';

/**
 * The purpose of a control. `C` is the class of the control that `getControl` returns for this type.
 *
 * Write `Control.Type` to use this class. The name `ControlType` is exported only as a type.
 */
export class ControlType<C extends Control = Control> extends NamedConstant {
  /** This field is never set. It exists only so that TypeScript can infer `C`. */
  declare protected readonly controlClass?: C;
}

/**
 * An adjustable setting of a line, such as its gain. {@link Line:interface Line}'s `getControl` returns one. The
 * subclasses are {@link FloatControl}, {@link BooleanControl}, {@link EnumControl} and {@link CompoundControl}.
 */
export abstract class Control {
  /** The base class of all control types. */
  static readonly Type: typeof ControlType = ControlType;

  readonly #type: ControlType;

  /** Creates the control. Only a subclass calls this constructor. */
  constructor(type: Control.Type) {
    this.#type = type ?? null;
  }

  /** Returns the control's type, which says what it adjusts. */
  getType(): Control.Type {
    return this.#type;
  }

  /** Returns a description, such as `Pan control`. */
  toString(): string {
    return `${this.getType()} control`;
  }
}

export declare namespace Control {
  /** The base class of all control types. */
  type Type<C extends Control = Control> = ControlType<C>;
}

/** Control without its static side, which TypeScript would not let a subclass's own `Type` replace. */
export const ControlBase: abstract new (type: Control.Type) => Control = Control;
