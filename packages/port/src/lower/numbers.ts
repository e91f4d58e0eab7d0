// Java's arithmetic. A result is first left "loose", as JavaScript computes it, and is wrapped or rounded only when
// something needs its exact value and its range doesn't already promise that.
import {
  between,
  fits,
  isSafe,
  isWithin,
  limitsOf,
  magnitude,
  mayBeZero,
  negated,
  operated,
  type Range,
  truncates,
} from '../analyse/intervals.js';
import type { Expression, ExpressionOf } from '../parse/tree.js';
import { isShift } from '../parse/walk.js';
import { constantOf } from '../resolve/constants.js';
import { isFloating, isNumeric, type PrimitiveName, primitiveOf } from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerPresent } from './expressions.js';
import { asBig, isBigValue, lowerLongOperation } from './longs.js';
import { lowerMathOnInts } from './math.js';

export interface Value {
  text: string;
  type: PrimitiveName;
  /** What JavaScript computes, which for a loose value may lie outside the type. */
  range: Range;
  /** A loose whole number has the right low bits, and a loose float is not rounded yet. */
  isLoose?: boolean;
  isBig?: boolean;
}

const FLOAT_WHOLES = between(-(2 ** 24), 2 ** 24);

export function exact(value: Value, { module }: Context): Value {
  const { text, type, range } = value;
  if (!value.isLoose) return value;
  const finished = (result: string): Value => ({
    ...value,
    text: result,
    isLoose: false,
    range: type === 'float' ? range : limitsOf(type),
  });
  if (type === 'float') return finished(`Math.fround(${text})`);
  if (type === 'long') return finished(`${module.java('wrapLong')}(${text})`);
  if (type === 'int') return finished(`(${text} | 0)`);
  if (type === 'char') return finished(`(${text} & 0xffff)`);
  return finished(
    `${module.java(type === 'short' ? 'toShort' : 'toByte')}(${fits(range, 'int') ? text : `${text} | 0`})`,
  );
}

/** A whole number, which is loose if it may lie outside its type. */
export const whole = (text: string, type: PrimitiveName, range: Range, isBig = false): Value => ({
  text,
  type,
  range,
  isBig,
  isLoose: !fits(range, type),
});

function fromFloating(value: Value, to: PrimitiveName, node: Expression, context: Context): Value {
  const { text, range } = exact(value, context);
  const { module, ranges } = context;
  if (to === 'long') {
    const result = ranges.as(node, 'long');
    return {
      text: `${module.java(isSafe(result) ? 'toLong' : 'toBigLong')}(${text})`,
      type: to,
      range: result,
      isBig: !isSafe(result),
    };
  }
  const result = ranges.as(node, 'int');
  if (to !== 'int') {
    const helper = to === 'char' ? 'toInt' : to === 'short' ? 'toShort' : 'toByte';
    return whole(`${module.java(helper)}(${text})`, to, to === 'char' ? result : ranges.as(node, to));
  }
  const isWhole =
    node.kind === 'call' &&
    node.invocation?.method.owner.name === 'Math' &&
    (node.name === 'floor' || node.name === 'ceil');
  return whole(
    truncates(range) ? (isWhole ? text : `Math.trunc(${text})`) : `${module.java('toInt')}(${text})`,
    to,
    result,
  );
}

function toFloating(value: Value, to: PrimitiveName, node: Expression, context: Context): Value {
  const { text, isBig } = exact(value, context);
  const range = context.ranges.of(node);
  if (isFloating(value.type)) {
    const constant = constantOf(node) as number;
    return { text, type: to, range, isLoose: to === 'float' && Math.fround(constant) !== constant };
  }
  const number = isBig
    ? `Number(${text})`
    : range.mayBeMinusZero
      ? `(${text} ${value.type === 'long' ? '+' : '|'} 0)`
      : text;
  const isExact = isWithin(range, FLOAT_WHOLES) || (range.min === range.max && Math.fround(range.min) === range.min);
  return { text: number, type: to, range: context.ranges.as(node, to), isLoose: to === 'float' && !isExact };
}

/** An expression of any numeric type, converted to `to`. */
export function lowerNumber(node: Expression, to: PrimitiveName, context: Context): Value {
  const value = lowerOwnType(node, context);
  const from = value.type;
  if (from === to) return value;
  if (isFloating(to)) return toFloating(value, to, node, context);
  if (isFloating(from)) return fromFloating(value, to, node, context);
  if (isWithin(limitsOf(from), limitsOf(to)) || (from === 'char' && to !== 'byte' && to !== 'short'))
    return { ...exact(value, context), type: to, range: context.ranges.of(node) };
  // A byte that becomes a char gains bits, which come from its sign.
  const source = from === 'byte' ? exact(value, context) : value;
  if (!source.isBig) return whole(source.text, to, source.range);
  const range = context.ranges.as(node, 'int');
  return whole(`${context.module.java('toInt')}(${value.text})`, to, range);
}

export const lowerExact = (node: Expression, to: PrimitiveName, context: Context): Value =>
  exact(lowerNumber(node, to, context), context);

/** An index or a size. If it overflowed, Java would throw, so it needs no wrapping. */
export function lowerIndex(node: Expression, context: Context): string {
  const isPlain = (part: Expression): boolean =>
    primitiveOf(part.type) === 'int' && !context.replaced?.has(part) && !isMeantToOverflow(part, context);
  if (node.kind === 'binary' && '+-*'.includes(node.operator) && isPlain(node))
    return `(${lowerIndex(node.left, context)} ${node.operator} ${lowerIndex(node.right, context)})`;
  if (node.kind === 'cast' && primitiveOf(node.operand.type) === 'long' && isPlain(node)) {
    const value = lowerNumber(node.operand, 'long', context);
    if (!value.isBig && value.range.isSize) return value.text;
  }
  return lowerExact(node, 'int', context).text;
}

function isMeantToOverflow(node: Expression, context: Context): boolean {
  if (node.kind === 'binary') return isMeantToOverflow(node.left, context) || isMeantToOverflow(node.right, context);
  return Math.abs(Number(constantOf(node) ?? 0)) >= 2 ** 30 || context.checked.bounds.has(node);
}

function lowerLiteral(node: ExpressionOf<'literal'>): Value {
  const type = node.of as PrimitiveName;
  const number = Number(node.value);
  if (isFloating(type)) {
    const written = /^0x/i.test(node.text)
      ? String(number)
      : node.text.replace(/[fd]$/i, '').replace(/^0+(?=\d)|_(?=_)/g, '');
    return {
      text: written,
      type,
      range: between(number, number),
      isLoose: Number(written.replaceAll('_', '')) !== number,
    };
  }
  const digits = node.text
    .replace(/l$/i, '')
    .replace(/^0_*(?=\d)/, '0o')
    .replace(/_+/g, '_');
  const unsigned = Number(digits.replaceAll('_', ''));
  const isBig = !Number.isSafeInteger(unsigned);
  return {
    text: isBig ? `${digits}n` : digits,
    type,
    range: between(unsigned, unsigned),
    isBig,
    isLoose: Number(node.value) < 0,
  };
}

function lowerOwnType(node: Expression, context: Context): Value {
  const type = primitiveOf(node.type)!;
  const range = context.ranges.of(node);
  if (!context.replaced?.has(node) && !node.problem) {
    if (node.kind === 'literal' && type !== 'char') return lowerLiteral(node);
    if (node.kind === 'unary') return lowerUnary(node, type, context);
    if (node.kind === 'binary') return lowerOperation(node, context);
    if (node.kind === 'cast' && isNumeric(node.operand.type)) return lowerNumber(node.operand, type, context);
    const special = node.kind === 'call' ? lowerMathOnInts(node, context) : undefined;
    if (special) return special;
  }
  const text = lowerPresent(node, context);
  return { text: type === 'char' ? `${text}.charCodeAt(0)` : text, type, range, isBig: isBigValue(node, context) };
}

function lowerUnary(node: ExpressionOf<'unary'>, type: PrimitiveName, context: Context): Value {
  const value = lowerNumber(node.operand, type, context);
  if (node.operator === '+') return value;
  if (isFloating(type)) return { ...value, text: `(-${value.text})`, range: negated(value.range, type) };
  if (node.operator === '-') {
    const isLowest = node.operand.kind === 'literal' && type === 'long' && value.range.max === 2 ** 63;
    return {
      ...whole(
        value.range.max === 0 && value.range.min === 0 ? value.text : `(-${value.text})`,
        type,
        negated(value.range, type),
        value.isBig,
      ),
      ...(isLowest && { isLoose: false }),
    };
  }
  const range = context.ranges.of(node);
  if (type === 'int' || value.isBig)
    return {
      ...value,
      text: `(~${value.text})`,
      range: type === 'int' ? range : value.range,
      isLoose: value.isBig && value.isLoose,
    };
  return fits(value.range, 'int') && !value.range.isSize
    ? { ...value, text: `(~${value.text})`, range }
    : isSafe(range)
      ? { ...value, text: `(-1 - ${value.text})`, range }
      : { ...value, text: `(~${asBig(value, context).text})`, range, isBig: true };
}

/** Whether a float is known to be a whole number. */
function isWholeFloat(node: Expression): boolean {
  if (node.kind === 'cast') return isWholeFloat(node.operand);
  return !isFloating(primitiveOf(node.type)) || Number.isInteger(constantOf(node));
}

function isScaling(node: Expression): boolean {
  const factor = Math.abs(Number(constantOf(node)));
  return Number.isInteger(Math.log2(factor)) && factor >= 2 ** -60 && factor <= 2 ** 60;
}

function needsRounding(node: ExpressionOf<'binary'>, range: Range, context: Context): boolean {
  const { operator, left, right } = node;
  if (operator === '%') return false;
  if (range.min === range.max)
    return context.ranges.unwrapped(node).min !== context.ranges.of(node).min || constantOf(node) === undefined;
  if (operator !== '/' && isWholeFloat(left) && isWholeFloat(right) && isWithin(range, FLOAT_WHOLES)) return false;
  const isExactScaling = (value: Expression, factor: Expression): boolean =>
    isWholeFloat(value) && constantOf(value) === undefined && isScaling(factor);
  return !(
    (operator === '*' && isExactScaling(right, left)) ||
    ((operator === '*' || operator === '/') && isExactScaling(left, right))
  );
}

/** `a / b` or `a % b` on whole numbers that are not bigints. */
export function lowerDivision(node: ExpressionOf<'binary'>, a: Value, b: Value, context: Context): Value {
  const { operator } = node;
  const range = context.ranges.unwrapped(node);
  const divisor = context.ranges.of(node.right);
  // The length of an empty array is a rare divisor, and `%` a common sight.
  const isTrusted = !mayBeZero(divisor) || (operator === '%' && divisor.isSize && !context.checked.division.has(node));
  if (isTrusted)
    return whole(operator === '/' ? `Math.trunc(${a.text} / ${b.text})` : `(${a.text} % ${b.text})`, a.type, range);
  return {
    text: `${context.module.java(a.type + (operator === '/' ? 'Div' : 'Rem'))}(${a.text}, ${b.text})`,
    type: a.type,
    range: context.ranges.of(node),
  };
}

/** How far a shift goes, as a number. Only its low bits count. */
export function lowerDistance(node: Expression, context: Context): string {
  return lowerNumber(node, 'int', context).text;
}

function lowerOperation(node: ExpressionOf<'binary'>, context: Context): Value {
  const { operator, left, right } = node;
  const type = primitiveOf(node.type)!;
  if (type === 'long') return lowerLongOperation(node, context);
  if (isFloating(type)) {
    const [a, b] = [lowerExact(left, type, context), lowerExact(right, type, context)];
    const isLoose = type === 'float' && needsRounding(node, context.ranges.unwrapped(node), context);
    return { text: `(${a.text} ${operator} ${b.text})`, type, range: context.ranges.of(node), isLoose };
  }
  let a = lowerNumber(left, type, context);
  if (isShift(operator)) {
    const text = `(${a.text} ${operator} ${lowerDistance(right, context)})`;
    return operator === '>>>' && a.isLoose
      ? whole(text, type, operated(operator, limitsOf(type), context.ranges.of(right), type))
      : whole(text, type, operator === '>>>' ? context.ranges.unwrapped(node) : context.ranges.of(node));
  }
  let b = lowerNumber(right, type, context);
  if (operator === '/' || operator === '%') return lowerDivision(node, exact(a, context), exact(b, context), context);
  if (!'+-*'.includes(operator))
    return { text: `(${a.text} ${operator} ${b.text})`, type, range: context.ranges.of(node) };
  if (operator === '*' && !fits(operated(operator, a.range, b.range, type), type))
    return { text: `Math.imul(${a.text}, ${b.text})`, type, range: context.ranges.of(node) };
  if (magnitude(a.range) + magnitude(b.range) > 2 ** 52) [a, b] = [exact(a, context), exact(b, context)];
  return whole(`(${a.text} ${operator} ${b.text})`, type, operated(operator, a.range, b.range, type));
}

/** A value for an element of a typed array, which does the last wrapping or rounding itself. */
export function lowerStored(node: Expression, element: PrimitiveName, context: Context): string {
  const isSameCast = node.kind === 'cast' && primitiveOf(node.type) === element && isNumeric(node.operand.type);
  const source = isSameCast ? node.operand : node;
  const from = primitiveOf(source.type);
  if (element === 'long') return asBig(lowerNumber(node, element, context), context).text;
  if (isFloating(element) || !isFloating(from)) return lowerNumber(source, element, context).text;
  const { text, range } = lowerExact(source, from, context);
  return fits(range, 'int') ? text : `${context.module.java('toInt')}(${text})`;
}
