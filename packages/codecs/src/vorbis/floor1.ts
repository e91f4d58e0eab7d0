// Vorbis I, section 7: floor type 1, straight lines on a decibel scale.

import type { LowBitFirstReader } from '@sampled/toolkit';
import type { BlockLoops } from './block-loops.js';
import type { CodebookHeader } from './codebook-header.js';
import type { Codebook } from './codebook.js';
import type { Floor } from './floor.js';
import { checkHeader, checkIndex } from './header-check.js';
import { ilog } from './ilog.js';

const MAX_POINTS = 65;
const RANGE_BY_MULTIPLIER = [0, 256, 128, 86, 64];
const NO_BOOK = -1;

interface PartitionClass {
  dimensions: number;
  subclassBits: number;
  masterBook: number;
  subclassBooks: number[];
}

let inverseDbTable: Float32Array | undefined;

/** Section 10.1. The table there rises to 1 in equal steps of 140/256 dB. */
function getInverseDbTable(): Float32Array {
  return (inverseDbTable ??= new Float32Array(256).map((_, i) => 10 ** (((i - 255) * 140) / 256 / 20)));
}

/** Its values are the Y of each point, as coded. */
export class Floor1 implements Floor {
  readonly #partitions: PartitionClass[];
  readonly #multiplier: number;
  readonly #range: number;
  readonly #x: Int32Array;
  readonly #pointsByX: Int32Array;
  readonly #lowNeighbor: Int32Array;
  readonly #highNeighbor: Int32Array;
  readonly #finalY = new Int32Array(MAX_POINTS);
  readonly #isDrawn = new Uint8Array(MAX_POINTS);
  readonly #corners = new Int32Array(2 * (MAX_POINTS + 1));
  readonly #inverseDb = getInverseDbTable();

  /** Section 7.2.2: header decode. */
  constructor(bits: LowBitFirstReader, books: CodebookHeader[]) {
    const classNumbers = Array.from({ length: bits.read(5) }, () => bits.read(4));
    const classes = Array.from({ length: Math.max(-1, ...classNumbers) + 1 }, () => readClass(bits, books.length));
    this.#partitions = classNumbers.map((number) => classes[number]);
    this.#multiplier = bits.read(2) + 1;
    this.#range = RANGE_BY_MULTIPLIER[this.#multiplier];

    const rangeBits = bits.read(4);
    const x = [0, 1 << rangeBits];
    for (const { dimensions } of this.#partitions) for (let i = 0; i < dimensions; i++) x.push(bits.read(rangeBits));
    checkHeader(x.length <= MAX_POINTS, `a floor has ${x.length} points; the limit is ${MAX_POINTS}`);
    checkHeader(new Set(x).size === x.length, 'a floor has two points at one frequency');

    this.#x = Int32Array.from(x);
    this.#pointsByX = Int32Array.from(x.keys()).sort((a, b) => x[a] - x[b]);
    // Sections 9.2.4 and 9.2.5: the nearest on either side, among the points listed earlier.
    const earlier = (point: number): number[] => x.slice(0, point);
    this.#lowNeighbor = this.#x.map((own, i) => x.indexOf(Math.max(...earlier(i).filter((other) => other < own))));
    this.#highNeighbor = this.#x.map((own, i) => x.indexOf(Math.min(...earlier(i).filter((other) => other > own))));
  }

  /** Section 7.2.3: packet decode. */
  decode(bits: LowBitFirstReader, books: Codebook[], values: Float64Array): boolean {
    if (!bits.readFlag()) return false;
    const yBits = ilog(this.#range - 1);
    values[0] = bits.read(yBits);
    values[1] = bits.read(yBits);
    let point = 2;
    for (const { dimensions, subclassBits, masterBook, subclassBooks } of this.#partitions) {
      let subclasses = subclassBits > 0 ? books[masterBook].readEntry(bits) : 0;
      for (let i = 0; i < dimensions; i++) {
        const book = subclassBooks[subclasses & ((1 << subclassBits) - 1)];
        subclasses >>= subclassBits;
        values[point++] = book === NO_BOOK ? 0 : books[book].readEntry(bits);
      }
    }
    return !bits.ended;
  }

  /** Section 7.2.4, step 2: curve synthesis. */
  apply(values: Float64Array, spectrum: Float32Array, count: number, loops: BlockLoops): void {
    this.#synthesizeAmplitudes(values);
    const corners = this.#corners;
    let length = 0;
    for (let i = 0; i < this.#pointsByX.length; i++) {
      const point = this.#pointsByX[i];
      if (!this.#isDrawn[point]) continue;
      corners[length++] = this.#x[point];
      corners[length++] = this.#tableIndexOf(point);
      if (this.#x[point] >= count) break;
    }
    if (corners[length - 2] < count) {
      corners[length] = count;
      corners[length + 1] = corners[length - 1];
    }
    loops.applyLines(corners, this.#inverseDb, spectrum, count);
  }

  #tableIndexOf(point: number): number {
    return Math.max(0, Math.min(255, this.#finalY[point] * this.#multiplier));
  }

  /** Section 7.2.4, step 1: each point is coded as its distance from the line between its neighbors. */
  #synthesizeAmplitudes(values: Float64Array): void {
    const x = this.#x;
    const y = this.#finalY;
    const isDrawn = this.#isDrawn;
    y[0] = values[0];
    y[1] = values[1];
    isDrawn[0] = isDrawn[1] = 1;
    for (let i = 2; i < x.length; i++) {
      const low = this.#lowNeighbor[i];
      const high = this.#highNeighbor[i];
      const predicted = y[low] + ((((y[high] - y[low]) * (x[i] - x[low])) / (x[high] - x[low])) | 0);
      const value = values[i] | 0;
      if (value === 0) {
        isDrawn[i] = 0;
        y[i] = predicted;
        continue;
      }
      isDrawn[low] = isDrawn[high] = isDrawn[i] = 1;
      const highRoom = this.#range - predicted;
      if (value >= 2 * Math.min(highRoom, predicted)) y[i] = highRoom > predicted ? value : this.#range - 1 - value;
      else y[i] = value & 1 ? predicted - ((value + 1) >> 1) : predicted + (value >> 1);
    }
  }
}

function readClass(bits: LowBitFirstReader, bookCount: number): PartitionClass {
  const dimensions = bits.read(3) + 1;
  const subclassBits = bits.read(2);
  const masterBook = subclassBits > 0 ? checkIndex(bits.read(8), bookCount, 'codebook') : NO_BOOK;
  const subclassBooks = Array.from({ length: 1 << subclassBits }, () =>
    checkIndex(bits.read(8) - 1, bookCount, 'codebook'),
  );
  return { dimensions, subclassBits, masterBook, subclassBooks };
}
