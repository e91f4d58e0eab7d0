import { stringHashCode } from '../lang/java-lang.js';

const instances = new Map<string | null, AudioEncoding>();

// Not named Encoding: bundled declarations would then say `type Encoding = Encoding` in AudioFormat's namespace.
/**
 * An encoding, which says how samples are stored. There is one instance for each name, so you can compare encodings
 * with `===`.
 *
 * Write `AudioFormat.Encoding` to use this class. The name `AudioEncoding` is exported only as a type.
 */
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

  /** Returns the encoding of that name. If an instance with the name exists, the constructor returns that instance. */
  constructor(name: string | null) {
    this.name = name ?? null;
    const existing = instances.get(this.name);
    if (!existing) instances.set(this.name, this);
    else if (existing instanceof new.target) return existing;
  }

  /** Returns whether `other` is an encoding of the same name. */
  equals(other: unknown): boolean {
    return other instanceof AudioEncoding && other.name === this.name;
  }

  /** Returns the hash code of the name. */
  hashCode(): number {
    return stringHashCode(this.name);
  }

  /** Returns the name. */
  toString(): string {
    return this.name as string;
  }
}
