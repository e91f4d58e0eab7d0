import type { LongValue } from '../lang/operators.js';
import { Duration } from './duration.js';

/** A point in time, like `java.time.Instant`. */
export class Instant {
  /** @internal The time since 1970 began in UTC. */
  readonly sinceEpoch: Duration;

  private constructor(sinceEpoch: Duration) {
    this.sinceEpoch = sinceEpoch;
  }

  /** The present moment, to a millisecond. */
  static now(): Instant {
    return Instant.ofEpochMilli(Date.now());
  }

  /** The given number of milliseconds after 1970 began. */
  static ofEpochMilli(millis: LongValue): Instant {
    return new Instant(Duration.ofMillis(millis));
  }

  /** The given number of seconds and nanoseconds after 1970 began. */
  static ofEpochSecond(seconds: LongValue, nanos: LongValue = 0): Instant {
    return new Instant(Duration.ofSeconds(seconds, nanos));
  }

  /** The whole seconds since 1970 began. */
  getEpochSecond(): number {
    return this.sinceEpoch.getSeconds();
  }

  /** The nanoseconds after that second. */
  getNano(): number {
    return this.sinceEpoch.getNano();
  }

  /** The whole milliseconds since 1970 began. */
  toEpochMilli(): number {
    return 1000 * this.getEpochSecond() + this.sinceEpoch.toMillisPart();
  }

  /** So much later. */
  plus(duration: Duration): Instant {
    return new Instant(this.sinceEpoch.plus(duration));
  }

  /** So much earlier. */
  minus(duration: Duration): Instant {
    return this.plus(duration.negated());
  }

  /** The given number of milliseconds later. */
  plusMillis(count: LongValue): Instant {
    return this.plus(Duration.ofMillis(count));
  }

  /** The given number of milliseconds earlier. */
  minusMillis(count: LongValue): Instant {
    return this.minus(Duration.ofMillis(count));
  }

  /** The given number of seconds later. */
  plusSeconds(count: LongValue): Instant {
    return this.plus(Duration.ofSeconds(count));
  }

  /** The given number of seconds earlier. */
  minusSeconds(count: LongValue): Instant {
    return this.minus(Duration.ofSeconds(count));
  }

  /** Below zero if it is earlier than the other, and above zero if it is later. */
  compareTo(other: Instant): number {
    return this.sinceEpoch.compareTo(other.sinceEpoch);
  }

  /** Whether it is earlier than the other. */
  isBefore(other: Instant): boolean {
    return this.compareTo(other) < 0;
  }

  /** Whether it is later than the other. */
  isAfter(other: Instant): boolean {
    return this.compareTo(other) > 0;
  }

  /** Whether the other is the same moment. */
  equals(other: unknown): boolean {
    return other instanceof Instant && this.compareTo(other) === 0;
  }

  /** A hash code of the moment. */
  hashCode(): number {
    return this.sinceEpoch.hashCode();
  }

  /** The ISO 8601 text in UTC. */
  toString(): string {
    const fraction = `.${String(this.getNano()).padStart(9, '0')}`.replace(/\.?(000)+$/, '');
    return `${new Date(1000 * this.getEpochSecond()).toISOString().slice(0, -5)}${fraction}Z`;
  }
}
