import { OptionalDouble, OptionalInt, OptionalLong } from '../util/optional.js';
import { flattened, generated, type IterateArguments, iterated, mapped, Pipeline } from './pipeline.js';
import { PrimitiveIterator } from './primitive-iterator.js';
import { Stream } from './stream.js';
import {
  DoubleSummaryStatistics,
  IntSummaryStatistics,
  LongSummaryStatistics,
  summarize,
  type SummaryStatistics,
} from './summary-statistics.js';

type Join = (result: number, element: number) => number;

function* counted(from: number, to: number): Iterable<number> {
  for (let value = from; value < to; value++) yield value;
}

/** What the streams of numbers share. `O` is their kind of Optional. */
export abstract class NumberStream<O> extends Pipeline<number> {
  /** @internal */
  protected abstract optionalOf(value: number | null): O;

  /** The count, sum, least, greatest and mean of the elements. */
  abstract summaryStatistics(): SummaryStatistics;

  /** Java's iterator over the elements, which also has `nextInt`, `nextLong` and `nextDouble`. */
  override iterator(): PrimitiveIterator {
    return new PrimitiveIterator(super.iterator());
  }

  /** The result of `change` for each element. */
  map(change: (element: number) => number): this {
    return this.through((source) => mapped(source, change));
  }

  /** The elements of the stream that `expand` returns for each element. */
  flatMap(expand: (element: number) => Iterable<number> | null): this {
    return this.through((source) => flattened(source, expand));
  }

  /** The object that `change` returns for each element. */
  mapToObj<R>(change: (element: number) => R): Stream<R> {
    return this.followedBy(new Stream(mapped(this.take(), change)));
  }

  /** The int that `change` returns for each element. */
  mapToInt(change: (element: number) => number): IntStream {
    return this.followedBy(new IntStream(mapped(this.take(), change)));
  }

  /** The long that `change` returns for each element. */
  mapToLong(change: (element: number) => number): LongStream {
    return this.followedBy(new LongStream(mapped(this.take(), change)));
  }

  /** The double that `change` returns for each element. */
  mapToDouble(change: (element: number) => number): DoubleStream {
    return this.followedBy(new DoubleStream(mapped(this.take(), change)));
  }

  /** The elements as a general stream. */
  boxed(): Stream<number> {
    return this.followedBy(new Stream(this.take()));
  }

  /** The elements as doubles. */
  asDoubleStream(): DoubleStream {
    return this.followedBy(new DoubleStream(this.take()));
  }

  /** The sum. */
  sum(): number {
    return this.summaryStatistics().getSum();
  }

  /** The mean. */
  average(): OptionalDouble {
    const summary = this.summaryStatistics();
    return new OptionalDouble(summary.getCount() > 0 ? summary.getAverage() : null);
  }

  /** The least element. */
  min(): O {
    return this.reduce(Math.min);
  }

  /** The greatest element. */
  max(): O {
    return this.reduce(Math.max);
  }

  /** The first element. */
  findFirst(): O {
    return this.optionalOf(this.first());
  }

  /** The first element. */
  findAny(): O {
    return this.findFirst();
  }

  /**
   * Creates a container with `make`, and adds each element to it. `combine` is ignored, because streams never run in
   * parallel.
   */
  collect<R>(make: () => R, add: (container: R, element: number) => unknown, combine: (a: R, b: R) => unknown): R {
    return this.boxed().collect(make, add, combine);
  }

  /** Combines the elements in order, starting with the first. */
  reduce(join: (result: number, element: number) => number): O;
  /** Combines the elements in order, starting with `start`. */
  reduce(start: number, join: (result: number, element: number) => number): number;
  reduce(first: number | Join, join?: Join): O | number | null {
    return typeof first === 'number' ? this.fold(join as Join, first) : this.optionalOf(this.fold(first));
  }
}

/** A lazy sequence of ints, like `java.util.stream.IntStream`. */
export class IntStream extends NumberStream<OptionalInt> {
  /** A stream of these numbers, or of one array of them. */
  static of(...elements: number[] | [ArrayLike<number> & Iterable<number>]): IntStream {
    return new IntStream(typeof elements[0] === 'object' ? elements[0] : (elements as number[]));
  }

  /** A stream of no element. */
  static empty(): IntStream {
    return new IntStream([]);
  }

  /**
   * A stream that starts with a value, and computes each element from the previous one. It is endless unless you give a
   * test.
   */
  static iterate(first: number, ...args: IterateArguments<number>): IntStream {
    return new IntStream(iterated(first, args));
  }

  /** An endless stream of the results of `make`. */
  static generate(make: () => number): IntStream {
    return new IntStream(generated(make));
  }

  /** One stream after the other. */
  static concat(a: IntStream, b: IntStream): IntStream {
    return new IntStream(flattened([a, b], (part) => part)).closing(a, b);
  }

  /** The numbers from `from` up to `to`, which is left out. */
  static range(from: number, to: number): IntStream {
    return new IntStream(counted(from, to));
  }

  /** The numbers from `first` to `last`, both included. */
  static rangeClosed(first: number, last: number): IntStream {
    return new IntStream(counted(first, last + 1));
  }

  /** The sum, which may overflow. */
  override sum(): number {
    return this.reduce(0, (a, b) => (a + b) | 0);
  }

  /** The elements as longs. */
  asLongStream(): LongStream {
    return this.followedBy(new LongStream(this.take()));
  }

  /** The elements in a new array. */
  toArray(): Int32Array<ArrayBuffer> {
    return Int32Array.from(this);
  }

  /** The count, sum, least, greatest and mean of the elements. */
  summaryStatistics(): IntSummaryStatistics {
    return summarize(this, new IntSummaryStatistics());
  }

  /** @internal */
  protected optionalOf(value: number | null): OptionalInt {
    return new OptionalInt(value);
  }
}

/** A lazy sequence of longs, like `java.util.stream.LongStream`. */
export class LongStream extends NumberStream<OptionalLong> {
  /** A stream of these numbers, or of one array of them. */
  static of(...elements: number[] | [ArrayLike<number> & Iterable<number>]): LongStream {
    return new LongStream(typeof elements[0] === 'object' ? elements[0] : (elements as number[]));
  }

  /** A stream of no element. */
  static empty(): LongStream {
    return new LongStream([]);
  }

  /**
   * A stream that starts with a value, and computes each element from the previous one. It is endless unless you give a
   * test.
   */
  static iterate(first: number, ...args: IterateArguments<number>): LongStream {
    return new LongStream(iterated(first, args));
  }

  /** An endless stream of the results of `make`. */
  static generate(make: () => number): LongStream {
    return new LongStream(generated(make));
  }

  /** One stream after the other. */
  static concat(a: LongStream, b: LongStream): LongStream {
    return new LongStream(flattened([a, b], (part) => part)).closing(a, b);
  }

  /** The numbers from `from` up to `to`, which is left out. */
  static range(from: number, to: number): LongStream {
    return new LongStream(counted(from, to));
  }

  /** The numbers from `first` to `last`, both included. */
  static rangeClosed(first: number, last: number): LongStream {
    return new LongStream(counted(first, last + 1));
  }

  /** The elements in a new array. */
  toArray(): number[] {
    return [...this];
  }

  /** The count, sum, least, greatest and mean of the elements. */
  summaryStatistics(): LongSummaryStatistics {
    return summarize(this, new LongSummaryStatistics());
  }

  /** @internal */
  protected optionalOf(value: number | null): OptionalLong {
    return new OptionalLong(value);
  }
}

/** A lazy sequence of doubles, like `java.util.stream.DoubleStream`. */
export class DoubleStream extends NumberStream<OptionalDouble> {
  /** A stream of these numbers, or of one array of them. */
  static of(...elements: number[] | [ArrayLike<number> & Iterable<number>]): DoubleStream {
    return new DoubleStream(typeof elements[0] === 'object' ? elements[0] : (elements as number[]));
  }

  /** A stream of no element. */
  static empty(): DoubleStream {
    return new DoubleStream([]);
  }

  /**
   * A stream that starts with a value, and computes each element from the previous one. It is endless unless you give a
   * test.
   */
  static iterate(first: number, ...args: IterateArguments<number>): DoubleStream {
    return new DoubleStream(iterated(first, args));
  }

  /** An endless stream of the results of `make`. */
  static generate(make: () => number): DoubleStream {
    return new DoubleStream(generated(make));
  }

  /** One stream after the other. */
  static concat(a: DoubleStream, b: DoubleStream): DoubleStream {
    return new DoubleStream(flattened([a, b], (part) => part)).closing(a, b);
  }

  /** The elements in a new array. */
  toArray(): Float64Array<ArrayBuffer> {
    return Float64Array.from(this);
  }

  /** The count, sum, least, greatest and mean of the elements. */
  summaryStatistics(): DoubleSummaryStatistics {
    return summarize(this, new DoubleSummaryStatistics());
  }

  /** @internal */
  protected optionalOf(value: number | null): OptionalDouble {
    return new OptionalDouble(value);
  }
}
