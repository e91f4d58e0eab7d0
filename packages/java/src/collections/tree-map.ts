import { IllegalArgumentException } from '@sampled/core';
import { compare } from '../lang/objects.js';
import type { Comparator } from '../util/comparator.js';
import { iteratorOver, type JavaIterator } from './iterator.js';
import { JavaMap } from './map.js';
import { MapEntry } from './map-entry.js';
import { requireElements } from './queue.js';
import { RankedTree } from './ranked-tree.js';
import type { JavaSet } from './set.js';

/** What a map shares with its views. */
interface Store<K, V> {
  readonly entries: RankedTree<MapEntry<K, V>>;
  readonly comparator: Comparator<K> | null;
  changeCount: number;
}

/** Where a view ends. */
interface Bound<K> {
  key: K;
  isIncluded: boolean;
}

/** A map that is sorted by its keys, like `java.util.TreeMap`. */
export class TreeMap<K, V> extends JavaMap<K, V> {
  #store: Store<K, V>;
  #low?: Bound<K>;
  #high?: Bound<K>;
  #isDescending = false;

  /** Takes a comparator or the first entries. A TreeMap passes on its order too. */
  constructor(source: Comparator<K> | Iterable<readonly [K, V]> | null = null) {
    super();
    const given = typeof source === 'function' ? source : null;
    const comparator = source instanceof TreeMap ? (source as TreeMap<K, V>).comparator() : given;
    this.#store = { entries: new RankedTree(), comparator, changeCount: 0 };
    if (source && typeof source !== 'function') this.putAll(source);
  }

  /** The order of the keys, or null for their natural order. */
  comparator(): Comparator<K> | null {
    return this.#isDescending ? (a, b): number => this.#compare(b, a) : this.#store.comparator;
  }

  /** How many keys there are. */
  size(): number {
    const [start, end] = this.#range();
    return end - start;
  }

  /** Gives the key a value, and returns its old one or null. */
  override put(key: K, value: V): V | null {
    // Even the first key has to have an order.
    this.#compare(key, key);
    if (!this.#covers(key)) throw new IllegalArgumentException('key out of range');
    const entry = this.findEntry(key);
    if (entry) return entry.setValue(value);
    this.#store.entries.insert(this.#countBelow(key, false), new MapEntry(key, value));
    this.#store.changeCount++;
    return null;
  }

  /** The entry of the least key, or null. */
  firstEntry(): MapEntry<K, V> | null {
    return this.#edge(true);
  }

  /** The least key. Throws a NoSuchElementException if there is none. */
  firstKey(): K {
    return (requireElements(this).firstEntry() as MapEntry<K, V>).getKey();
  }

  /** Removes the entry of the least key, or returns null. */
  pollFirstEntry(): MapEntry<K, V> | null {
    return this.#take(this.firstEntry());
  }

  /** The entry of the greatest key, or null. */
  lastEntry(): MapEntry<K, V> | null {
    return this.#edge(false);
  }

  /** The greatest key. Throws a NoSuchElementException if there is none. */
  lastKey(): K {
    return (requireElements(this).lastEntry() as MapEntry<K, V>).getKey();
  }

  /** Removes the entry of the greatest key, or returns null. */
  pollLastEntry(): MapEntry<K, V> | null {
    return this.#take(this.lastEntry());
  }

  /** The entry of the greatest key at or below this one, or null. */
  floorEntry(key: K): MapEntry<K, V> | null {
    return this.#nearest(key, false, true);
  }

  /** The greatest key at or below this one, or null. */
  floorKey(key: K): K | null {
    return this.floorEntry(key)?.getKey() ?? null;
  }

  /** The entry of the greatest key below this one, or null. */
  lowerEntry(key: K): MapEntry<K, V> | null {
    return this.#nearest(key, false, false);
  }

  /** The greatest key below this one, or null. */
  lowerKey(key: K): K | null {
    return this.lowerEntry(key)?.getKey() ?? null;
  }

  /** The entry of the least key at or above this one, or null. */
  ceilingEntry(key: K): MapEntry<K, V> | null {
    return this.#nearest(key, true, true);
  }

  /** The least key at or above this one, or null. */
  ceilingKey(key: K): K | null {
    return this.ceilingEntry(key)?.getKey() ?? null;
  }

  /** The entry of the least key above this one, or null. */
  higherEntry(key: K): MapEntry<K, V> | null {
    return this.#nearest(key, true, false);
  }

  /** The least key above this one, or null. */
  higherKey(key: K): K | null {
    return this.higherEntry(key)?.getKey() ?? null;
  }

  /** A view of the keys below this one. */
  headMap(key: K, isIncluded = false): TreeMap<K, V> {
    return this.#view(undefined, { key, isIncluded });
  }

  /** A view of the keys from this one on. */
  tailMap(key: K, isIncluded = true): TreeMap<K, V> {
    return this.#view({ key, isIncluded }, undefined);
  }

  /** A view of the keys from `from` up to `to`. Each may be followed by whether it is included. */
  subMap(...args: [from: K, to: K] | [from: K, includesFrom: boolean, to: K, includesTo: boolean]): TreeMap<K, V> {
    const [from, includesFrom, to, includesTo] = args.length === 2 ? [args[0], true, args[1], false] : args;
    if ((this.comparator() ?? compare)(from, to) > 0) throw new IllegalArgumentException('fromKey > toKey');
    return this.#view({ key: from, isIncluded: includesFrom }, { key: to, isIncluded: includesTo });
  }

  /** A view in the opposite order. */
  descendingMap(): TreeMap<K, V> {
    const view = this.#view(undefined, undefined);
    view.#isDescending = !this.#isDescending;
    return view;
  }

  /** A view of the keys in the opposite order. */
  descendingKeySet(): JavaSet<K> {
    return this.descendingMap().keySet();
  }

  /** A map with the same entries and order. */
  clone(): TreeMap<K, V> {
    return new TreeMap(this);
  }

  /** Removes every key. */
  override clear(): void {
    const [start, end] = this.#range();
    this.#store.entries.remove(start, end - start);
    this.#store.changeCount++;
  }

  /** @internal */
  findEntry(key: unknown): MapEntry<K, V> | null {
    const entry = this.#store.entries.at(this.#countBelow(key as K, false));
    return entry && this.#compare(key as K, entry.getKey()) === 0 && this.#covers(key as K) ? entry : null;
  }

  /** @internal */
  override removeEntry(entry: MapEntry<K, V>): void {
    this.#store.entries.remove(this.#countBelow(entry.getKey(), false), 1);
    this.#store.changeCount++;
  }

  /** @internal */
  entryIterator(): JavaIterator<MapEntry<K, V>> {
    return iteratorOver(
      this.#walk(),
      (entry) => this.removeEntry(entry),
      () => this.#store.changeCount,
    );
  }

  *#walk(): Iterable<MapEntry<K, V>> {
    for (let entry = this.firstEntry(); entry; entry = this.higherEntry(entry.getKey())) yield entry;
  }

  #compare(a: K, b: K): number {
    return (this.#store.comparator ?? compare)(a, b);
  }

  /** How many of all stored keys are below this one, or the same. */
  #countBelow(key: K, orSame: boolean): number {
    return this.#store.entries.countWhile((entry) => {
      const order = this.#compare(key, entry.getKey());
      return order > 0 || (order === 0 && orSame);
    });
  }

  /** The indexes of the stored entries that this view shows. */
  #range(): [start: number, end: number] {
    const start = this.#low ? this.#countBelow(this.#low.key, !this.#low.isIncluded) : 0;
    const end = this.#high ? this.#countBelow(this.#high.key, this.#high.isIncluded) : this.#store.entries.length;
    return [start, Math.max(start, end)];
  }

  #covers(key: K, evenAtOpenEnd = false): boolean {
    const isInside = (bound: Bound<K> | undefined, side: number): boolean => {
      const order = bound ? side * this.#compare(key, bound.key) : 1;
      return order > 0 || (order === 0 && (evenAtOpenEnd || bound?.isIncluded === true));
    };
    return isInside(this.#low, 1) && isInside(this.#high, -1);
  }

  #edge(isFirst: boolean): MapEntry<K, V> | null {
    const [start, end] = this.#range();
    return start === end ? null : this.#store.entries.at(isFirst === this.#isDescending ? end - 1 : start);
  }

  #nearest(key: K, isAfter: boolean, orSame: boolean): MapEntry<K, V> | null {
    const [start, end] = this.#range();
    const index =
      isAfter === this.#isDescending
        ? Math.min(end, this.#countBelow(key, orSame)) - 1
        : Math.max(start, this.#countBelow(key, !orSame));
    return index >= start && index < end ? this.#store.entries.at(index) : null;
  }

  #take(entry: MapEntry<K, V> | null): MapEntry<K, V> | null {
    if (entry) this.removeEntry(entry);
    return entry;
  }

  #view(first: Bound<K> | undefined, last: Bound<K> | undefined): TreeMap<K, V> {
    for (const bound of [first, last]) {
      if (bound && !this.#covers(bound.key, !bound.isIncluded)) throw new IllegalArgumentException('key out of range');
    }
    const view = new TreeMap<K, V>();
    view.#store = this.#store;
    view.#isDescending = this.#isDescending;
    view.#low = (this.#isDescending ? last : first) ?? this.#low;
    view.#high = (this.#isDescending ? first : last) ?? this.#high;
    return view;
  }
}
