// A long is a number while its range fits one, and a bigint otherwise.
import { variableOf } from '../analyse/flows.js';
import { between, fits, isSafe, isWithin, operated, type Range } from '../analyse/intervals.js';
import { supportOf } from '../analyse/operations.js';
import type { Call, Expression, ExpressionOf } from '../parse/tree.js';
import { isShift, targetOf } from '../parse/walk.js';
import { constantOf } from '../resolve/constants.js';
import { isOwnVariable } from '../resolve/symbols.js';
import { primitiveOf } from '../resolve/types.js';
import type { Context } from './context.js';
import { exact, lowerDistance, lowerDivision, lowerNumber, type Value, whole } from './numbers.js';

const UINT32 = between(0, 2 ** 32 - 1);

export const hasBigArgument = ({ args }: Call, { ranges }: Context): boolean =>
  args.some((arg) => primitiveOf(arg.type) === 'long' && !isSafe(ranges.of(arg)));

/** Whether a call or a constant of the library is written with its variant that gives a bigint. */
export function usesBigVariant(node: Expression, context: Context): boolean {
  const variable = variableOf(node);
  const support = variable?.kind === 'field' ? variable.owner.supportFor(variable.name) : supportOf(node);
  if (!support?.hasBigVariant) return false;
  return (
    (node.kind === 'call' && hasBigArgument(node, context) && !support.takesBig) ||
    (node !== context.asNumber && !isSafe(context.ranges.of(node)))
  );
}

/** Whether a variable, an element, a call or a choice gives a bigint. */
export function isBigValue(node: Expression, context: Context): boolean {
  const { ranges } = context;
  if (primitiveOf(node.type) !== 'long') return false;
  if (node.kind === 'assign' || node.kind === 'step') return isBigValue(targetOf(node), context);
  if (node.type.kind !== 'primitive') return ranges.hasBigBoxes;
  const variable = variableOf(node);
  if (variable && isOwnVariable(variable)) return ranges.isBig(variable);
  if (node.kind === 'index') return ranges.hasBigElements;
  if (node.kind === 'cast') return ranges.hasBigBoxes;
  if (node.kind === 'call' && node.invocation?.method.owner.source) return ranges.isBig(node.invocation.method);
  if (node.kind === 'call' || variable) return supportOf(node)?.givesBig === true || usesBigVariant(node, context);
  return !isSafe(ranges.of(node));
}

export function asBig(value: Value, { module }: Context): Value {
  if (value.isBig) return value;
  const [, open, digits, close] = /^(\(-|)(\d[\w]*)(\)?)$/.exec(value.text) ?? [];
  const text = digits
    ? `${open}${digits}n${close}`
    : `${isSafe(value.range) ? 'BigInt' : module.java('toBigLong')}(${value.text})`;
  return { ...value, text, isBig: true };
}

/** A long as an exact number or bigint, whichever its place holds. */
export function lowerLong(node: Expression, isBig: boolean, context: Context): string {
  const value = lowerNumber(node, 'long', isBig ? context : { ...context, asNumber: node });
  if (isBig) return exact(asBig(value, context), context).text;
  const constant = constantOf(node);
  if (value.isBig && node.kind === 'literal' && Number.isSafeInteger(Number(constant))) return `(${constant})`;
  return value.isBig ? `Number(${exact(value, context).text})` : value.text;
}

function constantDistance(node: Expression): number | undefined {
  const constant = constantOf(node);
  return constant === undefined ? undefined : Number(BigInt(constant) & 63n);
}

/** The operation on two numbers, if JavaScript has one that gives the same. Its bit operators see only 32 bits. */
function onNumbers(node: ExpressionOf<'binary'>, context: Context): Value | undefined {
  const { operator, left, right } = node;
  const { ranges } = context;
  const [first, second, range] = [ranges.as(left, 'long'), ranges.as(right, 'long'), ranges.unwrapped(node)];
  const result = (text: string): Value => ({ text, type: 'long', range });
  const a = (): string => lowerLong(left, false, context);
  const b = (): string => lowerLong(right, false, context);
  if (![first, second, range].every(isSafe)) return undefined;
  if (isShift(operator)) {
    if ((operator === '>>>' && first.min < 0) || !isWithin(second, between(0, 63))) return undefined;
    return result(operator === '<<' ? `(${a()} * 2 ** ${b()})` : `Math.floor(${a()} / 2 ** ${b()})`);
  }
  if (operator === '/' || operator === '%') return lowerDivision(node, result(a()), result(b()), context);
  const isSurely = (operand: Range, limits: Range): boolean => !operand.isSize && isWithin(operand, limits);
  const isMasked = (limits: Range): boolean =>
    operator === '&' && (isSurely(first, limits) || isSurely(second, limits));
  const areInts = [first, second].every((operand) => !operand.isSize && fits(operand, 'int'));
  if ('+-*'.includes(operator) || areInts || isMasked(between(0, 2 ** 31 - 1)))
    return result(`(${a()} ${operator} ${b()})`);
  if (operator === '&' && constantOf(right) === 0xffffffffn) return result(`(${a()} >>> 0)`);
  return isMasked(UINT32) || (isSurely(first, UINT32) && isSurely(second, UINT32))
    ? result(`((${a()} ${operator} ${b()}) >>> 0)`)
    : undefined;
}

function shiftBig(node: ExpressionOf<'binary'>, a: Value, context: Context): Value {
  const { operator, right } = node;
  const range = context.ranges.of(node);
  const distance = constantDistance(right);
  const isPlain = operator !== '>>>' || context.ranges.of(node.left).min >= 0;
  if (distance === undefined || !isPlain) {
    const helper = operator === '<<' ? 'shiftLeft' : operator === '>>' ? 'shiftRight' : 'shiftRightUnsigned';
    const operand = operator === '>>' ? exact(a, context) : a;
    return {
      text: `${context.module.java(helper)}(${operand.text}, ${lowerDistance(right, context)})`,
      type: 'long',
      range,
      isBig: true,
    };
  }
  const isWritten = right.kind !== 'literal' && BigInt(constantOf(right)!) === BigInt(distance);
  const by = isWritten ? lowerLong(right, true, context) : `${distance}n`;
  if (operator === '<<')
    return whole(
      `(${a.text} << ${by})`,
      'long',
      operated(operator, a.range, between(distance, distance), 'long'),
      true,
    );
  return { text: `(${exact(a, context).text} >> ${by})`, type: 'long', range, isBig: true };
}

export function lowerLongOperation(node: ExpressionOf<'binary'>, context: Context): Value {
  const plain = onNumbers(node, context);
  if (plain) return plain;
  const { operator, left, right } = node;
  const a = asBig(lowerNumber(left, 'long', context), context);
  if (isShift(operator)) return shiftBig(node, a, context);
  const b = asBig(lowerNumber(right, 'long', context), context);
  const range = context.ranges.of(node);
  if (operator === '/' || operator === '%') {
    const [dividend, divisor] = [exact(a, context).text, exact(b, context).text];
    const by = context.ranges.of(right);
    const isPlain = by.min > 0;
    const text = isPlain
      ? `(${dividend} ${operator} ${divisor})`
      : `${context.module.java(operator === '/' ? 'longDiv' : 'longRem')}(${dividend}, ${divisor})`;
    return { text, type: 'long', range, isBig: true };
  }
  const text = `(${a.text} ${operator} ${b.text})`;
  if ('+-*'.includes(operator)) return whole(text, 'long', operated(operator, a.range, b.range, 'long'), true);
  const isMask = (operand: Value): boolean => operator === '&' && !operand.isLoose && operand.range.min >= 0;
  const isLoose = (a.isLoose || b.isLoose) && !isMask(a) && !isMask(b);
  return { text, type: 'long', range: isLoose ? between(-Infinity, Infinity) : range, isBig: true, isLoose };
}
