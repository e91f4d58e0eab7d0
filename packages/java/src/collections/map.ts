import { IllegalArgumentException, UnsupportedOperationException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { equals, mapToString, type NumberType, stringOf } from '../lang/objects.js';
import type { Collection } from './collection.js';
import { iteratorOver, type JavaIterator } from './iterator.js';
import { KeyIndex } from './key-index.js';
import { MapEntry } from './map-entry.js';
import { EntrySet, KeySet, Values } from './map-views.js';
import type { JavaSet } from './set.js';

/**
 * The base class of maps, like `java.util.Map`. It iterates as `[key, value]` pairs, so `new Map(javaMap)` copies it
 * into a JavaScript Map.
 */
export abstract class JavaMap<K, V> {
  /**
   * Returns an unmodifiable map, in the given order. The arguments alternate between keys and values. It throws for a
   * null or a repeated key.
   */
  static of<K, V>(...keysAndValues: [] | [key: K, value: V, ...more: NoInfer<K | V>[]]): JavaMap<K, V> {
    const keys = (keysAndValues as K[]).filter((_, index) => index % 2 === 0);
    return new FixedMap(keys.map((key, index) => JavaMap.entry(key, keysAndValues[2 * index + 1] as V)));
  }

  /** As `of`, from entries. */
  static ofEntries<K, V>(...entries: MapEntry<K, V>[]): JavaMap<K, V> {
    return JavaMap.copyOf(entries.map((entry) => [entry.getKey(), entry.getValue()]));
  }

  /** A copy that can't be changed, and holds no null. */
  static copyOf<K, V>(source: Iterable<readonly [K, V]>): JavaMap<K, V> {
    return new FixedMap(Array.from(source, ([key, value]) => JavaMap.entry(key, value)));
  }

  /** An entry that belongs to no map, and holds no null. */
  static entry<K, V>(key: K, value: V): MapEntry<K, V> {
    return new MapEntry(requireNonNull(key, 'A key'), requireNonNull(value, 'A value'));
  }

  /** How many keys there are. */
  abstract size(): number;

  /** @internal */
  abstract findEntry(key: unknown): MapEntry<K, V> | null;

  /** @internal */
  abstract entryIterator(): JavaIterator<MapEntry<K, V>>;

  /** @internal */
  removeEntry(_entry: MapEntry<K, V>): void {
    throw new UnsupportedOperationException();
  }

  /** @internal `findEntry` for a call that counts as a use of the key. */
  useEntry(key: unknown): MapEntry<K, V> | null {
    return this.findEntry(key);
  }

  /** @internal Runs `change` on the key's value or null, and stores the result. Null removes the key. */
  update(key: K, change: (old: V | null) => V | null): V | null {
    const value = change(this.get(key));
    if (value === null) this.remove(key);
    else this.put(key, value);
    return value;
  }

  /** Gives the key a value, and returns its old one or null. */
  put(_key: K, _value: V): V | null {
    throw new UnsupportedOperationException();
  }

  /** Puts each entry of a JavaMap or a JavaScript Map. */
  putAll(source: Iterable<readonly [K, V]>): void {
    for (const [key, value] of source) this.put(key, value);
  }

  /** Gives the key a value unless it has one, and returns its old one or null. */
  putIfAbsent(key: K, value: V): V | null {
    return this.get(key) ?? this.put(key, value);
  }

  /** The key's value, or null. */
  get(key: unknown): V | null {
    return this.useEntry(key)?.getValue() ?? null;
  }

  /** The key's value, or `fallback` if the key is absent. */
  getOrDefault(key: unknown, fallback: V): V {
    const entry = this.useEntry(key);
    return entry ? entry.getValue() : fallback;
  }

  /** Whether there is no key. */
  isEmpty(): boolean {
    return this.size() === 0;
  }

  /** Whether the key is present. */
  containsKey(key: unknown): boolean {
    return this.findEntry(key) !== null;
  }

  /** Whether some key has an equal value. */
  containsValue(value: unknown): boolean {
    return this.values().contains(value);
  }

  /** Removes the key, and returns its value or null. */
  remove(key: unknown): V | null;
  /** Removes the key if it has that value, and returns whether it did. */
  remove(key: unknown, value: unknown): boolean;
  remove(key: unknown, ...expected: unknown[]): V | null | boolean {
    const entry = this.findEntry(key);
    const matches = entry !== null && expected.every((value) => equals(value, entry.getValue()));
    if (matches) this.removeEntry(entry);
    return expected.length > 0 ? matches : (entry?.getValue() ?? null);
  }

  /** Gives a key that is present a new value, and returns its old one or null. */
  replace(key: K, value: V): V | null;
  /** Gives the key a new value if it has the old one, and returns whether it did. */
  replace(key: K, oldValue: V, value: V): boolean;
  replace(key: K, ...values: [V] | [V, V]): V | null | boolean {
    const entry = this.findEntry(key);
    if (values.length === 1) return entry && this.put(key, values[0]);
    const matches = entry !== null && equals(values[0], entry.getValue());
    if (matches) this.put(key, values[1]);
    return matches;
  }

  /** Replaces each value by the result of `change` for it. */
  replaceAll(change: (key: K, value: V) => V): void {
    for (const entry of this.entryIterator()) entry.setValue(change(entry.getKey(), entry.getValue()));
  }

  /** Stores and returns the result of `change` for the key's value or null. A result of null removes the key. */
  compute<R extends V | null>(key: K, change: (key: K, value: V | null) => R): R {
    return this.update(key, (old) => change(key, old)) as R;
  }

  /** Returns the key's value. If the key has none, it first stores the result of `make`. */
  computeIfAbsent<R extends V | null>(key: K, make: (key: K) => R): V | R {
    return this.update(key, (old) => old ?? make(key)) as V | R;
  }

  /** As `compute`, but only for a key that has a value. */
  computeIfPresent(key: K, change: (key: K, value: V) => V | null): V | null {
    const old = this.get(key);
    const value = old === null ? null : change(key, old);
    if (value !== null) this.put(key, value);
    else if (old !== null) this.remove(key);
    return value;
  }

  /**
   * Stores the value if the key has none, or else the result of `join` for the old and the new value. A result of null
   * removes the key.
   */
  merge<R extends V | null>(key: K, value: V, join: (old: V, value: V) => R): V | R {
    requireNonNull(value, 'The value');
    return this.update(key, (old) => (old === null ? value : join(old, value))) as V | R;
  }

  /** Removes every key. */
  clear(): void {
    this.entrySet().removeIf(() => true);
  }

  /** Calls `action` with each key and its value. It doesn't wait for a promise: use `for … of` for that. */
  forEach(action: (key: K, value: V) => unknown): void {
    for (const [key, value] of this) action(key, value);
  }

  /** A view of the keys. */
  keySet(): JavaSet<K> {
    return new KeySet(this);
  }

  /** A view of the values. */
  values(): Collection<V> {
    return new Values(this);
  }

  /** A view of the entries. */
  entrySet(): JavaSet<MapEntry<K, V>> {
    return new EntrySet(this);
  }

  /** Whether the other is a map with equal entries. */
  equals(other: unknown): boolean {
    return other instanceof JavaMap && this.entrySet().equals(other.entrySet());
  }

  /** Java's hash code of a map. */
  hashCode(): number {
    return this.entrySet().hashCode();
  }

  /** The entries as Java prints them, such as `{a=1, b=2}`. For the `types` argument, see `stringOf`. */
  toString(...types: NumberType[]): string {
    return mapToString(this, types);
  }

  /** Each key with its value, for `for … of`. */
  *[Symbol.iterator](): IterableIterator<[K, V]> {
    for (const entry of this.entryIterator()) yield [entry.getKey(), entry.getValue()];
  }
}

class FixedMap<K, V> extends JavaMap<K, V> {
  readonly #index = new KeyIndex<K, MapEntry<K, V>>();

  constructor(private readonly entries: MapEntry<K, V>[]) {
    super();
    for (const entry of entries) {
      if (this.#index.addIfNew(entry.getKey(), entry)) continue;
      throw new IllegalArgumentException(`duplicate key: ${stringOf(entry.getKey())}`);
    }
  }

  size(): number {
    return this.entries.length;
  }

  findEntry(key: unknown): MapEntry<K, V> | null {
    return this.#index.get(key) ?? null;
  }

  entryIterator(): JavaIterator<MapEntry<K, V>> {
    return iteratorOver(this.entries);
  }
}
