import type { Bus, Change, Parameter } from '../../engine/protocol.js';
import { IllegalArgumentException } from '../../lang/exceptions.js';
import { BooleanControl } from '../../line/boolean-control.js';
import { FloatControl } from '../../line/float-control.js';
import type { Connection } from '../connection.js';

const MIN_GAIN_DB = -80;
const MAX_GAIN_DB = 6.0206;

/** What a group of controls acts on: a line, or one of the mixer's own volumes. */
export interface SettingsOwner {
  readonly connection: Connection;
  readonly bus?: Bus;
  /** The engine's number for the line; 0 for a bus, and while the line is closed. */
  getNumber(): number;
  /** Returns false if there is no engine to send to. */
  sendChange(change: Change): boolean;
}

export function busOwner(connection: Connection, bus: Bus): SettingsOwner {
  const sendChange = (change: Change): boolean => {
    connection.send({ type: 'volume', bus, change });
    return connection.isConnected();
  };
  return { connection, bus, getNumber: () => 0, sendChange };
}

/** The latest change of each parameter, kept so that it holds from the first frame whenever the line opens. */
export class Settings {
  readonly owner: SettingsOwner;
  readonly #latest = new Map<Parameter, Change>();

  constructor(owner: SettingsOwner) {
    this.owner = owner;
  }

  change(given: Change): void {
    const { parameter, value } = given;
    const change = { ...given, version: this.#versionOf(parameter) + 1 };
    // A shift is made only once.
    this.#latest.set(parameter, this.owner.sendChange(change) ? { parameter, value, version: change.version } : change);
  }

  /** Takes a value that the engine has reached by itself, and returns false if the program has set a newer one. */
  adopt(parameter: Parameter, value: number, version: number): boolean {
    if (version !== this.#versionOf(parameter)) return false;
    this.#latest.set(parameter, { parameter, value, version });
    return true;
  }

  sendAll(): void {
    for (const change of this.#latest.values()) this.change(change);
  }

  #versionOf(parameter: Parameter): number {
    return this.#latest.get(parameter)?.version ?? 0;
  }
}

/** Describes a FloatControl, and how its values map to one of the engine's parameters. */
export interface Knob {
  readonly type: FloatControl.Type;
  readonly parameter: Parameter;
  readonly range: [minimum: number, initial: number, maximum: number];
  readonly precision: number;
  readonly units: string;
  readonly labels: [string, string, string];
  toEngine?(value: number): number;
  fromEngine?(value: number): number;
}

export function gainKnob(type: FloatControl.Type, parameter: Parameter): Knob {
  return {
    type,
    parameter,
    range: [MIN_GAIN_DB, 0, MAX_GAIN_DB],
    precision: 0.625,
    units: 'dB',
    labels: ['Minimum', '', 'Maximum'],
    toEngine: (gainDb) => 10 ** (gainDb / 20),
    fromEngine: (gain) => 20 * Math.log10(gain),
  };
}

/** A FloatControl that sets one of the engine's parameters. */
export class KnobControl extends FloatControl {
  /** Another control for the same parameter. */
  linked: KnobControl | null = null;
  readonly knob: Knob;
  readonly settings: Settings;

  constructor(knob: Knob, settings: Settings) {
    const [minimum, initial, maximum] = knob.range;
    super(knob.type, minimum, maximum, knob.precision, -1, initial, knob.units, ...knob.labels);
    this.knob = knob;
    this.settings = settings;
  }

  override setValue(value: number): void {
    this.settings.change({ parameter: this.knob.parameter, value: this.#store(value) });
  }

  override shift(from: number, to: number, microseconds: number): void {
    const start = this.check(from);
    const value = this.#store(to);
    this.settings.change({ parameter: this.knob.parameter, value, from: start, seconds: microseconds / 1e6 });
  }

  /** Refuses what `setValue` would, and otherwise gives the value in the engine's terms. It changes nothing. */
  check(value: number): number {
    const before = this.getValue();
    const checked = this.#store(value);
    this.#store(before);
    return checked;
  }

  /** Shows the value at which a timeline's ramp has ended. */
  adopt(engineValue: number, version: number): void {
    if (!this.settings.adopt(this.knob.parameter, engineValue, version)) return;
    const value = this.knob.fromEngine?.(engineValue) ?? engineValue;
    this.#store(Math.min(this.getMaximum(), Math.max(this.getMinimum(), value)));
  }

  /** Returns the value in the engine's terms. */
  #store(value: number): number {
    if (Number.isNaN(Math.fround(value)))
      throw new IllegalArgumentException(`${this.getType()} can't be set to ${value}`);
    // Programs ask for silence with 20 * log10(0).
    super.setValue(value === -Infinity && this.getUnits() === 'dB' ? MIN_GAIN_DB : value);
    if (this.linked) super.setValue.call(this.linked, value);
    return this.knob.toEngine?.(this.getValue()) ?? this.getValue();
  }
}

/** MUTE or APPLY_REVERB. The engine has each as a gain of 0 or 1, so that it glides. */
export class SwitchControl extends BooleanControl {
  readonly #settings: Settings;

  constructor(type: BooleanControl.Type, settings: Settings) {
    super(type, false, 'True', 'False');
    this.#settings = settings;
  }

  override setValue(value: boolean): void {
    super.setValue(value);
    const isMute = this.getType() === BooleanControl.Type.MUTE;
    this.#settings.change(
      isMute ? { parameter: 'mute', value: value ? 0 : 1 } : { parameter: 'reverb', value: value ? 1 : 0 },
    );
  }
}
