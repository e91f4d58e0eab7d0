import { requireInstance, requireNonNull } from '@sampled/core/internal';
import { Enum } from '../lang/enum.js';
import { toLong } from '../lang/operators.js';
import { wait } from '../thread/monitor.js';
import { threadSleep } from '../thread/scheduler.js';
import type { Thread } from '../thread/thread.js';

/**
 * A unit of time, like `java.util.concurrent.TimeUnit`. A conversion drops any fraction, and is clamped to the range of
 * a `long`.
 */
export class TimeUnit extends Enum {
  /** Billionths of a second. */
  static readonly NANOSECONDS = /* @__PURE__ */ new TimeUnit('NANOSECONDS', 1);
  /** Millionths of a second. */
  static readonly MICROSECONDS = /* @__PURE__ */ new TimeUnit('MICROSECONDS', 1e3);
  /** Thousandths of a second. */
  static readonly MILLISECONDS = /* @__PURE__ */ new TimeUnit('MILLISECONDS', 1e6);
  /** Seconds. */
  static readonly SECONDS = /* @__PURE__ */ new TimeUnit('SECONDS', 1e9);
  /** Minutes. */
  static readonly MINUTES = /* @__PURE__ */ new TimeUnit('MINUTES', 60e9);
  /** Hours. */
  static readonly HOURS = /* @__PURE__ */ new TimeUnit('HOURS', 3600e9);
  /** Days of 24 hours. */
  static readonly DAYS = /* @__PURE__ */ new TimeUnit('DAYS', 86_400e9);

  readonly #nanos: number;

  private constructor(name: string, nanos: number) {
    super(name);
    this.#nanos = nanos;
  }

  /** Converts a time from another unit to this one. */
  convert(time: number, unit: TimeUnit): number {
    const [from, to] = [requireInstance(unit, TimeUnit, 'a TimeUnit').#nanos, this.#nanos];
    const converted = from >= to ? Math.trunc(time) * (from / to) : Math.trunc(time / (to / from));
    return toLong(converted);
  }

  /** A time in this unit, in nanoseconds. */
  toNanos(time: number): number {
    return TimeUnit.NANOSECONDS.convert(time, this);
  }

  /** A time in this unit, in microseconds. */
  toMicros(time: number): number {
    return TimeUnit.MICROSECONDS.convert(time, this);
  }

  /** A time in this unit, in milliseconds. */
  toMillis(time: number): number {
    return TimeUnit.MILLISECONDS.convert(time, this);
  }

  /** A time in this unit, in seconds. */
  toSeconds(time: number): number {
    return TimeUnit.SECONDS.convert(time, this);
  }

  /** A time in this unit, in minutes. */
  toMinutes(time: number): number {
    return TimeUnit.MINUTES.convert(time, this);
  }

  /** A time in this unit, in hours. */
  toHours(time: number): number {
    return TimeUnit.HOURS.convert(time, this);
  }

  /** A time in this unit, in days. */
  toDays(time: number): number {
    return TimeUnit.DAYS.convert(time, this);
  }

  /** `Thread.sleep` in this unit. With a time of 0 or less it doesn't sleep. */
  sleep(time: number): Promise<void> {
    return time > 0 ? threadSleep(toMillis(time, this)) : Promise.resolve();
  }

  /** `wait(lock, …)` in this unit. With a time of 0 or less it doesn't wait. */
  async timedWait(lock: unknown, time: number): Promise<void> {
    if (time > 0) await wait(lock, toMillis(time, this));
  }

  /** `thread.join(…)` in this unit. With a time of 0 or less it doesn't wait. */
  async timedJoin(thread: Thread, time: number): Promise<void> {
    if (time > 0) await thread.join(toMillis(time, this));
  }
}

/** A time in milliseconds, with its fraction. It doesn't name the class, so that a program without units leaves it out. */
export function toMillis(time: number, unit: TimeUnit | undefined): number {
  return requireNonNull(unit, 'the unit of the time').toNanos(time) / 1e6;
}

/** The time limit of a call that has an overload without one. */
export function limitOf(time: number | undefined, unit: TimeUnit | undefined): number {
  return time === undefined ? Infinity : toMillis(time, unit);
}
