// What the checks of arguments call. The build writes those checks: see scripts/argument-checks/README.md.
import { noteOnCopies } from './copies.js';
import { IllegalArgumentException, NullPointerException } from './exceptions.js';
import { guardPromise } from './guard-promise.js';
import { describeValue } from './java-lang.js';

type Members = Record<PropertyKey, unknown>;

/** The methods by which `isOptions` knows a mistake. Those with a `$` are the build's marks of our classes. */
const NOT_IN_OPTIONS = [
  'then',
  'throwIfAborted',
  'registerProvider',
  '$AudioFormat',
  '$AudioEncoding',
  '$FileType',
  Symbol.iterator,
  Symbol.asyncIterator,
];

/**
 * The exception for a call whose arguments fit none of its forms.
 * @param declaration - its name and forms, as in `skip(count: number) or (from: number, to: number)`.
 */
export function wrongCall(declaration: string, ...args: unknown[]): Error {
  const forms = declaration.slice(declaration.indexOf('('));
  const absentAt = [...args, null].findIndex((value) => value === null || value === undefined);
  const wantsObject = forms
    .split(' or ')
    .map((form) => /\w: (?!(number|boolean)($|\)))/.test(form.split(', ')[absentAt]));
  // An argument that is left out may be meant for any form, but a null only for one that has an object in its place.
  const lacksObject = absentAt < args.length ? wantsObject.includes(true) : !wantsObject.includes(false);
  const given = args.map((value) => (/number|boolean/.test(typeof value) ? value : describeValue(value, '')));
  const message = `Wrong arguments in ${declaration.replace(forms, '')}(${given.join(', ')}). It takes ${forms}${noteOnCopies()}`;
  return new (lacksObject ? NullPointerException : IllegalArgumentException)(message);
}

/** `wrongCall` for a call that is awaited. */
export function rejectCall(declaration: string, ...args: unknown[]): Promise<never> {
  return guardPromise(Promise.reject(wrongCall(declaration, ...args)));
}

/**
 * Whether the arguments end in an element, its index or key and its collection, as those from `map` or `forEach` do.
 * The collection may be a plain object, as with lodash's `mapValues`.
 */
export function isCallback(...args: unknown[]): boolean {
  const [element, key, collection] = args.slice(-3) as [unknown, number, (Members & Partial<Set<unknown>>)?];
  if (args.length < 3 || !collection || typeof collection !== 'object') return false;
  return collection.forEach && collection.has
    ? collection.has(key)
    : key in collection && Object.is(collection[key], element);
}

/** Repeats a call for which `isCallback` holds, without the index and the collection. */
export function callAgain(method: () => unknown, self: unknown, ...args: unknown[]): unknown {
  return Reflect.apply(method, self, args.slice(0, -2));
}

/**
 * Whether a value can be an object of options. Every option may be left out, so this only rules out what is passed by
 * mistake: a promise, a format or a file type, a list, a stream, and a signal or a system that isn't inside braces.
 */
export function isOptions(value: unknown): boolean {
  return (
    typeof value === 'object' &&
    !!value &&
    !NOT_IN_OPTIONS.some((name) => typeof (value as Members)[name] === 'function')
  );
}
