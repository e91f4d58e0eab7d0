// How Java's types are held in TypeScript, where no class of ours stands for them.
import { type ClassSymbol, functionalMethodOf } from '../resolve/symbols.js';
import type { PrimitiveName } from '../resolve/types.js';

export const PRIMITIVE_TYPES: Record<PrimitiveName, string> = {
  boolean: 'boolean',
  byte: 'number',
  short: 'number',
  char: 'string',
  int: 'number',
  long: 'number',
  float: 'number',
  double: 'number',
  void: 'void',
};

/** A long[] is a plain array, or a BigInt64Array where 64 bits matter. */
export const TYPED_ARRAYS: Partial<Record<PrimitiveName, string>> = {
  byte: 'Int8Array',
  short: 'Int16Array',
  int: 'Int32Array',
  float: 'Float32Array',
  double: 'Float64Array',
};

/** The classes whose values are JavaScript's own. `$` stands for the type argument. */
export const PLAIN_TYPES: Record<string, string> = {
  'java.lang.Object': 'unknown',
  'java.lang.Record': 'object',
  'java.lang.Cloneable': 'unknown',
  'java.io.Serializable': 'unknown',
  'java.lang.String': 'string',
  'java.lang.CharSequence': 'string',
  'java.lang.Number': 'number',
  'java.util.Date': 'Date',
  'java.lang.Iterable': 'Iterable<$>',
  'java.lang.Class': '{ readonly name: string; readonly prototype: $ }',
};

/** The methods of Class and ClassLoader that find a resource. They are functions here, and give null if there is none. */
export const RESOURCE_GETTERS = /^get(System)?Resource(AsStream)?$/;

/** Interfaces with one method whose values stay objects. */
const OBJECT_INTERFACES = /\.(Comparable|Iterable|AutoCloseable|Closeable|Flushable|Readable|Executor|LineListener)$/;

/** Whether a value of this interface of the JDK is a plain function. */
export function isLibraryFunction(symbol: ClassSymbol): boolean {
  return !symbol.source && !OBJECT_INTERFACES.test(symbol.qualifiedName) && functionalMethodOf(symbol) !== undefined;
}
