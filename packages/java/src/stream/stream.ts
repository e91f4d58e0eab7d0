import { type List, ReadOnlyList } from '../collections/list.js';
import type { Comparator } from '../util/comparator.js';
import { Optional } from '../util/optional.js';
import type { Collector } from './collectors.js';
import { DoubleStream, IntStream, LongStream } from './number-streams.js';
import { flattened, generated, type IterateArguments, iterated, mapped, Pipeline } from './pipeline.js';

/**
 * A lazy sequence of values that can be used once, like `java.util.stream.Stream`. It has nothing to do with audio or
 * byte streams.
 */
export class Stream<T> extends Pipeline<T> {
  /** A stream of these elements. */
  static of<T>(...elements: T[]): Stream<T> {
    return new Stream(elements);
  }

  /** A stream of the element, or of none for null. */
  static ofNullable<T>(element: T | null): Stream<T> {
    return new Stream(element === null ? [] : [element]);
  }

  /** A stream of no element. */
  static empty<T>(): Stream<T> {
    return new Stream([]);
  }

  /**
   * A stream that starts with a value, and computes each element from the previous one. It is endless unless you give a
   * test.
   */
  static iterate<T>(first: T, ...args: IterateArguments<T>): Stream<T> {
    return new Stream(iterated(first, args));
  }

  /** An endless stream of the results of `make`. */
  static generate<T>(make: () => T): Stream<T> {
    return new Stream(generated(make));
  }

  /** One stream after the other. */
  static concat<T>(a: Stream<T>, b: Stream<T>): Stream<T> {
    return Stream.of(a, b)
      .flatMap((part) => part)
      .closing(a, b);
  }

  /** The result of `change` for each element. */
  map<R>(change: (element: T) => R): Stream<R> {
    return this.followedBy(new Stream(mapped(this.take(), change)));
  }

  /** The int that `change` returns for each element. */
  mapToInt(change: (element: T) => number): IntStream {
    return this.followedBy(new IntStream(mapped(this.take(), change)));
  }

  /** The long that `change` returns for each element. */
  mapToLong(change: (element: T) => number): LongStream {
    return this.followedBy(new LongStream(mapped(this.take(), change)));
  }

  /** The double that `change` returns for each element. */
  mapToDouble(change: (element: T) => number): DoubleStream {
    return this.followedBy(new DoubleStream(mapped(this.take(), change)));
  }

  /** The elements of the stream that `expand` returns for each element. */
  flatMap<R>(expand: (element: T) => Stream<R> | null): Stream<R> {
    return this.followedBy(new Stream(flattened(this.take(), expand)));
  }

  /** As `flatMap`, for streams of ints. */
  flatMapToInt(expand: (element: T) => IntStream | null): IntStream {
    return this.followedBy(new IntStream(flattened(this.take(), expand)));
  }

  /** As `flatMap`, for streams of longs. */
  flatMapToLong(expand: (element: T) => LongStream | null): LongStream {
    return this.followedBy(new LongStream(flattened(this.take(), expand)));
  }

  /** As `flatMap`, for streams of doubles. */
  flatMapToDouble(expand: (element: T) => DoubleStream | null): DoubleStream {
    return this.followedBy(new DoubleStream(flattened(this.take(), expand)));
  }

  /** The first of the least elements. */
  min(comparator: Comparator<T>): Optional<T> {
    return this.reduce((a, b) => (comparator(a, b) <= 0 ? a : b));
  }

  /** The first of the greatest elements. */
  max(comparator: Comparator<T>): Optional<T> {
    return this.reduce((a, b) => (comparator(a, b) >= 0 ? a : b));
  }

  /** The first element. */
  findFirst(): Optional<T> {
    return Optional.ofNullable(this.first());
  }

  /** The first element. */
  findAny(): Optional<T> {
    return this.findFirst();
  }

  /** The elements in a list that can't be changed. */
  toList(): List<T> {
    return new ReadOnlyList([...this]);
  }

  /** The elements in a new array. Java's argument that creates the array isn't needed. */
  toArray(_makeArray?: (length: number) => unknown): T[] {
    return [...this];
  }

  /** Combines the elements in order, starting with the first. */
  reduce(join: (result: T, element: T) => T): Optional<T>;
  /**
   * Combines the elements in order, starting with `start`. `combine` is ignored, because streams never run in parallel.
   */
  reduce<R>(start: R, join: (result: R, element: T) => R, combine?: (a: R, b: R) => R): R;
  reduce(...args: unknown[]): unknown {
    type Join = (result: T, element: T) => T;
    return args.length === 1
      ? Optional.ofNullable(this.fold(args[0] as Join))
      : this.fold(args[1] as Join, args[0] as T);
  }

  /** What a collector makes of the elements. */
  collect<R>(collector: Collector<T, R>): R;
  /**
   * Creates a container with `make`, and adds each element to it. `combine` is ignored, because streams never run in
   * parallel.
   */
  collect<R>(make: () => R, add: (container: R, element: T) => unknown, combine: (a: R, b: R) => unknown): R;
  collect<R>(first: Collector<T, R> | (() => R), add?: (container: R, element: T) => unknown): R {
    if (typeof first !== 'function') return first.collect(this);
    const container = first();
    for (const element of this) add?.(container, element);
    return container;
  }
}
