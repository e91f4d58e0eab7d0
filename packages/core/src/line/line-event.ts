import { IllegalArgumentException } from '../lang/exceptions.js';
import { NamedConstant } from './identity.js';
import type { Line } from './line.js';

/** An object that receives a line's events. `addLineListener` also accepts a plain function. */
export interface LineListener {
  /** Receives an event. If this method throws, the error is logged, and the other listeners still get the event. */
  update(event: LineEvent): void;
}

/**
 * The type of a {@link LineEvent}.
 *
 * Write `LineEvent.Type` to use this class. The name `LineEventType` is exported only as a type.
 */
export class LineEventType extends NamedConstant {
  /** The line was opened. */
  static readonly OPEN: LineEventType = new LineEventType('Open');
  /** The line was closed. */
  static readonly CLOSE: LineEventType = new LineEventType('Close');
  /** Audio began to flow. */
  static readonly START: LineEventType = new LineEventType('Start');
  /** Audio stopped flowing. */
  static readonly STOP: LineEventType = new LineEventType('Stop');
}

/**
 * An event that says that a line was opened, closed, started or stopped.
 *
 * @example
 * ```ts device
 * import { AudioSystem, LineEvent } from 'sampled';
 *
 * const clip = AudioSystem.getClip();
 * clip.addLineListener((event) => {
 *   if (event.getType() !== LineEvent.Type.STOP) return;
 *   console.log(event.getFramePosition()); // 11025
 *   clip.close();
 * });
 * await clip.open(await AudioSystem.getAudioInputStream('flute.wav'));
 * clip.start();
 * ```
 */
export class LineEvent {
  /** The class of event types, such as `LineEvent.Type.STOP`. */
  static readonly Type: typeof LineEventType = LineEventType;

  readonly #line: Line;
  readonly #type: LineEventType;
  readonly #framePosition: number;

  /**
   * Creates an event.
   * @throws IllegalArgumentException if the line is null.
   */
  constructor(line: Line, type: LineEvent.Type, framePosition: number) {
    if (line == null) throw new IllegalArgumentException('null source');
    this.#line = line;
    this.#type = type ?? null;
    this.#framePosition = Math.trunc(framePosition);
  }

  /** Returns the line that sent the event. */
  getLine(): Line {
    return this.#line;
  }

  /** Returns the same as `getLine`. */
  getSource(): Line {
    return this.#line;
  }

  /** Returns the type of the event: OPEN, CLOSE, START or STOP. */
  getType(): LineEvent.Type {
    return this.#type;
  }

  /** Returns the line's position in frames when the event happened, or `NOT_SPECIFIED` for a Port or a Mixer. */
  getFramePosition(): number {
    return this.#framePosition;
  }

  /** Returns a description, such as `Start event from line …`. */
  toString(): string {
    return `${this.#type} event from line ${this.#line}`;
  }
}

export declare namespace LineEvent {
  /** The class of event types, such as `LineEvent.Type.STOP`. */
  type Type = LineEventType;
}
