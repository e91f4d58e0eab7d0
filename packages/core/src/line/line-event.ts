import { IllegalArgumentException } from '../lang/exceptions.js';
import { NamedConstant } from './identity.js';
import type { Line } from './line.js';

/** Hears of a line's events. A plain function will do as well. */
export interface LineListener {
  /** Takes an event. What it throws is logged, and harms no other listener. */
  update(event: LineEvent): void;
}

/** What happened to a line. */
export class LineEventType extends NamedConstant {
  /** The line was opened. */
  static readonly OPEN: LineEventType = new LineEventType('Open');
  /** The line was closed. */
  static readonly CLOSE: LineEventType = new LineEventType('Close');
  /** Audio began to flow. */
  static readonly START: LineEventType = new LineEventType('Start');
  /** Audio ceased to flow. */
  static readonly STOP: LineEventType = new LineEventType('Stop');
}

/** A line was opened, closed, started or stopped. */
export class LineEvent {
  /** What happened to a line. */
  static readonly Type: typeof LineEventType = LineEventType;

  readonly #line: Line;
  readonly #type: LineEventType;
  readonly #framePosition: number;

  /** @throws IllegalArgumentException if the line is null. */
  constructor(line: Line, type: LineEvent.Type, framePosition: number) {
    if (line == null) throw new IllegalArgumentException('null source');
    this.#line = line;
    this.#type = type ?? null;
    this.#framePosition = Math.trunc(framePosition);
  }

  /** The line that it happened to. */
  getLine(): Line {
    return this.#line;
  }

  /** The same as `getLine`. */
  getSource(): Line {
    return this.#line;
  }

  /** What happened. */
  getType(): LineEvent.Type {
    return this.#type;
  }

  /** The line's position at that moment, or NOT_SPECIFIED for a Port or Mixer. */
  getFramePosition(): number {
    return this.#framePosition;
  }

  /** Such as `Start event from line …`. */
  toString(): string {
    return `${this.#type} event from line ${this.#line}`;
  }
}

export declare namespace LineEvent {
  /** What happened to a line. */
  type Type = LineEventType;
}
