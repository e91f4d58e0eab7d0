// Assignments, compound assignments, `++` and `--`.
import { variableOf } from '../analyse/flows.js';
import { fits } from '../analyse/intervals.js';
import { accumulationOf, newValueOf, operationOf } from '../analyse/operations.js';
import type { Expression } from '../parse/tree.js';
import { targetOf, type Update } from '../parse/walk.js';
import { isOwnVariable } from '../resolve/symbols.js';
import { isNumeric, isString, primitiveOf } from '../resolve/types.js';
import { lowerIntoElement, onceAndAgain } from './arrays.js';
import { type Context, temporary } from './context.js';
import { lowerInto, placeFor, placeOf } from './conversions.js';
import { lowerPresent, lowerValue } from './expressions.js';
import { isBigValue, lowerLong } from './longs.js';
import { lowerExact, lowerIndex } from './numbers.js';
import { isSurelyText, lowerPrintable } from './text.js';
import { typedArrayOf, typeText } from './types.js';

/** A value, converted for a variable or an element. */
function lowerAssigned(value: Expression, target: Expression, context: Context): string {
  if (target.kind === 'index') return lowerIntoElement(value, target.type, context);
  const variable = variableOf(target)!;
  const place = isOwnVariable(variable) ? placeOf(variable, context, target.type) : placeFor(target.type, context);
  return lowerInto(value, place, context);
}

/** The new value of a counter or a position, which is taken not to overflow. */
function lowerCounting(node: Update, context: Context): string | undefined {
  const target = targetOf(node);
  if (!context.ranges.counters.onlyCounts(node) || isBigValue(target, context)) return undefined;
  const { operator, left, right } = accumulationOf(node)!;
  const step = primitiveOf(target.type) === 'long' ? lowerLong(right, false, context) : lowerIndex(right, context);
  return `(${lowerPresent(left, context)} ${operator} ${step})`;
}

function lowerNewValue(node: Update, context: Context): string {
  const operation = operationOf(node);
  const target = targetOf(node);
  if (node.kind === 'assign' && operation && isString(operation.type)) {
    const old = lowerValue(target, context);
    const start = isSurelyText(target, context) ? old : `${context.module.java('stringOf')}(${old})`;
    return `(${start} + ${lowerPrintable(node.right, context)})`;
  }
  return lowerCounting(node, context) ?? lowerAssigned(newValueOf(node), target, context);
}

/** The target for writing and for reading, with whatever has an effect evaluated only in the first. */
function splitTarget(target: Expression, context: Context): [string, Context] {
  const parts =
    target.kind === 'index'
      ? [target.array, target.index]
      : target.kind === 'select' && !target.object.kind.match(/name|this|super/)
        ? [target.object]
        : [];
  const texts = parts.map((part, index) =>
    index === 0
      ? onceAndAgain(part, 'target', context)
      : onceAndAgain(part, 'index', context, lowerIndex(part, context)),
  );
  const withTexts = (which: 0 | 1): Context => ({
    ...context,
    replaced: new Map(
      parts.flatMap((part, i) => (texts[i][0] === texts[i][1] ? [] : [[part, texts[i][which]] as const])),
    ),
  });
  return [lowerValue(target, withTexts(0)), withTexts(1)];
}

/** `x += y` or `x++`, if JavaScript's does what Java's does. */
function lowerCompound(node: Update, context: Context): string | undefined {
  const target = targetOf(node);
  const { operator } = operationOf(node)!;
  const MARK = '\0';
  const value = lowerNewValue(node, { ...context, replaced: new Map([[target, MARK]]) });
  const start = [`(${MARK} ${operator} `, `(${MARK}! ${operator} `].find((text) => value.startsWith(text));
  if (!start || value.lastIndexOf(MARK) > 1) return undefined;
  const written =
    lowerValue(target, context) + (context.nullness.mayBeNull(target) && !isString(target.type) ? '!' : '');
  if (node.kind === 'step') return node.isPrefix ? `(${node.operator}${written})` : `(${written}${node.operator})`;
  return `(${written} ${operator}= ${value.slice(start.length, -1)})`;
}

export function lowerUpdate(node: Update, context: Context): string {
  const target = targetOf(node);
  const operation = operationOf(node);
  const isUsed = !context.flows.isDiscarded(node);
  const type = primitiveOf(target.type);
  // An assignment to an element of a typed array gives the value from before it is wrapped or rounded.
  const isInTypedArray =
    target.kind === 'index' && typedArrayOf(target.type, context) !== undefined && type !== 'double';
  const mustBeExact = isUsed && isInTypedArray && (node.kind === 'assign' || node.isPrefix);
  const exactly = (value: Expression, within: Context): string =>
    type === 'long' ? lowerLong(value, true, within) : lowerExact(value, type!, within).text;
  if (!operation)
    return `(${lowerValue(target, context)} = ${mustBeExact ? exactly(newValueOf(node), context) : lowerNewValue(node, context)})`;

  const isHarmless =
    !mustBeExact ||
    (isNumeric(operation.type) &&
      type !== 'float' &&
      (context.ranges.counters.onlyCounts(node) ||
        (node.kind === 'step' && fits(context.ranges.unwrapped(operation), type!))));
  const before = context.before.length;
  const compound = isHarmless ? lowerCompound(node, context) : undefined;
  if (compound) return compound;
  context.before.length = before;
  const [written, reading] = splitTarget(target, context);
  const assign = (within: Context): string =>
    `${written} = ${mustBeExact ? exactly(operation, within) : lowerNewValue(node, within)}`;
  if (!isUsed || node.kind === 'assign' || node.isPrefix) return `(${assign(reading)})`;
  const old = temporary('previous', isBigValue(target, context) ? 'bigint' : typeText(target.type, context), context);
  return `((${assign({ ...reading, replaced: new Map([[target, `(${old} = ${lowerValue(target, reading)})`]]) })}), ${old})`;
}
