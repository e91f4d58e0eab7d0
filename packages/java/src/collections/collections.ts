import { IllegalArgumentException, IndexOutOfBoundsException } from '@sampled/core';
import { compare, equals } from '../lang/objects.js';
import { binarySearch } from '../util/binary-search.js';
import { type ChainableComparator, Comparator } from '../util/comparator.js';
import { Random } from '../util/random.js';
import { ArrayList } from './array-list.js';
import type { Collection } from './collection.js';
import { type Enumeration, enumerationOver } from './enumeration.js';
import { List, ReadOnlyList } from './list.js';
import { JavaMap } from './map.js';
import { MapSet } from './map-views.js';
import { requireElements } from './queue.js';
import { CollectionView, ListView, MapView } from './read-only-views.js';
import { JavaSet, ReadOnlySet } from './set.js';

/**
 * The static methods of `java.util.Collections`. If you omit a comparator or pass null, the elements' natural order is
 * used.
 */
export abstract class Collections {
  /** Sorts a list. Equal elements keep their order. */
  static sort<E>(list: List<E>, comparator: Comparator<E> | null = null): void {
    list.sort(comparator);
  }

  /** The index of the key in a sorted list, or -1 minus the index at which it belongs. */
  static binarySearch<E>(list: List<E>, key: E, comparator: Comparator<E> | null = null): number {
    return binarySearch(0, list.size(), (index) => (comparator ?? compare)(list.get(index), key));
  }

  /** Exchanges two elements. */
  static swap<E>(list: List<E>, a: number, b: number): void {
    list.set(a, list.set(b, list.get(a)));
  }

  /** Puts a list in the opposite order. */
  static reverse<E>(list: List<E>): void {
    [...list].reverse().forEach((element, index) => list.set(index, element));
  }

  /** Moves each element `distance` places towards the end. Elements that pass the end wrap around to the start. */
  static rotate<E>(list: List<E>, distance: number): void {
    [...list].forEach((element, index, { length }) =>
      list.set((index + (distance % length) + length) % length, element),
    );
  }

  /** Puts a list in a random order. The same seed gives the same order as on the JDK. */
  static shuffle<E>(list: List<E>, random: Random = new Random()): void {
    for (let count = list.size(); count > 1; count--) Collections.swap(list, count - 1, random.nextInt(count));
  }

  /** Replaces every element by the value. */
  static fill<E>(list: List<E>, value: E): void {
    list.replaceAll(() => value);
  }

  /** Overwrites the start of `target` with the elements of `source`. */
  static copy<E>(target: List<E>, source: List<E>): void {
    if (source.size() > target.size()) throw new IndexOutOfBoundsException('Source does not fit in dest');
    [...source].forEach((element, index) => target.set(index, element));
  }

  /** The least element. Throws a NoSuchElementException if there is none. */
  static min<E>(collection: Collection<E>, comparator: Comparator<E> | null = null): E {
    return requireElements(collection)
      .stream()
      .min(comparator ?? compare)
      .get();
  }

  /** The greatest element. Throws a NoSuchElementException if there is none. */
  static max<E>(collection: Collection<E>, comparator: Comparator<E> | null = null): E {
    return requireElements(collection)
      .stream()
      .max(comparator ?? compare)
      .get();
  }

  /** How many elements equal the value. */
  static frequency(collection: Iterable<unknown>, value: unknown): number {
    return [...collection].filter((element) => equals(value, element)).length;
  }

  /** Whether two collections have no element in common. */
  static disjoint(a: Collection<unknown>, b: Collection<unknown>): boolean {
    return ![...a].some((element) => b.contains(element));
  }

  /** Adds the elements, and returns whether that changed the collection. */
  static addAll<E>(collection: Collection<E>, ...elements: E[]): boolean {
    return collection.addAll(elements);
  }

  /** The elements, one by one. */
  static enumeration<E>(collection: Collection<E>): Enumeration<E> {
    return enumerationOver(collection.iterator());
  }

  /** The elements that are left, in a list. */
  static list<E>(enumeration: Enumeration<E>): ArrayList<E> {
    const list = new ArrayList<E>();
    while (enumeration.hasMoreElements()) list.add(enumeration.nextElement());
    return list;
  }

  /** The opposite of an order. */
  static reverseOrder<E>(comparator: Comparator<E> | null = null): ChainableComparator<E> {
    return Comparator.from<E>(comparator ?? compare).reversed();
  }

  /** A list of one value so many times, which can't be changed. */
  static nCopies<E>(count: number, value: E): List<E> {
    if (count < 0) throw new IllegalArgumentException(`List length = ${count}`);
    return new ReadOnlyList(new Array<E>(count).fill(value));
  }

  /** An empty list that can't be changed. */
  static emptyList<E>(): List<E> {
    return List.of();
  }

  /** An empty set that can't be changed. */
  static emptySet<E>(): JavaSet<E> {
    return JavaSet.of();
  }

  /** An empty map that can't be changed. */
  static emptyMap<K, V>(): JavaMap<K, V> {
    return JavaMap.of();
  }

  /** A list of one element that can't be changed. */
  static singletonList<E>(element: E): List<E> {
    return new ReadOnlyList([element]);
  }

  /** A set of one element that can't be changed. */
  static singleton<E>(element: E): JavaSet<E> {
    return new ReadOnlySet(Collections.singletonList(element));
  }

  /** A map of one key that can't be changed. */
  static singletonMap<K, V>(key: K, value: V): JavaMap<K, V> {
    return JavaMap.of(key, value);
  }

  /** A view through which the collection can't be changed. */
  static unmodifiableCollection<E>(collection: Collection<E>): Collection<E> {
    return new CollectionView(collection);
  }

  /** A view through which the list can't be changed. */
  static unmodifiableList<E>(list: List<E>): List<E> {
    return new ListView(list);
  }

  /** A view through which the set can't be changed. */
  static unmodifiableSet<E>(set: JavaSet<E>): JavaSet<E> {
    return new ReadOnlySet(set);
  }

  /** A view through which the map can't be changed. */
  static unmodifiableMap<K, V>(map: JavaMap<K, V>): JavaMap<K, V> {
    return new MapView(map);
  }

  /** A set that keeps its elements as the keys of an empty map. */
  static newSetFromMap<E>(map: JavaMap<E, boolean>): JavaSet<E> {
    return new MapSet(map as JavaMap<E, true>);
  }

  /** Returns the collection itself. It needs no locking, because no other thread can run during one of its calls. */
  static synchronizedCollection<E>(collection: Collection<E>): Collection<E> {
    return collection;
  }

  /** Returns the list itself. It needs no locking, because no other thread can run during one of its calls. */
  static synchronizedList<E>(list: List<E>): List<E> {
    return list;
  }

  /** Returns the set itself. It needs no locking, because no other thread can run during one of its calls. */
  static synchronizedSet<E>(set: JavaSet<E>): JavaSet<E> {
    return set;
  }

  /** Returns the map itself. It needs no locking, because no other thread can run during one of its calls. */
  static synchronizedMap<K, V>(map: JavaMap<K, V>): JavaMap<K, V> {
    return map;
  }
}
