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

  /** Times are in microseconds, and intensities in decibels. */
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

  /** The room's name. */
  getName(): string {
    return this.#name;
  }

  /** The microseconds until the first echoes. */
  getEarlyReflectionDelay(): number {
    return this.#earlyDelay;
  }

  /** The level of the first echoes, in decibels. */
  getEarlyReflectionIntensity(): number {
    return this.#earlyIntensity;
  }

  /** The microseconds from the first echoes to the later ones. */
  getLateReflectionDelay(): number {
    return this.#lateDelay;
  }

  /** The level of the later echoes, in decibels. */
  getLateReflectionIntensity(): number {
    return this.#lateIntensity;
  }

  /** The microseconds that the later echoes take to die away. */
  getDecayTime(): number {
    return this.#decayTime;
  }

  /** All its figures, spelled as the JDK spells them. */
  override toString(): string {
    return (
      `${this.#name}, early reflection delay ${this.#earlyDelay} ns, ` +
      `early reflection intensity ${floatToString(this.#earlyIntensity)} dB, ` +
      `late deflection delay ${this.#lateDelay} ns, ` +
      `late reflection intensity ${floatToString(this.#lateIntensity)} dB, decay time ${this.#decayTime}`
    );
  }
}
