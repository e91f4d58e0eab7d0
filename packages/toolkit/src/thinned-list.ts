/** Keeps evenly spaced entries of a list of any length, in bounded memory, as for a seek table. */
export class ThinnedList<T> {
  /** The first entry, and every so many after it. */
  entries: T[] = [];
  readonly #maxEntries: number;
  #spacing = 1;
  #count = 0;

  constructor(maxEntries: number) {
    this.#maxEntries = maxEntries;
  }

  add(entry: T): void {
    if (this.#count++ % this.#spacing === 0) this.entries.push(entry);
    if (this.entries.length <= this.#maxEntries) return;
    this.entries = this.entries.filter((_, index) => index % 2 === 0);
    this.#spacing *= 2;
  }

  /** The last entry that is kept at or before a fraction of the whole list. */
  at(fraction: number): T | undefined {
    return this.entries[Math.floor((fraction * this.#count) / this.#spacing)];
  }
}
