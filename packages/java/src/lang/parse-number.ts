import { requireNonNull } from '@sampled/core/internal';
import { NumberFormatException } from './exceptions.js';

/** Without the spaces and control characters at both ends, as Java's `trim` leaves it. */
export function trimControls(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text[start] <= ' ') start++;
  while (end > start && text[end - 1] <= ' ') end--;
  return text.slice(start, end);
}

/** Whether numbers can be written in this base. */
export const isRadix = (radix: number): boolean => radix >= 2 && radix <= 36;

/** The value of an ASCII digit or letter in that radix, or -1. */
export function digitValue(character: string, radix: number): number {
  const value = radix >= 2 ? parseInt(character, radix) : NaN;
  return Number.isNaN(value) ? -1 : value;
}

/** A whole number with an optional sign. Throws a NumberFormatException unless it lies from `min` to `max`. */
export function parseWhole(text: string | null, radix: number, min: bigint, max: bigint): bigint {
  if (text === null) throw new NumberFormatException('Cannot parse null string');
  if (radix < 2 || radix > 36) throw new NumberFormatException(`radix ${radix} is not from 2 to 36`);
  const digits = text.replace(/^[+-]/, '');
  let size = 0n;
  let count = 0;
  for (; count < digits.length && size <= max + 1n; count++) {
    const digit = digitValue(digits[count], radix);
    if (digit < 0) break;
    size = size * BigInt(radix) + BigInt(digit);
  }
  const value = text[0] === '-' ? -size : size;
  if (count > 0 && count === digits.length && value >= min && value <= max) return value;
  throw new NumberFormatException(`For input string: "${text}"${radix === 10 ? '' : ` under radix ${radix}`}`);
}

/** The text and the radix of a literal such as `0x1F`, `#1F` or `017`. */
export function splitRadix(literal: string): [text: string, radix: number] {
  const [, sign, prefix = '', digits] = /^([+-]?)(0x|#|0(?=.))?(.*)$/is.exec(literal) as RegExpExecArray;
  if (/^[+-]/.test(digits)) throw new NumberFormatException('Sign character in wrong position');
  return [sign + digits, prefix === '' ? 10 : prefix === '0' ? 8 : 16];
}

/** A number as Java writes a double, in decimal or hexadecimal. Throws a NumberFormatException for anything else. */
export function parseFloating(untrimmed: string): number {
  const text = trimControls(requireNonNull(untrimmed, 'The text'));
  if (/^[+-]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?[fFdD]?)$/.test(text)) return parseFloat(text);
  const hex = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i.exec(text);
  if (hex) {
    const [, sign, whole, fraction = '', exponent] = hex;
    return (Number(`${sign}1`) * Number(`0x${whole}${fraction}`) * 2 ** Number(exponent)) / 16 ** fraction.length;
  }
  if (/^[+-]?\d*\.\d*\./.test(text)) throw new NumberFormatException('multiple points');
  throw new NumberFormatException(text ? `For input string: "${text}"` : 'empty String');
}
