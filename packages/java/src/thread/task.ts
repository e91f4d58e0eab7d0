import { IllegalArgumentException } from '@sampled/core';
import { describeValue, requireNonNull } from '@sampled/core/internal';

/** Code to run: a function, or an object with `run`. It may be async. */
export type Runnable = (() => unknown) | { run(): unknown };

// A function has a `call` too, from which TypeScript infers `unknown`. So a generic method has an overload for functions.
/** Code that gives a result: a function, or an object with `call`. It may be async. */
export type Callable<V> = (() => V | PromiseLike<V>) | { call(): V | PromiseLike<V> };

/** One of Java's one-method interfaces as a function, whether it was given as a function or as an object. */
export function asFunction<A extends unknown[], R, K extends string>(
  value: ((...args: A) => R) | Record<K, (...args: A) => R>,
  method: K,
): (...args: A) => R {
  if (typeof value === 'function') return value;
  if (typeof requireNonNull(value, `the object to call ${method} on`)[method] === 'function') {
    return (...args) => value[method](...args);
  }
  const hint = value instanceof Promise ? 'a Promise: pass the function without calling it' : describeValue(value);
  throw new IllegalArgumentException(`Expected a function or an object with ${method}(), but got ${hint}`);
}
