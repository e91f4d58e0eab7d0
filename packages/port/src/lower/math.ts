// java.lang.Math, and the numbers in boxes.
import { isSafe } from '../analyse/intervals.js';
import type { Call } from '../parse/tree.js';
import type { FieldSymbol } from '../resolve/symbols.js';
import { isFloating, isNumeric, primitiveOf } from '../resolve/types.js';
import type { Context } from './context.js';
import { hasBigArgument, lowerLong } from './longs.js';
import { lowerExact, lowerNumber, type Value } from './numbers.js';
import { Untranslatable } from './untranslatable.js';

/** JavaScript's versions of these give what the JDK's do. */
const NATIVE = /^(abs|min|max|floor|ceil|sqrt|cbrt|a(sin|cos|tan2?)|(sin|cos|tan)h|log1p|expm1|random)$/;
/** And of these, what StrictMath's do. */
const STRICT = /^(sin|cos|tan|exp|log)$/;
const HAVE_FLOAT_VARIANTS = /^(round|ulp|nextUp|nextDown)$/;

const isMath = ({ invocation }: Call): boolean =>
  /^java\.lang\.(Strict)?Math$/.test(invocation?.method.owner.qualifiedName ?? '');

/** The calls whose result may be a bigint, or only changes the type of a number. */
export function lowerMathOnInts(node: Call, context: Context): Value | undefined {
  const type = primitiveOf(node.type)!;
  const { module, ranges } = context;
  const unboxes = node.object && isNumeric(node.object.type) && /Value$/.test(node.name) && node.args.length === 0;
  if (unboxes) return lowerNumber(node.object!, type, context);
  const boxes =
    node.name === 'valueOf' &&
    node.invocation?.method.owner.source === undefined &&
    node.args.length === 1 &&
    isNumeric(node.args[0].type);
  if (boxes) return lowerNumber(node.args[0], type, context);
  if (!isMath(node) || (type !== 'long' && node.name !== 'floorMod')) return undefined;
  const range = ranges.of(node);
  if (node.name === 'round' && !isSafe(range))
    return {
      text: `${module.java('toBigLong')}(${module.java('JavaMath.round')}(${lowerExact(node.args[0], 'double', context).text}))`,
      type,
      range,
      isBig: true,
    };
  if (!hasBigArgument(node, context)) return undefined;
  const variants: Record<string, string> = { min: 'Long.minBig', max: 'Long.maxBig' };
  if (!/^(min|max|abs|floorMod|floorDiv|(add|subtract|multiply)Exact)$/.test(node.name)) {
    throw new Untranslatable(
      `Math.${node.name} is not translated for longs of more than 53 bits; write it with bigints`,
      node.line,
    );
  }
  const callee = module.java(variants[node.name] ?? `JavaMath.${node.name}Big`);
  const text = `${callee}(${node.args.map((arg) => lowerLong(arg, true, context)).join(', ')})`;
  return type === 'long' ? { text, type, range, isBig: true } : { text: `Number(${text})`, type, range };
}

export function lowerMath(node: Call, context: Context): string | undefined {
  if (!isMath(node)) return undefined;
  const { name, args, invocation } = node;
  const types = invocation!.method.parameterTypes.map((type) => primitiveOf(type)!);
  const isNative = NATIVE.test(name) || (invocation!.method.owner.name === 'StrictMath' && STRICT.test(name));
  const mayOverflow = name === 'abs' && types[0] === 'int' && context.ranges.as(args[0], 'int').min === -(2 ** 31);
  const suffix = mayOverflow
    ? 'Int'
    : types[0] === 'float' && HAVE_FLOAT_VARIANTS.test(name)
      ? 'Float'
      : types[0] === 'long' && /^(add|subtract|multiply)Exact/.test(name)
        ? 'Long'
        : '';
  if (!isNative && !suffix) return undefined;
  const values = args.map((arg, index) =>
    types[index] === 'long' ? lowerLong(arg, false, context) : lowerExact(arg, types[index], context).text,
  );
  return `${suffix ? context.module.java(`JavaMath.${name}${suffix}`) : `Math.${name}`}(${values.join(', ')})`;
}

const NATIVE_CONSTANTS: Record<string, string> = {
  PI: 'Math.PI',
  E: 'Math.E',
  NaN: 'NaN',
  POSITIVE_INFINITY: 'Infinity',
  NEGATIVE_INFINITY: '(-Infinity)',
};

export const nativeConstantOf = ({ name, type, owner }: FieldSymbol): string | undefined =>
  !owner.source && isFloating(primitiveOf(type)) ? NATIVE_CONSTANTS[name] : undefined;
