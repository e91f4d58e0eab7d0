// ISO/IEC 14496-3, section 4.6.3: noiseless coding.

import { type BlockBits, DamagedBlock } from './block-bits.js';
import { type HuffmanCode, SCALE_FACTOR_CODE, SPECTRUM_CODES } from './huffman-tables.js';

/** The first look-up takes this many bits. A longer codeword leads to a second table, for all the rest of its bits. */
const FIRST_BITS = 9;
const LENGTH_MASK = 31;
const ZERO_SCALE_FACTOR_INDEX = 60;
const ESCAPE_BOOK = 11;
const ESCAPE_VALUE = 16;
const MAX_ESCAPE_PREFIX = 8;
const LAST_QUAD_BOOK = 4;
/** For each book, how many values a line can have, and whether they include the negative ones. */
const VALUE_COUNTS = [0, 3, 3, 3, 3, 9, 9, 8, 8, 13, 13, 17];
const SIGNED_BOOKS = [1, 2, 5, 6];

/**
 * An entry has the codeword's length in its low 5 bits, and its payload from bit 8 on. A length of 0 marks a link,
 * whose payload is the offset of a second table.
 */
interface Table {
  entries: Int32Array;
  secondShift: number;
  isSigned: boolean;
}

const tables: (Table | undefined)[] = [];

function buildTable(
  { countsByLength, indices }: HuffmanCode,
  payloadOf: (index: number) => number,
  isSigned: boolean,
): Table {
  const secondBits = Math.max(1, countsByLength.length - FIRST_BITS);
  const entries = new Array<number>(1 << FIRST_BITS).fill(0);
  let [codeword, rank] = [0, 0];
  for (let length = 1; length <= countsByLength.length; length++, codeword <<= 1) {
    for (let i = 0; i < countsByLength[length - 1]; i++, codeword++) {
      const entry = (payloadOf(indices[rank++]) << 8) | length;
      const excess = length - FIRST_BITS;
      if (excess <= 0) {
        entries.fill(entry, codeword << -excess, (codeword + 1) << -excess);
        continue;
      }
      // Codewords come in rising order, so each one's entries follow those of the one before.
      entries[codeword >> excess] ||= entries.length << 8;
      for (let count = 1 << (secondBits - excess); count > 0; count--) entries.push(entry);
    }
  }
  return { entries: Int32Array.from(entries), secondShift: 32 - secondBits, isSigned };
}

/** A payload holds the two or four values in 6 bits each, the first at the top. */
function buildSpectrumTable(book: number): Table {
  const [valueCount, isSigned] = [VALUE_COUNTS[book], SIGNED_BOOKS.includes(book)];
  const payloadOf = (index: number): number => {
    let payload = 0;
    for (let place = book <= LAST_QUAD_BOOK ? 0 : 2; place < 4; place++, index = Math.floor(index / valueCount)) {
      payload |= (((index % valueCount) - (isSigned ? valueCount >> 1 : 0)) & 63) << (6 * place);
    }
    return payload;
  };
  return buildTable(SPECTRUM_CODES[book - 1], payloadOf, isSigned);
}

/** The difference between a band's scale factor and the one before. */
export function readScaleFactorStep(bits: BlockBits): number {
  const { entries, secondShift } = (tables[0] ??= buildTable(SCALE_FACTOR_CODE, (index) => index, false));
  const word = bits.view.getInt32(bits.bitPosition >> 3) << (bits.bitPosition & 7);
  let entry = entries[word >>> (32 - FIRST_BITS)];
  if ((entry & LENGTH_MASK) === 0) entry = entries[(entry >> 8) + ((word << FIRST_BITS) >>> secondShift)];
  bits.bitPosition += entry & LENGTH_MASK;
  return (entry >> 8) - ZERO_SCALE_FACTOR_INDEX;
}

/** Reads the quantized lines from `start` up to `end`, which are coded with one of the books 1 to 11. */
export function readLines(bits: BlockBits, book: number, lines: Int32Array, start: number, end: number): void {
  const { entries, secondShift, isSigned } = (tables[book] ??= buildSpectrumTable(book));
  const view = bits.view;
  const width = book <= LAST_QUAD_BOOK ? 4 : 2;
  const signBitCount = isSigned ? 0 : 1;
  let position = bits.bitPosition;
  for (let line = start; line < end; line += width) {
    // These 25 bits or more hold the longest codeword and its signs.
    let word = view.getInt32(position >> 3) << (position & 7);
    let entry = entries[word >>> (32 - FIRST_BITS)];
    if ((entry & LENGTH_MASK) === 0) entry = entries[(entry >> 8) + ((word << FIRST_BITS) >>> secondShift)];
    position += entry & LENGTH_MASK;
    word <<= entry & LENGTH_MASK;
    const isEscaped = book === ESCAPE_BOOK && (entry >> 26 === ESCAPE_VALUE || (entry << 6) >> 26 === ESCAPE_VALUE);
    for (let i = 0; i < width; i++, entry <<= 6) {
      // A value that isn't 0 has a sign bit. No branch asks, since the processor could not predict it.
      const value = entry >> 26;
      const hasSign = ((0 - value) >>> 31) & signBitCount;
      const sign = (word >> 31) & (0 - hasSign);
      lines[line + i] = (value ^ sign) - sign;
      word <<= hasSign;
      position += hasSign;
    }
    if (isEscaped) position = readEscapes(view, position, lines, line);
  }
  bits.bitPosition = position;
}

/** Completes those of a pair of lines that are too large for the book, and returns the new position. */
function readEscapes(view: DataView, position: number, lines: Int32Array, first: number): number {
  for (let line = first; line < first + 2; line++) {
    if (Math.abs(lines[line]) !== ESCAPE_VALUE) continue;
    const word = view.getInt32(position >> 3) << (position & 7);
    const prefix = Math.clz32(~word);
    if (prefix > MAX_ESCAPE_PREFIX) throw new DamagedBlock();
    const bitCount = prefix + 4;
    const size = (1 << bitCount) | ((word << (prefix + 1)) >>> (32 - bitCount));
    lines[line] = lines[line] < 0 ? -size : size;
    position += prefix + 1 + bitCount;
  }
  return position;
}
