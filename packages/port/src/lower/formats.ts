// The arguments of `String.format` and `printf`.
import type { Expression } from '../parse/tree.js';
import { constantOf } from '../resolve/constants.js';
import { isFloating, isString, primitiveOf } from '../resolve/types.js';
import type { Context } from './context.js';
import { lowerInto } from './conversions.js';
import { lowerNumber } from './numbers.js';
import { joinedPartsOf, lowerPrintable, numberTypesOf } from './text.js';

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
  const pieces = joinedPartsOf(node).map((part) =>
    isString(part.type) ? constantOf(part) : primitiveOf(part.type) === 'int' ? '1' : undefined,
  );
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

/** The arguments of `String.format` and its kin, which lose their Java types on the way. */
export function lowerFormatArguments(format: Expression, args: Expression[], context: Context): string[] {
  const text = formatTextOf(format);
  const conversions = text === undefined ? undefined : conversionsIn(text);
  return args.map((arg, index) => {
    const [type, letters] = [primitiveOf(arg.type), conversions?.get(index) ?? ''];
    const mayBeNegative = (): boolean => context.ranges.of(arg).min < 0;
    if (/^[xo]+$/.test(letters) && type && mayBeNegative()) {
      if (type === 'long') return lowerInto(arg, { type: arg.type, isBig: true }, context);
      if (type !== 'int') return `(${lowerNumber(arg, type, context).text} & ${type === 'byte' ? '0xff' : '0xffff'})`;
    }
    if (/^s+$/.test(letters) && (isFloating(type) || numberTypesOf(arg.type))) return lowerPrintable(arg, context);
    return lowerInto(
      arg,
      { type: arg.target!, isLenient: conversions !== undefined && !letters.includes('s') },
      context,
    );
  });
}
