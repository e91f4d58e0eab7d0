/** An audio system's properties. A provider gets them with `container.resolve(SoundProperties)`. */
export class SoundProperties {
  readonly #lookUp: (key: string) => string | null;

  /** @internal */
  constructor(lookUp: (key: string) => string | null) {
    this.#lookUp = lookUp;
  }

  /** The present value of a property, or null. Ask at each use, since the program may change it. */
  getProperty(key: string): string | null {
    return this.#lookUp(key);
  }
}
