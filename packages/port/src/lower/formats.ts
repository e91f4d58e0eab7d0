// The arguments of `String.format` and `printf`.
import { type Flows, invocationOf, variableOf } from '../analyse/flows.js';
import { hasEffects } from '../analyse/operations.js';
import type { Expression } from '../parse/tree.js';
import { constantOf } from '../resolve/constants.js';
import { isParameter, type MethodSymbol } from '../resolve/symbols.js';
import { elementOf, isFloating, isObject, isString, primitiveOf } from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerInto } from './conversions.js';
import { lowerValue } from './expressions.js';
import { lowerNumber } from './numbers.js';
import { joinedPartsOf, lowerPrintable, numberTypesOf } from './text.js';

const MASKS = { byte: '0xff', short: '0xffff' };

/** The conversions, such as `x` and `s`, that a format applies to each of its arguments. */
function conversionsIn(format: string): Map<number, string> {
  const conversions = new Map<number, string>();
  let [next, last] = [0, 0];
  for (const [, position, flags, letter] of format.matchAll(
    /%(?:(\d+)\$)?([-#+ 0,(<]*)\d*(?:\.\d+)?[tT]?([a-zA-Z%])/g,
  )) {
    if (letter === '%' || letter === 'n') continue;
    last = position ? Number(position) - 1 : flags.includes('<') ? last : next++;
    conversions.set(last, (conversions.get(last) ?? '') + letter.toLowerCase());
  }
  return conversions;
}

/** The text of a format as far as it is known, with a digit for each number that is joined into it, as in `"%." + n + "f"`. */
function formatTextOf(node: Expression): string | undefined {
  const variable = variableOf(node);
  const isFixed = variable?.kind === 'local' && !isParameter(variable) && variable.writes.length === 0;
  if (isFixed && variable.declarator!.init) return formatTextOf(variable.declarator!.init);
  const pieces = joinedPartsOf(node).map((part) =>
    isString(part.type) ? constantOf(part) : primitiveOf(part.type) === 'int' ? '1' : undefined,
  );
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

/** Whether a method takes a format and then its values: one of the library's, or one that hands both on to such a method. */
export function takesFormat(method: MethodSymbol, flows: Flows, seen: MethodSymbol[] = []): boolean {
  if (!method.isVarargs || seen.includes(method)) return false;
  if (!method.owner.source)
    return /^(format|printf|formatted)$/.test(method.name) && method.owner.name !== 'MessageFormat';
  const [format, values] = method.parameters.slice(-2);
  if (
    !values ||
    !isString(format.type) ||
    !isObject(elementOf(values.type)) ||
    flows.families.membersOf(method).length > 1
  )
    return false;
  const isHandedOn = ({ node }: { node: Expression }): boolean => {
    const parent = flows.parentOf(node);
    const call = parent && invocationOf(parent);
    if (!call || call.gathers || call.args.at(-1) !== node) return false;
    const given = parent.kind === 'call' && parent.name === 'formatted' ? parent.object : call.args.at(-2);
    const takesNoValue = (part: Expression): boolean =>
      variableOf(part) === format || conversionsIn(formatTextOf(part) ?? '%s').size === 0;
    const parts = given ? joinedPartsOf(given) : [];
    return (
      parts.some((part) => variableOf(part) === format) &&
      parts.every(takesNoValue) &&
      takesFormat(call.method, flows, [...seen, method])
    );
  };
  return format.writes.length === 0 && values.uses.length > 0 && values.uses.every(isHandedOn);
}

/** Whether some string in the program has a conversion that prints the bits of a negative number. */
const printsBits = ({ flows }: Context): boolean =>
  flows.expressions.some(
    (node) =>
      node.kind === 'literal' &&
      node.of === 'string' &&
      /[xo]/.test([...conversionsIn(node.value as string).values()].join()),
  );

/**
 * A negative number that `%x` or `%o` may print, which show as many bits as its type has. Undefined if it needs nothing.
 * @param letters - its conversions, or undefined if the format is not known.
 */
function lowerBits(arg: Expression, letters: string | undefined, context: Context): string | undefined {
  const type = primitiveOf(arg.type);
  if ((type !== 'long' && type !== 'short' && type !== 'byte') || context.ranges.of(arg).min >= 0) return undefined;
  if (letters === undefined ? !printsBits(context) : !(type === 'long' ? /[xoh]/ : /[xo]/).test(letters))
    return undefined;
  if (type === 'long') return lowerInto(arg, { type: arg.type, isBig: true }, context);
  if (letters === undefined || /[^xo]/.test(letters)) {
    const advice = `write it as (value & ${MASKS[type]}) where it is printed in hexadecimal or octal, and as (int) value elsewhere`;
    context.report(
      context.unit,
      arg.line,
      `%x and %o would print this ${type} with 32 bits if it is negative; ${advice}`,
    );
    return undefined;
  }
  const bits = `(${lowerNumber(arg, type, context).text} & ${MASKS[type]})`;
  return context.nullness.mayBeNull(arg) && !hasEffects(arg) ? `(${lowerValue(arg, context)} && ${bits})` : bits;
}

/** The arguments of `String.format` and the like, which lose their Java types on the way. */
export function lowerFormatArguments(format: Expression, args: Expression[], context: Context): string[] {
  const text = formatTextOf(format);
  const conversions = text === undefined ? undefined : conversionsIn(text);
  return args.map((arg, index) => {
    const letters = conversions && (conversions.get(index) ?? '');
    const bits = lowerBits(arg, letters, context);
    if (bits) return bits;
    const isDecimal = isFloating(primitiveOf(arg.type));
    if (/^s+$/.test(letters ?? '') && (isDecimal || numberTypesOf(arg.type))) return lowerPrintable(arg, context);
    // Only a box tells a whole float from an int, which `%s` and `%h` show, and for which `%d` and `%x` throw.
    return lowerInto(
      arg,
      { type: arg.target!, isLenient: letters !== undefined && !/[shdxoc]/.test(letters) },
      context,
    );
  });
}
