import { Collection } from './collection.js';
import { type JavaIterator, MappedIterator } from './iterator.js';
import type { JavaMap } from './map.js';
import { MapEntry } from './map-entry.js';
import { JavaSet } from './set.js';

/** The keys of a map, as a set. */
export class KeySet<E> extends JavaSet<E> {
  readonly #map: JavaMap<E, unknown>;

  /** A view of that map. */
  constructor(map: JavaMap<E, unknown>) {
    super();
    this.#map = map;
  }

  /** How many elements there are. */
  size(): number {
    return this.#map.size();
  }

  /** An iterator in the order of the map. */
  iterator(): JavaIterator<E> {
    return new MappedIterator(this.#map.entryIterator(), (entry) => entry.getKey());
  }

  /** Whether an element equals the value. */
  override contains(value: unknown): boolean {
    return this.#map.containsKey(value);
  }

  /** Removes the element that equals the value, and returns whether there was one. */
  override remove(value: unknown): boolean {
    const entry = this.#map.findEntry(value);
    if (entry) this.#map.removeEntry(entry);
    return entry !== null;
  }

  /** Removes every element. */
  override clear(): void {
    this.#map.clear();
  }
}

/** A set that keeps its elements as the keys of a map of its own. */
export class MapSet<E> extends KeySet<E> {
  readonly #map: JavaMap<E, true>;

  /** A set in the order of that map. */
  constructor(map: JavaMap<E, true>) {
    super(map);
    this.#map = map;
  }

  /** Adds an element unless an equal one is present, and returns whether it did. */
  override add(element: E): boolean {
    return this.#map.put(element, true) === null;
  }
}

/** The values of a map. */
export class Values<V> extends Collection<V> {
  constructor(private readonly map: JavaMap<unknown, V>) {
    super();
  }

  size(): number {
    return this.map.size();
  }

  iterator(): JavaIterator<V> {
    return new MappedIterator(this.map.entryIterator(), (entry) => entry.getValue());
  }
}

/** The entries of a map. */
export class EntrySet<K, V> extends JavaSet<MapEntry<K, V>> {
  constructor(private readonly map: JavaMap<K, V>) {
    super();
  }

  size(): number {
    return this.map.size();
  }

  iterator(): JavaIterator<MapEntry<K, V>> {
    return this.map.entryIterator();
  }

  override contains(value: unknown): boolean {
    return value instanceof MapEntry && value.equals(this.map.findEntry(value.getKey()));
  }
}
