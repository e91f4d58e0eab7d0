import { IllegalStateException } from '@sampled/core';
import { requireNonNull } from '@sampled/core/internal';
import { ArrayList } from '../collections/array-list.js';
import type { Collection } from '../collections/collection.js';
import { HashMap, LinkedHashMap } from '../collections/hash-map.js';
import { HashSet } from '../collections/hash-set.js';
import { List } from '../collections/list.js';
import { JavaMap } from '../collections/map.js';
import { JavaSet } from '../collections/set.js';
import { stringOf } from '../lang/objects.js';
import type { Comparator } from '../util/comparator.js';
import type { Optional } from '../util/optional.js';
import { Stream } from './stream.js';
import type { DoubleSummaryStatistics, IntSummaryStatistics, LongSummaryStatistics } from './summary-statistics.js';

/** Combines a stream's elements of type `T` into a result of type `R`. */
export interface Collector<T, R> {
  /** The result for these elements. */
  collect(elements: Stream<T>): R;
}

function grouped<T, K, R>(
  elements: Stream<T>,
  keyOf: (element: T) => K,
  groups: JavaMap<K, unknown>,
  downstream: Collector<T, R>,
): JavaMap<K, R> {
  for (const element of elements) {
    (groups.computeIfAbsent(requireNonNull(keyOf(element), 'The key of a group'), () => []) as T[]).push(element);
  }
  groups.replaceAll((_, group) => downstream.collect(new Stream(group as T[])));
  return groups as JavaMap<K, R>;
}

/** Creates the usual collectors for a stream's `collect`, like `java.util.stream.Collectors`. */
export abstract class Collectors {
  /** Collects into the collection that `make` gives. */
  static toCollection<T, C extends Collection<T>>(make: () => C): Collector<T, C> {
    return {
      collect(elements) {
        const collection = make();
        collection.addAll(elements);
        return collection;
      },
    };
  }

  /** Collects into an ArrayList. */
  static toList<T>(): Collector<T, List<T>> {
    return { collect: (elements) => new ArrayList(elements) };
  }

  /** Collects into a HashSet. */
  static toSet<T>(): Collector<T, JavaSet<T>> {
    return Collectors.toCollection(() => new HashSet<T>());
  }

  /** Collects into a list that can't be changed. */
  static toUnmodifiableList<T>(): Collector<T, List<T>> {
    return { collect: (elements) => List.copyOf(elements) };
  }

  /** Collects into a set that can't be changed. */
  static toUnmodifiableSet<T>(): Collector<T, JavaSet<T>> {
    return { collect: (elements) => JavaSet.copyOf(elements) };
  }

  /** Collects into a map, by default a HashMap. Without `join`, a repeated key throws an IllegalStateException. */
  static toMap<T, K, V, M extends JavaMap<K, V> = JavaMap<K, V>>(
    keyOf: (element: T) => K,
    valueOf: (element: T) => V,
    join?: (old: V, value: V) => V | null,
    make?: () => M,
  ): Collector<T, M> {
    return {
      collect(elements) {
        const map: JavaMap<K, V> = make?.() ?? new HashMap();
        for (const element of elements) {
          const [key, value] = [keyOf(element), requireNonNull(valueOf(element), 'A value')];
          if (join) map.merge(key, value, join);
          else if (map.putIfAbsent(key, value) !== null) {
            const values = `${stringOf(map.get(key))} and ${stringOf(value)}`;
            throw new IllegalStateException(`Duplicate key ${stringOf(key)} (attempted merging values ${values})`);
          }
        }
        return map as M;
      },
    };
  }

  /** As `toMap`, into a map that can't be changed. */
  static toUnmodifiableMap<T, K, V>(
    keyOf: (element: T) => K,
    valueOf: (element: T) => V,
    join?: (old: V, value: V) => V | null,
  ): Collector<T, JavaMap<K, V>> {
    return Collectors.collectingAndThen(Collectors.toMap(keyOf, valueOf, join), (map) => JavaMap.copyOf(map));
  }

  /** Joins texts into one. */
  static joining(delimiter = '', prefix = '', suffix = ''): Collector<{ toString(): string } | null, string> {
    return { collect: (elements) => prefix + Array.from(elements, String).join(delimiter) + suffix };
  }

  /** Counts the elements. */
  static counting<T>(): Collector<T, number> {
    return { collect: (elements) => elements.count() };
  }

  /** Finds the least element. */
  static minBy<T>(comparator: Comparator<T>): Collector<T, Optional<T>> {
    return { collect: (elements) => elements.min(comparator) };
  }

  /** Finds the greatest element. */
  static maxBy<T>(comparator: Comparator<T>): Collector<T, Optional<T>> {
    return { collect: (elements) => elements.max(comparator) };
  }

  /** Adds up the int of each element. */
  static summingInt<T>(valueOf: (element: T) => number): Collector<T, number> {
    return { collect: (elements) => elements.mapToInt(valueOf).sum() };
  }

  /** Takes the mean of the int of each element, or 0. */
  static averagingInt<T>(valueOf: (element: T) => number): Collector<T, number> {
    return { collect: (elements) => elements.mapToInt(valueOf).average().orElse(0) };
  }

  /** Summarizes the int of each element. */
  static summarizingInt<T>(valueOf: (element: T) => number): Collector<T, IntSummaryStatistics> {
    return { collect: (elements) => elements.mapToInt(valueOf).summaryStatistics() };
  }

  /** Adds up the long of each element. */
  static summingLong<T>(valueOf: (element: T) => number): Collector<T, number> {
    return { collect: (elements) => elements.mapToLong(valueOf).sum() };
  }

  /** Takes the mean of the long of each element, or 0. */
  static averagingLong<T>(valueOf: (element: T) => number): Collector<T, number> {
    return { collect: (elements) => elements.mapToLong(valueOf).average().orElse(0) };
  }

  /** Summarizes the long of each element. */
  static summarizingLong<T>(valueOf: (element: T) => number): Collector<T, LongSummaryStatistics> {
    return { collect: (elements) => elements.mapToLong(valueOf).summaryStatistics() };
  }

  /** Adds up the double of each element. */
  static summingDouble<T>(valueOf: (element: T) => number): Collector<T, number> {
    return { collect: (elements) => elements.mapToDouble(valueOf).sum() };
  }

  /** Takes the mean of the double of each element, or 0. */
  static averagingDouble<T>(valueOf: (element: T) => number): Collector<T, number> {
    return { collect: (elements) => elements.mapToDouble(valueOf).average().orElse(0) };
  }

  /** Summarizes the double of each element. */
  static summarizingDouble<T>(valueOf: (element: T) => number): Collector<T, DoubleSummaryStatistics> {
    return { collect: (elements) => elements.mapToDouble(valueOf).summaryStatistics() };
  }

  /** Collects the result of `change` for each element. */
  static mapping<T, U, R>(change: (element: T) => U, downstream: Collector<U, R>): Collector<T, R> {
    return { collect: (elements) => elements.map(change).collect(downstream) };
  }

  /** Collects the elements of the stream that `expand` returns for each element. */
  static flatMapping<T, U, R>(expand: (element: T) => Stream<U>, downstream: Collector<U, R>): Collector<T, R> {
    return { collect: (elements) => elements.flatMap(expand).collect(downstream) };
  }

  /** Collects the elements that pass the test. */
  static filtering<T, R>(test: (element: T) => boolean, downstream: Collector<T, R>): Collector<T, R> {
    return { collect: (elements) => elements.filter(test).collect(downstream) };
  }

  /** Collects, and passes the result through `finish`. */
  static collectingAndThen<T, U, R>(downstream: Collector<T, U>, finish: (result: U) => R): Collector<T, R> {
    return { collect: (elements) => finish(elements.collect(downstream)) };
  }

  /** Combines the elements in order, starting with the first. */
  static reducing<T>(join: (result: T, element: T) => T): Collector<T, Optional<T>>;
  /** Combines the elements in order, starting with `start`. */
  static reducing<T>(start: T, join: (result: T, element: T) => T): Collector<T, T>;
  /** Combines the results of `change` for the elements in order, starting with `start`. */
  static reducing<T, R>(start: R, change: (element: T) => R, join: (result: R, value: R) => R): Collector<T, R>;
  static reducing<T>(...args: unknown[]): Collector<T, unknown> {
    const join = args.at(-1) as (result: T, element: T) => T;
    if (args.length === 3)
      return Collectors.mapping(args[1] as (element: T) => T, Collectors.reducing(args[0] as T, join));
    return { collect: (elements) => (args.length === 1 ? elements.reduce(join) : elements.reduce(args[0] as T, join)) };
  }

  /** Collects the elements of each key into a list, in a HashMap. */
  static groupingBy<T, K>(keyOf: (element: T) => K): Collector<T, JavaMap<K, List<T>>>;
  /** Collects the elements of each key by `downstream`, in a HashMap. */
  static groupingBy<T, K, R>(keyOf: (element: T) => K, downstream: Collector<T, R>): Collector<T, JavaMap<K, R>>;
  /** Collects the elements of each key by `downstream`, in the map that `make` gives. */
  static groupingBy<T, K, R, M extends JavaMap<K, R>>(
    keyOf: (element: T) => K,
    make: () => M,
    downstream: Collector<T, R>,
  ): Collector<T, M>;
  static groupingBy<T, K>(keyOf: (element: T) => K, ...args: unknown[]): Collector<T, unknown> {
    const make = args.length === 2 ? (args[0] as () => JavaMap<K, unknown>) : () => new HashMap<K, unknown>();
    const downstream = (args.at(-1) ?? Collectors.toList()) as Collector<T, unknown>;
    return { collect: (elements) => grouped(elements, keyOf, make(), downstream) };
  }

  /** Collects the elements that fail the test into a list under false, and the others under true. */
  static partitioningBy<T>(test: (element: T) => boolean): Collector<T, JavaMap<boolean, List<T>>>;
  /** Splits the elements into those that pass `test` and those that don't, and collects each part with `downstream`. */
  static partitioningBy<T, R>(
    test: (element: T) => boolean,
    downstream: Collector<T, R>,
  ): Collector<T, JavaMap<boolean, R>>;
  static partitioningBy<T>(
    test: (element: T) => boolean,
    downstream: Collector<T, unknown> = Collectors.toList(),
  ): Collector<T, unknown> {
    const newParts = (): JavaMap<boolean, unknown> => new LinkedHashMap([false, true].map((key) => [key, []]));
    return { collect: (elements) => grouped(elements, test, newParts(), downstream) };
  }
}
