import { IllegalArgumentException } from '../lang/exceptions.js';
import { describeValue, requireNonNull } from '../lang/java-lang.js';

/** Java's `Map<String, Object>` as an argument: a Map or a plain object. */
export type Properties = ReadonlyMap<string, unknown> | Readonly<Record<string, unknown>>;

/** A copy of the properties, so that the caller's later changes don't show. */
export function copyProperties(properties: Properties | undefined): ReadonlyMap<string, unknown> {
  if (properties === undefined) return new Map();
  const given = requireNonNull(properties, 'the properties');
  if (typeof given !== 'object')
    throw new IllegalArgumentException(`Expected a Map or an object, but got ${describeValue(given)}`);
  return new Map(Symbol.iterator in given ? (given as ReadonlyMap<string, unknown>) : Object.entries(given));
}
