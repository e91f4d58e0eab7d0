import { stringHashCode } from '../io/java-lang.js';

const instances = new Map<string | null, Encoding>();

/** How samples are stored. There is one instance for each name, so `===` works as `equals` does. */
export class Encoding {
  /** Signed integers. */
  static readonly PCM_SIGNED: Encoding = new Encoding('PCM_SIGNED');
  /** Unsigned integers, with silence in the middle of the range. */
  static readonly PCM_UNSIGNED: Encoding = new Encoding('PCM_UNSIGNED');
  /** Floating-point numbers, with full scale at ±1. */
  static readonly PCM_FLOAT: Encoding = new Encoding('PCM_FLOAT');
  /** G.711 µ-law. */
  static readonly ULAW: Encoding = new Encoding('ULAW');
  /** G.711 A-law. */
  static readonly ALAW: Encoding = new Encoding('ALAW');

  // An ordinary property, so that test runners tell two encodings apart and can print them.
  private readonly name: string | null;

  /** Gives the encoding of that name: the existing instance, if there is one. */
  constructor(name: string | null) {
    this.name = name ?? null;
    const existing = instances.get(this.name);
    if (!existing) instances.set(this.name, this);
    else if (existing instanceof new.target) return existing;
  }

  /** Whether `other` is an encoding of the same name. */
  equals(other: unknown): boolean {
    return other instanceof Encoding && other.name === this.name;
  }

  /** The hash code of the name. */
  hashCode(): number {
    return stringHashCode(this.name);
  }

  /** The name. */
  toString(): string {
    return this.name as string;
  }
}
