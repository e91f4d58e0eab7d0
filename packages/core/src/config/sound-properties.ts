/** The settings of an audio system. A provider gets this service with `container.resolve(SoundProperties)`. */
export class SoundProperties {
  readonly #lookUp: (key: string) => string | null;

  /** @internal */
  constructor(lookUp: (key: string) => string | null) {
    this.#lookUp = lookUp;
  }

  /**
   * Returns the current value of a property, or null. Call it each time you need the value, because the program may
   * change it.
   */
  getProperty(key: string): string | null {
    return this.#lookUp(key);
  }
}
