import { NOT_SPECIFIED } from '../../format/not-specified.js';
import { LineEvent } from '../../line/line-event.js';
import type { Port } from '../../line/port.js';
import type { Connection } from '../connection.js';
import { BaseLine } from './base-line.js';
import type { LineOwner } from './engine-data-line.js';
import { busOwner, Settings } from './knobs.js';
import { portControls } from './line-controls.js';

/** The volume of all that a mixer plays, or of all that it records. It needs no device, and holds after `close`. */
export class EnginePort extends BaseLine implements Port {
  readonly settings: Settings;
  readonly connection: Connection;
  readonly #owner: LineOwner;
  readonly #info: Port.Info;
  #isOpen = false;

  constructor(owner: LineOwner, info: Port.Info) {
    super();
    this.#owner = owner;
    this.#info = info;
    this.connection = owner.connection;
    this.settings = new Settings(busOwner(owner.connection, info.isSource() ? 'input' : 'output'));
  }

  getLineInfo(): Port.Info {
    return this.#info;
  }

  isOpen(): boolean {
    return this.#isOpen;
  }

  open(): void {
    if (this.#isOpen) return;
    this.#isOpen = true;
    if (this.controls.length === 0) this.controls = portControls(this.settings);
    this.#owner.noteOpen(this, true);
    this.emit(LineEvent.Type.OPEN, NOT_SPECIFIED);
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.emit(LineEvent.Type.CLOSE, NOT_SPECIFIED);
    this.#owner.noteOpen(this, false);
  }
}
