// Enough of dates to name a recording and to stamp a log: the present moment in the local zone, with English names.
import { IllegalArgumentException } from '@sampled/core';
import { quotedText } from '../text/quoting.js';

const FIELD = /''|'((?:[^']|'')*)'|([a-zA-Z])\2*/g;

const nameOf = (date: Date, part: 'month' | 'weekday', width: number): string =>
  date.toLocaleString('en-US', { [part]: width > 3 ? 'long' : 'short' });

const FIELDS: Record<string, ((date: Date, width: number) => number | string) | undefined> = {
  y: (date, width) => (width === 2 ? date.getFullYear() % 100 : date.getFullYear()),
  M: (date, width) => (width > 2 ? nameOf(date, 'month', width) : date.getMonth() + 1),
  d: (date) => date.getDate(),
  E: (date, width) => nameOf(date, 'weekday', width),
  H: (date) => date.getHours(),
  h: (date) => date.getHours() % 12 || 12,
  a: (date) => (date.getHours() < 12 ? 'AM' : 'PM'),
  m: (date) => date.getMinutes(),
  s: (date) => date.getSeconds(),
  S: (date) => date.getMilliseconds(),
};

function formatDate(pattern: string, date: Date, fields = FIELDS): string {
  return pattern.replace(FIELD, (text, quoted?: string, letter?: string) => {
    if (!letter) return quotedText(quoted);
    const value = fields[letter]?.(date, text.length);
    if (value === undefined)
      throw new IllegalArgumentException(
        `The pattern letter '${letter}' is not one of ${Object.keys(fields).join('')}`,
      );
    return typeof value === 'string' ? value : String(value).padStart(text.length, '0');
  });
}

/**
 * Formats a date by a pattern of the letters `yMdEHhamsS`, like `java.text.SimpleDateFormat`. Use JavaScript's `Date`
 * for a `java.util.Date`.
 */
export class SimpleDateFormat {
  readonly #pattern: string;

  /** Takes a pattern such as `yyyyMMdd_HHmmss`. */
  constructor(pattern: string) {
    this.#pattern = pattern;
  }

  /** The text of a date, or of milliseconds since 1970, in the local zone. */
  format(date: Date | number): string {
    return formatDate(this.#pattern, new Date(date));
  }
}

/** Formats a date and time by a pattern of the letters `yMdEHhamsS`, like `java.time.format.DateTimeFormatter`. */
export class DateTimeFormatter {
  readonly #pattern: string;

  private constructor(pattern: string) {
    this.#pattern = pattern;
  }

  /** Takes a pattern such as `yyyyMMdd_HHmmss`. */
  static ofPattern(pattern: string): DateTimeFormatter {
    return new DateTimeFormatter(pattern);
  }

  /** The text of a date and time. */
  format(time: LocalDateTime): string {
    // Here S stands for digits of the fraction of a second, and not for a count of milliseconds.
    const S = (date: Date, width: number): string =>
      String(date.getMilliseconds()).padStart(3, '0').padEnd(width, '0').slice(0, width);
    return formatDate(this.#pattern, time.date, { ...FIELDS, S });
  }
}

/** A local date and time, like `java.time.LocalDateTime`. It has only the methods that are needed to print one. */
export class LocalDateTime {
  /** @internal */
  readonly date: Date;

  private constructor(date: Date) {
    this.date = date;
  }

  /** The present date and time in the local zone. */
  static now(): LocalDateTime {
    return new LocalDateTime(new Date());
  }

  /** A date and time. January is month 1. */
  static of(
    year: number,
    month: number,
    day: number,
    hour: number,
    minute: number,
    second = 0,
    nano = 0,
  ): LocalDateTime {
    return new LocalDateTime(new Date(year, month - 1, day, hour, minute, second, nano / 1e6));
  }

  /** The text by a formatter. */
  format(formatter: DateTimeFormatter): string {
    return formatter.format(this);
  }

  /** The ISO 8601 text, without seconds or a fraction that are zero. */
  toString(): string {
    return formatDate("yyyy-MM-dd'T'HH:mm:ss.SSS", this.date).replace(/(:00)?\.000$/, '');
  }
}
