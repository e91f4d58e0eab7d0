import { variableOf } from '../analyse/flows.js';
import { isSafe } from '../analyse/range.js';
import { adviceOn } from '../library/advice.js';
import type { Expression, ExpressionOf } from '../parse/tree.js';
import { childrenOf, isExpression, type Node } from '../parse/walk.js';
import { constantOf } from '../resolve/constants.js';
import { UNKNOWN_VALUE } from '../resolve/expressions.js';
import type { ClassSymbol, VariableSymbol } from '../resolve/symbols.js';
import { classOf, describe, isChar, isNumeric, isString, primitiveOf, PRIMITIVES, promote } from '../resolve/types.js';
import { lowerArray, lowerElement, lowerNewArray } from './arrays.js';
import { lowerUpdate } from './assignments.js';
import { lowerCall } from './calls.js';
import { lowerCast, lowerInstanceof } from './casts.js';
import { type Context, objectOf, Untranslatable } from './context.js';
import { lowerInto, placeFor } from './conversions.js';
import { lowerNew } from './creation.js';
import { lowerLambda } from './functions.js';
import { lowerLong, usesBigTwin } from './longs.js';
import { lowerMathOnInts, nativeConstantOf } from './math.js';
import { exact, lowerExact, lowerIndex } from './numbers.js';
import { lowerSwitchValue } from './switches.js';
import { quote, quoteChar } from './syntax.js';
import { isConcatenation, lowerConcatenation } from './text.js';
import { isOpaque, typeText } from './types.js';

/** Throws for the first thing in a piece of code that the resolver could not make out. */
export function requireResolved(node: Node): void {
  for (const child of childrenOf(node))
    if (isExpression(child) && (child.kind !== 'lambda' || !('problem' in node))) requireResolved(child);
  if ('problem' in node && node.problem) throw new Untranslatable(node.problem, node.line);
  const isComputed = ['binary', 'unary', 'index', 'step', 'assign'].includes(node.kind);
  if (isComputed && [node, ...childrenOf(node)].some((part) => isExpression(part) && part.type.kind === 'unknown')) {
    throw new Untranslatable(UNKNOWN_VALUE, node.line);
  }
}

/** The name of a class as a value. */
export function classValue(symbol: ClassSymbol, line: number, context: Context): string {
  if (!symbol.source && !symbol.binding?.isValue) throw new Untranslatable(adviceOn(symbol, context.unit), line);
  return context.module.valueOf(symbol);
}

/** An expression in its own type, which may be null. */
export function lowerValue(node: Expression, context: Context): string {
  const isArithmetic =
    ['literal', 'unary', 'binary'].includes(node.kind) || (node.kind === 'cast' && isNumeric(node.operand.type));
  const type = primitiveOf(node.type);
  if (type && type !== 'char' && isNumeric(node.type) && !context.replaced?.has(node)) {
    if (isArithmetic) return lowerExact(node, type, context).text;
    const special = node.kind === 'call' ? lowerMathOnInts(node, context) : undefined;
    if (special) return exact(special, context).text;
  }
  return context.replaced?.get(node) ?? lowerByKind(node, context);
}

/** An expression that is used in a way that null would not survive. */
export function lowerPresent(node: Expression, context: Context): string {
  const text = lowerValue(node, context);
  if (isOpaque(node.type)) return text;
  if (context.nullness.seemsNull(node)) return `(${text}! as ${typeText(node.type, context)})`;
  const variable = variableOf(node);
  const isForgotten =
    context.isDeferred &&
    variable &&
    context.nullness.isNullable(variable) &&
    (variable.kind === 'field' || variable.writes.length > 0);
  return isForgotten || context.nullness.mayBeNull(node) ? `${text}!` : text;
}

const lowerCondition = (node: Expression, context: Context): string =>
  lowerInto(node, { type: PRIMITIVES.boolean }, context);

function lowerByKind(node: Expression, context: Context): string {
  switch (node.kind) {
    case 'literal':
      if (node.of === 'char') return quoteChar(node.value as number);
      return node.of === 'string' ? lowerString(node) : String(node.value);
    case 'name':
    case 'select':
      return node.variable
        ? lowerVariable(node, node.variable, context)
        : `${lowerPresent((node as ExpressionOf<'select'>).object, context)}.length`;
    case 'this':
      return objectOf(node.within!, context);
    case 'super':
      return node.within === context.self ? 'super' : objectOf(node.within!, context);
    case 'classLiteral': {
      const symbol = classOf(node.of!);
      if (!symbol)
        throw new Untranslatable(
          `${describe(node.of!)}.class is reflection, which is not translated; port this use of it by hand`,
          node.line,
        );
      return classValue(symbol, node.line, context);
    }
    case 'index':
      return lowerElement(node, context);
    case 'call':
      return lowerCall(node, context);
    case 'new':
      return lowerNew(node, context);
    case 'newArray':
      return lowerNewArray(node, context);
    case 'array':
      return lowerArray(node, context);
    case 'unary':
      return `(!${lowerCondition(node.operand, context)})`;
    case 'step':
    case 'assign':
      return lowerUpdate(node, context);
    case 'binary':
      return isConcatenation(node) ? lowerConcatenation(node, context) : lowerComparison(node, context);
    case 'conditional': {
      const [then, otherwise] = [node.then, node.otherwise].map((value) => lowerChoice(value, node, context));
      return `(${lowerCondition(node.test, context)} ? ${then} : ${otherwise})`;
    }
    case 'cast':
      return lowerCast(node, context);
    case 'instanceof':
      return lowerInstanceof(node, context);
    case 'lambda':
      return lowerLambda(node, context);
    case 'switchValue':
      return lowerSwitchValue(node, context);
    default:
      throw new Untranslatable('this expression is not translated; port it by hand', node.line);
  }
}

/** One of the values that a conditional or a switch chooses between. */
function lowerChoice(value: Expression, choice: Expression, context: Context): string {
  const isBig = choice.type.kind === 'primitive' ? !isSafe(context.ranges.of(choice)) : context.ranges.hasBigBoxes;
  return lowerInto(value, { ...placeFor(choice.type, context), isBig, takesNull: true }, context);
}

function lowerString({ value, text }: ExpressionOf<'literal'>): string {
  if (!text.startsWith('"""')) return quote(value as string);
  return `(${(value as string)
    .split(/(?<=\n)/)
    .map(quote)
    .join(' + ')})`;
}

function lowerVariable(node: ExpressionOf<'name' | 'select'>, variable: VariableSymbol, context: Context): string {
  const name = context.names.ofVariable(variable);
  if (variable.kind === 'local') return context.frame.renamed.get(variable) ?? name;
  const { owner } = variable;
  const native = nativeConstantOf(variable);
  if (native) return native;
  const receiver = (node.kind === 'select' ? classOf(node.object.type) : node.within) ?? owner;
  if (!owner.source && !receiver.supportFor(name)) {
    throw new Untranslatable(`sampled/java has no field ${owner.name}.${name}; port this use of it by hand`, node.line);
  }
  if (!variable.isStatic) {
    const object =
      node.kind === 'name'
        ? objectOf(node.within!, context)
        : node.object.kind === 'super'
          ? objectOf(node.object.within!, context)
          : lowerPresent(node.object, context);
    return `${object}.${name}`;
  }
  if (context.layout.isInlined(node)) return `${constantText(node, context)} /* ${owner.name}.${name} */`;
  return `${classValue(owner, node.line, context)}.${name}${usesBigTwin(node, context) ? '_BIG' : ''}`;
}

function constantText(node: Expression, context: Context): string {
  const value = constantOf(node)!;
  if (isChar(node.type)) return quoteChar(Number(value));
  if (typeof value === 'string') return quote(value);
  return `(${value}${context.ranges.isBig(variableOf(node)!) ? 'n' : ''})`;
}

function isMadeOfLiterals(node: Expression): boolean {
  if (node.kind === 'conditional') return isMadeOfLiterals(node.then) && isMadeOfLiterals(node.otherwise);
  return node.kind === 'literal' || ((node.kind === 'cast' || node.kind === 'unary') && isMadeOfLiterals(node.operand));
}

function lowerComparison(node: ExpressionOf<'binary'>, context: Context): string {
  const { left, right } = node;
  const operator = node.operator === '==' || node.operator === '!=' ? `${node.operator}=` : node.operator;
  const joined = (lower: (side: Expression) => string, sign = operator): string => {
    const [a, b] = [lower(left), lower(right)];
    // The compiler refuses a comparison whose result it can see.
    const isForeseen = sign.length === 3 && [left, right].every(isMadeOfLiterals);
    return `(${[isForeseen ? `(${a} as unknown)` : a, b].map((side) => (side === 'NaN' ? 'Number.NaN' : side)).join(` ${sign} `)})`;
  };
  // An element that was never set is undefined, which `==` takes for null.
  if (left.type.kind === 'null' || right.type.kind === 'null')
    return joined((side) => lowerValue(side, context), node.operator);
  if (primitiveOf(left.type) === 'boolean') return lowerLogic(node, context);
  if (!isNumeric(left.type) || !isNumeric(right.type)) return joined((side) => lowerValue(side, context));
  if (isChar(left.type) && isChar(right.type)) return joined((side) => lowerPresent(side, context));
  const { name } = promote(left.type, right.type);
  if (name === 'int' && [left, right].some((side) => context.ranges.counters.isPosition(variableOf(side))))
    return joined((side) => lowerIndex(side, context));
  if (name !== 'long') return joined((side) => lowerExact(side, name, context).text);
  const isBig = [left, right].some((side) => !isSafe(context.ranges.of(side)));
  return joined((side) => lowerLong(side, isBig, context));
}

function lowerLogic({ operator, left, right }: ExpressionOf<'binary'>, context: Context): string {
  const [a, b] = [lowerCondition(left, context), lowerCondition(right, context)];
  if (operator === '&&' || operator === '||') return `(${a} ${operator} ${b})`;
  if (operator !== '&' && operator !== '|') {
    if (right.kind === 'literal') return right.value === (operator === '==') ? a : `(!${a})`;
    return `(${a} ${operator === '==' ? '===' : '!=='} ${b})`;
  }
  // These two always evaluate their right side.
  if (!hasEffects(right)) return `(${a} ${operator}${operator} ${b})`;
  return hasEffects(left)
    ? `[${a}, ${b}].${operator === '&' ? 'every' : 'some'}(Boolean)`
    : `(${b} ${operator}${operator} ${a})`;
}

/** Whether evaluating it twice, or not at all, might show. */
export function hasEffects(node: Node): boolean {
  const isPureCall =
    node.kind === 'call' && (variableOf(node) !== undefined || (node.object !== null && isString(node.object.type)));
  return (
    (['call', 'new', 'assign', 'step', 'switchValue'].includes(node.kind) && !isPureCall) ||
    childrenOf(node).some(hasEffects)
  );
}
