// The format strings of String.format and printf.
import { System } from '@sampled/core';
import { isNegative } from '../lang/bits.js';
import { type Decimal, printedDecimal, roundHalfUp, splitAtPoint } from '../lang/decimal.js';
import {
  IllegalFormatConversionException,
  IllegalFormatException,
  MissingFormatArgumentException,
  UnknownFormatConversionException,
} from '../lang/exceptions.js';
import { Double, Float } from '../lang/floating.js';
import { hexHashCode, stringOf } from '../lang/objects.js';
import { toBigLong } from '../lang/operators.js';
import type { BigDecimal } from '../math/big-decimal.js';
import type { BigInteger } from '../math/big-integer.js';
import { Locale } from './locale.js';
import { grouped, type NumberSigns, signsOf } from './number-signs.js';

/** A format string and its values, after a locale if it is not the default one. */
export type FormatArguments =
  [format: string, ...values: unknown[]] | [locale: Locale | null, format: string, ...values: unknown[]];

/** One `%…` of a format string. */
interface Specifier {
  text: string;
  flags: string;
  width: number;
  precision: number | undefined;
  /** In lower case. */
  conversion: string;
  signs: NumberSigns;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([a-zA-Z%])|%(.?)/gs;

/** The flags that each conversion takes. A dot says that it takes a precision. */
const TAKES: Record<string, string | undefined> = {
  b: '-.',
  h: '-.',
  s: '-.',
  c: '-',
  d: '-+ 0,(',
  o: '-#0',
  x: '-#0',
  e: '-#+ 0(.',
  f: '-#+ 0,(.',
  g: '-+ 0,(.',
  '%': '-',
  n: '',
};

function check({ text, flags, width, precision }: Specifier, takes: string): void {
  const given = flags + (precision === undefined ? '' : '.');
  const refused = [...given].find((flag, index) => !takes.includes(flag) || given.indexOf(flag) < index);
  if (refused) throw new IllegalFormatException(`'${refused}' is out of place in ${text}`);
  if (width === 0 && /[-0]/.test(flags)) throw new IllegalFormatException(`${text} needs a width`);
  const clash = ['-0', '+ '].find(([a, b]) => flags.includes(a) && flags.includes(b));
  if (clash) throw new IllegalFormatException(`'${clash[0]}' and '${clash[1]}' exclude each other in ${text}`);
}

function refuse({ conversion }: Specifier, value: unknown): never {
  const names: Record<string, string | undefined> = {
    string: 'String',
    boolean: 'Boolean',
    bigint: 'Long',
    number: Number.isInteger(value) ? 'Integer' : 'Double',
  };
  const name =
    names[typeof value] ?? (value instanceof Float ? 'Float' : value instanceof Double ? 'Double' : undefined);
  throw new IllegalFormatConversionException(
    `${conversion} != ${name ? `java.lang.${name}` : (value as object).constructor.name}`,
  );
}

/** Puts the sign around the digits, and zeros between them up to the width. */
function signed({ flags, width }: Specifier, isMinus: boolean, digits: string, mayPad = true): string {
  const [before, after] = !isMinus ? [flags.replace(/[^+ ]/g, ''), ''] : flags.includes('(') ? ['(', ')'] : ['-', ''];
  return (
    before + digits.padStart(mayPad && flags.includes('0') ? width - before.length - after.length : 0, '0') + after
  );
}

function printWhole(specifier: Specifier, value: unknown): string {
  const { flags, width, conversion, signs } = specifier;
  const radix = conversion === 'd' ? 10 : conversion === 'x' ? 16 : 8;
  const unbounded = (value as Partial<BigInteger>).toBigInt?.();
  if (unbounded === undefined && typeof value !== 'bigint' && !Number.isInteger(value)) refuse(specifier, value);
  const whole = unbounded ?? toBigLong(value as number | bigint);
  if (radix === 10 || unbounded !== undefined) {
    const digits = (whole < 0n ? -whole : whole).toString(radix);
    return signed(specifier, whole < 0n, flags.includes(',') ? grouped(digits, signs.group) : digits);
  }
  const isInt = typeof value === 'number' && (value | 0) === value;
  const digits = BigInt.asUintN(isInt ? 32 : 64, whole).toString(radix);
  const prefix = !flags.includes('#') ? '' : conversion === 'x' ? '0x' : '0';
  return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0');
}

function fixed({ flags, signs }: Specifier, decimal: Decimal, places: number): string {
  const [whole, fraction] = splitAtPoint(roundHalfUp(decimal, decimal.point + places));
  const point = places > 0 || flags.includes('#') ? signs.decimal : '';
  return grouped(whole || '0', flags.includes(',') ? signs.group : '') + point + fraction.padEnd(places, '0');
}

function scientific(specifier: Specifier, decimal: Decimal, places: number): string {
  const { digits, point } = roundHalfUp(decimal, places + 1);
  const exponent = digits ? point - 1 : 0;
  return `${fixed(specifier, { digits, point: 1 }, places)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function printDecimal(specifier: Specifier, decimal: Decimal): string {
  const { conversion, precision = 6 } = specifier;
  if (conversion === 'f') return fixed(specifier, decimal, precision);
  if (conversion === 'e') return scientific(specifier, decimal, precision);
  const count = Math.max(precision, 1);
  const point = decimal.digits ? roundHalfUp(decimal, count).point : 1;
  return point >= -3 && point <= count
    ? fixed(specifier, decimal, count - point)
    : scientific(specifier, decimal, count - 1);
}

function printFloating(specifier: Specifier, value: unknown): string {
  if (typeof value === 'object' && 'toDecimal' in (value as object)) {
    return signed(
      specifier,
      (value as BigDecimal).signum() < 0,
      printDecimal(specifier, (value as BigDecimal).toDecimal()),
    );
  }
  if (typeof value !== 'number' && !(value instanceof Float || value instanceof Double)) refuse(specifier, value);
  const number = Number(value);
  if (Number.isNaN(number)) return 'NaN';
  if (!Number.isFinite(number)) return signed(specifier, number < 0, 'Infinity', false);
  return signed(specifier, isNegative(number), printDecimal(specifier, printedDecimal(number)));
}

function printCharacter(specifier: Specifier, value: unknown): string {
  if (typeof value === 'string' && value.length === 1) return value;
  if (typeof value !== 'number' || !Number.isInteger(value)) refuse(specifier, value);
  if (value < 0 || value > 0x10ffff) throw new IllegalFormatException(`${value} is not a code point`);
  return String.fromCodePoint(value);
}

function print(specifier: Specifier, value: unknown): string {
  const { conversion, precision } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (conversion === 's' || value === null) return stringOf(value).slice(0, precision);
  if (conversion === 'h') return hexHashCode(value).slice(0, precision);
  if (conversion === 'c') return printCharacter(specifier, value);
  return 'dox'.includes(conversion) ? printWhole(specifier, value) : printFloating(specifier, value);
}

/** What Java's `String.format` gives for these arguments. */
export function formatText(args: FormatArguments): string {
  const [locale, format, ...values] = (typeof args[0] === 'string' ? [Locale.getDefault(), ...args] : args) as [
    Locale | null,
    string,
    ...unknown[],
  ];
  const signs = signsOf(locale ?? Locale.ROOT);
  let nextIndex = 0;
  let lastIndex = -1;

  return format.replace(SPECIFIER, (text: string, ...parts: (string | undefined)[]) => {
    const [position, flags = '', width = '0', precision, letter, stray] = parts;
    const conversion = letter && 'BHSCXEG'.includes(letter) ? letter.toLowerCase() : (letter ?? '');
    const takes = TAKES[conversion];
    if (takes === undefined) throw new UnknownFormatConversionException(`Conversion = '${letter ?? (stray || '%')}'`);
    const specifier = {
      text,
      flags: flags.replace('<', ''),
      width: Number(width),
      precision: precision ? Number(precision) : undefined,
      conversion,
      signs,
    };
    check(specifier, takes);
    if (conversion === 'n') return System.lineSeparator();

    let printed = '%';
    if (conversion !== '%') {
      if (!flags.includes('<')) lastIndex = position ? Number(position) - 1 : nextIndex++;
      if (lastIndex < 0 || lastIndex >= values.length)
        throw new MissingFormatArgumentException(`Format specifier '${text}'`);
      printed = print(specifier, values[lastIndex] ?? null);
    }
    if (letter !== conversion) printed = printed.toUpperCase();
    return flags.includes('-') ? printed.padEnd(specifier.width) : printed.padStart(specifier.width);
  });
}
