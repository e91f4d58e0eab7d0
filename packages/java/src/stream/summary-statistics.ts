import { printedDecimal, roundHalfUp, splitAtPoint } from '../lang/decimal.js';
import { isNegative } from '../lang/bits.js';
import { stringOf } from '../lang/objects.js';

/** What `%f` gives, without the rest of `String.format`. */
function withSixDecimals(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const decimal = printedDecimal(value);
  const [whole, fraction] = splitAtPoint(roundHalfUp(decimal, decimal.point + 6));
  return `${isNegative(value) ? '-' : ''}${whole || 0}.${fraction.padEnd(6, '0')}`;
}

/** Passes each value to the summary, and returns that. */
export function summarize<S extends SummaryStatistics>(values: Iterable<number>, summary: S): S {
  for (const value of values) summary.accept(value);
  return summary;
}

/** The count, sum, least, greatest and mean of some numbers. */
export abstract class SummaryStatistics {
  #count = 0;
  #min: number;
  #max: number;
  #plainSum = 0;
  // Kahan's summation, as in the JDK: the sum, and by how much rounding has made it too large.
  #sum = 0;
  #excess = 0;

  /** Takes what counts as the least and the greatest of no numbers. */
  protected constructor(min: number, max: number) {
    this.#min = min;
    this.#max = max;
  }

  /** Counts one more number. */
  accept(value: number): void {
    this.#count++;
    this.#include(value, value, value);
    this.#add(value);
  }

  /** Counts the numbers of another summary too. */
  combine(other: this): void {
    this.#count += other.#count;
    this.#include(other.#min, other.#max, other.#plainSum);
    this.#add(other.#sum);
    this.#add(-other.#excess);
  }

  /** How many numbers there were. */
  getCount(): number {
    return this.#count;
  }

  /** The sum. */
  getSum(): number {
    const sum = this.#sum - this.#excess;
    // An infinity makes the excess NaN.
    return Number.isNaN(sum) ? this.#plainSum : sum;
  }

  /** The least number. */
  getMin(): number {
    return this.#min;
  }

  /** The greatest number. */
  getMax(): number {
    return this.#max;
  }

  /** The mean, or 0 if there was no number. */
  getAverage(): number {
    return this.#count > 0 ? this.getSum() / this.#count : 0;
  }

  /** @internal */
  protected describe(className: string, print: (value: number) => string): string {
    const [sum, min, max] = [this.getSum(), this.#min, this.#max].map((value) => print(value));
    const average = withSixDecimals(this.getAverage());
    return `${className}{count=${this.#count}, sum=${sum}, min=${min}, average=${average}, max=${max}}`;
  }

  #include(min: number, max: number, sum: number): void {
    this.#min = Math.min(this.#min, min);
    this.#max = Math.max(this.#max, max);
    this.#plainSum += sum;
  }

  #add(value: number): void {
    const corrected = value - this.#excess;
    const sum = this.#sum + corrected;
    this.#excess = sum - this.#sum - corrected;
    this.#sum = sum;
  }
}

/** The count, sum, minimum, maximum and mean of some ints, like `java.util.IntSummaryStatistics`. */
export class IntSummaryStatistics extends SummaryStatistics {
  /** A summary of no numbers. */
  constructor() {
    super(2 ** 31 - 1, -(2 ** 31));
  }

  /** The figures as Java prints them. */
  override toString(): string {
    return this.describe('IntSummaryStatistics', stringOf);
  }
}

/** The count, sum, minimum, maximum and mean of some longs, like `java.util.LongSummaryStatistics`. */
export class LongSummaryStatistics extends SummaryStatistics {
  /** A summary of no numbers. */
  constructor() {
    super(2 ** 63, -(2 ** 63));
  }

  /** The figures as Java prints them. */
  override toString(): string {
    return this.describe('LongSummaryStatistics', stringOf);
  }
}

/** The count, sum, minimum, maximum and mean of some doubles, like `java.util.DoubleSummaryStatistics`. */
export class DoubleSummaryStatistics extends SummaryStatistics {
  /** A summary of no numbers. */
  constructor() {
    super(Infinity, -Infinity);
  }

  /** The figures as Java prints them. */
  override toString(): string {
    return this.describe('DoubleSummaryStatistics', withSixDecimals);
  }
}
