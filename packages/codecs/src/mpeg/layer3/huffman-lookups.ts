// The Huffman tables in the form that decoding uses.

import { LINBITS, PAIR_CODE_WORDS, QUADRUPLE_CODE_WORDS } from './huffman-tables.js';
import { once } from './once.js';

/** A lookup is indexed by this many bits. Longer code words go on to a second level. */
export const FIRST_LEVEL_BITS = 9;

/** The value that `linbits` extend. */
export const ESCAPE = 15;

/**
 * An entry is `lengthWithSigns << 16 | length << 8 | symbol`, or, if negative, `~(offset << 8 | bitCount)` of a
 * second level. Only pairs use the first field. The symbol of a word is its row, shifted by `rowShift`, and its column.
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
    const [row, column] = [Math.trunc(index / side), index % side];
    const lengthWithSigns = word.length + Math.sign(row) + Math.sign(column);
    const entry = (lengthWithSigns << 16) | (word.length << 8) | (row << rowShift) | column;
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

export const getHuffmanLookups = once(() => {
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
