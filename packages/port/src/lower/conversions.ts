// Converts a value for the place that it goes to: a variable, a parameter, a result or an element.
import { type Slot, typeOfSlot, variableOf } from '../analyse/flows.js';
import type { Expression } from '../parse/tree.js';
import { functionalMethodOf } from '../resolve/symbols.js';
import {
  boxNameOf,
  classOf,
  isChar,
  isClass,
  isFloating,
  isNumeric,
  isString,
  primitiveOf,
  PRIMITIVES,
  type Type,
} from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerPresent, lowerValue } from './expressions.js';
import { lowerLong } from './longs.js';
import { lowerExact, lowerNumber } from './numbers.js';
import { quote, quoteChar } from './syntax.js';
import { isOpaque, typeText } from './types.js';

export interface Place {
  type: Type;
  /** For a long. If it is absent, the place takes a number or a bigint. */
  isBig?: boolean;
  takesNull?: boolean;
  /** Set where the library takes a plain number for an Object, and an object with the method for a function. */
  isLenient?: boolean;
}

/** The place of a condition. */
export const CONDITION: Place = { type: PRIMITIVES.boolean };

/** The place that a variable or a result is. `type` is its type with the type arguments filled in. */
export function placeOf(slot: Slot, context: Context, type = typeOfSlot(slot)): Place {
  const isBig = type.kind === 'primitive' ? context.ranges.isBig(slot) : context.ranges.hasBigBoxes;
  return { type, isBig, takesNull: context.nullness.isNullable(slot) };
}

/** A place of which only the type is known. */
export const placeFor = (type: Type, { ranges }: Context): Place => ({
  type,
  isBig: type.kind !== 'primitive' && ranges.hasBigBoxes,
});

export function lowerChar(node: Expression, context: Context): string {
  if (isChar(node.type)) return lowerPresent(node, context);
  if (node.kind === 'literal' && node.of === 'int') return quoteChar(node.value as number);
  const { text } = lowerNumber(node, 'int', context);
  return `String.fromCharCode(${text})`;
}

const isRaw = (type: Type): boolean =>
  type.kind === 'class' && type.args.length === 0 && type.symbol.typeParameters.length > 0;

export function lowerInto(node: Expression, place: Place, context: Context): string {
  const { type } = place;
  const [from, to] = [primitiveOf(node.type), primitiveOf(type)];
  const keepsNull = (place.takesNull || isOpaque(type)) && context.nullness.mayBeNull(node);
  if (keepsNull && (from === to || !to || !from)) return lowerValue(node, context);
  if (to && from && isNumeric(type) && isNumeric(node.type)) {
    if (to === 'char') return lowerChar(node, context);
    return to === 'long' && place.isBig !== undefined
      ? lowerLong(node, place.isBig, context)
      : lowerExact(node, to, context).text;
  }
  const text = isOpaque(type) ? lowerValue(node, context) : lowerPresent(node, context);
  // A number doesn't know that it is a float or a double, which decides how it is printed.
  if (isFloating(from) && isOpaque(type) && !place.isLenient)
    return `new ${context.module.java(boxNameOf(from))}(${text})`;
  if (from === 'long' && isClass(type, 'java.lang.Number')) return lowerLong(node, false, context);
  // Java lets a variable of a raw type pass for any of its generic forms.
  if (isRaw(node.type) && variableOf(node) && type.kind === 'class' && type.args.some((arg) => !isOpaque(arg)))
    return `(${text} as ${typeText(type, context)})`;
  if (isClass(type, 'java.lang.CharSequence') && !isString(node.type) && classOf(node.type)?.binding)
    return `${text}.toString()`;
  if (
    node.type.kind === 'class' &&
    context.shapes.isFunction(type) &&
    !context.shapes.isFunction(node.type) &&
    !place.isLenient
  ) {
    return bindMethod(text, node, context.names.ofMethod(functionalMethodOf(classOf(type))!), context);
  }
  return text;
}

/** An object of a class that implements an interface whose values are functions. */
function bindMethod(text: string, node: Expression, method: string, { module }: Context): string {
  return node.kind === 'this' || node.kind === 'name'
    ? `${text}.${method}.bind(${text})`
    : `${module.java('methodOf')}(${text}, ${quote(method)})`;
}
