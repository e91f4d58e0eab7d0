// Huffman decoding: ISO 11172-3 2.4.2.7 and 2.4.3.4.6.

import { GRANULE_SAMPLES, type GranuleInfo } from '@sampled/toolkit/mpeg';
import { LINBITS, PAIR_CODE_WORDS, QUADRUPLE_CODE_WORDS } from './huffman-tables.js';
import { once } from './once.js';

/** A lookup is indexed by this many bits. Longer code words go on to a second level. */
const FIRST_LEVEL_BITS = 9;

/** The value that `linbits` extend. */
const ESCAPE = 15;

/**
 * An entry is `length << 8 | symbol`, or, if negative, `~(offset << 8 | bitCount)` of a second level.
 * The symbol of a word is its row, shifted by `rowShift`, and its column.
 */
function buildLookup(text: string, rowShift: number): Int32Array {
  const words = text.trim().split(/\s+/);
  const side = Math.sqrt(words.length);
  const entries = new Array<number>(1 << FIRST_LEVEL_BITS).fill(0);
  const fill = (offset: number, bitCount: number, prefix: string, entry: number): void => {
    const first = offset + parseInt(prefix.padEnd(bitCount, '0'), 2);
    entries.fill(entry, first, first + (1 << (bitCount - prefix.length)));
  };
  // Longest first, so that the word which opens a second level is the one that decides its size.
  for (const index of [...words.keys()].sort((a, b) => words[b].length - words[a].length)) {
    const word = words[index];
    const entry = (word.length << 8) | (Math.trunc(index / side) << rowShift) | (index % side);
    if (word.length <= FIRST_LEVEL_BITS) {
      fill(0, FIRST_LEVEL_BITS, word, entry);
      continue;
    }
    const head = parseInt(word.slice(0, FIRST_LEVEL_BITS), 2);
    const tail = word.slice(FIRST_LEVEL_BITS);
    if (entries[head] === 0) {
      entries[head] = ~((entries.length << 8) | tail.length);
      entries.length += 1 << tail.length;
    }
    fill(~entries[head] >> 8, ~entries[head] & 0xff, tail, entry);
  }
  return Int32Array.from(entries);
}

const getTables = once(() => {
  const lookups = new Map(Object.entries(PAIR_CODE_WORDS).map(([table, text]) => [+table, buildLookup(text, 4)]));
  const powers = new Float32Array(2 * (ESCAPE + 2 ** 13));
  for (let value = 1; 2 * value < powers.length; value++) {
    powers[2 * value] = value * Math.cbrt(value);
    powers[2 * value + 1] = -powers[2 * value];
  }
  return {
    /** By `table_select`. Table 0 codes zeros in no bits, and tables 4 and 14 don't exist. */
    pairs: LINBITS.map((_, table) => lookups.get(table < 16 ? table : table & ~7) ?? null),
    quadruples: QUADRUPLE_CODE_WORDS.map((text) => buildLookup(text, 2)),
    /** ±value^(4/3), at `2 * value + sign bit`. */
    powers,
  };
});

/** Turns the code words of a granule into its frequency lines, each already raised to the power of 4/3. */
export class HuffmanDecoder {
  /** After `decode`, the bit that follows the last code word used. */
  position = 0;
  readonly #tables = getTables();
  readonly #view: DataView;

  /** `mainData` must go on for eight bytes past any `end` given to `decode`. */
  constructor(mainData: Uint8Array) {
    this.#view = new DataView(mainData.buffer, mainData.byteOffset, mainData.length);
  }

  /**
   * Decodes the bits from `start` to `end` into `lines`, which must be zero.
   * @returns the line from which on all are zero
   */
  decode(info: GranuleInfo, start: number, end: number, lines: Float32Array): number {
    this.position = start;
    let line = 0;
    for (let region = 0; region < 3; region++) {
      this.#decodePairs(info.tableSelect[region], line, info.regionEnds[region], end, lines);
      line = info.regionEnds[region];
    }
    return this.#decodeQuadruples(info.count1TableSelect, line, end, lines);
  }

  #decodePairs(table: number, firstLine: number, endLine: number, end: number, lines: Float32Array): void {
    const lookup = this.#tables.pairs[table];
    if (lookup === null) return;
    const { powers } = this.#tables;
    const view = this.#view;
    const linbits = LINBITS[table];
    let position = this.position;
    for (let line = firstLine; line < endLine && position < end; line += 2) {
      // At least 25 bits: enough for the longest code word and two signs.
      let bits = view.getInt32(position >> 3) << (position & 7);
      let entry = lookup[bits >>> (32 - FIRST_LEVEL_BITS)];
      if (entry < 0) entry = lookup[(~entry >> 8) + ((bits << FIRST_LEVEL_BITS) >>> (32 - (~entry & 0xff)))];
      position += entry >> 8;
      bits <<= entry >> 8;
      let x = (entry >> 4) & 15;
      let y = entry & 15;

      if (x === ESCAPE && linbits > 0) {
        bits = view.getInt32(position >> 3) << (position & 7);
        x += bits >>> (32 - linbits);
        position += linbits;
        bits <<= linbits;
      }
      // Only a value other than zero has a sign bit. A branch on that would be mispredicted half of the time.
      const xSignBits = -x >>> 31;
      lines[line] = powers[(x << 1) | (bits >>> 31)];
      position += xSignBits;
      bits <<= xSignBits;

      if (y === ESCAPE && linbits > 0) {
        bits = view.getInt32(position >> 3) << (position & 7);
        y += bits >>> (32 - linbits);
        position += linbits;
        bits <<= linbits;
      }
      lines[line + 1] = powers[(y << 1) | (bits >>> 31)];
      position += -y >>> 31;
    }
    this.position = position;
  }

  #decodeQuadruples(table: number, firstLine: number, end: number, lines: Float32Array): number {
    const lookup = this.#tables.quadruples[table];
    const { powers } = this.#tables;
    const view = this.#view;
    let position = this.position;
    let line = firstLine;
    for (; line + 4 <= GRANULE_SAMPLES && position < end; line += 4) {
      let bits = view.getInt32(position >> 3) << (position & 7);
      const entry = lookup[bits >>> (32 - FIRST_LEVEL_BITS)];
      const v = (entry >> 3) & 1;
      const w = (entry >> 2) & 1;
      const x = (entry >> 1) & 1;
      const y = entry & 1;
      const next = position + (entry >> 8) + v + w + x + y;
      // Some encoders leave a few stray bits, which read as a quadruple that runs over the end.
      if (next > end) break;
      position = next;
      bits <<= entry >> 8;
      lines[line] = powers[(v << 1) | (bits >>> 31)];
      bits <<= v;
      lines[line + 1] = powers[(w << 1) | (bits >>> 31)];
      bits <<= w;
      lines[line + 2] = powers[(x << 1) | (bits >>> 31)];
      bits <<= x;
      lines[line + 3] = powers[(y << 1) | (bits >>> 31)];
    }
    this.position = position;
    return line;
  }
}
