import { System } from '@sampled/core';
import { hashCode } from './objects.js';

/** The static methods of `java.lang.Boolean`. A Java `Boolean` object is a plain boolean here. */
export abstract class JavaBoolean {
  /** True. */
  static readonly TRUE: boolean = true;
  /** False. */
  static readonly FALSE: boolean = false;

  /** Whether the text is "true", in any case. */
  static parseBoolean(text: string | null): boolean {
    return text?.toLowerCase() === 'true';
  }

  /** The boolean itself, or whether the text is "true". */
  static valueOf(value: boolean | string | null): boolean {
    return typeof value === 'boolean' ? value : JavaBoolean.parseBoolean(value);
  }

  /** Whether a system property is "true". */
  static getBoolean(key: string): boolean {
    return JavaBoolean.parseBoolean(System.getProperty(key));
  }

  /** "true" or "false". */
  static toString(value: boolean): string {
    return String(value);
  }

  /** -1, 0 or 1. False comes first. */
  static compare(a: boolean, b: boolean): number {
    return Number(a) - Number(b);
  }

  /** Java's hash code of that boolean. */
  static hashCode(value: boolean): number {
    return hashCode(value);
  }
}
