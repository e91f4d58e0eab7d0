import { compare } from '../lang/objects.js';

/**
 * A function that compares two values. It returns a negative number if `a` comes first, zero if they rank the same, and
 * a positive number if `b` comes first.
 */
export type Comparator<T> = (a: T, b: T) => number;

/** A comparator with Java's methods for building on it. */
export interface ChainableComparator<T> {
  /** Compares two values. */
  (a: T, b: T): number;
  /** Compares two values, as calling the comparator does. */
  compare(a: T, b: T): number;
  /** The opposite order. */
  reversed(): ChainableComparator<T>;
  /** Breaks ties by a key. A function that declares one parameter counts as giving a key. */
  thenComparing<K>(keyOf: (value: T) => K, comparator?: Comparator<K>): ChainableComparator<T>;
  /** Breaks ties by a comparator, which has to declare both of its parameters. */
  thenComparing(comparator: Comparator<T>): ChainableComparator<T>;
  /** Breaks ties by an int. */
  thenComparingInt(keyOf: (value: T) => number): ChainableComparator<T>;
  /** Breaks ties by a long. */
  thenComparingLong(keyOf: (value: T) => number): ChainableComparator<T>;
  /** Breaks ties by a double. */
  thenComparingDouble(keyOf: (value: T) => number): ChainableComparator<T>;
}

function byKey<T, K>(keyOf: (value: T) => K, comparator: Comparator<K> = compare): Comparator<T> {
  return (a, b) => comparator(keyOf(a), keyOf(b));
}

function chainable<T>(order: Comparator<T>): ChainableComparator<T> {
  const then = (next: Comparator<T>): ChainableComparator<T> => chainable((a, b) => order(a, b) || next(a, b));
  const methods: Pick<ChainableComparator<T>, keyof ChainableComparator<T>> = {
    compare: order,
    reversed: () => chainable<T>((a, b) => order(b, a)),
    thenComparing: <K>(next: ((value: T) => K) | Comparator<T>, comparator?: Comparator<K>) =>
      then(next.length === 2 ? (next as Comparator<T>) : byKey(next as (value: T) => K, comparator)),
    thenComparingInt: (keyOf) => then(byKey(keyOf)),
    thenComparingLong: (keyOf) => then(byKey(keyOf)),
    thenComparingDouble: (keyOf) => then(byKey(keyOf)),
  };
  return Object.assign((a: T, b: T) => order(a, b), methods);
}

function withNulls<T>(comparator: Comparator<T> | null, side: number): ChainableComparator<T | null> {
  return chainable((a, b) => {
    if (a === null || b === null) return a === b ? 0 : a === null ? side : -side;
    return comparator?.(a, b) ?? 0;
  });
}

/** The static methods of `java.util.Comparator`. */
export const Comparator = {
  /** Adds Java's methods to a function, or to an object with `compare`. */
  from<T>(comparator: Comparator<T> | { compare(a: T, b: T): number }): ChainableComparator<T> {
    return chainable(typeof comparator === 'function' ? comparator : (a: T, b: T) => comparator.compare(a, b));
  },

  /** The natural order. */
  naturalOrder<T>(): ChainableComparator<T> {
    return chainable<T>(compare);
  },

  /** The opposite of the natural order. */
  reverseOrder<T>(): ChainableComparator<T> {
    return chainable<T>(compare).reversed();
  },

  /** The order of a key. */
  comparing<T, K>(keyOf: (value: T) => K, comparator?: Comparator<K>): ChainableComparator<T> {
    return chainable(byKey(keyOf, comparator));
  },

  /** The order of an int. */
  comparingInt<T>(keyOf: (value: T) => number): ChainableComparator<T> {
    return chainable(byKey(keyOf));
  },

  /** The order of a long. */
  comparingLong<T>(keyOf: (value: T) => number): ChainableComparator<T> {
    return chainable(byKey(keyOf));
  },

  /** The order of a double. */
  comparingDouble<T>(keyOf: (value: T) => number): ChainableComparator<T> {
    return chainable(byKey(keyOf));
  },

  /** The same order, with null before everything. */
  nullsFirst<T>(comparator: Comparator<T> | null): ChainableComparator<T | null> {
    return withNulls(comparator, -1);
  },

  /** The same order, with null after everything. */
  nullsLast<T>(comparator: Comparator<T> | null): ChainableComparator<T | null> {
    return withNulls(comparator, 1);
  },
};
