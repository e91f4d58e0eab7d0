// A number doesn't know whether it is a float or a double, which decides its hash code and so the order of a HashMap.
import type { Call } from '../parse/tree.js';
import {
  argumentsOf,
  boxNameOf,
  type ClassType,
  isFloating,
  primitiveOf,
  type Type,
  viewAs,
} from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerArgument } from './library-calls.js';
import { typeArgumentsText, typeText } from './types.js';

/** The call that tells a new HashMap or HashSet how to hash keys of this type, if it has to be told. */
function withKeyHash(key: Type, { module }: Context): string {
  const primitive = primitiveOf(key);
  return isFloating(primitive) ? `.withKeyHash(${module.java(`${boxNameOf(primitive)}.hashCode`)})` : '';
}

/** What has to follow the `new` of this class, if it keeps its keys in the order of their hash codes. */
export function keyHashOf(type: ClassType, context: Context): string {
  const base = type.symbol.ancestors.find(({ source }) => !source)!;
  const isHashed = /^(HashMap|HashSet|ConcurrentHashMap)$/.test(base.name);
  return isHashed ? withKeyHash(argumentsOf(viewAs(type, base)!)[0], context) : '';
}

/** A collector that makes its own HashMap or HashSet, as the form that is given one. Undefined if the keys don't need that. */
export function lowerHashingCollector(node: Call, context: Context): string | undefined {
  const { name, args, type } = node;
  const [method, made] = [`${name}/${args.length}`, argumentsOf(type as ClassType).at(-1)!];
  if (!/^(toSet\/0|toMap\/[23]|groupingBy\/[12])$/.test(method) || made.kind !== 'class') return undefined;
  const hashing = withKeyHash(argumentsOf(made)[0], context);
  if (!hashing) return undefined;
  const { module } = context;
  const collectors = module.java('Collectors');
  const make = `(): ${typeText(made, context)} => new ${module.java(name === 'toSet' ? 'HashSet' : 'HashMap')}${typeArgumentsText(made, context)}()${hashing}`;
  if (name === 'toSet') return `${collectors}.toCollection(${make})`;
  const [first, second, third] = args.map((_, index) => lowerArgument(node, index, {}, context));
  return name === 'toMap'
    ? `${collectors}.toMap(${first}, ${second}, ${third ?? 'undefined'}, ${make})`
    : `${collectors}.groupingBy(${first}, ${make}, ${second ?? `${collectors}.toList()`})`;
}

/** A value whose hash code is the one that Java gives a value of this type. */
export function withOwnHash(value: string, type: Type, mayBeNull: boolean, { module }: Context): string {
  const primitive = mayBeNull ? undefined : primitiveOf(type);
  return isFloating(primitive) || primitive === 'long'
    ? `${module.java(`${boxNameOf(primitive)}.hashCode`)}(${value})`
    : value;
}
