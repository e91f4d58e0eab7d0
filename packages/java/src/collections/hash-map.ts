import { hashCode } from '../lang/objects.js';
import { HashOrder } from './hash-order.js';
import { iteratorOver, type JavaIterator } from './iterator.js';
import { KeyIndex } from './key-index.js';
import { JavaMap } from './map.js';
import { MapEntry } from './map-entry.js';

/**
 * A hash table, like `java.util.HashMap`. It compares keys with `equals`, and iterates in the same order as the JDK.
 */
export class HashMap<K, V> extends JavaMap<K, V> {
  #index = new KeyIndex<K, MapEntry<K, V>>();
  #hashOf: (key: K) => number = hashCode;
  #size = 0;
  readonly #order: HashOrder<MapEntry<K, V>>;
  /** @internal How often the keys or their order have changed, by which iterators notice it. */
  protected changeCount = 0;
  /** @internal The entries of a LinkedHashMap, whose order takes the place of the hash table's. */
  protected linked: Set<MapEntry<K, V>> | null = null;

  /** Takes the first entries, or a capacity and a load factor, which affect only the order. */
  constructor(source: Iterable<readonly [K, V]> | number | null = null, loadFactor = 0.75) {
    super();
    const capacity = typeof source === 'number' ? source : null;
    this.#order = new HashOrder((entry) => this.#hashOf(entry.getKey()), capacity, loadFactor);
    if (source !== null && typeof source !== 'number') this.putAll(source);
  }

  /**
   * Sets the hash function for keys, which affects only the iteration order. To get the JDK's order for float or double
   * keys with whole values, call `withKeyHash(Double.hashCode)` or its `Float` version.
   */
  withKeyHash(hashOf: (key: K) => number): this {
    this.#hashOf = hashOf;
    if (this.linked) return this;
    // The order within a bucket comes from the order of insertion.
    this.#order.clear();
    for (const entry of this.#index.values()) this.#order.add(entry, false);
    return this;
  }

  /** How many keys there are. */
  size(): number {
    return this.#size;
  }

  /** Gives the key a value, and returns its old one or null. */
  override put(key: K, value: V): V | null {
    const entry = this.useEntry(key);
    if (entry) return entry.setValue(value);
    this.addEntry(new MapEntry(key, value), false);
    return null;
  }

  /** Puts each entry of a JavaMap or a JavaScript Map. */
  override putAll(source: Iterable<readonly [K, V]>): void {
    const entries = [...source];
    this.#order.expect(entries.length);
    super.putAll(entries);
  }

  /** Removes every key. */
  override clear(): void {
    this.#index = new KeyIndex();
    (this.linked ?? this.#order).clear();
    this.#size = 0;
    this.changeCount++;
  }

  /** A map with the same entries. */
  clone(): HashMap<K, V> {
    const copy = new HashMap<K, V>().withKeyHash(this.#hashOf);
    copy.putAll(this);
    return copy;
  }

  /** @internal */
  override update(key: K, change: (old: V | null) => V | null): V | null {
    this.#order.beforeComputing();
    const value = change(this.get(key));
    if (value === null) this.remove(key);
    else if (this.containsKey(key)) this.put(key, value);
    else this.addEntry(new MapEntry(key, value), true);
    return value;
  }

  /** @internal */
  findEntry(key: unknown): MapEntry<K, V> | null {
    return this.#index.get(key) ?? null;
  }

  /** @internal */
  protected addEntry(entry: MapEntry<K, V>, isComputed: boolean): void {
    this.#index.addIfNew(entry.getKey(), entry);
    (this.linked ?? this.#order).add(entry, isComputed);
    this.#size++;
    this.changeCount++;
  }

  /** @internal */
  override removeEntry(entry: MapEntry<K, V>): void {
    this.#index.delete(entry.getKey());
    (this.linked ?? this.#order).delete(entry);
    this.#size--;
    this.changeCount++;
  }

  /** @internal */
  entryIterator(): JavaIterator<MapEntry<K, V>> {
    return iteratorOver(
      this.linked ?? this.#order,
      (entry) => this.removeEntry(entry),
      () => this.changeCount,
    );
  }
}

/** A map that iterates in the order in which its keys were added or last used, like `java.util.LinkedHashMap`. */
export class LinkedHashMap<K, V> extends HashMap<K, V> {
  /** @internal */
  protected override linked = new Set<MapEntry<K, V>>();
  readonly #isInOrderOfUse: boolean;
  #newest?: MapEntry<K, V>;

  /** Takes the first entries, or a capacity, a load factor, and whether a key that is used moves to the end. */
  constructor(source: Iterable<readonly [K, V]> | number | null = null, loadFactor = 0.75, isInOrderOfUse = false) {
    super(typeof source === 'number' ? source : null, loadFactor);
    this.#isInOrderOfUse = isInOrderOfUse;
    if (source !== null && typeof source !== 'number') this.putAll(source);
  }

  /** The map calls this after each new key. A cache overrides it, and returns true to have the first entry removed. */
  protected removeEldestEntry(_eldest: MapEntry<K, V>): boolean {
    return false;
  }

  /** A map with the same entries in the same order. */
  override clone(): LinkedHashMap<K, V> {
    return new LinkedHashMap(this, 0.75, this.#isInOrderOfUse);
  }

  /** @internal */
  override useEntry(key: unknown): MapEntry<K, V> | null {
    const entry = this.findEntry(key);
    if (entry && this.#isInOrderOfUse && entry !== this.#last()) {
      this.linked.delete(entry);
      this.linked.add(entry);
      this.#newest = entry;
      this.changeCount++;
    }
    return entry;
  }

  /** @internal */
  protected override addEntry(entry: MapEntry<K, V>, isComputed: boolean): void {
    super.addEntry(entry, isComputed);
    this.#newest = entry;
    const [eldest] = this.linked;
    if (this.removeEldestEntry(eldest)) this.remove(eldest.getKey());
  }

  /** Using the last entry changes no order, so it must not end an iteration. */
  #last(): MapEntry<K, V> | undefined {
    if (!this.#newest || !this.linked.has(this.#newest)) this.#newest = [...this.linked].at(-1);
    return this.#newest;
  }
}
