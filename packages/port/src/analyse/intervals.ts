// Interval arithmetic: what values a number can have. It decides where Java's overflow and rounding must be written out.
import { isFloating, type PrimitiveName } from '../resolve/types.js';

export interface Range {
  min: number;
  max: number;
  mayBeNaN?: boolean;
  /** JavaScript's arithmetic may give -0 for this whole number, which shows once it becomes a float or a double. */
  mayBeMinusZero?: boolean;
  /** It comes from a length or a count of bytes or frames, so its bounds are those of `SIZE_LIMITS`, and no proof. */
  isSize?: boolean;
  /** A very large constant or an overflow goes into it, so it is likely to reach the ends of its type. */
  isHuge?: boolean;
  /** A long that is made from a double, and is at an end of its type if that is infinite. */
  maySaturate?: boolean;
}

/**
 * The sizes that the translator reckons with, when it asks whether arithmetic on a length, a position or a counter can
 * overflow. Larger ones work, as long as Java's arithmetic on them would not have overflowed.
 */
export const SIZE_LIMITS = { int: 2 ** 25 - 1, long: 2 ** 32 };

const FLAGS = ['mayBeNaN', 'mayBeMinusZero', 'isSize', 'isHuge', 'maySaturate'] as const;

export const EMPTY: Range = { min: Infinity, max: -Infinity };
export const between = (min: number, max: number): Range => ({ min, max });
export const isEmpty = ({ min, max }: Range): boolean => min > max;
export const magnitude = (range: Range): number => (isEmpty(range) ? 0 : Math.max(-range.min, range.max));
export const mayBeZero = ({ min, max }: Range): boolean => min <= 0 && max >= 0;
export const isWithin = (range: Range, limits: Range): boolean =>
  isEmpty(range) || (range.min >= limits.min && range.max <= limits.max);

/** Whether a JavaScript number holds every whole number of the range. */
export const isSafe = (range: Range): boolean => magnitude(range) <= Number.MAX_SAFE_INTEGER;

const WHOLE: Partial<Record<PrimitiveName, Range>> = {
  byte: between(-128, 127),
  short: between(-32768, 32767),
  char: between(0, 65535),
  int: between(-(2 ** 31), 2 ** 31 - 1),
  long: between(-(2 ** 63), 2 ** 63),
};

export const limitsOf = (type: PrimitiveName | undefined): Range =>
  WHOLE[type!] ?? { min: -Infinity, max: Infinity, mayBeNaN: true };

/** Whether no value of the range overflows. Doubles can't tell the last longs from the first beyond, hence the margin. */
export function fits(range: Range, type: PrimitiveName): boolean {
  return type === 'long' ? magnitude(range) < 2 ** 63 - 2 ** 12 : isWithin(range, limitsOf(type));
}

export function sizeOf(type: PrimitiveName | undefined, min = 0): Range {
  return { min, max: SIZE_LIMITS[type === 'long' ? 'long' : 'int'], isSize: true };
}

export function exactly(value: number, type: PrimitiveName): Range {
  if (Number.isNaN(value)) return { ...between(0, 0), mayBeNaN: true };
  return { min: value, max: value, isHuge: Math.abs(value) >= (type === 'int' ? 2 ** 30 : 2 ** 40) };
}

export function join(...ranges: Range[]): Range {
  const joined = { ...EMPTY };
  for (const range of ranges) {
    joined.min = Math.min(joined.min, range.min);
    joined.max = Math.max(joined.max, range.max);
    for (const flag of FLAGS) if (range[flag]) joined[flag] = true;
  }
  return joined;
}

export const sameRange = (a: Range, b: Range): boolean =>
  a.min === b.min && a.max === b.max && FLAGS.every((flag) => !a[flag] === !b[flag]);

/** The range after an overflow, if there can be one. */
export function wrapped(range: Range, type: PrimitiveName): Range {
  if (type === 'float') return { ...range, min: Math.fround(range.min), max: Math.fround(range.max) };
  if (isFloating(type) || fits(range, type)) return range;
  if (type === 'long' && range.min === range.max && magnitude(range) <= 2 ** 63) return range;
  return { ...limitsOf(type), isHuge: type === 'int' || type === 'long' };
}

/** The range after a cast or a widening. */
export function converted(range: Range, from: PrimitiveName | undefined, to: PrimitiveName | undefined): Range {
  if (isEmpty(range) || from === to || !from || !to) return range;
  if (isFloating(to)) return wrapped({ ...range, mayBeMinusZero: false }, to);
  if (!isFloating(from)) return wrapped(range, to);
  if (to === 'long' && !range.isHuge && magnitude(range) === Infinity)
    return { ...sizeOf(to, range.min < 0 ? -SIZE_LIMITS.long : 0), maySaturate: true };
  const limits = limitsOf(to === 'long' ? to : 'int');
  const clamp = (value: number): number => Math.max(limits.min, Math.min(limits.max, Math.trunc(value)));
  const whole = { min: clamp(range.min), max: clamp(range.max), isHuge: range.isHuge };
  const mayBeMinusZero = to === 'int' && truncates(range) && range.min < 0 && range.max > -1;
  return wrapped({ ...(range.mayBeNaN ? join(whole, between(0, 0)) : whole), mayBeMinusZero }, to);
}

/** Whether `Math.trunc` does all that a cast of the range to `int` does. */
export const truncates = (range: Range): boolean => !range.mayBeNaN && fits(range, 'int');

function ofCorners(a: Range, b: Range, operate: (x: number, y: number) => number): Range {
  const corners = [operate(a.min, b.min), operate(a.min, b.max), operate(a.max, b.min), operate(a.max, b.max)];
  return corners.some(Number.isNaN) ? limitsOf('double') : between(Math.min(...corners), Math.max(...corners));
}

/** The range of all numbers that need no more bits than these do. */
function bitsOf(a: Range, b: Range): Range {
  const largest = Math.max(-a.min, a.max + 1, -b.min, b.max + 1);
  let limit = 1;
  while (limit < largest) limit *= 2;
  return between(a.min < 0 || b.min < 0 ? -limit : 0, limit - 1);
}

function shifted(operator: string, a: Range, b: Range, type: PrimitiveName): Range {
  const bits = type === 'long' ? 64 : 32;
  const distance =
    b.min === b.max && isSafe(b)
      ? between(b.min & (bits - 1), b.min & (bits - 1))
      : isWithin(b, between(0, bits - 1))
        ? b
        : between(0, bits - 1);
  if (operator === '<<') return ofCorners(a, distance, (x, y) => x * 2 ** y);
  return ofCorners(operator === '>>>' && a.min < 0 ? between(0, 2 ** bits - 1) : a, distance, (x, y) =>
    Math.floor(x / 2 ** y),
  );
}

function quotient(a: Range, b: Range, type: PrimitiveName): Range {
  if (!mayBeZero(b)) return ofCorners(a, b, (x, y) => (isFloating(type) ? x / y : Math.trunc(x / y)));
  if (isFloating(type)) return limitsOf(type);
  return between(a.min >= 0 && b.min >= 0 ? 0 : -magnitude(a), magnitude(a));
}

function bounds(operator: string, a: Range, b: Range, type: PrimitiveName): Range {
  switch (operator) {
    case '+':
      return ofCorners(a, b, (x, y) => x + y);
    case '-':
      return ofCorners(a, b, (x, y) => x - y);
    case '*':
      return ofCorners(a, b, (x, y) => x * y);
    case '/':
      return quotient(a, b, type);
    case '%': {
      // The dividend's bound would often be tighter, but in `x = (x + 1) % n` it would creep up one by one.
      const limit = Math.max(
        0,
        Math.min(isFloating(type) || !isSafe(b) ? magnitude(a) : Infinity, magnitude(b) - (isFloating(type) ? 0 : 1)),
      );
      const mayBeNaN = isFloating(type) && (mayBeZero(b) || magnitude(a) === Infinity);
      return { min: a.min < 0 ? -limit : 0, max: a.max > 0 ? limit : 0, mayBeNaN };
    }
    case '&': {
      const masks = [a, b].filter(({ min }) => min >= 0);
      return masks.length > 0 ? between(0, Math.min(...masks.map(({ max }) => max))) : bitsOf(a, b);
    }
    case '|':
    case '^':
      return bitsOf(a, b);
    default:
      return shifted(operator, a, b, type);
  }
}

function mayGiveMinusZero(operator: string, a: Range, b: Range): boolean {
  const signs = (zero: Range, other: Range): boolean => mayBeZero(zero) && (other.min < 0 || !!zero.mayBeMinusZero);
  if (operator === '*') return signs(a, b) || signs(b, a);
  if (operator === '/') return !mayBeZero(b) && (a.min < 0 || b.min < 0 || !!a.mayBeMinusZero);
  if (operator === '%') return a.min < 0 || !!a.mayBeMinusZero;
  if (operator === '+') return !!a.mayBeMinusZero && !!b.mayBeMinusZero;
  return ['-', '<<', '>>', '>>>'].includes(operator) && !!a.mayBeMinusZero;
}

/** The range of `a operator b` before any overflow. */
export function operated(operator: string, a: Range, b: Range, type: PrimitiveName): Range {
  if (isEmpty(a) || isEmpty(b)) return EMPTY;
  const range = bounds(operator, a, b, type);
  // A divisor of which nothing is known is a rate or a length, which is taken not to be zero.
  const isKnownDivisor = isFloating(type) && operator === '/' && !b.isSize && magnitude(b) < 2 ** 30;
  const takesBoth = operator === '+' || operator === '-' || operator === '*';
  return {
    ...range,
    mayBeNaN: isFloating(type) && (range.mayBeNaN || a.mayBeNaN || b.mayBeNaN),
    mayBeMinusZero: !isFloating(type) && mayGiveMinusZero(operator, a, b),
    isSize: operator !== '&' && (a.isSize || (takesBoth && b.isSize)),
    isHuge:
      (a.isHuge || b.isHuge || (isKnownDivisor && (mayBeZero(b) || magnitude(b) < 2 ** -40))) &&
      magnitude(range) >= 2 ** 30,
  };
}

export function negated(range: Range, type: PrimitiveName): Range {
  return { ...range, min: -range.max, max: -range.min, mayBeMinusZero: !isFloating(type) && mayBeZero(range) };
}
