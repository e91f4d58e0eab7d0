// Casts between classes, and `instanceof`.
import { variableOf } from '../analyse/flows.js';
import type { Expression, ExpressionOf } from '../parse/tree.js';
import { isParameter } from '../resolve/symbols.js';
import {
  classOf,
  describe,
  isFloating,
  isNumeric,
  isString,
  isSubtype,
  primitiveOf,
  type Type,
} from '../resolve/types.js';
import { type Context, freshName } from './context.js';
import { lowerChar, lowerInto, placeFor } from './conversions.js';
import { classValue, lowerValue } from './expressions.js';
import { isOpaque, typedArrayOf, typeText } from './types.js';
import { Untranslatable } from './untranslatable.js';

/** Whether `getLine` or `getControl` is called with an argument that gives the result this type. */
function isTypedByArgument(call: Expression, type: Type): boolean {
  if (call.kind !== 'call' || call.invocation?.method.owner.binding?.module !== 'sampled') return false;
  const [argument] = call.args;
  const variable = variableOf(argument);
  if (call.name === 'getControl')
    return (
      variable?.kind === 'field' &&
      variable.owner.outer === undefined &&
      variable.owner.qualifiedName === `${classOf(type)?.qualifiedName}$Type`
    );
  const info =
    variable?.kind === 'local' && variable.writes.length === 0 && !isParameter(variable)
      ? variable.declarator?.init
      : argument;
  const lineClass = call.name === 'getLine' && info?.kind === 'new' ? info.args[0] : undefined;
  return lineClass?.kind === 'classLiteral' && isSubtype(lineClass.of!, type);
}

/** Whether a cast stands where an `instanceof` has already told the compiler the type. */
function isNarrowed(cast: ExpressionOf<'cast'>, { flows }: Context): boolean {
  const { operand, type } = cast;
  const variable = operand.kind === 'name' ? operand.variable : undefined;
  const isSimple =
    type.kind === 'class' &&
    type.symbol.typeParameters.length === 0 &&
    !primitiveOf(type) &&
    type.symbol.name !== 'Number';
  if (variable?.kind !== 'local' || variable.writes.length > 0 || variable.type.kind === 'variable' || !isSimple)
    return false;
  const proves = (test: Expression): boolean =>
    test.kind === 'binary'
      ? test.operator === '&&' && (proves(test.left) || proves(test.right))
      : test.kind === 'instanceof' && variableOf(test.operand) === variable && isSubtype(test.of!, type);
  const path = [cast, ...flows.ancestorsOf(cast)];
  return path.some((around, index) => {
    if (around.kind === 'if' || around.kind === 'conditional')
      return around.then === path[index - 1] && proves(around.test);
    return (
      around.kind === 'binary' && around.operator === '&&' && around.right === path[index - 1] && proves(around.left)
    );
  });
}

export function lowerCast(node: ExpressionOf<'cast'>, context: Context): string {
  const { operand, type } = node;
  const primitive = primitiveOf(type);
  if (primitive === 'char' && isNumeric(operand.type)) return lowerChar(operand, context);
  const text = lowerValue(operand, context);
  // A float or a double that is held as an Object is in a box.
  if (isFloating(primitive)) return `Number(${text})`;
  const isUpwards =
    isSubtype(operand.type, type) &&
    type.kind !== 'variable' &&
    (type.kind !== 'array' || typeText(type, context) === typeText(operand.type, context));
  if (isUpwards || (primitive === primitiveOf(operand.type) && primitive))
    return lowerInto(operand, { ...placeFor(type, context), takesNull: true }, context);
  if (isTypedByArgument(operand, type) || isOpaque(type) || isNarrowed(node, context)) return text;
  // The compiler relates `this` to no type parameter, as in a builder's `(B) this`.
  const isThisAsVariable = operand.kind === 'this' && type.kind === 'variable';
  const isRelated =
    isOpaque(operand.type) || (isSubtype(type, operand.type) && operand.type.kind !== 'variable' && !isThisAsVariable);
  const orNull = context.nullness.mayBeNull(operand) ? ' | null' : '';
  return `(${text} as ${isRelated ? '' : 'unknown as '}${typeText(type, context)}${orNull})`;
}

/** A test of a value's type. The second part says whether the compiler learns the type from it. */
export function testOfType(value: string, type: Type, line: number, context: Context): [string, boolean] {
  const symbol = classOf(type);
  if (type.kind === 'array') {
    const typed = typedArrayOf(type.element, context);
    return typed ? [`(${value} instanceof ${typed})`, true] : [`Array.isArray(${value})`, false];
  }
  if (isString(type) || symbol?.name === 'CharSequence') return [`(typeof ${value} === 'string')`, true];
  if (primitiveOf(type) === 'boolean') return [`(typeof ${value} === 'boolean')`, true];
  if (symbol?.qualifiedName === 'java.lang.Number') return [`${context.module.java('isNumber')}(${value})`, false];
  if (symbol?.isObject) return [`(${value} != null)`, true];
  if (symbol && primitiveOf(type))
    return [`${context.module.java('isInstance')}(${classValue(symbol, line, context)}, ${value})`, false];
  if (!symbol) throw new Untranslatable(`instanceof ${describe(type)} is not translated; port it by hand`, line);
  return [`(${value} instanceof ${classValue(symbol, line, context)})`, symbol.typeParameters.length === 0];
}

export function lowerInstanceof(node: ExpressionOf<'instanceof'>, context: Context): string {
  const { operand, binding } = node;
  const type = node.of!;
  const text = lowerValue(operand, context);
  const value =
    operand.type.kind === 'variable' || primitiveOf(operand.type) || isString(operand.type)
      ? `(${text} as unknown)`
      : text;
  if (!binding) return testOfType(value, type, node.line, context)[0];
  const variable = variableOf(operand);
  const isUnchanging =
    operand.kind === 'name' &&
    variable?.kind === 'local' &&
    variable.writes.length + binding.symbol.writes.length === 0 &&
    value === text;
  const declaredName = context.names.ofVariable(binding.symbol);
  const name = isUnchanging
    ? text
    : [...context.frame.renamed.values()].some((used) => used.split(/\W/).includes(declaredName))
      ? freshName(declaredName, context)
      : declaredName;
  if (!isUnchanging) context.before.push(`let ${name}: unknown;`);
  const [test, narrows] = testOfType(isUnchanging ? name : `(${name} = ${text})`, type, node.line, context);
  const isUsedHere =
    binding.symbol.uses.every(({ routine }) => routine === context.routine) && binding.symbol.writes.length === 0;
  const cast = isFloating(primitiveOf(type)) ? `Number(${name})` : `(${name} as ${typeText(type, context)})`;
  context.frame.renamed.set(binding.symbol, narrows && (isUsedHere || isUnchanging) ? name : cast);
  return test;
}
