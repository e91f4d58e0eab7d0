import { Exception, NullPointerException } from '@sampled/core';
import { JavaError } from '../lang/errors.js';
import { NegativeArraySizeException } from '../lang/exceptions.js';

/**
 * Returns a caught value as Java's `catch (Exception e)` would see it. JavaScript's errors for using null and for a
 * negative array length become the Java exceptions. Any other value that is not an Exception is thrown again.
 */
export function asException(thrown: unknown): Exception {
  if (thrown instanceof Exception) return thrown;
  if (thrown instanceof TypeError && /\b(null|undefined)\b/.test(thrown.message))
    return new NullPointerException(thrown.message, thrown);
  if (thrown instanceof RangeError && /array length/i.test(thrown.message))
    return new NegativeArraySizeException(/-\d+/.exec(thrown.message)?.[0], thrown);
  throw thrown;
}

/**
 * Returns a caught value as Java's `catch (Throwable t)` would see it. It works like `asException`, but also accepts a
 * `JavaError`.
 */
export function asThrowable(thrown: unknown): Exception {
  return thrown instanceof JavaError ? (thrown as Error as Exception) : asException(thrown);
}

/** Marks code that `sampled port` could not translate. It throws an Error that no translated `catch` catches. */
export function untranslated<T = void>(message: string): T {
  throw new Error(`Not translated: ${message}`);
}
