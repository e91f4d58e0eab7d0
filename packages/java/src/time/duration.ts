import { ArithmeticException } from '../lang/exceptions.js';
import { hashCode } from '../lang/objects.js';
import { longDiv, longRem, type LongValue, toBigLong } from '../lang/operators.js';
import type { Instant } from './instant.js';

// In nanoseconds.
const MILLI = 1_000_000n;
const SECOND = 1_000_000_000n;
const MINUTE = 60_000_000_000n;
const HOUR = 3_600_000_000_000n;
const DAY = 86_400_000_000_000n;

/** A length of time, exact to a nanosecond, like `java.time.Duration`. */
export class Duration {
  /** No time. */
  static readonly ZERO: Duration = /* @__PURE__ */ new Duration(0n);

  readonly #nanos: bigint;

  private constructor(nanos: bigint) {
    this.#nanos = nanos;
  }

  /** The given number of nanoseconds. */
  static ofNanos(count: LongValue): Duration {
    return new Duration(toBigLong(count));
  }

  /** The given number of milliseconds. */
  static ofMillis(count: LongValue): Duration {
    return new Duration(toBigLong(count) * MILLI);
  }

  /** The given number of seconds, and nanoseconds. */
  static ofSeconds(count: LongValue, nanos: LongValue = 0): Duration {
    return new Duration(toBigLong(count) * SECOND + toBigLong(nanos));
  }

  /** The given number of minutes. */
  static ofMinutes(count: LongValue): Duration {
    return new Duration(toBigLong(count) * MINUTE);
  }

  /** The given number of hours. */
  static ofHours(count: LongValue): Duration {
    return new Duration(toBigLong(count) * HOUR);
  }

  /** The given number of days. */
  static ofDays(count: LongValue): Duration {
    return new Duration(toBigLong(count) * DAY);
  }

  /** The time from one instant to another. */
  static between(start: Instant, end: Instant): Duration {
    return end.sinceEpoch.minus(start.sinceEpoch);
  }

  /** The whole seconds, rounded down. */
  getSeconds(): number {
    return Number((this.#nanos - BigInt(this.getNano())) / SECOND);
  }

  /** The nanoseconds after `getSeconds`. */
  getNano(): number {
    return Number(((this.#nanos % SECOND) + SECOND) % SECOND);
  }

  /** In nanoseconds. */
  toNanos(): number {
    return Number(this.#nanos);
  }

  /** In whole milliseconds. */
  toMillis(): number {
    return Number(this.#nanos / MILLI);
  }

  /** The same as `getSeconds`. */
  toSeconds(): number {
    return this.getSeconds();
  }

  /** In whole minutes. */
  toMinutes(): number {
    return longDiv(this.getSeconds(), 60);
  }

  /** In whole hours. */
  toHours(): number {
    return longDiv(this.getSeconds(), 3600);
  }

  /** In whole days. */
  toDays(): number {
    return longDiv(this.getSeconds(), 86_400);
  }

  /** The same as `getNano`. */
  toNanosPart(): number {
    return this.getNano();
  }

  /** The milliseconds after `getSeconds`. */
  toMillisPart(): number {
    return longDiv(this.getNano(), 1e6);
  }

  /** The seconds after the last whole minute. */
  toSecondsPart(): number {
    return longRem(this.toSeconds(), 60);
  }

  /** The minutes after the last whole hour. */
  toMinutesPart(): number {
    return longRem(this.toMinutes(), 60);
  }

  /** The hours after the last whole day. */
  toHoursPart(): number {
    return longRem(this.toHours(), 24);
  }

  /** The same as `toDays`. */
  toDaysPart(): number {
    return this.toDays();
  }

  /** The sum. */
  plus(other: Duration): Duration {
    return new Duration(this.#nanos + other.#nanos);
  }

  /** The difference. */
  minus(other: Duration): Duration {
    return new Duration(this.#nanos - other.#nanos);
  }

  /** Longer by the given number of nanoseconds. */
  plusNanos(count: LongValue): Duration {
    return this.plus(Duration.ofNanos(count));
  }

  /** Shorter by the given number of nanoseconds. */
  minusNanos(count: LongValue): Duration {
    return this.minus(Duration.ofNanos(count));
  }

  /** Longer by the given number of milliseconds. */
  plusMillis(count: LongValue): Duration {
    return this.plus(Duration.ofMillis(count));
  }

  /** Shorter by the given number of milliseconds. */
  minusMillis(count: LongValue): Duration {
    return this.minus(Duration.ofMillis(count));
  }

  /** Longer by the given number of seconds. */
  plusSeconds(count: LongValue): Duration {
    return this.plus(Duration.ofSeconds(count));
  }

  /** Shorter by the given number of seconds. */
  minusSeconds(count: LongValue): Duration {
    return this.minus(Duration.ofSeconds(count));
  }

  /** Longer by the given number of minutes. */
  plusMinutes(count: LongValue): Duration {
    return this.plus(Duration.ofMinutes(count));
  }

  /** Shorter by the given number of minutes. */
  minusMinutes(count: LongValue): Duration {
    return this.minus(Duration.ofMinutes(count));
  }

  /** Longer by the given number of hours. */
  plusHours(count: LongValue): Duration {
    return this.plus(Duration.ofHours(count));
  }

  /** Shorter by the given number of hours. */
  minusHours(count: LongValue): Duration {
    return this.minus(Duration.ofHours(count));
  }

  /** The given number of times as long. */
  multipliedBy(factor: LongValue): Duration {
    return new Duration(this.#nanos * toBigLong(factor));
  }

  /** With the other sign. */
  negated(): Duration {
    return new Duration(-this.#nanos);
  }

  /** Without its sign. */
  abs(): Duration {
    return this.isNegative() ? this.negated() : this;
  }

  /** Whether it is below zero. */
  isNegative(): boolean {
    return this.#nanos < 0n;
  }

  /** Whether it is zero. */
  isZero(): boolean {
    return this.#nanos === 0n;
  }

  /** Below zero if it is shorter than the other, and above zero if it is longer. */
  compareTo(other: Duration): number {
    return Math.sign(this.getSeconds() - other.getSeconds()) || this.getNano() - other.getNano();
  }

  /** Whether the other is as long. */
  equals(other: unknown): boolean {
    return other instanceof Duration && other.#nanos === this.#nanos;
  }

  /** A hash code of the length. */
  hashCode(): number {
    return (hashCode(BigInt(this.getSeconds())) + Math.imul(51, this.getNano())) | 0;
  }

  /** The ISO 8601 text, such as `PT1M2.5S`. */
  toString(): string {
    const sign = this.isNegative() ? '-' : '';
    const size = this.abs();
    const fraction = `.${String(size.getNano()).padStart(9, '0')}`.replace(/\.?0*$/, '');
    const parts = [`${size.toHours()}H`, `${size.toMinutesPart()}M`, `${size.toSecondsPart()}${fraction}S`];
    return `PT${parts.map((part) => (/^0[HMS]/.test(part) ? '' : sign + part)).join('') || '0S'}`;
  }

  /** This duration divided by a number. */
  dividedBy(divisor: LongValue): Duration;
  /** How many whole times the other fits in. */
  dividedBy(divisor: Duration): number;
  dividedBy(divisor: LongValue | Duration): Duration | number {
    const by = divisor instanceof Duration ? divisor.#nanos : toBigLong(divisor);
    if (by === 0n) throw new ArithmeticException('Cannot divide by zero');
    return divisor instanceof Duration ? Number(this.#nanos / by) : new Duration(this.#nanos / by);
  }
}
