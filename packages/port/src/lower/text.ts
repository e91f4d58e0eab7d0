// Values as Java prints them.
import { variableOf } from '../analyse/flows.js';
import type { Expression } from '../parse/tree.js';
import {
  argumentsOf,
  boxNameOf,
  classOf,
  elementOf,
  innermost,
  isChar,
  isFloating,
  isString,
  type PrimitiveName,
  primitiveOf,
  type Type,
} from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerValue } from './expressions.js';
import { quote } from './syntax.js';

/** The type of the innermost numbers in a collection or an array. */
function numberTypeIn(type: Type): PrimitiveName | undefined {
  if (type.kind === 'array') return numberTypeIn(elementOf(type));
  return (
    primitiveOf(type) ??
    (type.kind === 'class' && !type.symbol.source && type.args.length > 0
      ? numberTypeIn(argumentsOf(type).at(-1)!)
      : undefined)
  );
}

/** The arguments that tell `stringOf` of the floats and doubles inside a value, each with its comma. */
export function numberTypesOf(type: Type): string {
  const symbol = classOf(type);
  const isPair = type.kind === 'class' && !symbol!.source && symbol!.typeParameters.length === 2;
  const names = (isPair ? argumentsOf(type) : [type]).map(numberTypeIn);
  if (!names.some(isFloating)) return '';
  return names.map((name) => `, ${quote(isFloating(name) ? name : 'int')}`).join('');
}

/** Whether JavaScript turns a value of this type into the text that Java does. */
export function printsItself(type: Type): boolean {
  const primitive = primitiveOf(type);
  if (primitive || type.kind === 'null') return !isFloating(primitive);
  const symbol = type.kind === 'class' ? type.symbol : undefined;
  if (!symbol || symbol.is('java.lang.Throwable') || numberTypesOf(type)) return false;
  const [declaring] = symbol.findMethods('toString').map(({ owner }) => owner);
  return symbol.form === 'record' || (!declaring.isObject && symbol.name !== 'Class');
}

/** An element that was never set is undefined. Strings can be so only in a program that has a `new String[n]`. */
function mayBeUnset(node: Expression, { flows }: Context): boolean {
  if (node.kind !== 'index' || node.type.kind !== 'class') return false;
  if (!isString(node.type)) return true;
  const array = variableOf(node.array);
  if (array?.declarator?.init?.kind === 'array' && array.writes.length === 0) return false;

  return flows.expressions.some(({ kind, type }) => kind === 'newArray' && isString(innermost(type)));
}

/** Whether a value is surely a string, so that JavaScript's `+` joins it to another. */
export const isSurelyText = (node: Expression, context: Context): boolean =>
  isString(node.type) && !context.nullness.mayBeNull(node) && !mayBeUnset(node, context);

/** A value that becomes the right text inside a template, or in a call that prints it. */
export function lowerPrintable(node: Expression, context: Context): string {
  const text = lowerValue(node, context);
  const primitive = primitiveOf(node.type);
  if (isFloating(primitive) && !context.nullness.mayBeNull(node))
    return `${context.module.java(`${boxNameOf(primitive)}.toString`)}(${text})`;
  const maySaturate = primitive === 'long' && context.ranges.of(node).maySaturate;
  return printsItself(node.type) && !mayBeUnset(node, context) && !maySaturate
    ? text
    : `${context.module.java('stringOf')}(${text}${numberTypesOf(node.type)})`;
}

export function lowerToString(node: Expression, context: Context): string {
  const text = lowerPrintable(node, context);
  const isText = (isString(node.type) || isChar(node.type)) && !context.nullness.mayBeNull(node);
  return isText || !printsItself(node.type) ? text : `String(${text})`;
}

export const isConcatenation = (node: Expression): node is Extract<Expression, { kind: 'binary' }> =>
  node.kind === 'binary' && node.operator === '+' && isString(node.type);

export function joinedPartsOf(node: Expression): Expression[] {
  const parts: Expression[] = [];
  let rest = node;
  for (; isConcatenation(rest); rest = rest.left) parts.push(rest.right);
  return [rest, ...parts.reverse()];
}

function inTemplate(part: Expression, context: Context): string {
  if (part.kind !== 'literal' || (part.of !== 'string' && part.of !== 'char'))
    return `\${${lowerPrintable(part, context)}}`;
  const text = part.of === 'char' ? String.fromCharCode(part.value as number) : (part.value as string);
  return quote(text)
    .slice(1, -1)
    .replaceAll('\\"', '"')
    .replace(/`|\$(?=\{)/g, '\\$&')
    .replace(/\\0$/, '\\x00');
}

/** One template for each line that the Java had, so that long text stays in pieces. */
export function lowerConcatenation(node: Expression, context: Context): string {
  const parts = joinedPartsOf(node);
  const isText = (part: Expression): boolean => isSurelyText(part, context);
  if (parts.length === 2 && parts.every(isText) && parts.every(({ kind }) => kind !== 'literal'))
    return `(${parts.map((part) => lowerValue(part, context)).join(' + ')})`;
  const lines: Expression[][] = [];
  parts.forEach((part, index) =>
    index > 0 && part.line === parts[index - 1].endLine ? lines.at(-1)!.push(part) : lines.push([part]),
  );
  const pieces = lines.map((line) =>
    line.length === 1 && isText(line[0])
      ? lowerValue(line[0], context)
      : `\`${line.map((part) => inTemplate(part, context)).join('')}\``,
  );
  return pieces.length > 1 ? `(${pieces.join(' + ')})` : pieces[0];
}
