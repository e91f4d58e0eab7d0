import { Exception, NullPointerException } from '@sampled/core';
import { JavaError } from '../lang/errors.js';
import { NegativeArraySizeException } from '../lang/exceptions.js';

/**
 * What Java's `catch (Exception e)` catches. The errors of JavaScript for the use of null and for a negative length
 * become Java's. Anything else that is no Exception is thrown again.
 */
export function asException(thrown: unknown): Exception {
  if (thrown instanceof Exception) return thrown;
  if (thrown instanceof TypeError && /\b(null|undefined)\b/.test(thrown.message))
    return new NullPointerException(thrown.message, thrown);
  if (thrown instanceof RangeError && /array length/i.test(thrown.message))
    return new NegativeArraySizeException(/-\d+/.exec(thrown.message)?.[0], thrown);
  throw thrown;
}

/** What Java's `catch (Throwable t)` catches: the same as `asException`, and a `JavaError`. */
export function asThrowable(thrown: unknown): Exception {
  return thrown instanceof JavaError ? (thrown as Error as Exception) : asException(thrown);
}

/** Stands where `sampled port` could not translate something, and throws an Error that no translated `catch` takes. */
export function untranslated<T = void>(message: string): T {
  throw new Error(`Not translated: ${message}`);
}
