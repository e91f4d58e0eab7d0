import type { Room } from '../engine/protocol.js';
import type { Control } from '../line/control.js';
import { EnumControl } from '../line/enum-control.js';
import { FloatControl } from '../line/float-control.js';
import { ReverbType } from '../line/reverb-type.js';
import type { Connection } from './connection.js';
import { busOwner, gainKnob, KnobControl, Settings } from './lines/knobs.js';

/** The early echoes' delay and level, the late sound's delay after them and its level, and the decay time. */
const ROOMS: readonly ConstructorParameters<typeof ReverbType>[] = [
  ['Small Room', 4000, -9, 12_000, -12, 400_000],
  ['Room', 8000, -10, 14_000, -10, 800_000],
  ['Chamber', 14_000, -11, 22_000, -9, 1_400_000],
  ['Hall', 22_000, -12, 32_000, -8, 2_200_000],
  ['Cathedral', 40_000, -14, 55_000, -6, 4_500_000],
];
const DEFAULT_ROOM = 1;

function roomOf(type: ReverbType): Room {
  return {
    name: type.getName(),
    earlyDelay: type.getEarlyReflectionDelay() / 1e6,
    earlyGain: 10 ** (type.getEarlyReflectionIntensity() / 20),
    lateDelay: type.getLateReflectionDelay() / 1e6,
    lateGain: 10 ** (type.getLateReflectionIntensity() / 20),
    decayTime: type.getDecayTime() / 1e6,
  };
}

/** ReverbTypes are equal only to themselves, so all mixers offer the same ones. */
let types: ReverbType[] | undefined;

class RoomControl extends EnumControl {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    types ??= ROOMS.map((figures) => new ReverbType(...figures));
    super(EnumControl.Type.REVERB, types, types[DEFAULT_ROOM]);
    this.#connection = connection;
  }

  override setValue(value: unknown): void {
    super.setValue(value);
    this.send();
  }

  send(): void {
    this.#connection.send({ type: 'room', room: roomOf(this.getValue() as ReverbType) });
  }
}

/** A mixer's REVERB and REVERB_RETURN. They need no device, and their values outlive `close`. */
export class ReverbControls {
  readonly controls: readonly Control[];
  readonly #room: RoomControl;
  readonly #settings: Settings;

  constructor(connection: Connection) {
    this.#room = new RoomControl(connection);
    this.#settings = new Settings(busOwner(connection, 'reverb'));
    this.controls = [this.#room, new KnobControl(gainKnob(FloatControl.Type.REVERB_RETURN, 'gain'), this.#settings)];
  }

  sendAll(): void {
    this.#room.send();
    this.#settings.sendAll();
  }
}
