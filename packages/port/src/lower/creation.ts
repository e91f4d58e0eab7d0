// `new`, and the calls of constructors that begin a constructor.
import { supportOf } from '../analyse/operations.js';
import type { ExpressionOf, StatementOf } from '../parse/tree.js';
import { type ClassSymbol, signatureOf } from '../resolve/symbols.js';
import { type ClassType, elementOf, isObject, primitiveOf, PRIMITIVES } from '../resolve/types.js';
import { lowerArguments } from './calls.js';
import { lowerClassExpression } from './classes.js';
import { type Context, objectOf } from './context.js';
import { lowerInto, placeFor } from './conversions.js';
import { classValue, lowerPresent, lowerValue } from './expressions.js';
import { lowerFunction } from './functions.js';
import { keyHashOf } from './hashes.js';
import { argumentsText, lowerLibraryArguments, refuse } from './library-calls.js';
import { tagOf } from './merged-constructor.js';
import { joinArguments, quote } from './syntax.js';
import { typeArgumentsText } from './types.js';

type Creation = ExpressionOf<'new'> | StatementOf<'construct'>;

/** The arguments of a constructor, after those that Java adds by itself: the name of a constant, or the outer object. */
export function lowerConstructorArguments(node: Creation, context: Context, implicit: string[]): string {
  const invocation = node.invocation!;
  const { method } = invocation;
  if (method.owner.source)
    return joinArguments(...implicit, tagOf(method, context), lowerArguments(node, invocation, context));
  if (method.owner.form === 'interface' || method.owner.isObject) return '';
  const support = supportOf(node);
  if (!support) throw refuse(method, node.line, context);
  return lowerLibraryArguments(node, support, context);
}

const outerArgument = (symbol: ClassSymbol, context: Context): string[] =>
  context.shapes.needsOuter(symbol) ? [objectOf(symbol.outer!, context, true)] : [];

function lowerPlainValue(node: ExpressionOf<'new'>, symbol: ClassSymbol, context: Context): string | undefined {
  const [first] = node.args;
  if (primitiveOf(node.type))
    return primitiveOf(first.type)
      ? lowerInto(first, placeFor(node.type, context), context)
      : `${classValue(symbol, node.line, context)}.valueOf(${lowerPresent(first, context)})`;
  if (isObject(node.type)) return '({})';
  if (symbol.qualifiedName === 'java.util.Date' && node.args.length < 2)
    return `new Date(${argumentsText(node, context)})`;
  if (symbol.qualifiedName !== 'java.lang.String') return undefined;
  if (!first) return "''";
  if (first.type.kind !== 'array') return `String(${lowerValue(first, context)})`;
  const isChars = elementOf(first.type) === PRIMITIVES.char;
  if (isChars && node.args.length === 1) return `${lowerPresent(first, context)}.join('')`;
  const isKnown =
    isChars ||
    (elementOf(first.type) === PRIMITIVES.byte &&
      !/^<init>\(byte\[\],int(,int,int)?\)/.test(signatureOf(node.invocation!.method)));
  return isKnown
    ? `${context.module.java(isChars ? 'JavaString.fromChars' : 'JavaString.fromBytes')}(${argumentsText(node, context)})`
    : undefined;
}

export function lowerNew(node: ExpressionOf<'new'>, context: Context): string {
  const type = node.type as ClassType;
  const created = node.invocation!.method.owner;
  if (node.body && context.shapes.isArrow(type.symbol)) {
    const [method] = type.symbol.members.methods;
    return lowerFunction(method, { body: method.node!.body!, type }, context, true);
  }
  const plain = node.body ? undefined : lowerPlainValue(node, created, context);
  if (plain) return plain;
  const constant =
    created.form === 'enum' ? created.members.fields.find(({ declarator }) => declarator?.init === node) : undefined;
  const outer =
    node.outer && context.shapes.needsOuter(created)
      ? [lowerPresent(node.outer, context)]
      : outerArgument(created, context);
  const args = lowerConstructorArguments(node, context, constant ? [quote(constant.name)] : outer);
  if (node.body) return `new (${lowerClassExpression(node, context)})(${args})${keyHashOf(type, context)}`;
  return `new ${classValue(created, node.line, context)}${typeArgumentsText(type, context)}(${args})${keyHashOf(type, context)}`;
}
