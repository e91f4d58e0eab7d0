import type { LowBitFirstReader } from '@sampled/toolkit';
import { type KernelsOf, type LoadedKernels, loadSimd, MAX_TABLE_BYTES, SCRATCH_BYTES } from '@sampled/toolkit/simd';
import type { Codebook } from './codebook.js';
import residueModule from './residue.kernel.js';

type Loaded = LoadedKernels<KernelsOf<typeof residueModule>>;

/** Above the places that the block loops use. The longest residue, of 255 channels, takes 4 MiB. */
const VALUES_AT = 0x20000;
const PACKET_AT = 0x440000;
const PADDING_BYTES = 8;

/** Reads a residue of one vector in the kernels' scratch space. */
export class SimdResidueReader {
  readonly #loaded: Loaded;
  /** Each book's words, or null if they don't fit the kernels' tables. */
  readonly #books: (Int32Array | null)[] = [];

  private constructor(loaded: Loaded) {
    this.#loaded = loaded;
  }

  /** Undefined where kernels don't run. */
  static load(): SimdResidueReader | undefined {
    const loaded = loadSimd(residueModule);
    return loaded && new SimdResidueReader(loaded);
  }

  /** Gives a vector of zeros to add to, or undefined if the packet is too large. */
  start({ view, bitLength }: LowBitFirstReader, length: number): Float32Array | undefined {
    const byteCount = bitLength / 8 + PADDING_BYTES;
    if (PACKET_AT + byteCount > SCRATCH_BYTES) return undefined;
    const { bytes, floats } = this.#loaded.memory;
    bytes.set(new Int8Array(view.buffer, view.byteOffset, byteCount), PACKET_AT);
    return floats.subarray(VALUES_AT / 4, VALUES_AT / 4 + length).fill(0);
  }

  /** `book.addInOrder` on the vector that `start` gave. False, with nothing done, for a book that no kernel suits. */
  addInOrder(book: Codebook, bookNumber: number, bits: LowBitFirstReader, offset: number, count: number): boolean {
    const { kernels, memory } = this.#loaded;
    const { dimensions, vectors } = book;
    if (this.#books[bookNumber] === undefined) this.#books[bookNumber] = book.toWords(MAX_TABLE_BYTES / 4);
    const words = this.#books[bookNumber];
    if (!words || (dimensions > 2 && dimensions % 4 !== 0) || count % dimensions !== 0 || bits.ended) return false;

    const add = dimensions === 1 ? kernels.addSingles : dimensions === 2 ? kernels.addPairs : kernels.addFours;
    const bookAt = memory.addressOf(words);
    const vectorsAt = bookAt + 4 * (words.length - vectors.length);
    const to = VALUES_AT + 4 * offset;
    bits.position = add(
      PACKET_AT,
      bits.position,
      bits.bitLength,
      bookAt,
      vectorsAt,
      4 * dimensions,
      to,
      to + 4 * count,
    );
    return true;
  }
}
