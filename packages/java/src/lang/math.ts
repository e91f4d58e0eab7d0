import { bitsToDouble, bitsToFloat, doubleToBits, floatToBits, isNegative } from './bits.js';
import { ArithmeticException } from './exceptions.js';
import { longDiv, longRem, toInt, toLong, wrapLong } from './operators.js';
import * as rounded from './rounded-math.js';

function exactInt(value: number): number {
  if (value !== toInt(value)) throw new ArithmeticException('integer overflow');
  return value | 0;
}

function exactBig(value: bigint): bigint {
  if (value !== wrapLong(value)) throw new ArithmeticException('long overflow');
  return value;
}

function exactLong(value: number): number {
  if (value >= 2 ** 63 || value < -(2 ** 63)) throw new ArithmeticException('long overflow');
  return value || 0;
}

/**
 * The methods of `java.lang.Math` that JavaScript's `Math` lacks or does differently. Where Java has an overload for a
 * float or a long, its name here ends in `Float` or `Long`.
 *
 * The sine, the logarithm and similar functions are rounded to the nearest double. The JDK's results nearly always are
 * too, and JavaScript's less often.
 */
export abstract class JavaMath {
  /** The sine of an angle in radians. */
  static sin(x: number): number {
    return rounded.sin(x);
  }

  /** The cosine of an angle in radians. */
  static cos(x: number): number {
    return rounded.cos(x);
  }

  /** The tangent of an angle in radians. */
  static tan(x: number): number {
    return rounded.tan(x);
  }

  /** e to the power of `x`. */
  static exp(x: number): number {
    return rounded.exp(x);
  }

  /** The natural logarithm. */
  static log(x: number): number {
    return rounded.log(x);
  }

  /** The logarithm to the base 10. */
  static log10(x: number): number {
    return rounded.log10(x);
  }

  /** `base` to the power of `exponent`. */
  static pow(base: number, exponent: number): number {
    return rounded.pow(base, exponent);
  }

  /** The length of the vector. */
  static hypot(a: number, b: number): number {
    return rounded.hypot(a, b);
  }

  /** The nearest long, with a half going up. NaN becomes 0. */
  static round(x: number): number {
    return toLong(Math.round(x));
  }

  /** The int nearest to a float, with a half going up. NaN becomes 0. */
  static roundFloat(x: number): number {
    return toInt(Math.round(x));
  }

  /** The nearest whole number, with a half going to the even one. */
  static rint(x: number): number {
    return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
  }

  /** The absolute value of an int. For the least int, it overflows to that same int. */
  static absInt(x: number): number {
    return Math.abs(x) | 0;
  }

  /** The absolute value of a long, in all 64 bits. For the least long, it overflows to that same long. */
  static absBig(x: bigint): bigint {
    return wrapLong(x < 0n ? -x : x);
  }

  /** `floorDiv` on all 64 bits. */
  static floorDivBig(a: bigint, b: bigint): bigint {
    return longDiv(a - JavaMath.floorModBig(a, b), b);
  }

  /** `floorMod` on all 64 bits. */
  static floorModBig(a: bigint, b: bigint): bigint {
    const remainder = longRem(a, b);
    return remainder * b < 0n ? remainder + b : remainder;
  }

  /** `addExact` on all 64 bits. */
  static addExactBig(a: bigint, b: bigint): bigint {
    return exactBig(a + b);
  }

  /** `subtractExact` on all 64 bits. */
  static subtractExactBig(a: bigint, b: bigint): bigint {
    return exactBig(a - b);
  }

  /** `multiplyExact` on all 64 bits. */
  static multiplyExactBig(a: bigint, b: bigint): bigint {
    return exactBig(a * b);
  }

  /** The absolute value of an int. Throws an ArithmeticException for the least int. */
  static absExact(x: number): number {
    return exactInt(Math.abs(x));
  }

  /** -1, 1, or the zero or NaN itself. */
  static signum(x: number): number {
    return Math.sign(x);
  }

  /** Degrees as radians. */
  static toRadians(degrees: number): number {
    return degrees * (Math.PI / 180);
  }

  /** Radians as degrees. */
  static toDegrees(radians: number): number {
    return radians * (180 / Math.PI);
  }

  /** The quotient of ints or longs, rounded down. Throws an ArithmeticException if `b` is 0. */
  static floorDiv(a: number, b: number): number {
    return longDiv(a - JavaMath.floorMod(a, b), b);
  }

  /** The remainder of ints or longs, with the sign of `b`. Throws an ArithmeticException if `b` is 0. */
  static floorMod(a: number, b: number): number {
    const remainder = longRem(a, b);
    return remainder * b < 0 ? remainder + b : remainder;
  }

  /** What is left of `a` after the multiple of `b` that is nearest to it. */
  static IEEEremainder(a: number, b: number): number {
    const size = Math.abs(b);
    let rest = Math.abs(a) % (2 * size);
    if (2 * rest > size) {
      rest -= size;
      if (2 * rest >= size) rest -= size;
    }
    return isNegative(a) ? -rest : rest;
  }

  /** The sum of ints. Throws an ArithmeticException if it overflows. */
  static addExact(a: number, b: number): number {
    return exactInt(a + b);
  }

  /** The sum of longs. Throws an ArithmeticException if it overflows. */
  static addExactLong(a: number, b: number): number {
    return exactLong(a + b);
  }

  /** The difference of ints. Throws an ArithmeticException if it overflows. */
  static subtractExact(a: number, b: number): number {
    return exactInt(a - b);
  }

  /** The difference of longs. Throws an ArithmeticException if it overflows. */
  static subtractExactLong(a: number, b: number): number {
    return exactLong(a - b);
  }

  /** The product of ints. Throws an ArithmeticException if it overflows. */
  static multiplyExact(a: number, b: number): number {
    return exactInt(a * b);
  }

  /** The product of longs. Throws an ArithmeticException if it overflows. */
  static multiplyExactLong(a: number, b: number): number {
    return exactLong(a * b);
  }

  /** One more than an int. Throws an ArithmeticException if it overflows. */
  static incrementExact(x: number): number {
    return exactInt(x + 1);
  }

  /** One less than an int. Throws an ArithmeticException if it overflows. */
  static decrementExact(x: number): number {
    return exactInt(x - 1);
  }

  /** An int with the other sign. Throws an ArithmeticException if it overflows. */
  static negateExact(x: number): number {
    return exactInt(-x);
  }

  /** A long as an int. Throws an ArithmeticException if it doesn't fit. */
  static toIntExact(x: number | bigint): number {
    return exactInt(Number(x));
  }

  /** The absolute value of `magnitude`, with the sign of `sign`. */
  static copySign(magnitude: number, sign: number): number {
    return isNegative(sign) ? -Math.abs(magnitude) : Math.abs(magnitude);
  }

  /** The power of two in a double: -1023 for zero, and 1024 for an infinity or NaN. */
  static getExponent(x: number): number {
    return Number((doubleToBits(x) >> 52n) & 0x7ffn) - 1023;
  }

  /** `x` times two to the power of `exponent`. */
  static scalb(x: number, exponent: number): number {
    return x * 2 ** (exponent >> 1) * 2 ** (exponent - (exponent >> 1));
  }

  /** The distance to the next larger double. */
  static ulp(x: number): number {
    return Number.isFinite(x) ? JavaMath.scalb(1, Math.max(JavaMath.getExponent(x), -1022) - 52) : Math.abs(x);
  }

  /** The distance to the next larger float. */
  static ulpFloat(x: number): number {
    return Math.max(JavaMath.ulp(x) * 2 ** 29, 2 ** -149);
  }

  /** The next double above. */
  static nextUp(x: number): number {
    return x < Infinity ? bitsToDouble(doubleToBits(x || 0) + (x < 0 ? -1n : 1n)) : x;
  }

  /** The next double below. */
  static nextDown(x: number): number {
    return -JavaMath.nextUp(-x);
  }

  /** The next float above. */
  static nextUpFloat(x: number): number {
    return x < Infinity ? bitsToFloat(floatToBits(x || 0) + (x < 0 ? -1 : 1)) : x;
  }

  /** The next float below. */
  static nextDownFloat(x: number): number {
    return -JavaMath.nextUpFloat(-x);
  }
}
