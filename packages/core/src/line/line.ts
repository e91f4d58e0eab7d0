import { requireInstance } from '../lang/java-lang.js';
import type { Control } from './control.js';
import {
  defineLineInterface,
  describeLineClass,
  having,
  isAssignable,
  type LineClass,
  type LineInterface,
} from './line-class.js';
import type { LineEvent, LineListener } from './line-event.js';

/** A path that audio takes into or out of a mixer, or the mixer itself. */
export interface Line {
  /** Describes this line. */
  getLineInfo(): Line.Info;
  /**
   * Takes what the line needs from the device, and sends OPEN. Does nothing on an open line.
   * @throws LineUnavailableException if the device can't be had.
   * @throws IllegalArgumentException on a closed Clip, which needs its sound.
   */
  open(): void;
  /** Stops the line, gives back what it holds, and sends CLOSE. It can be opened again. */
  close(): void;
  /** Whether the line is open. */
  isOpen(): boolean;
  /** The line's controls. It has none before it is first opened. */
  getControls(): Control[];
  /** Whether the line has a control of this type. */
  isControlSupported(type: Control.Type): boolean;
  /**
   * The line's control of this type.
   * @throws IllegalArgumentException if it has none.
   */
  getControl<C extends Control>(type: Control.Type<C>): C;
  /** Sends the listener this line's later events, in order, and never inside the call that caused them. */
  addLineListener(listener: LineListener | ((event: LineEvent) => void)): void;
  /** Undoes `addLineListener`. */
  removeLineListener(listener: LineListener | ((event: LineEvent) => void)): void;
  /** Closes the line at the end of a `using` block. */
  [Symbol.dispose](): void;
}

/** Describes a line, or asks for one. `L` is the type of line that `getLine` then returns. */
export class LineInfo<L extends Line = Line> {
  readonly #lineClass: LineClass<L>;

  /** @param lineClass Such as `Clip`, where Java has `Clip.class`. Null stands for `Line`. */
  constructor(lineClass: LineClass<L> | null) {
    this.#lineClass = lineClass ?? (Line as LineClass<Line> as LineClass<L>);
  }

  /** The kind of line. */
  getLineClass(): LineClass<L> {
    return this.#lineClass;
  }

  /** Whether the line that `info` describes would satisfy this one, taken as a request. */
  matches(info: LineInfo | null): boolean {
    return info instanceof this.constructor && isAssignable(this.getLineClass(), info.getLineClass());
  }

  /** Such as `interface Clip`. */
  toString(): string {
    return describeLineClass(this.getLineClass());
  }
}

export function requireLineInfo<Info extends LineInfo>(info: Info): Info {
  return requireInstance(info, LineInfo, 'a Line.Info, such as new Line.Info(Clip)');
}

/** The Line interface as a value: for `instanceof`, and where Java has `Line.class`. */
export const Line: LineInterface<Line> & {
  /** Describes a line, or asks for one. */
  readonly Info: typeof LineInfo;
} = defineLineInterface('Line', null, having('getLineInfo', 'open', 'close', 'addLineListener'), { Info: LineInfo });

export declare namespace Line {
  /** Describes a line, or asks for one. */
  type Info<L extends Line = Line> = LineInfo<L>;
}
