// Vorbis I, section 3.2.1: a codebook as the setup header packs it.

import type { LowBitFirstReader } from '@sampled/toolkit';
import { checkHeader, checkIndex, checkLimit } from './header-check.js';
import { ilog } from './ilog.js';

const SYNC_PATTERN = 0x564342;

// A few bytes can declare 2^24 entries of 2^16 values each. These limits are for all the books of a stream together.
export const MAX_ENTRIES = 2 ** 18;
export const MAX_VECTOR_VALUES = 2 ** 21;

export interface VectorLookup {
  /** Type 1 builds its vectors from a lattice; type 2 lists them. */
  isLattice: boolean;
  minimum: number;
  delta: number;
  isSequence: boolean;
  multiplicands: Uint16Array;
}

export interface CodebookHeader {
  dimensions: number;
  /** In bits, for each entry; 0 for an unused one. */
  codewordLengths: Uint8Array;
  lookup: VectorLookup | null;
}

/** Reads the count of codebooks, and each of them. */
export function readCodebooks(bits: LowBitFirstReader): CodebookHeader[] {
  let allEntries = 0;
  let allValues = 0;
  return Array.from({ length: bits.read(8) + 1 }, (_, book) => {
    checkHeader(bits.read(24) === SYNC_PATTERN, `codebook ${book} lacks its sync pattern`);
    const dimensions = bits.read(16);
    const entries = bits.read(24);
    allEntries += entries;
    checkLimit(allEntries, MAX_ENTRIES, 'entries');
    const codewordLengths = bits.readFlag() ? readOrderedLengths(bits, entries) : readListedLengths(bits, entries);
    checkHeader(!bits.ended, `it ends inside codebook ${book}`);
    checkHeader(formsTree(codewordLengths), `the codeword lengths of codebook ${book} form no Huffman tree`);

    const lookupType = bits.read(4);
    checkHeader(lookupType <= 2, `codebook ${book} has lookup type ${lookupType}`);
    if (lookupType === 0) return { dimensions, codewordLengths, lookup: null };
    checkHeader(dimensions > 0, `codebook ${book} has vectors of 0 dimensions`);
    allValues += entries * dimensions;
    checkLimit(allValues, MAX_VECTOR_VALUES, 'values');
    return { dimensions, codewordLengths, lookup: readLookup(bits, lookupType === 1, entries, dimensions) };
  });
}

/** Reads the number of a codebook that must have vectors. */
export function readVectorBookNumber(bits: LowBitFirstReader, books: CodebookHeader[]): number {
  const book = checkIndex(bits.read(8), books.length, 'codebook');
  checkHeader(books[book].lookup !== null, `it wants vectors from codebook ${book}, which has none`);
  return book;
}

function readListedLengths(bits: LowBitFirstReader, entries: number): Uint8Array {
  const isSparse = bits.readFlag();
  const lengths = new Uint8Array(entries);
  for (let entry = 0; entry < entries; entry++) {
    if (!isSparse || bits.readFlag()) lengths[entry] = bits.read(5) + 1;
  }
  return lengths;
}

function readOrderedLengths(bits: LowBitFirstReader, entries: number): Uint8Array {
  const lengths = new Uint8Array(entries);
  for (let entry = 0, length = bits.read(5) + 1; entry < entries; length++) {
    const end = entry + bits.read(ilog(entries - entry));
    checkHeader(length <= 32, 'a codeword is longer than 32 bits');
    checkHeader(end <= entries, `a codebook of ${entries} entries lists ${end} lengths`);
    lengths.fill(length, entry, end);
    entry = end;
  }
  return lengths;
}

/** The codewords must fill the code space exactly. A book of one used entry, or of none, is the exception. */
function formsTree(lengths: Uint8Array): boolean {
  let usedEntries = 0;
  let space = 0;
  for (let entry = 0; entry < lengths.length; entry++) {
    if (lengths[entry] === 0) continue;
    usedEntries++;
    space += (1 << (32 - lengths[entry])) >>> 0;
  }
  return usedEntries <= 1 || space === 2 ** 32;
}

function readLookup(bits: LowBitFirstReader, isLattice: boolean, entries: number, dimensions: number): VectorLookup {
  const minimum = readFloat32(bits);
  const delta = readFloat32(bits);
  const valueBits = bits.read(4) + 1;
  const isSequence = bits.readFlag();
  const count = isLattice ? lookup1Values(entries, dimensions) : entries * dimensions;
  checkHeader(bits.position + count * valueBits <= bits.bitLength, `it ends inside a table of ${count} values`);
  const multiplicands = new Uint16Array(count).map(() => bits.read(valueBits));
  return { isLattice, minimum, delta, isSequence, multiplicands };
}

/** Section 9.2.2. */
function readFloat32(bits: LowBitFirstReader): number {
  const magnitude = bits.read(21) * 2 ** (bits.read(10) - 788);
  return bits.readFlag() ? -magnitude : magnitude;
}

/** Section 9.2.3: the greatest integer whose power of `dimensions` is at most `entries`. */
function lookup1Values(entries: number, dimensions: number): number {
  const root = Math.round(entries ** (1 / dimensions));
  return Math.round(root ** dimensions) > entries ? root - 1 : root;
}
