import { floatToString, toInt } from '../lang/java-lang.js';
import { Identity } from './identity.js';

/** The acoustics of a room, as a value of an `EnumControl.Type.REVERB` control. */
export class ReverbType extends Identity {
  readonly #name: string;
  readonly #earlyDelay: number;
  readonly #earlyIntensity: number;
  readonly #lateDelay: number;
  readonly #lateIntensity: number;
  readonly #decayTime: number;

  /** Describes a room. Times are in microseconds, and intensities are in decibels. */
  constructor(
    name: string,
    earlyReflectionDelay: number,
    earlyReflectionIntensity: number,
    lateReflectionDelay: number,
    lateReflectionIntensity: number,
    decayTime: number,
  ) {
    super();
    this.#name = name;
    this.#earlyDelay = toInt(earlyReflectionDelay);
    this.#earlyIntensity = Math.fround(earlyReflectionIntensity);
    this.#lateDelay = toInt(lateReflectionDelay);
    this.#lateIntensity = Math.fround(lateReflectionIntensity);
    this.#decayTime = toInt(decayTime);
  }

  /** Returns the room's name. */
  getName(): string {
    return this.#name;
  }

  /** Returns the microseconds until the first echoes. */
  getEarlyReflectionDelay(): number {
    return this.#earlyDelay;
  }

  /** Returns the level of the first echoes, in decibels. */
  getEarlyReflectionIntensity(): number {
    return this.#earlyIntensity;
  }

  /** Returns the microseconds from the first echoes to the later ones. */
  getLateReflectionDelay(): number {
    return this.#lateDelay;
  }

  /** Returns the level of the later echoes, in decibels. */
  getLateReflectionIntensity(): number {
    return this.#lateIntensity;
  }

  /** Returns the microseconds that the later echoes take to die away. */
  getDecayTime(): number {
    return this.#decayTime;
  }

  /** Returns the room's name and figures, in the same text as the JDK. */
  override toString(): string {
    return (
      `${this.#name}, early reflection delay ${this.#earlyDelay} ns, ` +
      `early reflection intensity ${floatToString(this.#earlyIntensity)} dB, ` +
      `late deflection delay ${this.#lateDelay} ns, ` +
      `late reflection intensity ${floatToString(this.#lateIntensity)} dB, decay time ${this.#decayTime}`
    );
  }
}
