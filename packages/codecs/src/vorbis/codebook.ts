// Vorbis I, sections 3.2.1 and 3.3: a codebook's Huffman tree and vectors, and their use in an audio packet.

import type { LowBitFirstReader } from '@sampled/toolkit';
import type { CodebookHeader, VectorLookup } from './codebook-header.js';
import { LENGTH_BITS, LENGTH_MASK, TABLE_BITS, TABLE_MASK } from './codebook-table.js';

export class Codebook {
  readonly dimensions: number;
  /** `dimensions` values for each entry; empty in a book without vectors. */
  readonly vectors: Float32Array;
  /** Slot 0 is the root. A slot holds `~entry` for a leaf, else the index of the first of its two children. */
  readonly #tree: Int32Array;
  /**
   * By the next bits of the packet: the entry and its codeword's length; or, for a longer codeword, the negated index
   * of the children to go on from; or 0 in a book without codewords.
   */
  readonly #table = new Int32Array(1 << TABLE_BITS);

  constructor({ dimensions, codewordLengths: lengths, lookup }: CodebookHeader) {
    this.dimensions = dimensions;
    this.vectors = lookup ? unpackVectors(lookup, lengths, dimensions) : new Float32Array(0);
    const usedEntries = lengths.reduce((count, length) => count + Math.sign(length), 0);
    this.#tree = usedEntries > 1 ? buildTree(lengths, usedEntries) : new Int32Array(0);
    if (usedEntries > 1) this.#fillTable(0, 0, 0);
    if (usedEntries === 1) {
      // A lone entry is the answer whatever the bits are.
      const entry = lengths.findIndex((length) => length > 0);
      this.#table.fill((entry << LENGTH_BITS) | lengths[entry]);
    }
  }

  #fillTable(slot: number, codeword: number, length: number): void {
    const node = this.#tree[slot];
    if (node < 0) {
      for (let i = codeword; i <= TABLE_MASK; i += 1 << length) this.#table[i] = (~node << LENGTH_BITS) | length;
    } else if (length === TABLE_BITS) {
      this.#table[codeword] = -node;
    } else {
      this.#fillTable(node, codeword, length + 1);
      this.#fillTable(node + 1, codeword | (1 << length), length + 1);
    }
  }

  /** The table, the tree and the vectors in one array. Null if there is no tree, or they take more than `maxLength`. */
  toWords(maxLength: number): Int32Array | null {
    const vectorsStart = this.#table.length + this.#tree.length;
    if (this.#tree.length === 0 || vectorsStart + this.vectors.length > maxLength) return null;
    const words = new Int32Array(vectorsStart + this.vectors.length);
    words.set(this.#table);
    words.set(this.#tree, this.#table.length);
    new Float32Array(words.buffer).set(this.vectors, vectorsStart);
    return words;
  }

  /** The next entry number, or -1 at the end of the packet. */
  readEntry(bits: LowBitFirstReader): number {
    const position = bits.position;
    if (position > bits.bitLength) return -1;
    const found = this.#table[(bits.view.getInt32(position >> 3, true) >> (position & 7)) & TABLE_MASK];
    if (found <= 0) return this.#readLongCodeword(bits, -found);
    bits.position = position + (found & LENGTH_MASK);
    return bits.position > bits.bitLength ? -1 : found >> LENGTH_BITS;
  }

  #readLongCodeword(bits: LowBitFirstReader, node: number): number {
    if (node === 0) {
      bits.end();
      return -1;
    }
    bits.position += TABLE_BITS;
    let rest = bits.view.getInt32(bits.position >> 3, true) >> (bits.position & 7);
    for (; node > 0; rest >>= 1, bits.position++) node = this.#tree[node + (rest & 1)];
    return bits.ended ? -1 : ~node;
  }

  /** Adds vectors to `count` values, one after the other (section 8.6.4). Stops at the end of the packet. */
  addInOrder(bits: LowBitFirstReader, target: Float32Array, offset: number, count: number): void {
    const { dimensions, vectors } = this;
    for (const end = offset + count; offset < end;) {
      let source = this.readEntry(bits) * dimensions;
      if (source < 0) return;
      const vectorEnd = Math.min(offset + dimensions, end);
      while (offset < vectorEnd) target[offset++] += vectors[source++];
    }
  }

  /** Adds vectors to `count` values, each spread over the whole range (section 8.6.3). */
  addInterleaved(bits: LowBitFirstReader, target: Float32Array, offset: number, count: number): void {
    const { dimensions, vectors } = this;
    const step = Math.floor(count / dimensions);
    for (let i = 0; i < step; i++) {
      const source = this.readEntry(bits) * dimensions;
      if (source < 0) return;
      for (let j = 0; j < dimensions; j++) target[offset + i + j * step] += vectors[source + j];
    }
  }
}

/** Each entry in turn takes the lowest free codeword of its length. The lengths are known to form a full tree. */
function buildTree(lengths: Uint8Array, usedEntries: number): Int32Array {
  const tree = new Int32Array(2 * usedEntries - 1);
  // Filling from the left leaves at most one free slot at each depth, and the deepest has the lowest codeword.
  const freeSlotAt = new Int32Array(33).fill(-1, 1);
  let slotCount = 1;
  lengths.forEach((length, entry) => {
    if (length === 0) return;
    let depth = length;
    while (freeSlotAt[depth] < 0) depth--;
    let slot = freeSlotAt[depth];
    freeSlotAt[depth] = -1;
    while (depth < length) {
      tree[slot] = slotCount;
      slot = slotCount;
      freeSlotAt[++depth] = slot + 1;
      slotCount += 2;
    }
    tree[slot] = ~entry;
  });
  return tree;
}

function unpackVectors(lookup: VectorLookup, lengths: Uint8Array, dimensions: number): Float32Array {
  const { isLattice, minimum, delta, isSequence, multiplicands } = lookup;
  const vectors = new Float32Array(lengths.length * dimensions);
  for (let entry = 0; entry < lengths.length; entry++) {
    if (lengths[entry] === 0) continue;
    let last = 0;
    let digits = entry;
    for (let i = entry * dimensions; i < (entry + 1) * dimensions; i++) {
      vectors[i] = multiplicands[isLattice ? digits % multiplicands.length : i] * delta + minimum + last;
      if (isSequence) last = vectors[i];
      digits = (digits / multiplicands.length) | 0;
    }
  }
  return vectors;
}
