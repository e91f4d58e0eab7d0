import { NamedConstant } from './identity.js';

/** What a control does. `C` is the type of control that `getControl` returns for it. */
export class ControlType<C extends Control = Control> extends NamedConstant {
  /** Never set: it only carries the type. */
  declare protected readonly controlClass?: C;
}

/** A setting of a line. */
export abstract class Control {
  /** What a control does. */
  static readonly Type: typeof ControlType = ControlType;

  readonly #type: ControlType;

  /** For subclasses. */
  constructor(type: Control.Type) {
    this.#type = type ?? null;
  }

  /** What this control does. */
  getType(): Control.Type {
    return this.#type;
  }

  /** Such as `Pan control`. */
  toString(): string {
    return `${this.getType()} control`;
  }
}

export declare namespace Control {
  /** What a control does. */
  type Type<C extends Control = Control> = ControlType<C>;
}

/** Control without its static side, which TypeScript would not let a subclass's own `Type` replace. */
export const ControlBase: abstract new (type: Control.Type) => Control = Control;
