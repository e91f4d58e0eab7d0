// Vorbis I, section 8: residue types 0, 1 and 2, the fine detail of the spectrum.

import type { LowBitFirstReader } from '@sampled/toolkit';
import type { BlockLoops } from './block-loops.js';
import { type CodebookHeader, readVectorBookNumber } from './codebook-header.js';
import type { Codebook } from './codebook.js';
import { checkHeader, checkIndex } from './header-check.js';
import type { SimdResidueReader } from './simd-residue-reader.js';

const PASSES = 8;
const NO_BOOK = -1;

/** Working memory that the residues of a stream share. Each array has room for a long spectrum of every channel. */
export interface ResidueScratch extends Pick<BlockLoops, 'splitPair'> {
  classifications: Uint8Array;
  interleaved: Float32Array;
  simd: SimdResidueReader | undefined;
}

export class Residue {
  readonly #type: number;
  readonly #begin: number;
  readonly #end: number;
  readonly #partitionSize: number;
  readonly #classificationCount: number;
  readonly #classBook: number;
  /** The book for each classification and pass. */
  readonly #bookNumbers: Int16Array;
  /** Passes after the last one that has a book read nothing. */
  readonly #passCount: number;

  /** Section 8.6.1: header decode. */
  constructor(bits: LowBitFirstReader, books: CodebookHeader[]) {
    this.#type = bits.read(16);
    checkHeader(this.#type <= 2, `it has residue type ${this.#type}`);
    this.#begin = bits.read(24);
    this.#end = bits.read(24);
    this.#partitionSize = bits.read(24) + 1;
    this.#classificationCount = bits.read(6) + 1;
    this.#classBook = checkIndex(bits.read(8), books.length, 'codebook');
    checkHeader(books[this.#classBook].dimensions > 0, 'a residue has a class book of 0 dimensions');
    const cascades = Array.from(
      { length: this.#classificationCount },
      () => bits.read(3) | (bits.readFlag() ? bits.read(5) << 3 : 0),
    );
    this.#bookNumbers = new Int16Array(cascades.length * PASSES).map((_, i) =>
      (cascades[Math.floor(i / PASSES)] >> (i % PASSES)) & 1 ? readVectorBookNumber(bits, books) : NO_BOOK,
    );
    this.#passCount = 32 - Math.clz32(Math.max(1, ...cascades));
  }

  /** Decodes `count` values into each vector, which must be zero. A vector that is not wanted has no bits. */
  decode(
    bits: LowBitFirstReader,
    books: Codebook[],
    vectors: Float32Array[],
    isWanted: boolean[],
    count: number,
    scratch: ResidueScratch,
  ): void {
    if (!isWanted.includes(true)) return;
    if (this.#type === 0 || (this.#type === 1 && vectors.length > 1)) {
      const wanted = vectors.filter((_, i) => isWanted[i]);
      return this.#decodePartitions(bits, books, wanted, count, scratch.classifications);
    }

    // Section 8.6.5: type 2 is type 1 on a single vector in which all the channels are interleaved.
    const channels = vectors.length;
    const inKernels = scratch.simd?.start(bits, count * channels);
    const interleaved = inKernels ?? scratch.interleaved.fill(0, 0, count * channels);
    const simd = inKernels && scratch.simd;
    this.#decodePartitions(bits, books, [interleaved], count * channels, scratch.classifications, simd);
    if (channels === 1) return vectors[0].set(interleaved.subarray(0, count));
    if (channels === 2) return scratch.splitPair(interleaved, vectors[0], vectors[1], count);
    const codedCount = Math.min(count, Math.ceil(this.#end / channels));
    for (let channel = 0; channel < channels; channel++) {
      const vector = vectors[channel];
      for (let i = 0, source = channel; i < codedCount; i++, source += channels) vector[i] = interleaved[source];
    }
  }

  /** Section 8.6.2: packet decode. What was read before the end of the packet stands. */
  #decodePartitions(
    bits: LowBitFirstReader,
    books: Codebook[],
    vectors: Float32Array[],
    count: number,
    classifications: Uint8Array,
    simd?: SimdResidueReader,
  ): void {
    const size = this.#partitionSize;
    const partitionCount = Math.floor((Math.min(this.#end, count) - this.#begin) / size);
    const classBook = books[this.#classBook];
    const perCodeword = classBook.dimensions;

    for (let pass = 0; pass < this.#passCount; pass++) {
      for (let partition = 0; partition < partitionCount; partition++) {
        if (pass === 0 && partition % perCodeword === 0) {
          for (let v = 0; v < vectors.length; v++) {
            let digits = classBook.readEntry(bits);
            if (digits < 0) return;
            // A codeword may have 65,535 digits, of which those past the last partition are dropped at once.
            const surplus = Math.max(0, partition + perCodeword - partitionCount);
            if (surplus > 0) digits = (digits / this.#classificationCount ** surplus) | 0;
            for (let i = partition + perCodeword - surplus - 1; i >= partition; i--) {
              classifications[v * partitionCount + i] = digits % this.#classificationCount;
              digits = (digits / this.#classificationCount) | 0;
            }
          }
        }
        const offset = this.#begin + partition * size;
        for (let v = 0; v < vectors.length; v++) {
          const book = this.#bookNumbers[classifications[v * partitionCount + partition] * PASSES + pass];
          if (book === NO_BOOK) continue;
          if (this.#type === 0) books[book].addInterleaved(bits, vectors[v], offset, size);
          else if (!simd?.addInOrder(books[book], book, bits, offset, size))
            books[book].addInOrder(bits, vectors[v], offset, size);
          if (bits.ended) return;
        }
      }
    }
  }
}
