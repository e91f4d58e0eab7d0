import { equals, hashCode, unified } from '../lang/objects.js';

const hasOwnEquality = (key: unknown): boolean => typeof key === 'object' && key !== null && 'equals' in key;

/** Finds a value by a key with Java's equality. Keys without an `equals` go straight into JavaScript's Map. */
export class KeyIndex<K, V> {
  readonly #plain = new Map<unknown, V>();
  readonly #byHash = new Map<number, [K, V][]>();

  get(key: unknown): V | undefined {
    if (!hasOwnEquality(key)) return this.#plain.get(unified(key));
    return this.#byHash.get(hashCode(key))?.find(([other]) => equals(key, other))?.[1];
  }

  /** The values. Those of keys without an `equals` come in the order in which they were stored. */
  values(): V[] {
    return [...this.#plain.values(), ...[...this.#byHash.values()].flat().map(([, value]) => value)];
  }

  /** Stores the value unless the key has one, and says whether it did. */
  addIfNew(key: K, value: V): boolean {
    if (this.get(key) !== undefined) return false;
    if (hasOwnEquality(key)) {
      const hash = hashCode(key);
      this.#byHash.set(hash, [...(this.#byHash.get(hash) ?? []), [key, value]]);
    } else this.#plain.set(unified(key), value);
    return true;
  }

  /** Removes the very key that was stored. */
  delete(key: K): void {
    if (this.#plain.delete(unified(key))) return;
    const hash = hashCode(key);
    const others = this.#byHash.get(hash)?.filter(([other]) => other !== key);
    if (others?.length) this.#byHash.set(hash, others);
    else this.#byHash.delete(hash);
  }
}
