import { variableOf } from '../analyse/flows.js';
import { isSafe } from '../analyse/intervals.js';
import { adviceOn } from '../library/advice.js';
import type { Expression, ExpressionOf } from '../parse/tree.js';
import { constantOf } from '../resolve/constants.js';
import type { ClassSymbol, VariableSymbol } from '../resolve/symbols.js';
import { classOf, describe, isChar, isNumeric, primitiveOf } from '../resolve/types.js';
import { lowerArray, lowerElement, lowerNewArray } from './arrays.js';
import { lowerUpdate } from './assignments.js';
import { lowerCall } from './calls.js';
import { lowerCast, lowerInstanceof } from './casts.js';
import { lowerComparison } from './comparisons.js';
import { type Context, objectOf } from './context.js';
import { CONDITION, lowerInto, placeFor } from './conversions.js';
import { lowerNew } from './creation.js';
import { lowerLambda } from './functions.js';
import { usesBigVariant } from './longs.js';
import { lowerMathOnInts, nativeConstantOf } from './math.js';
import { exact, lowerExact } from './numbers.js';
import { lowerSwitchValue } from './switches.js';
import { quote, quoteChar } from './syntax.js';
import { isConcatenation, lowerConcatenation } from './text.js';
import { isOpaque, typeText } from './types.js';
import { Untranslatable } from './untranslatable.js';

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

export const lowerCondition = (node: Expression, context: Context): string => lowerInto(node, CONDITION, context);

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
  return `${classValue(owner, node.line, context)}.${name}${usesBigVariant(node, context) ? '_BIG' : ''}`;
}

function constantText(node: Expression, context: Context): string {
  const value = constantOf(node)!;
  if (isChar(node.type)) return quoteChar(Number(value));
  if (typeof value === 'string') return quote(value);
  return `(${value}${context.ranges.isBig(variableOf(node)!) ? 'n' : ''})`;
}
