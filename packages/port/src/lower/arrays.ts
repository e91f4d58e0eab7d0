import { hasEffects } from '../analyse/operations.js';
import type { Expression, ExpressionOf } from '../parse/tree.js';
import { constantOf } from '../resolve/constants.js';
import { elementOf, primitiveOf, type Type } from '../resolve/types.js';
import { type Context, freshName, temporary } from './context.js';
import { lowerInto, type Place, placeFor } from './conversions.js';
import { lowerPresent } from './expressions.js';
import { lowerIndex, lowerStored } from './numbers.js';
import { typedArrayOf, typeText, zeroOf } from './types.js';

/** The text for the first use of a value that is needed twice, and the text for the second. */
export function onceAndAgain(
  node: Expression,
  base: string,
  context: Context,
  text = lowerPresent(node, context),
): [string, string] {
  if (!hasEffects(node)) return [text, text];
  const name = temporary(base, primitiveOf(node.type) ? 'number' : typeText(node.type, context), context);
  return [`(${name} = ${text})`, name];
}

export function lowerElement(node: ExpressionOf<'index'>, context: Context): string {
  const index = lowerIndex(node.index, context);
  if (!context.checked.bounds.has(node)) return `${lowerPresent(node.array, context)}[${index}]`;
  const [array, again] = onceAndAgain(node.array, 'array', context);
  return `${array}[${context.module.java('checkIndex')}(${again}, ${index})]`;
}

export const elementPlace = (type: Type, context: Context): Place =>
  type.kind === 'primitive' ? { type, isBig: context.ranges.hasBigElements } : placeFor(type, context);

export function lowerIntoElement(value: Expression, element: Type, context: Context): string {
  if (element.kind === 'primitive' && typedArrayOf(element, context)) return lowerStored(value, element.name, context);
  return lowerInto(value, elementPlace(element, context), context);
}

/** An array of these values, each already lowered and joined. */
export function arrayOfValues(values: string, element: Type, context: Context): string {
  const typed = typedArrayOf(element, context);
  return typed ? (values ? `new ${typed}([${values}])` : `new ${typed}(0)`) : `[${values}]`;
}

export function lowerArray(node: ExpressionOf<'array'>, context: Context): string {
  const element = elementOf(node.type);
  const values = node.elements.map((value) => lowerIntoElement(value, element, context));
  return arrayOfValues(context.comments.joinList(node.elements, values, node), element, context);
}

function allocate(type: Type, [length, ...inner]: string[], context: Context): string {
  const element = elementOf(type);
  if (inner.length > 0) return `Array.from({ length: ${length} }, () => ${allocate(element, inner, context)})`;
  const typed = typedArrayOf(element, context);
  if (typed) return `new ${typed}(${length})`;
  const array = `new Array<${typeText(element, context)}>(${length})`;
  return element.kind === 'primitive' ? `${array}.fill(${zeroOf(element, false)})` : array;
}

export function lowerNewArray(node: ExpressionOf<'newArray'>, context: Context): string {
  const deferred = { ...context, isDeferred: true };
  const lengths = node.lengths.map((length, index) => lowerIndex(length, index > 0 ? deferred : context));
  // An inner length is evaluated once in Java, and here for every row.
  const isRepeatable = node.lengths
    .slice(1)
    .every(
      (length, index) =>
        constantOf(length) !== undefined ||
        !hasEffects(length) ||
        /^[\w.!]+\.(get\w+|size)\(\)$/.test(lengths[index + 1]),
    );
  if (isRepeatable) return allocate(node.type, lengths, context);
  const names = lengths.map(() => freshName('length', context));
  return `((${names.join(', ')}) => ${allocate(node.type, names, context)})(${lengths.join(', ')})`;
}
