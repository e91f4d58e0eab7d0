import type { Comparator } from '../util/comparator.js';
import type { JavaIterator } from './iterator.js';
import { MapSet } from './map-views.js';
import { TreeMap } from './tree-map.js';

/** A sorted set, like `java.util.TreeSet`. */
export class TreeSet<E> extends MapSet<E> {
  readonly #map: TreeMap<E, true>;

  /** Takes a comparator or the first elements. A TreeSet passes on its order too. */
  constructor(source?: Comparator<E> | Iterable<E> | null);
  /** @internal A view of a map's keys. */
  constructor(map: TreeMap<E, true>);
  constructor(source: Comparator<E> | Iterable<E> | TreeMap<E, true> | null = null) {
    const given = typeof source === 'function' ? source : null;
    const comparator = source instanceof TreeSet ? (source as TreeSet<E>).comparator() : given;
    const map = source instanceof TreeMap ? source : new TreeMap<E, true>(comparator);
    super(map);
    this.#map = map;
    if (source && source !== map && !given) this.addAll(source as Iterable<E>);
  }

  /** The order of the elements, or null for their natural order. */
  comparator(): Comparator<E> | null {
    return this.#map.comparator();
  }

  /** The least element. Throws a NoSuchElementException if there is none. */
  first(): E {
    return this.#map.firstKey();
  }

  /** Removes the least element, or returns null. */
  pollFirst(): E | null {
    return this.#map.pollFirstEntry()?.getKey() ?? null;
  }

  /** The greatest element. Throws a NoSuchElementException if there is none. */
  last(): E {
    return this.#map.lastKey();
  }

  /** Removes the greatest element, or returns null. */
  pollLast(): E | null {
    return this.#map.pollLastEntry()?.getKey() ?? null;
  }

  /** The greatest element at or below this one, or null. */
  floor(element: E): E | null {
    return this.#map.floorKey(element);
  }

  /** The greatest element below this one, or null. */
  lower(element: E): E | null {
    return this.#map.lowerKey(element);
  }

  /** The least element at or above this one, or null. */
  ceiling(element: E): E | null {
    return this.#map.ceilingKey(element);
  }

  /** The least element above this one, or null. */
  higher(element: E): E | null {
    return this.#map.higherKey(element);
  }

  /** A view of the elements below this one. */
  headSet(element: E, isIncluded = false): TreeSet<E> {
    return new TreeSet<E>(this.#map.headMap(element, isIncluded));
  }

  /** A view of the elements from this one on. */
  tailSet(element: E, isIncluded = true): TreeSet<E> {
    return new TreeSet<E>(this.#map.tailMap(element, isIncluded));
  }

  /** A view of the elements from `from` up to `to`. Each may be followed by whether it is included. */
  subSet(...args: [from: E, to: E] | [from: E, includesFrom: boolean, to: E, includesTo: boolean]): TreeSet<E> {
    return new TreeSet<E>(this.#map.subMap(...args));
  }

  /** A set with the same elements and order. */
  clone(): TreeSet<E> {
    return new TreeSet(this);
  }

  /** A view in the opposite order. */
  descendingSet(): TreeSet<E> {
    return new TreeSet<E>(this.#map.descendingMap());
  }

  /** An iterator from the greatest element to the least. */
  descendingIterator(): JavaIterator<E> {
    return this.descendingSet().iterator();
  }
}
