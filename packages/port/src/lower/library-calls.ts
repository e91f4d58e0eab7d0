// Calls of the library, which mostly keep their form. The table says which exist, wait, and take null or a bigint.
import { isSafe } from '../analyse/intervals.js';
import { supportOf } from '../analyse/operations.js';
import { adviceOn } from '../library/advice.js';
import type { Support } from '../library/entries.js';
import type { Call, Expression, Invocation, Span } from '../parse/tree.js';
import { constantOf } from '../resolve/constants.js';
import { functionalMethodOf, type MethodSymbol, signatureOf } from '../resolve/symbols.js';
import {
  classOf,
  elementOf,
  isClass,
  isFloating,
  isObject,
  isString,
  primitiveOf,
  PRIMITIVES,
  type Type,
} from '../resolve/types.js';
import { elementPlace } from './arrays.js';
import { lowerReceiver } from './calls.js';
import type { Context } from './context.js';
import { lowerInto, type Place, placeFor } from './conversions.js';
import { classValue, lowerPresent } from './expressions.js';
import { lowerFormatArguments, takesFormat } from './formats.js';
import { lowerFunction } from './functions.js';
import { lowerIdiom } from './idioms.js';
import { usesBigVariant } from './longs.js';
import { lowerIndex } from './numbers.js';
import { joinArguments } from './syntax.js';
import { lowerPrintable, numberTypesOf } from './text.js';
import { typeText } from './types.js';
import { Untranslatable } from './untranslatable.js';
import { awaitCall } from './waits.js';

type Site = Span & { args: Expression[]; invocation?: Invocation };

const PRINTING = /^(print|println|append|insert)$/;

function placeOfParameter(type: Type, declared: Type, index: number, support: Support, context: Context): Place {
  const takes = (places: number[] | undefined): boolean => places?.includes(index) ?? false;
  const isBig =
    type.kind !== 'primitive'
      ? context.ranges.hasBigBoxes
      : takes(support.takesOnlyBig) || (takes(support.takesBig) ? undefined : false);
  // A value that is only compared needs no box, and one that is kept does.
  return {
    type,
    isBig,
    takesNull: takes(support.takesNull),
    isLenient: isObject(declared) || (takes(support.awaits) && /^(Runnable|Callable)$/.test(classOf(type)!.name)),
  };
}

/** Whether the compiler can't tell the parameters of a lambda from the call that it is passed to. */
function hidesParameterTypes(method: MethodSymbol, index: number): boolean {
  const arityOf = ({ parameterTypes }: MethodSymbol): number | undefined =>
    parameterTypes[index] && functionalMethodOf(classOf(parameterTypes[index]))?.parameterTypes.length;
  const isAmbiguous = method.owner
    .findMethods(method.name)
    .some((other) => arityOf(other) !== undefined && arityOf(other) !== arityOf(method));
  return isAmbiguous || (method.isStatic && method.typeParameters.length > 0);
}

export function lowerArgument(site: Site, index: number, support: Support, context: Context): string {
  const { method, parameterTypes, gathers } = site.invocation!;
  const arg = site.args[index];
  const at = Math.min(index, parameterTypes.length - 1);
  const isGathered = gathers && index >= at && at === parameterTypes.length - 1;
  const [type, declared] = [parameterTypes[at], method.parameterTypes[at]].map((each) =>
    isGathered ? elementOf(each) : each,
  );
  const isLast = index === site.args.length - 1;
  if (
    isLast &&
    PRINTING.test(method.name) &&
    type.kind !== 'array' &&
    (type.kind === 'primitive' ? isFloating(type.name) : isObject(type))
  ) {
    return primitiveOf(arg.type) || numberTypesOf(arg.type)
      ? lowerPrintable(arg, context)
      : lowerInto(arg, { type }, context);
  }
  if (isLast && PRINTING.test(method.name) && elementOf(type) === PRIMITIVES.char)
    return `${lowerPresent(arg, context)}.join('')`;
  if (arg.kind === 'lambda' && !arg.bound)
    return lowerFunction(arg.method!, arg, context, hidesParameterTypes(method, index));
  if (
    type === PRIMITIVES.int &&
    site.args.slice(0, index).some((earlier) => earlier.type.kind === 'array') &&
    !(isLast && method.owner.name === 'Arrays' && !method.name.startsWith('copy'))
  )
    return lowerIndex(arg, context);
  const isElement =
    method.owner.name === 'Arrays' &&
    isLast &&
    type === elementOf(parameterTypes[0]) &&
    /^(fill|binarySearch)$/.test(method.name);
  const place = isElement ? elementPlace(type, context) : placeOfParameter(type, declared, index, support, context);
  if (
    place.isBig === false &&
    primitiveOf(arg.type) === 'long' &&
    context.ranges.of(arg).isHuge &&
    !isSafe(context.ranges.of(arg)) &&
    constantOf(arg) === undefined &&
    method.owner.name.startsWith('Atomic')
  ) {
    throw new Untranslatable(
      `${method.owner.name} is exact only up to 2^53 in sampled/java, and this value may be larger; use a bigint variable, since threads do not run in parallel`,
      arg.line,
    );
  }
  const text = lowerInto(arg, place, context);
  if (method.isVarargs && !gathers && isLast) return `...${text}`;
  return isClass(type, 'java.util.Map') && method.owner.binding?.module === 'sampled' ? `new Map(${text})` : text;
}

export function lowerLibraryArguments(site: Site, support: Support, context: Context, receiver?: Expression): string {
  const { method, gathers } = site.invocation!;
  const first = method.parameterTypes.length - 1;
  const format = method.name === 'formatted' ? receiver : site.args[first - 1];
  const isFormatting = gathers && takesFormat(method, context.flows) && format && isString(format.type);
  const texts = site.args
    .slice(0, isFormatting ? first : undefined)
    .map((_, index) => lowerArgument(site, index, support, context));
  if (isFormatting) texts.push(...lowerFormatArguments(format, site.args.slice(first), context));
  return context.comments.joinList(site.args, texts, site);
}

/** The arguments of a call of which the table says nothing, since it takes another form here. */
export const argumentsText = (site: Site, context: Context): string => lowerLibraryArguments(site, {}, context);

export function refuse(method: MethodSymbol, line: number, { unit }: Context, receiver = method.owner): Untranslatable {
  if (!receiver.binding && !receiver.source && !receiver.isObject)
    return new Untranslatable(adviceOn(receiver, unit), line);
  const title =
    method.role === 'constructor'
      ? `new ${signatureOf(method).replace('<init>', receiver.name)}`
      : `${receiver.name}.${signatureOf(method)}`;
  return new Untranslatable(`sampled/java has no ${title}; port this call by hand`, line);
}

/** `List.of(() => 1, async () => 2)` needs its type argument, since the compiler would take that from the first function. */
function statedTypeArgument({ invocation, args }: Call, context: Context): string {
  const routines = args.flatMap((arg) => context.shapes.functionIn(arg) ?? []);
  const isMixed = new Set(routines.map((routine) => context.waiting.modesOf(routine)[0] === 'async')).size > 1;
  return isMixed && invocation!.method.typeParameters.length === 1 && /^(of|asList)$/.test(invocation!.method.name)
    ? `<${typeText(args[0].target!, context)}>`
    : '';
}

/** The call under its own name, or under `name`, whether or not the table knows that. */
export function lowerPlainly(node: Call, support: Support, context: Context, name = node.name): string {
  const { method } = node.invocation!;
  const isBig = usesBigVariant(node, context);
  const args = lowerLibraryArguments(
    node,
    isBig && !support.takesBig ? { ...support, takesOnlyBig: [0, 1] } : support,
    context,
    node.object ?? undefined,
  );
  const member = isBig ? name.replace(/(Sync)?$/, 'Big$1') : name;
  if (method.isStatic)
    return `${classValue(method.owner, node.line, context)}.${member}${statedTypeArgument(node, context)}(${args})`;
  const receiver = lowerReceiver(node, context);
  if (!support.takesReceiver) return `${receiver}.${member}(${args})`;
  return `${classValue(classOf(node.object!.type)!, node.line, context)}.${member}(${joinArguments(receiver, args)})`;
}

/** Calls a function, or the method of an object that the program made for one of the library's interfaces. */
function lowerCallback(node: Call, context: Context): string {
  const { method, parameterTypes } = node.invocation!;
  const write = (_: string, within: Context): string => {
    const args = node.args.map((arg, index) => lowerInto(arg, placeFor(parameterTypes[index], within), within));
    const isFunction = node.object && within.shapes.isFunction(node.object.type);
    return `${lowerReceiver(node, within)}${isFunction ? '' : `.${node.name}`}(${args.join(', ')})`;
  };
  return context.waiting.givesPromise(method) ? awaitCall(node, write, false, context) : write('', context);
}

export function lowerLibraryCall(node: Call, context: Context): string {
  const idiom = lowerIdiom(node, context);
  if (idiom !== undefined) return idiom;
  const { method } = node.invocation!;
  const support = supportOf(node);
  const isCallback =
    method.isAbstract &&
    (context.shapes.isFunction(method.owner.type) ||
      (!support && !method.owner.binding && /^(close|flush)$/.test(method.name)));
  if (isCallback || context.waiting.givesPromise(method)) return lowerCallback(node, context);
  if (!support)
    throw refuse(
      method,
      node.line,
      context,
      node.object && !method.isStatic && classOf(node.object.type)?.binding ? classOf(node.object.type) : undefined,
    );
  const write = (suffix: string, within: Context): string => lowerPlainly(node, support, within, node.name + suffix);
  const text = context.waiting.waitsAt(node)
    ? awaitCall(node, write, support.hasSyncVariant ?? false, context)
    : write(support.waits ? 'Sync' : '', context);
  if (!support.needsCast || context.flows.isDiscarded(node) || primitiveOf(node.type)) return text;
  if (isClass(node.type, 'java.util.Map')) return `new ${context.module.java('LinkedHashMap')}(${text})`;
  return `(${text} as ${typeText(node.type, context)}${support.givesNull ? ' | null' : ''})`;
}

/** A call of one of our functions, with the object first. */
export function asFunction(name: string, node: Call, context: Context): string {
  return `${context.module.java(name)}(${joinArguments(lowerReceiver(node, context), argumentsText(node, context))})`;
}
