// Functions worked out to about 68 bits and then rounded. Outside the usual range of each, JavaScript's own takes over.
import { Wide } from './wide.js';

// What Math.PI / 2, Math.LN2 and Math.LN10 lack of the true numbers.
const HALF_PI_LOW = 6.123233995736766e-17;
const HALF_PI_LOWEST = -1.4973849048591698e-33;
const LN2_LOW = 2.3190468138462996e-17;
const LN10_LOW = -2.1707562233822494e-16;

// Shared, because these functions run once a sample.
const reduced = /* @__PURE__ */ new Wide();
const square = /* @__PURE__ */ new Wide();
const sum = /* @__PURE__ */ new Wide();

const isWithin = (x: number, min: number, max: number): boolean => x > min && x < max;

/** The sine of `x` plus so many quarter turns. */
function sine(x: number, quarterTurns: number): Wide {
  const turns = Math.round(x / (Math.PI / 2));
  reduced
    .set(x)
    .addProduct(-turns, Math.PI / 2)
    .addProduct(-turns, HALF_PI_LOW)
    .add(-turns * HALF_PI_LOWEST);
  square.set(reduced.high, reduced.low).multiply(reduced.high, reduced.low);
  const quadrant = (turns + quarterTurns) & 3;
  const isCosine = quadrant % 2 === 1;

  // Taylor's series from its small end. Only the large terms need more than a double.
  let power = isCosine ? 20 : 21;
  let tail = 1;
  for (; power > 7; power -= 2) tail = 1 - (tail * square.high) / (power * (power - 1));
  sum.set(tail);
  for (; power > 1; power -= 2)
    sum
      .multiply(square.high, square.low)
      .divide(power * (1 - power))
      .add(1);
  if (!isCosine) sum.multiply(reduced.high, reduced.low);
  return quadrant < 2 ? sum : sum.set(-sum.high, -sum.low);
}

function exponential(high: number, low: number): Wide {
  const twos = Math.round(high / Math.LN2);
  reduced
    .set(high)
    .addProduct(-twos, Math.LN2)
    .add(low)
    .add(-twos * LN2_LOW);
  let power = 17;
  let tail = 1;
  for (; power > 4; power--) tail = 1 + (tail * reduced.high) / power;
  sum.set(tail);
  for (; power > 0; power--) sum.multiply(reduced.high, reduced.low).divide(power).add(1);
  const scale = 2 ** twos;
  return sum.set(sum.high * scale, sum.low * scale);
}

/** JavaScript's logarithm, corrected by one step of Newton's method. */
function logarithm(x: number): Wide {
  const estimate = Math.log(x);
  const error = exponential(-estimate, 0).multiply(x).add(-1).high;
  return sum.set(estimate, error);
}

const isUsualAngle = (x: number): boolean => isWithin(Math.abs(x), 1e-9, 1e12);
const isUsualSize = (x: number): boolean => isWithin(x, 1e-280, 1e280);

export function sin(x: number): number {
  return isUsualAngle(x) ? sine(x, 0).high : Math.sin(x);
}

export function cos(x: number): number {
  return isUsualAngle(x) ? sine(x, 1).high : Math.cos(x);
}

export function tan(x: number): number {
  if (!isUsualAngle(x)) return Math.tan(x);
  const { high, low } = sine(x, 1);
  return sine(x, 0).divide(high, low).high;
}

export function exp(x: number): number {
  return isWithin(x, -650, 709) ? exponential(x, 0).high : Math.exp(x);
}

export function log(x: number): number {
  return isUsualSize(x) ? logarithm(x).high : Math.log(x);
}

export function log10(x: number): number {
  return isUsualSize(x) ? logarithm(x).divide(Math.LN10, LN10_LOW).high : Math.log10(x);
}

export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  const estimate = base ** exponent;
  if (!isUsualSize(Math.abs(base)) || !isUsualSize(Math.abs(estimate)) || Math.abs(estimate) === 1) return estimate;
  const { high, low } = logarithm(Math.abs(base)).multiply(exponent);
  return Math.sign(estimate) * exponential(high, low).high;
}

export function hypot(a: number, b: number): number {
  if (!isUsualSize(a * a + b * b)) return Math.hypot(a, b);
  return Math.sqrt(sum.set(0).addProduct(a, a).addProduct(b, b).high);
}
