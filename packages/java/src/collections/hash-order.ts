import { IllegalArgumentException } from '@sampled/core';

const powerOfTwoFrom = (count: number): number => (count <= 1 ? 1 : 2 ** Math.min(32 - Math.clz32(count - 1), 30));

/** In a table smaller than this, a crowded bucket makes the table grow. */
const ROOMY_CAPACITY = 64;

/**
 * The order of the JDK's HashMap: by buckets, whose count is a power of two. When the table grows, and at which end of
 * its bucket an entry goes, decide that order, so both follow what the JDK is seen to do.
 */
export class HashOrder<T> {
  #buckets: ({ hash: number; entry: T }[] | undefined)[] = [];
  #capacity: number;
  #size = 0;
  /** Whether a capacity was asked for. */
  readonly #isSized: boolean;
  /** Until its first use, the table can still take any size. */
  #isUsed = false;

  constructor(
    private readonly hashOf: (entry: T) => number,
    capacity: number | null,
    private readonly loadFactor: number,
  ) {
    if (capacity !== null && capacity < 0) throw new IllegalArgumentException(`Illegal initial capacity: ${capacity}`);
    if (!(loadFactor > 0)) throw new IllegalArgumentException(`Illegal load factor: ${loadFactor}`);
    this.#capacity = powerOfTwoFrom(capacity ?? 16);
    this.#isSized = capacity !== null;
  }

  /** Makes room before the entries of another map are added. */
  expect(count: number): void {
    if (count === 0) return;
    if (this.#isUsed) {
      while (count > this.#capacity * this.loadFactor) this.#grow();
      return;
    }
    const needed = powerOfTwoFrom(Math.trunc(count / this.loadFactor + 1));
    this.#capacity = this.#isSized ? Math.max(this.#capacity, needed) : needed;
  }

  /** A computed entry makes the table grow before the next one, and any other at once. */
  beforeComputing(): void {
    this.#isUsed = true;
    this.#growIfFull();
  }

  /** `isComputed` says that `compute`, `computeIfAbsent` or `merge` adds it. */
  add(entry: T, isComputed: boolean): void {
    const hash = this.#spreadHashOf(entry);
    const bucket = (this.#buckets[hash & (this.#capacity - 1)] ??= []);
    bucket[isComputed ? 'unshift' : 'push']({ hash, entry });
    this.#size++;
    this.#isUsed = true;
    if (bucket.length > (isComputed ? 7 : 8) && this.#capacity < ROOMY_CAPACITY) this.#grow();
    if (!isComputed) this.#growIfFull();
  }

  delete(entry: T): void {
    const index = this.#spreadHashOf(entry) & (this.#capacity - 1);
    // A new array, because an iterator may be in the old one.
    this.#buckets[index] = this.#buckets[index]?.filter((each) => each.entry !== entry);
    this.#size--;
  }

  clear(): void {
    this.#buckets = [];
    this.#size = 0;
  }

  *[Symbol.iterator](): Iterator<T> {
    for (const bucket of this.#buckets) if (bucket) for (const { entry } of bucket) yield entry;
  }

  #spreadHashOf(entry: T): number {
    const hash = this.hashOf(entry);
    return hash ^ (hash >>> 16);
  }

  #growIfFull(): void {
    if (this.#size > this.#capacity * this.loadFactor) this.#grow();
  }

  #grow(): void {
    const all = this.#buckets.flatMap((bucket) => bucket ?? []);
    this.#capacity *= 2;
    this.#buckets = new Array<undefined>(this.#capacity);
    for (const each of all) (this.#buckets[each.hash & (this.#capacity - 1)] ??= []).push(each);
  }
}
