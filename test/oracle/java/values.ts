// Source text for the values that programs of several kinds need.
import type { Random } from '../programs/random.js';

/** One of the calls, made only if it is picked. */
export const oneOf = (r: Random, ...makers: (() => string)[]) => r.pick(...makers)();

/** One of the words. */
export const word = (r: Random, words: string) => r.pick(...words.split(' '));

export const quoted = (text: string) => JSON.stringify(text);

export const anyInt = (r: Random) =>
  r.pick(r.int(-20, 20), r.int(-70_000, 70_000), r.int(0, 2 ** 32 - 1) | 0, (2 ** r.int(0, 31)) | 0, 2 ** 31 - 1);

/** A long that a number holds exactly. */
export const safeLong = (r: Random) => `${r.pick(anyInt(r), anyInt(r) * r.int(1, 2 ** 20))}L`;

export function bigLong(r: Random) {
  const any = BigInt.asIntN(64, (BigInt(anyInt(r)) << 32n) + BigInt(anyInt(r)));
  return `${r.pick(any, any, BigInt(anyInt(r)), 2n ** 63n - 1n, -(2n ** 63n))}n`;
}

/** A finite double below 10^20, often on the edge of a rounding. */
export function usualNumber(r: Random) {
  const fraction = (r.int(0, 2 ** 32 - 1) * 2 ** 21 + r.int(0, 2 ** 21)) / 2 ** 53;
  const short = Number(`${r.int(0, 99_999)}${r.pick('', '5', '5', '95', '9995')}e${r.int(-10, 3)}`);
  const size = r.pick(short, short, fraction * 10 ** r.int(-12, 19), r.int(0, 800) / 8, 2 ** r.int(-60, 62));
  return r.chance(30) && size > 0 ? -size : size;
}

/** The source of a float or a double, without its letter. */
const anyNumber = (r: Random) =>
  r.mostly<unknown>(usualNumber(r), 0, '-0', 'NaN', 'Infinity', '-Infinity', 1e7, 0.001, 2e23, 1e23, 5e-324, 1e300);

export const double = (r: Random) => `${anyNumber(r)}d`;

export const float = (r: Random) => `${r.mostly<unknown>(Math.fround(usualNumber(r)), '-0', 'NaN', 'Infinity')}f`;

export const someText = (r: Random, pieces = ['a', 'B', 'ab', ' ', ',', '12', '.', 'é', 'ß', '\t', '\n', '😀', '$']) =>
  quoted(r.times(0, 6, () => r.pick(...pieces)).join(''));

export const hexOf = (bytes: number[] | Buffer) => `hex("${Buffer.from(bytes).toString('hex')}")`;

export const someBytes = (r: Random, min = 0, max = 12) => hexOf(r.times(min, max, () => r.int(0, 255)));

export const smallInts = (r: Random, max = 8) => r.times(0, max, () => r.int(-3, 25)).join(', ');
