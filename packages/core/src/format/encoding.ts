import { stringHashCode } from '../lang/java-lang.js';

const instances = new Map<string | null, AudioEncoding>();

// Not named Encoding: bundled declarations would then say `type Encoding = Encoding` in AudioFormat's namespace.
/** How samples are stored. There is one instance for each name, so `===` works as `equals` does. */
export class AudioEncoding {
  /** Signed integers. */
  static readonly PCM_SIGNED: AudioEncoding = new AudioEncoding('PCM_SIGNED');
  /** Unsigned integers, with silence in the middle of the range. */
  static readonly PCM_UNSIGNED: AudioEncoding = new AudioEncoding('PCM_UNSIGNED');
  /** Floating-point numbers, with full scale at ±1. */
  static readonly PCM_FLOAT: AudioEncoding = new AudioEncoding('PCM_FLOAT');
  /** G.711 µ-law. */
  static readonly ULAW: AudioEncoding = new AudioEncoding('ULAW');
  /** G.711 A-law. */
  static readonly ALAW: AudioEncoding = new AudioEncoding('ALAW');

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
    return other instanceof AudioEncoding && other.name === this.name;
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
