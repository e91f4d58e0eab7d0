import { NumberFormatException } from './exceptions.js';
import { Integer } from './integer.js';

function parseNarrow(text: string | null, radix: number, max: number): number {
  const value = Integer.parseInt(text, radix);
  if (value >= -max - 1 && value <= max) return value;
  throw new NumberFormatException(`Value out of range. Value:"${text}" Radix:${radix}`);
}

/** The static methods of `java.lang.Short`. A Java `Short` object is a plain number here. */
export abstract class Short {
  /** The least short. */
  static readonly MIN_VALUE: number = -32768;
  /** The greatest short. */
  static readonly MAX_VALUE: number = 32767;
  /** The bits of a short. */
  static readonly SIZE: number = 16;
  /** The bytes of a short. */
  static readonly BYTES: number = 2;

  /** The short in a text. Throws a NumberFormatException for anything else. */
  static parseShort(text: string | null, radix = 10): number {
    return parseNarrow(text, radix, Short.MAX_VALUE);
  }

  /** The number itself, or the short in a text. */
  static valueOf(value: number | string | null, radix = 10): number {
    return typeof value === 'number' ? value : Short.parseShort(value, radix);
  }

  /** The decimal digits. */
  static toString(value: number): string {
    return String(value);
  }

  /** The bits, taken as unsigned. */
  static toUnsignedInt(value: number): number {
    return value & 0xffff;
  }

  /** The bits, taken as unsigned. */
  static toUnsignedLong(value: number): number {
    return value & 0xffff;
  }

  /** Compares two values by returning their difference. */
  static compare(a: number, b: number): number {
    return a - b;
  }

  /** The value itself. */
  static hashCode(value: number): number {
    return value;
  }

  /** The two bytes swapped. */
  static reverseBytes(value: number): number {
    return Integer.reverseBytes(value) >> 16;
  }
}

/** The static methods of `java.lang.Byte`. A Java `Byte` object is a plain number here. */
export abstract class Byte {
  /** The least byte. */
  static readonly MIN_VALUE: number = -128;
  /** The greatest byte. */
  static readonly MAX_VALUE: number = 127;
  /** The bits of a byte. */
  static readonly SIZE: number = 8;
  /** The bytes of a byte. */
  static readonly BYTES: number = 1;

  /** The byte in a text. Throws a NumberFormatException for anything else. */
  static parseByte(text: string | null, radix = 10): number {
    return parseNarrow(text, radix, Byte.MAX_VALUE);
  }

  /** The number itself, or the byte in a text. */
  static valueOf(value: number | string | null, radix = 10): number {
    return typeof value === 'number' ? value : Byte.parseByte(value, radix);
  }

  /** The decimal digits. */
  static toString(value: number): string {
    return String(value);
  }

  /** The bits, taken as unsigned. */
  static toUnsignedInt(value: number): number {
    return value & 0xff;
  }

  /** The bits, taken as unsigned. */
  static toUnsignedLong(value: number): number {
    return value & 0xff;
  }

  /** Compares two values by returning their difference. */
  static compare(a: number, b: number): number {
    return a - b;
  }

  /** The value itself. */
  static hashCode(value: number): number {
    return value;
  }
}
