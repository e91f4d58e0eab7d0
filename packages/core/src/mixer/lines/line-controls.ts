import type { WireFormat } from '../../engine/protocol.js';
import { BooleanControl } from '../../line/boolean-control.js';
import type { Control } from '../../line/control.js';
import { FloatControl } from '../../line/float-control.js';
import { MAX_SAMPLES_PER_SECOND } from '../line-formats.js';
import { gainKnob, type Knob, KnobControl, type Settings, SwitchControl } from './knobs.js';

export const MIN_SPEED = 1 / 16;
export const MAX_SPEED = 4;

/** The controls of a Clip or SourceDataLine. They and their values outlive `close`. */
export class PlaybackControls {
  readonly #settings: Settings;
  readonly #gain: Control;
  readonly #mute: Control;
  readonly #balance: KnobControl;
  readonly #pan: KnobControl;
  readonly #reverb: Control[];
  #rate: { sampleRate: number; control: Control } | null = null;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#gain = new KnobControl(gainKnob(FloatControl.Type.MASTER_GAIN, 'gain'), settings);
    this.#reverb = [
      new SwitchControl(BooleanControl.Type.APPLY_REVERB, settings),
      new KnobControl(gainKnob(FloatControl.Type.REVERB_SEND, 'send'), settings),
    ];
    this.#mute = new SwitchControl(BooleanControl.Type.MUTE, settings);
    [this.#balance, this.#pan] = [FloatControl.Type.BALANCE, FloatControl.Type.PAN].map((type) => {
      const labels: Knob['labels'] = ['Left', 'Center', 'Right'];
      return new KnobControl(
        { type, parameter: 'pan', range: [-1, 0, 1], precision: 1 / 128, units: '', labels },
        settings,
      );
    });
    this.#pan.linked = this.#balance;
    this.#balance.linked = this.#pan;
  }

  listFor({ channels, sampleRate }: WireFormat): Control[] {
    if (this.#rate?.sampleRate !== sampleRate) {
      if (this.#rate) this.#settings.change({ parameter: 'speed', value: 1 });
      const knob: Knob = {
        type: FloatControl.Type.SAMPLE_RATE,
        parameter: 'speed',
        range: [
          sampleRate * MIN_SPEED,
          sampleRate,
          Math.max(sampleRate, Math.min(sampleRate * MAX_SPEED, MAX_SAMPLES_PER_SECOND / channels)),
        ],
        precision: 1,
        units: 'Hz',
        labels: ['Slowest', '', 'Fastest'],
        toEngine: (rate) => rate / sampleRate,
        fromEngine: (speed) => speed * sampleRate,
      };
      this.#rate = { sampleRate, control: new KnobControl(knob, this.#settings) };
    }
    return [
      this.#gain,
      this.#mute,
      ...(channels > 1 ? [this.#balance] : []),
      this.#pan,
      this.#rate.control,
      ...this.#reverb,
    ];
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
  return [new KnobControl(volume, settings), new SwitchControl(BooleanControl.Type.MUTE, settings)];
}
