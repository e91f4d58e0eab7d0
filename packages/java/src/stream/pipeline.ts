import { IllegalArgumentException, IllegalStateException } from '@sampled/core';
import { iteratorOver, type JavaIterator } from '../collections/iterator.js';
import { KeyIndex } from '../collections/key-index.js';
import { compare } from '../lang/objects.js';
import type { Comparator } from '../util/comparator.js';

/** Gives each element through `change`, as it is asked for. */
export function* mapped<T, R>(source: Iterable<T>, change: (element: T) => R): Iterable<R> {
  for (const element of source) yield change(element);
}

/** Gives the elements of what `expand` makes of each element. If that is a stream, it is then closed. */
export function* flattened<T, R>(source: Iterable<T>, expand: (element: T) => Iterable<R> | null): Iterable<R> {
  for (const element of source) {
    const part = expand(element);
    try {
      yield* part ?? [];
    } finally {
      if (part instanceof Pipeline) part.close();
    }
  }
}

/** The arguments of `iterate` after its first value: a step, or a test and a step. */
export type IterateArguments<T> = [next: (last: T) => T] | [goesOn: (value: T) => boolean, next: (last: T) => T];

/** A value, the step from it, and so on. */
export function* iterated<T>(first: T, args: IterateArguments<T>): Iterable<T> {
  const [goesOn, next] = args.length === 2 ? args : [() => true, args[0]];
  for (let value = first; goesOn(value); value = next(value)) yield value;
}

/** What `make` gives, without end. */
export function* generated<T>(make: () => T): Iterable<T> {
  for (;;) yield make();
}

function requireCount(count: number): void {
  if (count < 0) throw new IllegalArgumentException(String(count));
}

/** What all streams share. Elements are drawn one by one when the last step asks for them, and only once. */
export abstract class Pipeline<T> {
  #source: Iterable<T> | null;
  /** What `close` closes. All steps of a pipeline share one list, so closing any of them closes the source. */
  #resources: { close(): void }[] = [];

  /** A stream of anything that `for … of` takes. */
  constructor(source: Iterable<T>) {
    this.#source = source;
  }

  /** @internal Hands the elements to the next step. */
  protected take(): Iterable<T> {
    const source = this.#source;
    if (!source) throw new IllegalStateException('stream has already been operated upon or closed');
    this.#source = null;
    return source;
  }

  /** @internal Makes `close` close these too. */
  closing(...resources: { close(): void }[]): this {
    this.#resources.push(...resources);
    return this;
  }

  /** @internal Makes a stream the next step of this pipeline. */
  protected followedBy<S extends Pipeline<unknown>>(next: S): S {
    next.#resources = this.#resources;
    return next;
  }

  /** @internal A stream of the same class. */
  protected through(step: (source: Iterable<T>) => Iterable<T>): this {
    return this.followedBy(new (this.constructor as new (source: Iterable<T>) => this)(step(this.take())));
  }

  /** @internal The elements joined from the first on, or null if there is none. */
  protected fold(join: (result: T, element: T) => T, ...start: T[]): T | null {
    let [hasResult, result] = [start.length > 0, start[0]];
    for (const element of this) {
      result = hasResult ? join(result, element) : element;
      hasResult = true;
    }
    return hasResult ? result : null;
  }

  /** @internal */
  protected first(): T | null {
    const [element = null] = this;
    return element;
  }

  /** The elements that pass the test. */
  filter(test: (element: T) => boolean): this {
    return this.through(function* (source) {
      for (const element of source) if (test(element)) yield element;
    });
  }

  /** Returns the same elements, and calls `action` with each as it passes. */
  peek(action: (element: T) => unknown): this {
    return this.filter((element) => {
      action(element);
      return true;
    });
  }

  /** The elements that equal no earlier one. */
  distinct(): this {
    const seen = new KeyIndex<T, true>();
    return this.filter((element) => seen.addIfNew(element, true));
  }

  /** Returns the elements in sorted order. Equal elements keep their original order. */
  sorted(comparator: Comparator<T> = compare): this {
    return this.through(function* (source) {
      yield* [...source].sort(comparator);
    });
  }

  /** At most the first `count` elements. */
  limit(count: number): this {
    requireCount(count);
    return this.through(function* (source) {
      let left = count;
      if (left === 0) return;
      for (const element of source) {
        yield element;
        if (--left === 0) return;
      }
    });
  }

  /** All but the first `count` elements. */
  skip(count: number): this {
    requireCount(count);
    let left = count;
    return this.filter(() => left-- <= 0);
  }

  /** The elements before the first that fails the test. */
  takeWhile(test: (element: T) => boolean): this {
    return this.through(function* (source) {
      for (const element of source) {
        if (!test(element)) return;
        yield element;
      }
    });
  }

  /** The elements from the first that fails the test. */
  dropWhile(test: (element: T) => boolean): this {
    let hasFailed = false;
    return this.filter((element) => (hasFailed ||= !test(element)));
  }

  /** The stream itself, since there is one thread. */
  parallel(): this {
    return this;
  }

  /** The stream itself. */
  sequential(): this {
    return this;
  }

  /** The stream itself. */
  unordered(): this {
    return this;
  }

  /** Calls `action` with each element. It doesn't wait for a promise: use `for … of` for that. */
  forEach(action: (element: T) => unknown): void {
    for (const element of this) action(element);
  }

  /** The same as `forEach`. */
  forEachOrdered(action: (element: T) => unknown): void {
    this.forEach(action);
  }

  /** How many elements there are. */
  count(): number {
    let count = 0;
    this.forEach(() => count++);
    return count;
  }

  /** Whether some element passes the test. */
  anyMatch(test: (element: T) => boolean): boolean {
    for (const element of this) if (test(element)) return true;
    return false;
  }

  /** Whether every element passes the test. */
  allMatch(test: (element: T) => boolean): boolean {
    return !this.anyMatch((element) => !test(element));
  }

  /** Whether no element passes the test. */
  noneMatch(test: (element: T) => boolean): boolean {
    return !this.anyMatch(test);
  }

  /** Java's iterator over the elements. */
  iterator(): JavaIterator<T> {
    return iteratorOver(this);
  }

  /** Ends the stream. If it comes from `Files.lines`, this closes the file. */
  close(): void {
    this.#source = null;
    for (const resource of this.#resources.splice(0)) resource.close();
  }

  /** The same as `close`, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** The elements, for `for … of`. */
  [Symbol.iterator](): Iterator<T> {
    return this.take()[Symbol.iterator]();
  }
}
