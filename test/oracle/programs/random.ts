import { createHash } from 'node:crypto';

/** Random choices that depend on the seed alone, so that a recording outlives any library's upgrade. */
export class Random {
  #block: Buffer;
  #used = 0;

  constructor(seed: string) {
    this.#block = createHash('sha512').update(seed).digest();
  }

  /** From `min` to `max`, both included. */
  int(min: number, max: number) {
    if (this.#used === this.#block.length) {
      this.#block = createHash('sha512').update(this.#block).digest();
      this.#used = 0;
    }
    this.#used += 4;
    return min + (this.#block.readUInt32LE(this.#used - 4) % (max - min + 1));
  }

  chance(percent: number) {
    return this.int(0, 99) < percent;
  }

  bool() {
    return this.chance(50);
  }

  pick<T>(...choices: T[]) {
    return choices[this.int(0, choices.length - 1)];
  }

  /** Mostly the usual value, and now and then an odd one. */
  mostly<T>(usual: T, ...odd: T[]) {
    return this.chance(90) ? usual : this.pick(...odd);
  }

  times<T>(min: number, max: number, make: () => T) {
    return Array.from({ length: this.int(min, max) }, make);
  }
}
