// Writes Java's types as TypeScript's.
import { type Slot, typeOfSlot } from '../analyse/flows.js';
import { isLibraryFunction, PLAIN_TYPES, PRIMITIVE_TYPES, TYPED_ARRAYS } from '../library/representations.js';
import { type ClassSymbol, functionalMethodOf, type MethodSymbol } from '../resolve/symbols.js';
import {
  argumentsOf,
  classOf,
  type ClassType,
  isVoid,
  memberType,
  primitiveOf,
  type Type,
  type TypeVariable,
} from '../resolve/types.js';
import type { Mode } from '../spread/index.js';
import type { Context } from './context.js';

/** The name of the typed array that holds such elements, if one does. */
export function typedArrayOf(element: Type, { ranges }: Context): string | undefined {
  if (element.kind !== 'primitive') return undefined;
  return element.name === 'long' && ranges.hasBigElements ? 'BigInt64Array' : TYPED_ARRAYS[element.name];
}

/** An inner class moves out of its class, and takes that one's type parameters along. */
export function typeParametersOf(symbol: ClassSymbol): TypeVariable[] {
  return [...symbol.typeParameters, ...(symbol.isInner ? typeParametersOf(symbol.outer!) : [])];
}

function isInScope(variable: TypeVariable, { self }: Context): boolean {
  for (let symbol: ClassSymbol | undefined = self; symbol; symbol = symbol.enclosing && symbol.outer) {
    if (typeParametersOf(symbol).includes(variable)) return true;
  }
  return false;
}

export function typeArgumentsText(type: ClassType, context: Context): string {
  const { symbol } = type;
  const inherited = typeParametersOf(symbol).slice(symbol.typeParameters.length);
  const args = [
    ...argumentsOf(type).map((arg) => typeText(arg, context)),
    ...inherited.map((variable) => (isInScope(variable, context) ? variable.name : 'unknown')),
  ];
  // A Collector lacks the type of its accumulator, which is the middle one.
  if (symbol.binding?.arity === 2 && args.length === 3) args.splice(1, 1);
  return args.length === 0 || (symbol.binding && symbol.binding.arity !== args.length) ? '' : `<${args.join(', ')}>`;
}

function functionTypeText(type: ClassType, context: Context): string {
  const method = functionalMethodOf(type.symbol)!;
  const seen = (declared: Type): string => typeText(memberType(declared, type, method.owner), context);
  const names = method.parameterTypes.length === 1 ? ['value'] : ['a', 'b', 'c'];
  const result = seen(method.result);
  const awaited = isVoid(method.result) ? 'unknown' : `${result} | Promise<${result}>`;
  return `((${method.parameterTypes.map((parameter, index) => `${names[index]}: ${seen(parameter)}`).join(', ')}) => ${context.waiting.givesPromise(method) ? awaited : result})`;
}

/** Whether TypeScript knows a class's objects only as `unknown`. */
export function isOpaque(type: Type): boolean {
  const symbol = type.kind === 'class' ? type.symbol : undefined;
  if (!symbol) return type.kind === 'unknown';
  if (symbol.qualifiedName in PLAIN_TYPES) return PLAIN_TYPES[symbol.qualifiedName] === 'unknown';
  return !symbol.source && symbol.binding?.arity === undefined && !isLibraryFunction(symbol) && !primitiveOf(type);
}

export function typeText(type: Type, context: Context): string {
  const primitive = type.kind === 'variable' ? undefined : primitiveOf(type);
  if (primitive === 'long' && type.kind === 'class' && context.ranges.hasBigBoxes) return 'bigint';
  if (primitive) return primitive === 'void' && type.kind === 'class' ? 'unknown' : PRIMITIVE_TYPES[primitive];
  if (type.kind === 'variable') return type.name;
  if (type.kind === 'array') return typedArrayOf(type.element, context) ?? `(${typeText(type.element, context)})[]`;
  if (type.kind !== 'class' || isOpaque(type)) return type.kind === 'null' ? 'null' : 'unknown';
  const { symbol } = type;
  if (symbol.name === '') return typeText(symbol.supertypes.at(-1)!, context);
  if (symbol.qualifiedName in PLAIN_TYPES)
    return PLAIN_TYPES[symbol.qualifiedName].replace('$', () => typeText(argumentsOf(type)[0], context));
  if (isLibraryFunction(symbol) && symbol.name !== 'Comparator') return functionTypeText(type, context);
  return context.module.typeOf(symbol) + typeArgumentsText(type, context);
}

/** The type of a variable or a result, with what the analyses have found. `type` is for one that a subclass inherits. */
export function slotTypeText(slot: Slot, context: Context, type = typeOfSlot(slot)): string {
  const text = type.kind === 'primitive' && context.ranges.isBig(slot) ? 'bigint' : typeText(type, context);
  return context.nullness.isNullable(slot) && text !== 'unknown' ? `${text} | null` : text;
}

export function resultText(method: MethodSymbol, mode: Mode, context: Context, type = method.result): string {
  const text = slotTypeText(method, context, type);
  return mode === 'async'
    ? `Promise<${text}>`
    : mode === 'steps'
      ? `${context.module.audioType('Steps')}<${text}>`
      : text;
}

/** Numbers and strings are Comparable in Java but not in TypeScript, so that bound is left out. */
export function typeParametersText(variables: TypeVariable[], context: Context): string {
  const declared = variables.map(({ name, bounds }) => {
    const kept = bounds.filter((bound) => !isOpaque(bound) && classOf(bound)?.qualifiedName !== 'java.lang.Comparable');
    return kept.length > 0 ? `${name} extends ${kept.map((bound) => typeText(bound, context)).join(' & ')}` : name;
  });
  return declared.length > 0 ? `<${declared.join(', ')}>` : '';
}

/** What a field or an element holds before it is set. */
export function zeroOf(type: Type, isBig: boolean): string {
  if (type.kind !== 'primitive') return 'null';
  return type.name === 'boolean' ? 'false' : type.name === 'char' ? String.raw`'\0'` : isBig ? '0n' : '0';
}
