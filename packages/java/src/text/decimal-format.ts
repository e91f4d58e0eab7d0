import { IllegalArgumentException } from '@sampled/core';
import { isNegative } from '../lang/bits.js';
import { type Decimal, decimalOf, exactDecimal, printedDecimal, shorten, splitAtPoint } from '../lang/decimal.js';
import { ParseException } from '../lang/exceptions.js';
import { describeValue } from '@sampled/core/internal';
import { compareStrings, isNumeric } from '../lang/objects.js';
import type { BigDecimal } from '../math/big-decimal.js';
import { RoundingMode, roundsAway } from '../math/rounding-mode.js';
import { type DecimalLayout, parseDecimalPattern } from './decimal-pattern.js';
import { DecimalFormatSymbols } from './decimal-symbols.js';
import { Locale } from './locale.js';
import { grouped, signsOf } from './number-signs.js';
import { literally } from './regex-syntax.js';

/** A number as it is printed, and every digit of it, which decides a rounding that looks like a tie. */
interface Digits {
  isNegative: boolean;
  printed: Decimal;
  exact(): Decimal;
}

function digitsOf(value: number | bigint | BigDecimal, multiplier: number): Digits {
  if (typeof value === 'number') {
    const product = value * multiplier;
    const printed = printedDecimal(product);
    // JDK 17 takes a whole double that ends on a tie for slightly more than that.
    const exact = (): Decimal =>
      Number.isInteger(product) && Math.abs(product) < 2 ** 63
        ? { ...printed, digits: `${printed.digits}1` }
        : exactDecimal(Math.abs(product));
    return { isNegative: isNegative(product), printed, exact };
  }
  const { digits, point } = typeof value === 'bigint' ? decimalOf(String(value).replace('-', '')) : value.toDecimal();
  const product = String(BigInt(digits) * BigInt(Math.abs(multiplier)));
  const printed = decimalOf(product, point + product.length - digits.length);
  return {
    isNegative: (typeof value === 'bigint' ? Number(value) : value.signum()) * multiplier < 0,
    printed,
    exact: () => printed,
  };
}

function rounded({ isNegative, printed, exact }: Digits, count: number, mode: RoundingMode): Decimal {
  if (count >= printed.digits.length) return printed;
  // Whatever the mode, JDK 17 drops a number that is less than a tenth of the last place.
  if (count < 0) return decimalOf('');
  const lost = printed.digits.slice(count) === '5' ? exact().digits : printed.digits;
  const againstHalf = compareStrings(lost.slice(count), '5');
  return shorten(
    printed,
    count,
    roundsAway(mode, { isNegative, isOdd: Number(printed.digits[count - 1]) % 2 === 1, againstHalf }),
  );
}

/**
 * Formats numbers by a pattern, like `java.text.DecimalFormat`. It is the only kind of `NumberFormat` in this library.
 */
export class DecimalFormat {
  #layout: DecimalLayout;
  #symbols: DecimalFormatSymbols;
  #mode = RoundingMode.HALF_EVEN;

  /** Takes a pattern such as `#,##0.00`. Throws an IllegalArgumentException if it is malformed. */
  constructor(pattern = '#,##0.###', symbols: DecimalFormatSymbols = new DecimalFormatSymbols()) {
    this.#layout = parseDecimalPattern(pattern);
    this.#symbols = symbols;
  }

  /** Returns a format with grouped digits, and up to three digits after the decimal point. */
  static getInstance(locale?: Locale): DecimalFormat {
    return new DecimalFormat(undefined, new DecimalFormatSymbols(locale));
  }

  /** The same as `getInstance`. */
  static getNumberInstance(locale?: Locale): DecimalFormat {
    return DecimalFormat.getInstance(locale);
  }

  /** Returns a format with grouped digits, and no fraction. */
  static getIntegerInstance(locale?: Locale): DecimalFormat {
    return new DecimalFormat('#,##0', new DecimalFormatSymbols(locale));
  }

  /** A whole percentage. */
  static getPercentInstance(locale: Locale = Locale.getDefault()): DecimalFormat {
    return new DecimalFormat(`#,##0${signsOf(locale).percent}`, new DecimalFormatSymbols(locale));
  }

  /** The text of a number. */
  format(value: number | bigint | BigDecimal): string {
    if (!isNumeric(value) && !(value as Partial<BigDecimal> | null)?.toDecimal) {
      throw new IllegalArgumentException(`Cannot format ${describeValue(value)} as a Number`);
    }
    if (Number.isNaN(value)) return 'NaN';
    const { multiplier, minExponentDigits } = this.#layout;
    if (typeof value === 'number' && !Number.isFinite(value * multiplier))
      return this.#signed(value * multiplier < 0, '∞');
    const digits = digitsOf(value, multiplier);
    return this.#signed(digits.isNegative, minExponentDigits > 0 ? this.#scientific(digits) : this.#fixed(digits));
  }

  /** The number at the start of a text. Throws a ParseException if there is none. */
  parse(text: string): number {
    const { positivePrefix, positiveSuffix, negativePrefix, negativeSuffix, isGrouped, multiplier } = this.#layout;
    const group = isGrouped ? literally(this.#symbols.getGroupingSeparator()) : '';
    const number = `([\\d${group}]*)(?:${literally(this.#symbols.getDecimalSeparator())}(\\d*))?(E-?\\d+)?`;
    for (const [sign, prefix, suffix] of [
      ['', positivePrefix, positiveSuffix],
      ['-', negativePrefix, negativeSuffix],
    ]) {
      const [, whole = '', fraction = '', exponent = ''] =
        new RegExp(`^${literally(prefix)}${number}${literally(suffix)}`, 'u').exec(text) ?? [];
      if (/\d/.test(whole + fraction))
        return Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}${exponent}`) / multiplier;
    }
    throw new ParseException(`Unparseable number: "${text}"`, 0);
  }

  /** Takes another pattern. */
  applyPattern(pattern: string): void {
    this.#layout = parseDecimalPattern(pattern);
  }

  /** Takes another point and separator. */
  setDecimalFormatSymbols(symbols: DecimalFormatSymbols): void {
    this.#symbols = symbols;
  }

  /** The point and the separator. */
  getDecimalFormatSymbols(): DecimalFormatSymbols {
    return this.#symbols;
  }

  /** How numbers are rounded. At first a half goes to the even digit. */
  getRoundingMode(): RoundingMode {
    return this.#mode;
  }

  /** Sets how numbers are rounded. */
  setRoundingMode(mode: RoundingMode): void {
    this.#mode = mode;
  }

  /** Sets what stands before a positive number. */
  setPositivePrefix(value: string): void {
    this.#layout.positivePrefix = value;
  }

  /** Sets what stands after a positive number. */
  setPositiveSuffix(value: string): void {
    this.#layout.positiveSuffix = value;
  }

  /** Sets what stands before a negative number. */
  setNegativePrefix(value: string): void {
    this.#layout.negativePrefix = value;
  }

  /** Sets what stands after a negative number. */
  setNegativeSuffix(value: string): void {
    this.#layout.negativeSuffix = value;
  }

  /** Sets what a number is multiplied by, such as 100 for a percentage. */
  setMultiplier(value: number): void {
    this.#layout.multiplier = value;
  }

  /** Sets how many digits make a group. */
  setGroupingSize(value: number): void {
    this.#layout.groupSize = value;
  }

  /** Sets whether the digits before the point are grouped. */
  setGroupingUsed(value: boolean): void {
    this.#layout.isGrouped = value;
  }

  /** Sets whether a number without a fraction has a point. */
  setDecimalSeparatorAlwaysShown(value: boolean): void {
    this.#layout.showsPoint = value;
  }

  /** The fewest digits before the point. */
  getMinimumIntegerDigits(): number {
    return this.#layout.minWholeDigits;
  }

  /** Sets the fewest digits before the point. */
  setMinimumIntegerDigits(count: number): void {
    this.#layout.minWholeDigits = Math.max(count, 0);
    this.#layout.maxWholeDigits = Math.max(this.#layout.maxWholeDigits, this.#layout.minWholeDigits);
  }

  /** The most digits before the point. */
  getMaximumIntegerDigits(): number {
    return this.#layout.maxWholeDigits;
  }

  /** Sets the most digits before the point. */
  setMaximumIntegerDigits(count: number): void {
    this.#layout.maxWholeDigits = Math.max(count, 0);
    this.#layout.minWholeDigits = Math.min(this.#layout.minWholeDigits, this.#layout.maxWholeDigits);
  }

  /** The fewest digits after the point. */
  getMinimumFractionDigits(): number {
    return this.#layout.minFractionDigits;
  }

  /** Sets the fewest digits after the point. */
  setMinimumFractionDigits(count: number): void {
    this.#layout.minFractionDigits = Math.max(count, 0);
    this.#layout.maxFractionDigits = Math.max(this.#layout.maxFractionDigits, this.#layout.minFractionDigits);
  }

  /** The most digits after the point. */
  getMaximumFractionDigits(): number {
    return this.#layout.maxFractionDigits;
  }

  /** Sets the most digits after the point. */
  setMaximumFractionDigits(count: number): void {
    this.#layout.maxFractionDigits = Math.max(count, 0);
    this.#layout.minFractionDigits = Math.min(this.#layout.minFractionDigits, this.#layout.maxFractionDigits);
  }

  #signed(isMinus: boolean, digits: string): string {
    const { positivePrefix, positiveSuffix, negativePrefix, negativeSuffix } = this.#layout;
    return isMinus ? negativePrefix + digits + negativeSuffix : positivePrefix + digits + positiveSuffix;
  }

  #joined(whole: string, fraction: string): string {
    return fraction || this.#layout.showsPoint ? whole + this.#symbols.getDecimalSeparator() + fraction : whole;
  }

  #fixed(digits: Digits): string {
    const { minWholeDigits, maxWholeDigits, minFractionDigits, maxFractionDigits, groupSize, isGrouped } = this.#layout;
    const parts = splitAtPoint(rounded(digits, digits.printed.point + maxFractionDigits, this.#mode));
    const fraction = parts[1].padEnd(minFractionDigits, '0');
    const whole =
      parts[0].slice(Math.max(parts[0].length - maxWholeDigits, 0)).padStart(minWholeDigits, '0') ||
      (fraction ? '' : '0');
    return this.#joined(
      isGrouped && groupSize > 0 ? grouped(whole, this.#symbols.getGroupingSeparator(), groupSize) : whole,
      fraction,
    );
  }

  #scientific(value: Digits): string {
    const { minWholeDigits, maxWholeDigits, minFractionDigits, maxFractionDigits, minExponentDigits } = this.#layout;
    const { digits, point } = rounded(value, maxWholeDigits + maxFractionDigits, this.#mode);
    // A pattern such as ##0.#E0 asks for an exponent that is a multiple of its digits before the point.
    const isEngineering = maxWholeDigits > 1 && maxWholeDigits > minWholeDigits;
    const shift = isEngineering ? Math.floor((point - 1) / maxWholeDigits) * maxWholeDigits : point - minWholeDigits;
    const exponent = digits ? shift : 0;
    const wholeCount = digits ? point - shift : isEngineering ? 1 : minWholeDigits;
    const padded = digits.padEnd(Math.max(minWholeDigits + minFractionDigits, wholeCount), '0');
    const power = String(Math.abs(exponent)).padStart(minExponentDigits, '0');
    return `${this.#joined(padded.slice(0, wholeCount), padded.slice(wholeCount))}E${exponent < 0 ? '-' : ''}${power}`;
  }
}
