import { ArrayIndexOutOfBoundsException, IllegalArgumentException } from '../lang/exceptions.js';
import { requireNonNull, toInt } from '../lang/java-lang.js';
import { getSystemProperty, putSystemProperty } from './property-store.js';

/** A typed array or an ordinary one. */
type WritableArray<T> = { readonly length: number; [index: number]: T };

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

/** The parts of `java.lang.System` that audio code uses. */
export class System {
  private constructor() {}

  /** A system property, or null if it isn't set. */
  static getProperty(key: string): string | null;
  /** A system property, or `fallback` if it isn't set. */
  static getProperty<T extends string | null>(key: string, fallback: T): string | T;
  static getProperty(key: string, fallback: string | null = null): string | null {
    return getSystemProperty(checkedKey(key)) ?? fallback;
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
    const [from, to, count] = [toInt(sourcePosition), toInt(destinationPosition), toInt(length)];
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

  /** Nanoseconds on a clock that never goes back. Only differences mean anything. */
  static nanoTime(): number {
    return Math.round(performance.now() * 1e6);
  }

  /** Milliseconds since 1970. */
  static currentTimeMillis(): number {
    return Date.now();
  }
}
