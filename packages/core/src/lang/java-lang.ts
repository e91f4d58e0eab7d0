import { noteOnCopies } from './copies.js';
import { IllegalArgumentException, NullPointerException } from './exceptions.js';
import { isBuiltIn } from './realms.js';

/** Returns the value, or throws a NullPointerException that names it. */
export function requireNonNull<T>(value: T | null | undefined, name: string): T {
  if (value === null || value === undefined) throw new NullPointerException(`${name} is ${String(value)}`);
  return value;
}

/** Returns the value if it is of the class that Java's compiler would have insisted on. */
export function requireInstance<T>(value: T | null | undefined, type: { prototype: unknown }, name: string): T {
  if (value instanceof (type as typeof Object)) return value;
  const Failure = value === null || value === undefined ? NullPointerException : IllegalArgumentException;
  throw new Failure(`Expected ${name}, but got ${describeValue(value)}`);
}

/** The size of a buffer, which Java takes as an `int`. */
export function requireBufferSize(size: number, name: string): number {
  if (size >= 1 && size < 2 ** 31) return toInt(size);
  throw new IllegalArgumentException(`${name} ${size > 1 ? 'is too large' : '<= 0'}: ${size}`);
}

/** Java's cast to `int` or `long`, without its range: the fraction is dropped, and NaN becomes 0. */
export function toInt(value: number): number {
  return Math.trunc(value) || 0;
}

/** Java's spelling of a `float`: the fewest digits that identify it, as `44100.0` or `1.0E7`. */
export function floatToString(value: number): string {
  const float = Math.fround(value);
  if (!Number.isFinite(float)) return String(float);
  if (float === 0) return Object.is(float, -0) ? '-0.0' : '0.0';

  let digits = 2;
  while (Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  // Exactly between two spellings, Java takes the even one and toPrecision the larger.
  const longer = float.toExponential(digits);
  const isTie = Number(longer) === float && /[02468]5e/.test(longer);
  const shortest = Number(isTie ? longer.replace('5e', 'e') : float.toPrecision(digits));
  const withPoint = (text: string): string => (text.includes('.') ? text : `${text}.0`);
  if (Math.abs(shortest) >= 1e-3 && Math.abs(shortest) < 1e7) return withPoint(String(shortest));
  const [mantissa, exponent] = shortest.toExponential().split('e');
  return `${withPoint(mantissa)}E${Number(exponent)}`;
}

/** The hash code that Java gives a string, or 0 for null. */
export function stringHashCode(text: string | null): number {
  let hash = 0;
  for (let i = 0; text && i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

const identityHashes = /* @__PURE__ */ new WeakMap<object, number>();
let identityCount = 0;

/** A hash code that belongs to one object for its lifetime. */
export function identityHashCode(object: object): number {
  const hash = identityHashes.get(object) ?? Math.imul(++identityCount, 0x9e3779b1) >>> 1;
  identityHashes.set(object, hash);
  return hash;
}

/**
 * What a value is, for an error message.
 * @param note - what follows the description of an object.
 */
export function describeValue(value: unknown, note = noteOnCopies()): string {
  if (isBuiltIn(value, Promise)) return 'a Promise (is an await missing?)';
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  return `an object of class ${value.constructor?.name?.replace(/^_/, '') || 'Object'}${note}`;
}

/** The message of anything thrown, followed by that of its cause, where `fetch` keeps the useful part. */
export function describeError(error: unknown): string {
  if (!isBuiltIn(error, Error)) return String(error);
  return isBuiltIn(error.cause, Error) ? `${error.message} (${error.cause.message})` : error.message;
}
