import { ArrayIndexOutOfBoundsException, IllegalArgumentException } from '../lang/exceptions.js';
import { identityHashCode, requireNonNull, toInt } from '../lang/java-lang.js';
import { getSystemProperty, putSystemProperty } from './property-store.js';

/** A typed array or an ordinary one. */
type WritableArray<T> = { readonly length: number; [index: number]: T };

/** The standard properties where the platform has given none, as in a browser, whose paths are relative to the page. */
const NEUTRAL_VALUES = {
  'file.encoding': 'UTF-8',
  'file.separator': '/',
  'java.io.tmpdir': '.',
  'java.specification.version': '17',
  'java.vendor': 'sampled',
  'java.version': '17',
  'line.separator': '\n',
  'os.arch': 'unknown',
  'os.name': 'unknown',
  'os.version': 'unknown',
  'path.separator': ':',
  'user.dir': '.',
  'user.home': '.',
  'user.language': 'en',
  'user.name': '?',
};

/** The key of a system property that always has a value. */
export type StandardPropertyKey = keyof typeof NEUTRAL_VALUES;

function neutralValueOf(key: string): string | null {
  return Object.hasOwn(NEUTRAL_VALUES, key) ? NEUTRAL_VALUES[key as StandardPropertyKey] : null;
}

function checkedKey(key: string): string {
  if (requireNonNull(key, 'the key') === '') throw new IllegalArgumentException("key can't be empty");
  return key;
}

function checkCopyRange(side: string, array: ArrayLike<unknown>, position: number, count: number): void {
  if (position < 0 || count < 0 || position + count > array.length) {
    throw new ArrayIndexOutOfBoundsException(
      `arraycopy: ${count} elements from ${side} index ${position} are out of bounds for length ${array.length}`,
    );
  }
}

/**
 * The parts of `java.lang.System` that audio code uses. Call `System.setProperty` to change one of the library's
 * settings.
 */
export class System {
  /** There are only static methods. `sampled/java` extends the class with the standard streams. */
  protected constructor() {}

  /** Returns one of Java's standard properties, such as `user.dir`, which always have a value. */
  static getProperty(key: StandardPropertyKey): string;
  /** Returns a system property, or null if it isn't set. */
  static getProperty(key: string): string | null;
  /** Returns a system property, or `fallback` if it isn't set. */
  static getProperty<T extends string | null>(key: string, fallback: T): string | T;
  static getProperty(key: string, fallback: string | null = null): string | null {
    return getSystemProperty(checkedKey(key)) ?? neutralValueOf(key) ?? fallback;
  }

  /** Sets a system property, and returns its previous value or null. */
  static setProperty(key: string, value: string): string | null {
    return putSystemProperty(checkedKey(key), String(requireNonNull(value, 'the value')));
  }

  /** Removes a system property, and returns its previous value or null. */
  static clearProperty(key: string): string | null {
    return putSystemProperty(checkedKey(key), null);
  }

  /**
   * Copies elements between arrays or typed arrays. The ranges may overlap.
   * @throws ArrayIndexOutOfBoundsException if a range isn't inside its array. Nothing is copied then.
   */
  static arraycopy<T>(
    source: ArrayLike<T>,
    sourcePosition: number,
    destination: WritableArray<T>,
    destinationPosition: number,
    length: number,
  ): void {
    const from = toInt(sourcePosition);
    const to = toInt(destinationPosition);
    const count = toInt(length);
    requireNonNull(destination, 'the destination');
    checkCopyRange('source', requireNonNull(source, 'the source'), from, count);
    checkCopyRange('destination', destination, to, count);
    if (ArrayBuffer.isView(source) && ArrayBuffer.isView(destination)) {
      (destination as unknown as Int8Array).set((source as unknown as Int8Array).subarray(from, from + count), to);
      return;
    }
    const elements = Array.prototype.slice.call(source, from, from + count) as T[];
    for (let i = 0; i < count; i++) destination[to + i] = elements[i];
  }

  /**
   * Returns the time in nanoseconds, on a clock that never goes back. Use it only to measure the time between two
   * calls.
   */
  static nanoTime(): number {
    return Math.round(performance.now() * 1e6);
  }

  /** Returns the milliseconds since the start of 1970. */
  static currentTimeMillis(): number {
    return Date.now();
  }

  /** Returns the characters that end a line of text on this platform. */
  static lineSeparator(): string {
    return System.getProperty('line.separator', '\n');
  }

  /**
   * Returns a number that stays the same for an object's lifetime, whatever its `hashCode` returns. It is 0 for null.
   */
  static identityHashCode(object: object | null): number {
    return object === null ? 0 : identityHashCode(object);
  }

  /** Does nothing. In Java this call is only a hint, which may be ignored. */
  static gc(): void {}

  /** Does nothing, since JavaScript objects have no `finalize`. */
  static runFinalization(): void {}
}
