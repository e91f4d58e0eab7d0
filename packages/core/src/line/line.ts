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

/**
 * A path that carries audio into or out of a mixer. Clips, data lines and Ports are lines, and so is the mixer itself.
 * A line can be opened and closed, has controls, and sends events.
 */
export interface Line {
  /** Returns a description of this line. */
  getLineInfo(): Line.Info;
  /**
   * Opens the line: reserves what it needs from the device, and sends an OPEN event. Does nothing if the line is open.
   * @throws LineUnavailableException if the device is unavailable.
   * @throws IllegalArgumentException if the line is a closed Clip, which must be opened with its audio.
   */
  open(): void;
  /** Stops the line, releases its resources, and sends a CLOSE event. The line can be opened again. */
  close(): void;
  /** Returns whether the line is open. */
  isOpen(): boolean;
  /** Returns the line's controls. A line has none until it is first opened. */
  getControls(): Control[];
  /** Returns whether the line has a control of this type. */
  isControlSupported(type: Control.Type): boolean;
  /**
   * Returns the line's control of this type.
   * @throws IllegalArgumentException if the line has no such control.
   */
  getControl<C extends Control>(type: Control.Type<C>): C;
  /**
   * Adds a listener for the line's future events. Events arrive in order, and never during the call that caused them.
   */
  addLineListener(listener: LineListener | ((event: LineEvent) => void)): void;
  /** Removes a listener that `addLineListener` added. */
  removeLineListener(listener: LineListener | ((event: LineEvent) => void)): void;
  /** Closes the line at the end of a `using` block. */
  [Symbol.dispose](): void;
}

/**
 * Describes a line. You also use one to ask a mixer for a line, and `L` is then the type that `getLine` returns.
 *
 * Write `Line.Info` to use this class. The name `LineInfo` is exported only as a type.
 */
export class LineInfo<L extends Line = Line> {
  readonly #lineClass: LineClass<L>;

  /**
   * Describes a kind of line.
   * @param lineClass - a line interface such as `Clip`, where Java has `Clip.class`. Null means `Line`.
   */
  constructor(lineClass: LineClass<L> | null) {
    this.#lineClass = lineClass ?? (Line as LineClass<Line> as LineClass<L>);
  }

  /** Returns the kind of line. */
  getLineClass(): LineClass<L> {
    return this.#lineClass;
  }

  /** Treats this object as a request, and returns whether the line that `info` describes would satisfy it. */
  matches(info: LineInfo | null): boolean {
    return info instanceof this.constructor && isAssignable(this.getLineClass(), info.getLineClass());
  }

  /** Returns a description, such as `interface Clip`. */
  toString(): string {
    return describeLineClass(this.getLineClass());
  }
}

export function requireLineInfo<Info extends LineInfo>(info: Info): Info {
  return requireInstance(info, LineInfo, 'a Line.Info, such as new Line.Info(Clip)');
}

/** The {@link Line:interface Line} interface as a value. Use it with `instanceof`, and where Java has `Line.class`. */
export const Line: LineInterface<Line> & {
  /** The class that describes a line, or a request for one. */
  readonly Info: typeof LineInfo;
} = defineLineInterface('Line', null, having('getLineInfo', 'open', 'close', 'addLineListener'), { Info: LineInfo });

export declare namespace Line {
  /** The class that describes a line, or a request for one. */
  type Info<L extends Line = Line> = LineInfo<L>;
}
