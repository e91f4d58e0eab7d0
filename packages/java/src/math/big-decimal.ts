import { type Decimal, decimalOf, exactDecimal, floatingToString } from '../lang/decimal.js';
import { ArithmeticException, NumberFormatException } from '../lang/exceptions.js';
import { hashCode } from '../lang/objects.js';
import { toInt, wrapLong } from '../lang/operators.js';
import { RoundingMode, roundsAway } from './rounding-mode.js';

const sizeOf = (value: bigint): bigint => (value < 0n ? -value : value);
const tenTo = (power: number): bigint => 10n ** BigInt(Math.max(power, 0));
const signOf = (value: bigint): number => Number(value > 0n) - Number(value < 0n);

function roundedQuotient(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint {
  const [quotient, rest] = [dividend / divisor, dividend % divisor];
  if (rest === 0n) return quotient;
  const isNegative = dividend < 0n !== divisor < 0n;
  const cut = { isNegative, isOdd: quotient % 2n !== 0n, againstHalf: signOf(2n * sizeOf(rest) - sizeOf(divisor)) };
  return roundsAway(mode, cut) ? quotient + (isNegative ? -1n : 1n) : quotient;
}

function exactText(value: number): string {
  if (!Number.isFinite(value)) throw new NumberFormatException('Infinite or NaN');
  if (Number.isInteger(value)) return String(BigInt(value));
  const { digits, point } = exactDecimal(Math.abs(value));
  return `${value < 0 ? '-' : ''}${digits}e${point - digits.length}`;
}

/** How many digits a decimal result keeps, and how it is rounded, like `java.math.MathContext`. */
export class MathContext {
  /** 7 digits, with a half going to the even one. */
  static readonly DECIMAL32: MathContext = /* @__PURE__ */ MathContext.#halfEven(7);
  /** 16 digits, with a half going to the even one. */
  static readonly DECIMAL64: MathContext = /* @__PURE__ */ MathContext.#halfEven(16);
  /** 34 digits, with a half going to the even one. */
  static readonly DECIMAL128: MathContext = /* @__PURE__ */ MathContext.#halfEven(34);

  readonly #precision: number;
  readonly #mode: RoundingMode;

  /** A precision of 0 keeps every digit. */
  constructor(precision: number, mode: RoundingMode = RoundingMode.HALF_UP) {
    this.#precision = precision;
    this.#mode = mode;
  }

  /** How many digits a result keeps. */
  getPrecision(): number {
    return this.#precision;
  }

  /** How it is rounded. */
  getRoundingMode(): RoundingMode {
    return this.#mode;
  }

  static #halfEven(precision: number): MathContext {
    return new MathContext(precision, RoundingMode.HALF_EVEN);
  }
}

/**
 * An exact decimal number, like `java.math.BigDecimal`. Its value is a whole number divided by 10 to the power of its
 * scale.
 */
export class BigDecimal {
  /** 0. */
  static readonly ZERO: BigDecimal = /* @__PURE__ */ new BigDecimal(0n);
  /** 1. */
  static readonly ONE: BigDecimal = /* @__PURE__ */ new BigDecimal(1n);
  /** 10. */
  static readonly TEN: BigDecimal = /* @__PURE__ */ new BigDecimal(10n);

  readonly #unscaled: bigint;
  readonly #scale: number;

  /** The number in a text, every digit of a double, or a bigint with a scale. */
  constructor(value: string | number | bigint, scale = 0) {
    if (typeof value === 'bigint') {
      this.#unscaled = value;
      this.#scale = scale;
      return;
    }
    const parts = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i.exec(
      typeof value === 'string' ? value : exactText(value),
    );
    if (!parts) throw new NumberFormatException(`For input string: "${value}"`);
    const [, sign, whole, fraction = '', exponent = '0'] = parts;
    this.#unscaled = BigInt(sign + whole + fraction);
    this.#scale = fraction.length - Number(exponent);
  }

  /** A long, with a scale if one is given. A number that is not whole counts as a double. */
  static valueOf(value: number | bigint, scale = 0): BigDecimal {
    return typeof value === 'bigint' || Number.isInteger(value)
      ? new BigDecimal(BigInt(value), scale)
      : BigDecimal.valueOfDouble(value);
  }

  /** Java's `valueOf(double)`: the digits that the double is printed with. */
  static valueOfDouble(value: number): BigDecimal {
    return new BigDecimal(floatingToString(value));
  }

  /** How many digits follow the point. */
  scale(): number {
    return this.#scale;
  }

  /** How many digits there are. */
  precision(): number {
    return String(sizeOf(this.#unscaled)).length;
  }

  /** -1, 0 or 1, by the sign. */
  signum(): number {
    return signOf(this.#unscaled);
  }

  /** The sum. */
  add(other: BigDecimal, context?: MathContext): BigDecimal {
    const scale = Math.max(this.#scale, other.#scale);
    return new BigDecimal(this.setScale(scale).#unscaled + other.setScale(scale).#unscaled, scale).round(context);
  }

  /** The difference. */
  subtract(other: BigDecimal, context?: MathContext): BigDecimal {
    return this.add(other.negate(), context);
  }

  /** The product. */
  multiply(other: BigDecimal, context?: MathContext): BigDecimal {
    return new BigDecimal(this.#unscaled * other.#unscaled, this.#scale + other.#scale).round(context);
  }

  /** The quotient, rounded to a scale, to this number's scale or by a context. Without any of them it has to be exact. */
  divide(
    other: BigDecimal,
    ...rounding: [scale: number, mode: RoundingMode] | [mode?: RoundingMode | MathContext]
  ): BigDecimal {
    if (other.signum() === 0) throw new ArithmeticException('Division by zero');
    const [first, mode] = rounding;
    if (first instanceof RoundingMode) return this.divide(other, this.#scale, first);
    if (typeof first !== 'number') return this.#divideFreely(other, first);
    const shift = first - this.#scale + other.#scale;
    return new BigDecimal(
      roundedQuotient(this.#unscaled * tenTo(shift), other.#unscaled * tenTo(-shift), mode as RoundingMode),
      first,
    );
  }

  /** What is left after the whole part of the quotient. */
  remainder(other: BigDecimal): BigDecimal {
    return this.subtract(this.divide(other, 0, RoundingMode.DOWN).multiply(other));
  }

  /** This to a power that is not negative. */
  pow(power: number): BigDecimal {
    if (power < 0) throw new ArithmeticException('Invalid operation');
    return new BigDecimal(this.#unscaled ** BigInt(power), this.#scale * power || 0);
  }

  /** With the other sign. */
  negate(): BigDecimal {
    return new BigDecimal(-this.#unscaled, this.#scale);
  }

  /** Without its sign. */
  abs(): BigDecimal {
    return new BigDecimal(sizeOf(this.#unscaled), this.#scale);
  }

  /** The lesser one. */
  min(other: BigDecimal): BigDecimal {
    return this.compareTo(other) <= 0 ? this : other;
  }

  /** The greater one. */
  max(other: BigDecimal): BigDecimal {
    return this.compareTo(other) >= 0 ? this : other;
  }

  /**
   * With the given number of digits after the point. Without a mode, losing a digit other than 0 throws an
   * ArithmeticException.
   */
  setScale(scale: number, mode: RoundingMode = RoundingMode.UNNECESSARY): BigDecimal {
    return this.divide(BigDecimal.ONE, scale, mode);
  }

  /** With no more digits than the context keeps. */
  round(context?: MathContext): BigDecimal {
    const excess = this.precision() - (context?.getPrecision() || Infinity);
    // Rounding up may add a digit.
    return excess > 0 ? this.setScale(this.#scale - excess, context?.getRoundingMode()).round(context) : this;
  }

  /** Divided by a power of ten. */
  movePointLeft(places: number): BigDecimal {
    return places === 0
      ? this
      : new BigDecimal(this.#unscaled, this.#scale + places).setScale(Math.max(this.#scale + places, 0));
  }

  /** Multiplied by a power of ten. */
  movePointRight(places: number): BigDecimal {
    return this.movePointLeft(-places);
  }

  /** The same value at the least scale. */
  stripTrailingZeros(): BigDecimal {
    const { digits, point } = this.toDecimal();
    return this.setScale(digits.length - point);
  }

  /** -1, 0 or 1, by the value alone. */
  compareTo(other: BigDecimal): number {
    return this.subtract(other).signum();
  }

  /** Whether the other has the same value and the same scale. */
  equals(other: unknown): boolean {
    return other instanceof BigDecimal && other.#unscaled === this.#unscaled && other.#scale === this.#scale;
  }

  /** A hash code of the value and the scale. */
  hashCode(): number {
    return (31 * hashCode(this.#unscaled) + this.#scale) | 0;
  }

  /** The nearest double. */
  doubleValue(): number {
    return Number(this.toString());
  }

  /** The nearest float. */
  floatValue(): number {
    return Math.fround(this.doubleValue());
  }

  /** The low 32 bits of the whole part. */
  intValue(): number {
    return toInt(this.setScale(0, RoundingMode.DOWN).#unscaled);
  }

  /** The low 64 bits of the whole part. */
  longValue(): number {
    return Number(wrapLong(this.setScale(0, RoundingMode.DOWN).#unscaled));
  }

  /** The digits, without an exponent. */
  toPlainString(): string {
    if (this.#scale <= 0) return String(this.setScale(0).#unscaled);
    const digits = String(sizeOf(this.#unscaled)).padStart(this.#scale + 1, '0');
    return `${this.signum() < 0 ? '-' : ''}${digits.slice(0, -this.#scale)}.${digits.slice(-this.#scale)}`;
  }

  /** The digits, with an exponent if the scale is negative or the number is below 10⁻⁶. */
  toString(): string {
    const exponent = this.precision() - 1 - this.#scale;
    if (this.#scale >= 0 && exponent >= -6) return this.toPlainString();
    return `${new BigDecimal(this.#unscaled, this.precision() - 1).toPlainString()}E${exponent > 0 ? '+' : ''}${exponent}`;
  }

  /** @internal The digits of its size. */
  toDecimal(): Decimal {
    return decimalOf(String(sizeOf(this.#unscaled)), this.precision() - this.#scale);
  }

  /** An exact quotient drops zeros at its end, down to the difference of the scales. */
  #divideFreely(other: BigDecimal, context: MathContext | undefined): BigDecimal {
    const preferred = this.#scale - other.#scale;
    // A divisor has fewer than four factors of two for each digit, and each of them costs an exact quotient one place.
    const scale = preferred + 4 * other.precision() + (context?.getPrecision() ?? 0) + 1;
    const cut = this.divide(other, scale, RoundingMode.DOWN);
    if (cut.multiply(other).compareTo(this) === 0) {
      return cut
        .setScale(cut.signum() === 0 ? preferred : Math.max(preferred, cut.stripTrailingZeros().#scale))
        .round(context);
    }
    if (!context?.getPrecision()) {
      throw new ArithmeticException('Non-terminating decimal expansion; no exact representable decimal result.');
    }
    // A last digit of 1 stands for all that was cut off.
    return new BigDecimal(10n * cut.#unscaled + BigInt(cut.signum()), scale + 1).round(context);
  }
}
