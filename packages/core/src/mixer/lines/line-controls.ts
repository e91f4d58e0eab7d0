import { IllegalArgumentException } from '../../lang/exceptions.js';
import { BooleanControl } from '../../line/boolean-control.js';
import type { Control } from '../../line/control.js';
import { FloatControl } from '../../line/float-control.js';
import type { Change, Parameter, WireFormat } from '../../engine/protocol.js';

const MIN_GAIN_DB = -80;
const MAX_SPEED = 4;

/** The latest change of each parameter, kept so that it holds from the first frame whenever the line opens. */
export class Settings {
  readonly #latest = new Map<Parameter, Change>();
  readonly #send: (change: Change) => boolean;

  /** @param send Returns false if there is no engine to send to. */
  constructor(send: (change: Change) => boolean) {
    this.#send = send;
  }

  change(change: Change): void {
    const { parameter, value } = change;
    // A shift is made only once.
    this.#latest.set(parameter, this.#send(change) ? { parameter, value } : change);
  }

  sendAll(): void {
    for (const change of this.#latest.values()) this.change(change);
  }
}

interface Knob {
  readonly type: FloatControl.Type;
  readonly parameter: Parameter;
  readonly range: [minimum: number, initial: number, maximum: number];
  readonly precision: number;
  readonly units: string;
  readonly labels: [string, string, string];
  toEngine?(value: number): number;
}

class KnobControl extends FloatControl {
  /** Another control for the same parameter. */
  twin: KnobControl | null = null;
  readonly #knob: Knob;
  readonly #settings: Settings;

  constructor(knob: Knob, settings: Settings) {
    const [minimum, initial, maximum] = knob.range;
    super(knob.type, minimum, maximum, knob.precision, -1, initial, knob.units, ...knob.labels);
    this.#knob = knob;
    this.#settings = settings;
  }

  override setValue(value: number): void {
    this.#settings.change({ parameter: this.#knob.parameter, value: this.#store(value) });
  }

  override shift(from: number, to: number, microseconds: number): void {
    const before = this.getValue();
    const start = this.#store(from);
    this.#store(before);
    const value = this.#store(to);
    this.#settings.change({ parameter: this.#knob.parameter, value, from: start, seconds: microseconds / 1e6 });
  }

  /** Returns the value in the engine's terms. */
  #store(value: number): number {
    if (Number.isNaN(Math.fround(value)))
      throw new IllegalArgumentException(`${this.getType()} can't be set to ${value}`);
    // Programs ask for silence with 20 * log10(0).
    super.setValue(value === -Infinity && this.getUnits() === 'dB' ? MIN_GAIN_DB : value);
    if (this.twin) super.setValue.call(this.twin, value);
    return this.#knob.toEngine?.(this.getValue()) ?? this.getValue();
  }
}

class MuteControl extends BooleanControl {
  readonly #settings: Settings;

  constructor(settings: Settings) {
    super(BooleanControl.Type.MUTE, false, 'True', 'False');
    this.#settings = settings;
  }

  override setValue(value: boolean): void {
    super.setValue(value);
    this.#settings.change({ parameter: 'mute', value: value ? 0 : 1 });
  }
}

/** The controls of a Clip or SourceDataLine. They and their values outlive `close`. */
export class PlaybackControls {
  readonly #settings: Settings;
  readonly #gain: Control;
  readonly #mute: Control;
  readonly #balance: KnobControl;
  readonly #pan: KnobControl;
  #rate: { sampleRate: number; control: Control } | null = null;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#gain = new KnobControl(
      {
        type: FloatControl.Type.MASTER_GAIN,
        parameter: 'gain',
        range: [MIN_GAIN_DB, 0, 6.0206],
        precision: 0.625,
        units: 'dB',
        labels: ['Minimum', '', 'Maximum'],
        toEngine: (gainDb) => 10 ** (gainDb / 20),
      },
      settings,
    );
    this.#mute = new MuteControl(settings);
    [this.#balance, this.#pan] = [FloatControl.Type.BALANCE, FloatControl.Type.PAN].map((type) => {
      const labels: Knob['labels'] = ['Left', 'Center', 'Right'];
      return new KnobControl(
        { type, parameter: 'pan', range: [-1, 0, 1], precision: 1 / 128, units: '', labels },
        settings,
      );
    });
    this.#pan.twin = this.#balance;
    this.#balance.twin = this.#pan;
  }

  listFor({ channels, sampleRate }: WireFormat): Control[] {
    if (this.#rate?.sampleRate !== sampleRate) {
      if (this.#rate) this.#settings.change({ parameter: 'speed', value: 1 });
      const knob: Knob = {
        type: FloatControl.Type.SAMPLE_RATE,
        parameter: 'speed',
        range: [sampleRate / 16, sampleRate, sampleRate * MAX_SPEED],
        precision: 1,
        units: 'Hz',
        labels: ['Slowest', '', 'Fastest'],
        toEngine: (rate) => rate / sampleRate,
      };
      this.#rate = { sampleRate, control: new KnobControl(knob, this.#settings) };
    }
    return [this.#gain, this.#mute, ...(channels > 1 ? [this.#balance] : []), this.#pan, this.#rate.control];
  }
}

export function portControls(settings: Settings): Control[] {
  const volume: Knob = {
    type: FloatControl.Type.VOLUME,
    parameter: 'gain',
    range: [0, 1, 1],
    precision: 1 / 128,
    units: '',
    labels: ['Minimum', '', 'Maximum'],
  };
  return [new KnobControl(volume, settings), new MuteControl(settings)];
}
