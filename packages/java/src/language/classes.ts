// What Java's Object and Class give every object.
import { requireNonNull } from '@sampled/core/internal';
import { iteratorOver, type JavaIterator } from '../collections/iterator.js';
import { Double, Float } from '../lang/floating.js';
import { hashCode, hexHashCode, isNumeric } from '../lang/objects.js';

/** A class as a value, which is Java's `Class<T>`. */
export interface JavaClass<T> {
  /** Its name in JavaScript. */
  readonly name: string;
  /** What its objects inherit from. */
  readonly prototype: T;
}

/** Java's `value.getClass()`. */
export function classOf<T>(value: T): JavaClass<T> {
  return (requireNonNull(value, 'The object') as object).constructor as JavaClass<T>;
}

/** `type.getName()`: the class's own static `javaName`, or else its name in JavaScript. */
export function nameOfClass(type: JavaClass<unknown>): string {
  // Bundlers put an underscore before the name of a class that refers to itself.
  return Object.hasOwn(type, 'javaName') ? (type as { javaName?: string }).javaName! : type.name.replace(/^_/, '');
}

/** Java's `type.getSimpleName()`. */
export function simpleNameOfClass(type: JavaClass<unknown>): string {
  return nameOfClass(type).replace(/.*[.$]/, '');
}

/** Java's `type.isInstance(value)`. */
export function isInstance(type: JavaClass<unknown>, value: unknown): boolean {
  return value instanceof (type as unknown as new () => unknown);
}

/** Java's `value instanceof Number`. */
export function isNumber(value: unknown): boolean {
  return isNumeric(value) || value instanceof Double || value instanceof Float;
}

/**
 * Returns the text of Java's `Object.toString()`, for a class that overrides that method and calls `super.toString()`.
 */
export function identityString(value: object): string {
  return `${nameOfClass(classOf(value))}@${hexHashCode(value)}`;
}

/** Java's `Object.clone()`. It returns an object of the same class with the same fields. */
export function shallowCopy<T extends object>(value: T): T {
  return Object.assign(Object.create(Object.getPrototypeOf(value) as object) as T, value);
}

/** The hash code that the JDK gives a record with these components. */
export function hashOfRecord(...components: unknown[]): number {
  return components.reduce<number>((hash, component) => (Math.imul(hash, 31) + hashCode(component)) | 0, 0);
}

/** `items.iterator()` for anything that JavaScript can iterate. */
export function iteratorOf<E>(items: Iterable<E> & { iterator?(): JavaIterator<E> }): JavaIterator<E> {
  return items.iterator?.() ?? iteratorOver(items);
}
