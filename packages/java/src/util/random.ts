import { IllegalArgumentException } from '@sampled/core';
import { JavaMath } from '../lang/math.js';
import { type LongValue, toBigLong, wrapLong } from '../lang/operators.js';
import { DoubleStream, IntStream } from '../stream/number-streams.js';

/** The state has 48 bits, kept in two halves so that every product is exact. */
const HALF = 0x1000000;
// The multiplier 0x5DEECE66D and the addend, which Java's specification fixes.
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const ADDEND = 0xb;

/** Nothing, a bound, or an origin and a bound. The bound is never reached. */
export type RandomRange<T> = [] | [bound: T] | [origin: T, bound: T];

/** A count, an origin and a bound, or all three. */
export type RandomStreamArguments =
  [] | [count: number] | [origin: number, bound: number] | [count: number, origin: number, bound: number];

function checkedRange<T extends LongValue>(range: [T] | [T, T]): [origin: T | 0, bound: T] {
  const origin: T | 0 = range.length === 2 ? range[0] : 0;
  const bound: T = range[range.length - 1];
  if (origin < bound && Number.isFinite(Number(bound) - Number(origin))) return [origin, bound];
  throw new IllegalArgumentException(
    range.length === 2 ? 'bound must be greater than origin' : 'bound must be positive',
  );
}

function* drawn(args: RandomStreamArguments, draw: (...range: RandomRange<number>) => number): Iterable<number> {
  const hasCount = args.length % 2 === 1;
  const range = args.slice(Number(hasCount)) as RandomRange<number>;
  for (let left = hasCount ? (args[0] as number) : Infinity; left > 0; left--) yield draw(...range);
}

/** A random number generator, like `java.util.Random`. A seed gives the same numbers as on JDK 17. */
export class Random {
  #high = 0;
  #low = 0;
  #spareGaussian: number | null = null;

  /** Creates a generator. Without a seed, each generator produces different numbers. */
  constructor(seed: LongValue = Math.random() * 2 ** 48) {
    this.#start(seed);
  }

  /** Starts again from a seed. */
  setSeed(seed: LongValue): void {
    this.#start(seed);
  }

  /** An int whose lowest `bits` bits are random. All other methods draw on it. */
  protected next(bits: number): number {
    const low = this.#low * MULTIPLIER_LOW + ADDEND;
    const carry = Math.floor(low / HALF);
    this.#high = (Math.imul(this.#high, MULTIPLIER_LOW) + Math.imul(this.#low, MULTIPLIER_HIGH) + carry) & (HALF - 1);
    this.#low = low - carry * HALF;
    return (((this.#high << 8) | (this.#low >>> 16)) >>> (32 - bits)) | 0;
  }

  /** True or false. */
  nextBoolean(): boolean {
    return this.next(1) === 1;
  }

  /** Any int, or one in a range. */
  nextInt(...range: RandomRange<number>): number {
    if (range.length === 0) return this.next(32);
    const [origin, bound] = checkedRange(range);
    if (range.length === 2)
      return Number(this.#within(BigInt(origin), BigInt(bound), 32, () => BigInt(this.nextInt())));
    if ((bound & (bound - 1)) === 0) return Math.floor((bound * this.next(31)) / 2 ** 31);
    for (;;) {
      // A draw from the last, incomplete run of `bound` numbers would favour small results.
      const draw = this.next(31);
      if (draw - (draw % bound) + bound <= 2 ** 31) return draw % bound;
    }
  }

  /** Any long. */
  nextLong(): bigint;
  /** A long in a range. */
  nextLong(...range: [bound: number] | [origin: number, bound: number]): number;
  /** A long in a range, with all 64 bits. */
  nextLong(...range: [bound: bigint] | [origin: bigint, bound: bigint]): bigint;
  nextLong(...range: RandomRange<LongValue>): LongValue {
    if (range.length === 0) return wrapLong((BigInt(this.next(32)) << 32n) + BigInt(this.next(32)));
    const [origin, bound] = checkedRange(range);
    const value = this.#within(toBigLong(origin), toBigLong(bound), 64, () => this.nextLong());
    return typeof bound === 'bigint' ? value : Number(value);
  }

  /** A float from 0 up to 1, or in a range. */
  nextFloat(...range: RandomRange<number>): number {
    if (range.length === 0) return this.next(24) / HALF;
    const [origin, bound] = checkedRange(range).map(Math.fround);
    const value = Math.fround(Math.fround(this.nextFloat() * Math.fround(bound - origin)) + origin);
    return value < bound ? value : JavaMath.nextDownFloat(bound);
  }

  /** A double from 0 up to 1, or in a range. */
  nextDouble(...range: RandomRange<number>): number {
    if (range.length === 0) return (this.next(26) * 2 ** 27 + this.next(27)) / 2 ** 53;
    const [origin, bound] = checkedRange(range);
    const value = this.nextDouble() * (bound - origin) + origin;
    return value < bound ? value : JavaMath.nextDown(bound);
  }

  /** A number from the normal distribution with a mean of 0 and a deviation of 1, by Marsaglia's polar method. */
  nextGaussian(): number {
    const spare = this.#spareGaussian;
    this.#spareGaussian = null;
    if (spare !== null) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      // Java uses StrictMath here, whose logarithm is V8's.
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareGaussian = y * scale;
      return x * scale;
    }
  }

  /** Fills the array with random bytes. */
  nextBytes(bytes: Int8Array | Uint8Array): void {
    let bits = 0;
    for (let i = 0; i < bytes.length; i++) {
      bits = i % 4 === 0 ? this.nextInt() : bits >> 8;
      bytes[i] = bits;
    }
  }

  /** A stream of ints. */
  ints(...args: RandomStreamArguments): IntStream {
    return new IntStream(drawn(args, (...range) => this.nextInt(...range)));
  }

  /** A stream of doubles. */
  doubles(...args: RandomStreamArguments): DoubleStream {
    return new DoubleStream(drawn(args, (...range) => this.nextDouble(...range)));
  }

  #start(seed: LongValue): void {
    const state = toBigLong(seed);
    this.#high = Number(BigInt.asUintN(24, state >> 24n)) ^ MULTIPLIER_HIGH;
    this.#low = Number(BigInt.asUintN(24, state)) ^ MULTIPLIER_LOW;
    this.#spareGaussian = null;
  }

  /** A number in a range, from draws of so many signed bits. */
  #within(origin: bigint, bound: bigint, bits: number, draw: () => bigint): bigint {
    const span = bound - origin;
    const limit = 1n << BigInt(bits - 1);
    if ((span & (span - 1n)) === 0n) return origin + (draw() & (span - 1n));
    for (;;) {
      const signed = draw();
      if (span > limit && signed >= origin && signed < bound) return signed;
      const positive = BigInt.asUintN(bits, signed) >> 1n;
      if (positive - (positive % span) + span <= limit) return origin + (positive % span);
    }
  }
}
