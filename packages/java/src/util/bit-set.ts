import { asInt8Array, type Bytes, IndexOutOfBoundsException } from '@sampled/core';
import { NegativeArraySizeException } from '../lang/exceptions.js';
import { hashOfSequence } from '../lang/objects.js';
import { IntStream } from '../stream/number-streams.js';
import { mismatch } from './array-values.js';

function checkBit(index: number): number {
  if (index < 0) throw new IndexOutOfBoundsException(`bitIndex < 0: ${index}`);
  return index;
}

function checkRange(from: number, to: number): void {
  if (checkBit(from) > to) throw new IndexOutOfBoundsException(`fromIndex: ${from} > toIndex: ${to}`);
}

/**
 * A sequence of bits that grows as needed, like `java.util.BitSet`. A range runs from `from` up to, but not including,
 * `to`.
 */
export class BitSet {
  /** Bit 0 is the lowest of the first byte. */
  #bytes: Int8Array;

  /** Takes how many bits to make room for. */
  constructor(bitCount = 64) {
    if (bitCount < 0) throw new NegativeArraySizeException(`nbits < 0: ${bitCount}`);
    this.#bytes = new Int8Array(8 * Math.ceil(bitCount / 64));
  }

  /** The bits of these bytes, from the lowest of the first. */
  static valueOf(bytes: Bytes): BitSet {
    const bits = new BitSet(8 * bytes.length);
    bits.#bytes.set(asInt8Array(bytes));
    return bits;
  }

  /** Whether a bit is set. */
  get(index: number): boolean;
  /** A copy of a range, which starts at bit 0. */
  get(from: number, to: number): BitSet;
  get(from: number, to?: number): boolean | BitSet {
    if (to === undefined) return ((this.#bytes[checkBit(from) >> 3] >> (from & 7)) & 1) === 1;
    checkRange(from, to);
    const part = new BitSet();
    part.#change(0, Math.max(Math.min(to, this.length()) - from, 0), (index) => this.get(from + index));
    return part;
  }

  /** Sets a bit or a range, by default to true. */
  set(...args: [index: number, value?: boolean] | [from: number, to: number, value?: boolean]): void {
    const [from, second] = args;
    this.#change(from, typeof second === 'number' ? second : from + 1, () => args.at(-1) !== false);
  }

  /** Clears a bit, a range, or without an argument all. */
  clear(from?: number, to?: number): void {
    if (from === undefined) this.#bytes.fill(0);
    else this.set(from, to ?? from + 1, false);
  }

  /** Inverts a bit or a range. */
  flip(from: number, to: number = from + 1): void {
    this.#change(from, to, (index) => !this.get(index));
  }

  /** Keeps the bits that the other has too. */
  and(other: BitSet): void {
    this.#change(0, this.length(), (index) => this.get(index) && other.get(index));
  }

  /** Clears the bits that the other has. */
  andNot(other: BitSet): void {
    this.#change(0, this.length(), (index) => this.get(index) && !other.get(index));
  }

  /** Sets the bits that the other has. */
  or(other: BitSet): void {
    this.#change(0, other.length(), (index) => this.get(index) || other.get(index));
  }

  /** Inverts the bits that are set in the other set. */
  xor(other: BitSet): void {
    this.#change(0, other.length(), (index) => this.get(index) !== other.get(index));
  }

  /** Whether a bit is set in both. */
  intersects(other: BitSet): boolean {
    return this.#bytes.some((byte, index) => byte & other.#bytes[index]);
  }

  /** The first set bit from an index on, or -1. */
  nextSetBit(from: number): number {
    for (let index = checkBit(from); index < this.size(); index++) if (this.get(index)) return index;
    return -1;
  }

  /** The first clear bit from an index on. */
  nextClearBit(from: number): number {
    let index = from;
    while (this.get(index)) index++;
    return index;
  }

  /** The last set bit up to an index, or -1. */
  previousSetBit(from: number): number {
    let index = Math.min(from, this.size());
    while (index !== -1 && !this.get(index)) index--;
    return index;
  }

  /** The last clear bit up to an index, or -1. */
  previousClearBit(from: number): number {
    let index = from;
    while (index !== -1 && this.get(index)) index--;
    return index;
  }

  /** One more than the last set bit. */
  length(): number {
    return this.previousSetBit(this.size()) + 1;
  }

  /** How many bits there is room for. */
  size(): number {
    return 8 * this.#bytes.length;
  }

  /** Whether no bit is set. */
  isEmpty(): boolean {
    return this.length() === 0;
  }

  /** How many bits are set. */
  cardinality(): number {
    return this.stream().count();
  }

  /** A stream of the indexes of the set bits. */
  stream(): IntStream {
    return IntStream.range(0, this.length()).filter((index) => this.get(index));
  }

  /** The bytes up to the last set bit. */
  toByteArray(): Int8Array<ArrayBuffer> {
    return this.#bytes.slice(0, Math.ceil(this.length() / 8));
  }

  /** A copy. */
  clone(): BitSet {
    return BitSet.valueOf(this.#bytes);
  }

  /** Whether the other has the same bits set. */
  equals(other: unknown): boolean {
    return other instanceof BitSet && mismatch(this.toByteArray(), other.toByteArray()) < 0;
  }

  /** A hash code of the set bits. */
  hashCode(): number {
    return hashOfSequence(this.toByteArray());
  }

  /** The indexes of the set bits, such as `{1, 4}`. */
  toString(): string {
    return `{${[...this.stream()].join(', ')}}`;
  }

  #change(from: number, to: number, valueAt: (index: number) => boolean): void {
    checkRange(from, to);
    for (let index = from; index < to; index++) {
      if (valueAt(index) === this.get(index)) continue;
      if (index >= this.size()) this.#growToHold(index);
      this.#bytes[index >> 3] ^= 1 << (index & 7);
    }
  }

  #growToHold(index: number): void {
    const grown = new Int8Array(Math.max(2 * this.#bytes.length, 8 * (index >> 6) + 8));
    grown.set(this.#bytes);
    this.#bytes = grown;
  }
}
