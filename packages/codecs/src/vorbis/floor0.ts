// Vorbis I, section 6: floor type 0, a filter response given by line spectral pairs.

import type { LowBitFirstReader } from '@sampled/toolkit';
import { type CodebookHeader, readVectorBookNumber } from './codebook-header.js';
import type { Codebook } from './codebook.js';
import type { Floor } from './floor.js';
import { checkHeader } from './header-check.js';
import { ilog } from './ilog.js';

const NEPERS_PER_DB = 0.11512925;

function bark(hertz: number): number {
  return 13.1 * Math.atan(0.00074 * hertz) + 2.24 * Math.atan(0.0000000185 * hertz * hertz) + 0.0001 * hertz;
}

/** Its values are the cosine of each coefficient, then the amplitude as a fraction of the greatest. */
export class Floor0 implements Floor {
  readonly #order: number;
  readonly #rate: number;
  readonly #barkMapSize: number;
  readonly #amplitudeBits: number;
  readonly #amplitudeOffset: number;
  readonly #bookNumbers: number[];
  readonly #barkMapsBySize = new Map<number, Uint16Array>();

  /** Section 6.2.1: header decode. */
  constructor(bits: LowBitFirstReader, books: CodebookHeader[]) {
    this.#order = bits.read(8);
    this.#rate = bits.read(16);
    this.#barkMapSize = bits.read(16);
    this.#amplitudeBits = bits.read(6);
    this.#amplitudeOffset = bits.read(8);
    this.#bookNumbers = Array.from({ length: bits.read(4) + 1 }, () => readVectorBookNumber(bits, books));
    checkHeader(
      this.#order > 0 && this.#rate > 0 && this.#barkMapSize > 0,
      `a floor has order ${this.#order}, rate ${this.#rate} and map size ${this.#barkMapSize}`,
    );
  }

  /** Section 6.2.2: packet decode. */
  decode(bits: LowBitFirstReader, books: Codebook[], values: Float64Array): boolean {
    const amplitude = bits.readWide(this.#amplitudeBits);
    if (amplitude === 0) return false;
    const choice = bits.read(ilog(this.#bookNumbers.length));
    if (choice >= this.#bookNumbers.length) return false;
    const book = books[this.#bookNumbers[choice]];
    for (let count = 0, last = 0; count < this.#order;) {
      const source = book.readEntry(bits) * book.dimensions;
      if (source < 0) return false;
      for (let i = 0; i < book.dimensions && count < this.#order; i++) {
        values[count++] = Math.cos(book.vectors[source + i] + last);
      }
      last += book.vectors[source + book.dimensions - 1];
    }
    values[this.#order] = amplitude / (2 ** this.#amplitudeBits - 1);
    return true;
  }

  /** Section 6.2.3: curve computation. */
  apply(values: Float64Array, spectrum: Float32Array, count: number): void {
    const order = this.#order;
    const map = this.#barkMap(count);
    for (let i = 0; i < count;) {
      const band = map[i];
      const cosine = Math.cos((Math.PI * band) / this.#barkMapSize);
      let p = order % 2 ? 1 - cosine * cosine : (1 - cosine) / 2;
      let q = order % 2 ? 1 / 4 : (1 + cosine) / 2;
      for (let j = 1; j < order; j += 2) p *= 4 * (values[j] - cosine) ** 2;
      for (let j = 0; j < order; j += 2) q *= 4 * (values[j] - cosine) ** 2;
      const level = Math.exp(NEPERS_PER_DB * this.#amplitudeOffset * (values[order] / Math.sqrt(p + q) - 1));
      while (i < count && map[i] === band) spectrum[i++] *= level;
    }
  }

  #barkMap(count: number): Uint16Array {
    let map = this.#barkMapsBySize.get(count);
    if (!map) {
      const scale = this.#barkMapSize / bark(this.#rate / 2);
      map = new Uint16Array(count).map((_, i) =>
        Math.min(this.#barkMapSize - 1, Math.floor(bark((this.#rate * i) / (2 * count)) * scale)),
      );
      this.#barkMapsBySize.set(count, map);
    }
    return map;
  }
}
