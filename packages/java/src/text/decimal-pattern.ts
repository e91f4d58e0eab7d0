import { IllegalArgumentException } from '@sampled/core';
import { quotedText } from './quoting.js';

/** What a DecimalFormat's pattern says. */
export interface DecimalLayout {
  positivePrefix: string;
  positiveSuffix: string;
  negativePrefix: string;
  negativeSuffix: string;
  minWholeDigits: number;
  maxWholeDigits: number;
  minFractionDigits: number;
  maxFractionDigits: number;
  /** 0 where there is no exponent. */
  minExponentDigits: number;
  groupSize: number;
  isGrouped: boolean;
  showsPoint: boolean;
  multiplier: number;
}

const AFFIX = "((?:'[^']*'|[^#0,.;'])*)";
const PART = `${AFFIX}([#0,]*)(?:(\\.)(0*#*))?(?:E(0+))?${AFFIX}`;

const unquoted = (affix: string): string =>
  affix.replace(/''|'((?:[^']|'')*)'/g, (_, text?: string) => quotedText(text));
const countOf = (text: string, character: string): number => text.split(character).length - 1;

/** Reads a pattern such as `#,##0.00` or `+0.0 dB;-0.0 dB`. Throws an IllegalArgumentException if it is malformed. */
export function parseDecimalPattern(pattern: string): DecimalLayout {
  const match = new RegExp(`^${PART}(?:;${PART})?$`).exec(pattern);
  if (!match || /0,*#|,$/.test(match[2])) throw new IllegalArgumentException(`Malformed pattern "${pattern}"`);
  const [, prefix, whole, point = '', fraction = '', exponent = '', suffix] = match;
  const [positivePrefix, positiveSuffix] = [unquoted(prefix), unquoted(suffix)];
  const [negativePrefix, negativeSuffix] = [unquoted(match.at(7) ?? prefix), unquoted(match.at(12) ?? suffix)];
  const hasOwnNegative =
    pattern.at(-1) !== ';' && (negativePrefix !== positivePrefix || negativeSuffix !== positiveSuffix);
  const signs = (prefix + suffix).replace(/'[^']*'/g, '');
  // With a point and no zero, the digit next to the point counts as one.
  const lacksZero = point !== '' && !(whole + fraction).includes('0');
  return {
    positivePrefix,
    positiveSuffix,
    negativePrefix: hasOwnNegative ? negativePrefix : `-${positivePrefix}`,
    negativeSuffix: hasOwnNegative ? negativeSuffix : positiveSuffix,
    minWholeDigits: lacksZero && whole ? 1 : countOf(whole, '0'),
    maxWholeDigits: exponent ? whole.length - countOf(whole, ',') : 0x7fffffff,
    minFractionDigits: lacksZero && !whole && fraction ? 1 : countOf(fraction, '0'),
    maxFractionDigits: fraction.length,
    minExponentDigits: exponent.length,
    groupSize: whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0,
    isGrouped: whole.includes(','),
    showsPoint: point !== '' && (!whole || !fraction),
    multiplier: signs.includes('%') ? 100 : signs.includes('‰') ? 1000 : 1,
  };
}
