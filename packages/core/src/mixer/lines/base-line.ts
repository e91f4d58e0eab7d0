import '../../lang/disposal.js';
import { IllegalArgumentException } from '../../lang/exceptions.js';
import { describeValue, identityHashCode } from '../../lang/java-lang.js';
import type { Control } from '../../line/control.js';
import { LineEvent, type LineListener } from '../../line/line-event.js';
import type { Line } from '../../line/line.js';
import { threads } from '../../steps/threads.js';

type Listener = LineListener | ((event: LineEvent) => void);

/** What all of a mixer's lines share: listeners and controls. */
export abstract class BaseLine implements Line {
  /** @internal */
  protected controls: readonly Control[] = [];
  readonly #listeners = new Set<Listener>();

  /** Returns a description of this line. */
  abstract getLineInfo(): Line.Info;
  /** Opens the line: reserves what it needs from the device, and sends an OPEN event. */
  abstract open(): void;
  /** Releases the line's resources, and sends a CLOSE event. */
  abstract close(): void;
  /** Returns whether the line is open. */
  abstract isOpen(): boolean;

  /** Returns the line's controls. */
  getControls(): Control[] {
    return [...this.controls];
  }

  /** Returns whether the line has a control of this type. */
  isControlSupported(type: Control.Type): boolean {
    return this.controls.some((control) => control.getType() === type);
  }

  /**
   * Returns the line's control of this type.
   * @throws IllegalArgumentException if the line has no such control.
   */
  getControl<C extends Control>(type: Control.Type<C>): C {
    const control = this.controls.find((candidate) => candidate.getType() === type);
    if (!control) throw new IllegalArgumentException(`Unsupported control type: ${type}`);
    return control as C;
  }

  /**
   * Adds a listener for the line's future events.
   * @throws IllegalArgumentException if the listener is neither a function nor an object with an `update` method.
   */
  addLineListener(listener: LineListener | ((event: LineEvent) => void)): void {
    if (listener == null) return;
    if (typeof listener !== 'function' && typeof listener.update !== 'function') {
      throw new IllegalArgumentException(
        `A listener is a function or has update(event), unlike ${describeValue(listener)}`,
      );
    }
    this.#listeners.add(listener);
  }

  /** Removes a listener that `addLineListener` added. */
  removeLineListener(listener: LineListener | ((event: LineEvent) => void)): void {
    this.#listeners.delete(listener);
  }

  /** Closes the line at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Returns the kind of line, and a number that distinguishes it from other lines. */
  toString(): string {
    return `${this.getLineInfo().getLineClass().name}@${identityHashCode(this).toString(16)}`;
  }

  /** @internal */
  protected emit(type: LineEvent.Type, framePosition: number): void {
    const event = new LineEvent(this, type, framePosition);
    for (const listener of this.#listeners) {
      const call = (): unknown => (typeof listener === 'function' ? listener(event) : listener.update(event));
      Promise.resolve()
        .then(() => (threads.scheduler ? threads.scheduler.dispatch(call) : call()))
        .catch((error: unknown) => console.error(`A listener failed on the ${event}:`, error));
    }
  }
}
