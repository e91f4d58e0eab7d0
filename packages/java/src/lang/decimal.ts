// The decimal digits of floats and doubles, as JDK 17 chooses them. They are not always the fewest, as JavaScript's are.
import { doubleToBits, floatToBits, isNegative } from './bits.js';

/** A number that is not negative: 0.`digits` times ten to the power of `point`. Zero has no digits. */
export interface Decimal {
  /** Without zeros at either end. */
  digits: string;
  point: number;
}

/** The decimal of a string of digits, whose point stands after the first `point` of them. */
export function decimalOf(digits: string, point = digits.length): Decimal {
  const start = digits.search(/[1-9]/);
  if (start < 0) return { digits: '', point: 0 };
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { digits: digits.slice(start, end), point: point - start };
}

/** The first `count` digits, with one added to the last of them if `roundsUp`. */
export function shorten({ digits, point }: Decimal, count: number, roundsUp: boolean): Decimal {
  const kept = String(BigInt(digits.slice(0, Math.max(count, 0))) + (roundsUp ? 1n : 0n));
  return decimalOf(kept, point - count + kept.length);
}

/** Rounded to at most `count` digits, with a half going up. */
export function roundHalfUp(decimal: Decimal, count: number): Decimal {
  return count >= decimal.digits.length ? decimal : shorten(decimal, count, decimal.digits[count] >= '5');
}

/** The digits before and after the point, with no zero that isn't needed. */
export function splitAtPoint({ digits, point }: Decimal): [whole: string, fraction: string] {
  if (point <= 0) return ['', '0'.repeat(-point) + digits];
  return [digits.slice(0, point).padEnd(point, '0'), digits.slice(point)];
}

/** A positive float or double as `mantissa` times two to the power of `exponent`, the weight of its last bit. */
interface Binary {
  mantissa: bigint;
  exponent: number;
}

function binaryOf(value: number, isFloat: boolean): Binary {
  const [bits, width, bias] = isFloat ? [BigInt(floatToBits(value)), 23n, 150] : [doubleToBits(value), 52n, 1075];
  const biased = Number(bits >> width);
  const fraction = bits % (1n << width);
  return { mantissa: biased > 0 ? fraction + (1n << width) : fraction, exponent: Math.max(biased, 1) - bias };
}

/** Every digit of a positive double. */
export function exactDecimal(value: number): Decimal {
  const { mantissa, exponent } = binaryOf(value, false);
  if (exponent >= 0) return decimalOf(String(mantissa << BigInt(exponent)));
  const digits = String(mantissa * 5n ** BigInt(-exponent));
  return decimalOf(digits, digits.length + exponent);
}

/** A whole number that fits a long keeps all digits but those that weigh less than a quarter of its last bit. */
function wholeDecimal(value: number, { exponent }: Binary): Decimal {
  const digits = String(BigInt(value));
  const dropped = exponent > 2 ? String(2 ** (exponent - 2)).length - 1 : 0;
  return roundHalfUp(decimalOf(digits), digits.length - dropped);
}

/**
 * Steele and White's method: digits are added until the number, cut there or rounded up, is nearer to the value than
 * its neighbours are. At a power of two the JDK takes the distance to the nearer neighbour for both.
 */
function generatedDecimal(value: number, { mantissa, exponent }: Binary): Decimal {
  const isPowerOfTwo = (mantissa & (mantissa - 1n)) === 0n;
  const point = exactDecimal(value).point;
  const scaleOf = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  const unit = 4n * scaleOf(-exponent, point);
  let rest = 4n * mantissa * scaleOf(exponent, -point);
  let margin = (isPowerOfTwo ? 1n : 2n) * scaleOf(exponent, -point);
  // A number just short of a power of ten is that power.
  if (rest + margin > unit) return decimalOf('1', point + 1);

  const fewest = point < -2 || point > 8 ? 2 : 1;
  for (let digits = ''; ;) {
    digits += (rest * 10n) / unit;
    rest = (rest * 10n) % unit;
    margin *= 10n;
    const canCut = rest < margin;
    const canRoundUp = rest + margin > unit;
    if (digits.length < fewest || !(canCut || canRoundUp)) continue;
    const isUpNearer = 2n * rest > unit || (2n * rest === unit && BigInt(digits) % 2n === 1n);
    return shorten({ digits, point }, digits.length, canRoundUp && (!canCut || isUpNearer));
  }
}

/** The digits that JDK 17 prints for the size of a finite double or float. */
export function printedDecimal(signed: number, isFloat = false): Decimal {
  const value = Math.abs(signed);
  if (value === 0) return decimalOf('');
  if (!isFloat && value > 1e-7 && value < 2 ** 53) {
    // In this range JavaScript's digits are the same, and much quicker.
    const [mantissa, exponent] = value.toExponential().split('e');
    return decimalOf(mantissa.replace('.', ''), Number(exponent) + 1);
  }
  const binary = binaryOf(value, isFloat);
  return Number.isInteger(value) && value < 2 ** 63 ? wholeDecimal(value, binary) : generatedDecimal(value, binary);
}

/** Java's spelling of a double or a float, such as `44100.0` or `1.0E7`. */
export function floatingToString(value: number, isFloat = false): string {
  if (!Number.isFinite(value)) return String(value);
  const sign = isNegative(value) ? '-' : '';
  const { digits, point } = printedDecimal(value, isFloat);
  if (point < -2 || point > 7) return `${sign}${digits[0]}.${digits.slice(1) || 0}E${point - 1}`;
  const [whole, fraction] = splitAtPoint({ digits, point });
  return `${sign}${whole || 0}.${fraction || 0}`;
}
