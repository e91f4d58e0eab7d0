import { HashMap, LinkedHashMap } from './hash-map.js';
import { MapSet } from './map-views.js';

/** A set, like `java.util.HashSet`. It compares elements with `equals`, and iterates in the same order as the JDK. */
export class HashSet<E> extends MapSet<E> {
  readonly #map: HashMap<E, true>;

  /** Takes the first elements, or a capacity and a load factor, which affect only the order. */
  constructor(source: Iterable<E> | number = 16, loadFactor = 0.75) {
    const elements = typeof source === 'number' ? [] : [...source];
    const capacity = typeof source === 'number' ? source : Math.max(Math.trunc(elements.length / 0.75) + 1, 16);
    const map = new.target.newMap<E>(capacity, loadFactor);
    super(map);
    this.#map = map;
    this.addAll(elements);
  }

  /** @internal */
  protected static newMap<E>(capacity: number, loadFactor: number): HashMap<E, true> {
    return new HashMap(capacity, loadFactor);
  }

  /** A set of the same class with the same elements. */
  clone(): this {
    // The JDK gives a clone the smallest table that holds it, which decides its order.
    const copy = new (this.constructor as new (capacity: number) => this)(0);
    copy.#map.putAll(this.#map);
    return copy;
  }

  /** Sets the hash function for elements, which affects only the iteration order. See `HashMap.withKeyHash`. */
  withKeyHash(hashOf: (element: E) => number): this {
    this.#map.withKeyHash(hashOf);
    return this;
  }
}

/** A set that iterates in the order in which its elements were added, like `java.util.LinkedHashSet`. */
export class LinkedHashSet<E> extends HashSet<E> {
  /** @internal */
  protected static override newMap<E>(capacity: number, loadFactor: number): HashMap<E, true> {
    return new LinkedHashMap(capacity, loadFactor);
  }
}
