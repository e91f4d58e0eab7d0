// The default methods of java.util.function, and other help with plain functions.
import { Stream } from '../stream/stream.js';

/** Java's `first.andThen(second)`, for functions that return a value. */
export function andThen<A extends unknown[], B, C>(
  first: (...args: A) => B,
  second: (value: B) => C,
): (...args: A) => C {
  return (...args) => second(first(...args));
}

/** Java's `second.compose(first)`, for functions. */
export function compose<A, B, C>(second: (value: B) => C, first: (value: A) => B): (value: A) => C {
  return andThen(first, second);
}

/** Java's `first.andThen(second)`, for consumers. */
export function inTurn<A extends unknown[]>(
  first: (...args: A) => unknown,
  second: (...args: NoInfer<A>) => unknown,
): (...args: A) => void {
  return (...args) => {
    first(...args);
    second(...args);
  };
}

/** Java's `first.and(second)`, for predicates. */
export function both<A extends unknown[]>(
  first: (...args: A) => boolean,
  second: (...args: NoInfer<A>) => boolean,
): (...args: A) => boolean {
  return (...args) => first(...args) && second(...args);
}

/** Java's `first.or(second)`, for predicates. */
export function either<A extends unknown[]>(
  first: (...args: A) => boolean,
  second: (...args: NoInfer<A>) => boolean,
): (...args: A) => boolean {
  return (...args) => first(...args) || second(...args);
}

/** Java's `test.negate()`, for a predicate. */
export function negate<A extends unknown[]>(test: (...args: A) => boolean): (...args: A) => boolean {
  return (...args) => !test(...args);
}

/** A method of an object as a function, for an object that implements an interface such as `Runnable`. */
export function methodOf<T, K extends keyof T>(object: T, name: K): T[K] {
  return (object[name] as () => unknown).bind(object) as T[K];
}

/**
 * A stream's `map`, for an async function. Unlike `map`, it isn't lazy: it processes all the elements, one after
 * another, before it resolves.
 */
export async function mapInTurn<T, R>(
  elements: Iterable<T>,
  change: (element: T) => PromiseLike<R>,
): Promise<Stream<R>> {
  const results: R[] = [];
  for (const element of elements) results.push(await change(element));
  return new Stream(results);
}
