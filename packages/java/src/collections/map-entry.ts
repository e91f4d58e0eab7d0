import { compare, entryToString, equals, hashCode, type NumberType } from '../lang/objects.js';
import { type ChainableComparator, Comparator } from '../util/comparator.js';

/** A key and its value. It takes the place of Java's `Map.Entry` and `AbstractMap.SimpleEntry`. */
export class MapEntry<K, V> {
  readonly #key: K;
  #value: V;

  /** An entry that belongs to no map. */
  constructor(key: K, value: V) {
    this.#key = key;
    this.#value = value;
  }

  /** Orders entries by their keys. */
  static comparingByKey<K, V>(comparator: Comparator<K> = compare): ChainableComparator<MapEntry<K, V>> {
    return Comparator.comparing((entry) => entry.getKey(), comparator);
  }

  /** Orders entries by their values. */
  static comparingByValue<K, V>(comparator: Comparator<V> = compare): ChainableComparator<MapEntry<K, V>> {
    return Comparator.comparing((entry) => entry.getValue(), comparator);
  }

  /** The key. */
  getKey(): K {
    return this.#key;
  }

  /** The value. */
  getValue(): V {
    return this.#value;
  }

  /** Replaces the value, in its map too, and returns the old one. */
  setValue(value: V): V {
    const old = this.#value;
    this.#value = value;
    return old;
  }

  /** Whether the other is an entry with an equal key and an equal value. */
  equals(other: unknown): boolean {
    return other instanceof MapEntry && equals(this.#key, other.#key) && equals(this.#value, other.#value);
  }

  /** Java's hash code of an entry. */
  hashCode(): number {
    return hashCode(this.#key) ^ hashCode(this.#value);
  }

  /** `key=value`. For the `types` argument, see `stringOf`. */
  toString(...types: NumberType[]): string {
    return entryToString([this.#key, this.#value], types);
  }
}
