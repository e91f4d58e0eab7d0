// The calls of the library that take another form, mostly because JavaScript has them itself.
import { RESOURCE_GETTERS } from '../library/representations.js';
import type { Call } from '../parse/tree.js';
import { constantOf } from '../resolve/constants.js';
import { type ClassSymbol, signatureOf } from '../resolve/symbols.js';
import { classOf, elementOf, isChar, isString, primitiveOf, PRIMITIVES, viewAs } from '../resolve/types.js';
import { awaitedStageOf } from '../spread/callbacks.js';
import { lowerReceiver } from './calls.js';
import type { Context } from './context.js';
import { lowerInto, placeFor } from './conversions.js';
import { lowerPresent, lowerValue } from './expressions.js';
import { lowerHashingCollector, withOwnHash } from './hashes.js';
import { argumentsText, asFunction, lowerPlainly } from './library-calls.js';
import { lowerMath } from './math.js';
import { lowerObjectMethod } from './object-methods.js';
import { lowerResourceCall } from './resources.js';
import { joinArguments, quote } from './syntax.js';
import { lowerToString, numberTypesOf } from './text.js';
import { typeText } from './types.js';
import { awaitCall } from './waits.js';

type Idiom = (node: Call, context: Context) => string | undefined;

const ofString: Idiom = (node, context) => {
  const { name, args, invocation } = node;
  const [first] = args;
  if (name === 'valueOf' || name === 'copyValueOf')
    return first.type.kind === 'array' ? lowerPlainly(node, {}, context, 'fromChars') : lowerToString(first, context);
  if (invocation!.method.isStatic) return undefined;
  const text = lowerReceiver(node, context);
  const native = (method: string): string =>
    `${text}.${method}(${args.map((arg) => (isChar(arg.type) ? lowerPresent(arg, context) : lowerInto(arg, placeFor(arg.target!, context), context))).join(', ')})`;
  const takesText = first && (isString(first.type) || isChar(first.type));
  if (name === 'length') return `${text}.length`;
  if (name === 'isEmpty') return `(${text} === '')`;
  if (name === 'toString' || name === 'intern') return text;
  if (name === 'toCharArray') return `${text}.split('')`;
  if (name === 'equals') return `(${text} === ${lowerValue(first, context)})`;
  if (name === 'contains' && takesText) return native('includes');
  if (
    name === 'replace' &&
    String(constantOf(args[1]) ?? '$').match(/^(?!36$)[^$]*$/) &&
    args.every((arg) => isString(arg.type) || primitiveOf(arg.type))
  )
    return native('replaceAll');
  const isNative =
    /^(endsWith|concat)$/.test(name) ||
    (name === 'repeat' && context.ranges.of(first).min >= 0) ||
    (/^to(Upper|Lower)Case$/.test(name) && !first) ||
    (/^(startsWith|lastIndexOf)$/.test(name) && takesText && args.length === 1) ||
    (name === 'indexOf' && takesText);
  return isNative || (name === 'charAt' && !context.checked.bounds.has(node)) ? native(name) : undefined;
};

function nameOfClass(symbol: ClassSymbol, name: string): string {
  return quote(name === 'getSimpleName' ? symbol.name : symbol.qualifiedName);
}

const ofClass: Idiom = (node, context) => {
  const { name, object, args } = node;
  if (RESOURCE_GETTERS.test(name)) return lowerResourceCall(node, context);
  if (name === 'cast') return `(${lowerValue(args[0], context)} as ${typeText(node.type, context)})`;
  if (!/^get(Simple)?Name$/.test(name))
    return name === 'isInstance'
      ? `${context.module.java('isInstance')}(${lowerReceiver(node, context)}, ${lowerValue(args[0], context)})`
      : undefined;
  const literal = object?.kind === 'classLiteral' ? classOf(object.of!) : undefined;
  return literal
    ? nameOfClass(literal, name)
    : asFunction(name === 'getName' ? 'nameOfClass' : 'simpleNameOfClass', node, context);
};

const ofArrays: Idiom = (node, context) => {
  const { name, args, invocation } = node;
  const element = elementOf(args[0]?.type ?? node.type);
  if (name === 'asList' && !invocation!.gathers)
    return `${context.module.java('Arrays.asListOf')}(${lowerPresent(args[0], context)})`;
  if (name === 'stream' && element === PRIMITIVES.long && args.length === 1)
    return `${context.module.java('LongStream.of')}(${lowerPresent(args[0], context)})`;
  const extra =
    /^copyOf/.test(name) && element === PRIMITIVES.char
      ? String.raw`, '\0'`
      : /oString$/.test(name) && element.kind === 'class'
        ? numberTypesOf(args[0].type)
        : '';
  return extra ? `${context.module.java(`Arrays.${name}`)}(${argumentsText(node, context)}${extra})` : undefined;
};

/** A number doesn't know its type, which decides its hash code. */
const ofObjects: Idiom = ({ name, args, invocation }, context) => {
  if (name !== 'hashCode' && (name !== 'hash' || !invocation!.gathers)) return undefined;
  return `${context.module.java(`Objects.${name}`)}(${args.map((arg) => withOwnHash(lowerValue(arg, context), arg.type, context.nullness.mayBeNull(arg), context)).join(', ')})`;
};

const ofComparator: Idiom = (node, context) => {
  const { object, invocation } = node;
  if (invocation!.method.isStatic || invocation!.method.isAbstract) return undefined;
  const isChainable = object?.kind === 'call' && object.invocation?.method.owner.name === 'Comparator';
  const receiver = lowerReceiver(node, context);
  return `${isChainable ? receiver : `${context.module.java('Comparator.from')}(${receiver})`}.${node.name}(${argumentsText(node, context)})`;
};

const COMBINERS: Record<string, string> = {
  andThen: 'andThen',
  compose: 'compose',
  and: 'both',
  or: 'either',
  negate: 'negate',
  not: 'negate',
};

/** The default methods of java.util.function. */
const ofFunction: Idiom = (node, context) => {
  const { name, type, invocation } = node;
  if (name === 'identity')
    return `((value: ${type.kind === 'class' && type.args.length > 0 ? typeText(type.args[0], context) : 'number'}) => value)`;
  if (!(name in COMBINERS)) return undefined;
  const helper = context.module.java(invocation!.method.owner.name.endsWith('Consumer') ? 'inTurn' : COMBINERS[name]);
  const first = invocation!.method.isStatic
    ? ''
    : node.object
      ? lowerInto(node.object, { type: viewAs(node.object.type, invocation!.method.owner)! }, context)
      : '';
  return `${helper}(${joinArguments(first, argumentsText(node, context))})`;
};

const BY_OWNER: Record<string, Idiom> = {
  'java.lang.String': ofString,
  'java.lang.CharSequence': ofString,
  'java.lang.Class': ofClass,
  'java.lang.ClassLoader': ofClass,
  'java.util.Arrays': ofArrays,
  'java.util.Comparator': ofComparator,
  'java.util.Date': (node, context) =>
    node.name === 'getTime' ? `${lowerReceiver(node, context)}.getTime()` : undefined,
  'java.nio.channels.FileChannel': (node, context) =>
    node.name === 'open' && node.invocation!.method.parameterTypes.length === 2
      ? `${context.module.java('Files.newByteChannel')}(${argumentsText(node, context)})`
      : undefined,
  'java.util.Objects': ofObjects,
  'java.util.stream.Collectors': lowerHashingCollector,
  'java.lang.Number': (node, context) => {
    const number = `Number(${lowerReceiver(node, context)})`;
    const helper = { int: 'toInt', long: 'toLong', short: 'toShort', byte: 'toByte' }[node.name.replace('Value', '')];
    return helper
      ? `${context.module.java(helper)}(${number})`
      : node.name === 'floatValue'
        ? `Math.fround(${number})`
        : number;
  },
  'java.lang.Iterable': (node, context) => {
    if (classOf(node.object?.type ?? node.within!.type)?.supportFor(signatureOf(node.invocation!.method)))
      return undefined;
    return node.name === 'forEach'
      ? `[...${lowerReceiver(node, context)}].forEach(${argumentsText(node, context)})`
      : node.name === 'iterator'
        ? asFunction('iteratorOf', node, context)
        : undefined;
  },
};

const ofCollection: Idiom = (node, context) => {
  const { name, invocation, args } = node;
  const { method } = invocation!;
  if (signatureOf(method) === 'remove(int)' && method.owner.is('java.util.List'))
    return lowerPlainly(node, {}, context, 'removeAt');
  if (name !== 'toArray' || args.length === 0 || !/^java\.util\./.test(method.owner.qualifiedName)) return undefined;
  const [target] = args;
  const isOnlyForType =
    target.kind === 'lambda' ||
    (target.kind === 'newArray' &&
      (constantOf(target.lengths[0]) === 0 ||
        (target.lengths[0].kind === 'call' && target.lengths[0].name === 'size')));
  return isOnlyForType ? `${lowerReceiver(node, context)}.toArray()` : undefined;
};

/** A stream can't wait, so a stage that must is run on all elements first. */
const ofStream: Idiom = (node, context) => {
  const change = awaitedStageOf(node, context);
  if (!change || !context.waiting.waitsAt(node)) return undefined;
  const write = (_: string, within: Context): string =>
    `${within.module.java('mapInTurn')}(${lowerReceiver(node, within)}, ${lowerValue(change, within)})`;
  const kind = /^(Int|Long|Double)Stream$/.exec(classOf(node.type)!.name)?.[1];
  return awaitCall(node, write, false, context) + (kind ? `.mapTo${kind}((value) => value)` : '');
};

export function lowerIdiom(node: Call, context: Context): string | undefined {
  const { owner } = node.invocation!.method;
  const byOwner = owner.qualifiedName.startsWith('java.util.function.') ? ofFunction : BY_OWNER[owner.qualifiedName];
  return (
    lowerMath(node, context) ??
    byOwner?.(node, context) ??
    lowerObjectMethod(node, context) ??
    ofCollection(node, context) ??
    ofStream(node, context)
  );
}
