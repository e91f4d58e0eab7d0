// Random but valid AAC, with the tools that ffmpeg's encoder never or seldom uses.

import { BitWriter } from '../../../toolkit/src/bits/bit-writer.js';
import { bandsAt } from '../../src/aac/band-tables.js';
import { SCALE_FACTOR_CODE, SPECTRUM_CODES } from '../../src/aac/huffman-tables.js';

export const RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
const VALUE_COUNTS = [0, 3, 3, 3, 3, 9, 9, 8, 8, 13, 13, 17];
/** Long, start, short and stop windows, in an order that an encoder may use. */
const SEQUENCES = [0, 1, 2, 2, 3, 1, 3, 0, 1, 2, 3];

function writeCodeword(bits: BitWriter, { countsByLength, indices }, index: number) {
  let [rank, codeword, length] = [indices.indexOf(index), 0, 0];
  for (; rank >= countsByLength[length]; length++) {
    rank -= countsByLength[length];
    codeword = (codeword + countsByLength[length]) << 1;
  }
  bits.write(codeword + rank, length + 1);
}

export interface BlockOptions {
  seed?: number;
  rate?: number;
  /** `s` for a single channel, `p` for a pair and `l` for a subwoofer. */
  elements?: string;
  count?: number;
  maxBands?: number;
  /** Writes more elements at the start of a block. */
  before?: (bits: BitWriter, index: number) => void;
  /** The type of a fill element at its end. */
  fillType?: number;
}

export function buildBlocks({
  seed = 1,
  rate = 44100,
  elements = 'p',
  count = 12,
  maxBands = 64,
  before,
  fillType = 0,
}: BlockOptions = {}) {
  const random = (below: number) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % below;
  let bits: BitWriter;
  const writeRandom = (bitCount: number, below = 2 ** bitCount) => {
    const value = random(below);
    bits.write(value, bitCount);
    return value;
  };

  function writeWindowing(sequence: number) {
    const isShort = sequence === 2;
    const starts = isShort ? bandsAt(rate).short : bandsAt(rate).long;
    const bandCount = Math.min(maxBands, starts.length - 1 - random(2) * random(5));
    bits.write(sequence, 3);
    writeRandom(1);
    bits.write(bandCount, isShort ? 4 : 6);
    const groups = [1];
    if (!isShort) bits.write(0, 1);
    else for (let i = 0; i < 7; i++) groups.push(1 + (writeRandom(1) && groups.pop()!));
    return { isShort, starts, bandCount, groups };
  }

  function writeTns(isShort: boolean) {
    for (let window = 0; window < (isShort ? 8 : 1); window++) {
      const filterCount = writeRandom(isShort ? 1 : 2);
      const resolution = filterCount && 3 + writeRandom(1);
      for (let i = 0; i < filterCount; i++) {
        writeRandom(isShort ? 4 : 6);
        const order = writeRandom(isShort ? 3 : 5, isShort ? 8 : 13);
        if (order === 0) continue;
        writeRandom(1);
        const width = resolution - writeRandom(1);
        for (let k = 0; k < order; k++) bits.write(random(4) - 2, width);
      }
    }
  }

  function writeLines(book: number, lineCount: number) {
    const [width, valueCount] = [book < 5 ? 4 : 2, VALUE_COUNTS[book]];
    for (let line = 0; line < lineCount; line += width) {
      const digits = Array.from({ length: width }, () => random(valueCount));
      writeCodeword(
        bits,
        SPECTRUM_CODES[book - 1],
        digits.reduce((index, digit) => index * valueCount + digit),
      );
      if (![1, 2, 5, 6].includes(book)) for (const digit of digits) if (digit) writeRandom(1);
      for (const digit of digits) {
        if (digit < 16) continue;
        const prefix = random(9);
        bits.write(-2, prefix + 1);
        writeRandom(prefix + 4);
      }
    }
  }

  function writeChannel(sequence: number, shared, mayUseIntensity = false) {
    bits.write(110, 8);
    const { isShort, starts, bandCount, groups } = shared ?? writeWindowing(sequence);
    const books = groups.flatMap(() => {
      const row: number[] = [];
      while (row.length < bandCount) {
        const book = mayUseIntensity && random(4) === 0 ? 14 + random(2) : random(12);
        const length = Math.min(1 + random(random(9) ? 4 : 40), bandCount - row.length);
        const lengthBits = isShort ? 3 : 5;
        bits.write(book, 4);
        for (let i = 0; i < Math.floor(length / (2 ** lengthBits - 1)); i++) bits.write(-1, lengthBits);
        bits.write(length % (2 ** lengthBits - 1), lengthBits);
        row.push(...Array(length).fill(book));
      }
      return row;
    });
    const levels = [0, 0];
    for (const book of books.filter(Boolean)) {
      const [kind, level] = [book > 13 ? 1 : 0, random(20) - 10];
      writeCodeword(bits, SCALE_FACTOR_CODE, 60 + level - levels[kind]);
      levels[kind] = level;
    }
    if (writeRandom(1, bandCount < 35 ? 1 : 2)) {
      const pulseCount = 1 + writeRandom(2);
      writeRandom(6, 20);
      for (let i = 0; i < pulseCount; i++) writeRandom(9);
    }
    if (writeRandom(1)) writeTns(isShort);
    bits.write(0, 1);
    books.forEach((book, i) => {
      const band = i % bandCount;
      if (book > 0 && book < 12)
        writeLines(book, groups[Math.floor(i / bandCount)] * (starts[band + 1] - starts[band]));
    });
  }

  return Array.from({ length: count }, (_, index) => {
    bits = new BitWriter(2 ** 15);
    const sequence = SEQUENCES[index % SEQUENCES.length];
    before?.(bits, index);
    [...elements].forEach((letter, place) => {
      bits.write('sp l'.indexOf(letter), 3);
      bits.write(elements.slice(0, place).split(letter).length - 1, 4);
      if (letter !== 'p') return writeChannel(letter === 'l' ? 0 : sequence, null);
      const shared = writeRandom(1) ? writeWindowing(sequence) : null;
      if (shared && writeRandom(2, 3) === 1)
        for (let i = 0; i < shared.groups.length * shared.bandCount; i++) writeRandom(1);
      writeChannel(sequence, shared);
      writeChannel(sequence, shared, shared !== null);
    });
    // A data element of one aligned byte, a fill element of two, and the end.
    bits.write(0b100_0000_1_00000001, 16);
    bits.alignToByte();
    bits.write(0xaa, 8);
    bits.write(0b110_0010, 7);
    bits.write(fillType << 12, 16);
    bits.write(7, 3);
    bits.alignToByte();
    return Buffer.from(bits.bytes.subarray(0, bits.byteCount));
  });
}

/** An ADTS frame of one to four blocks. Its checksums are zeros, which no decoder looks at. */
export function adtsFrame(
  blocks: Uint8Array[],
  { rate = 44100, channels = 2, objectType = 2, hasChecksums = false } = {},
) {
  const checksum = Buffer.alloc(hasChecksums && blocks.length > 1 ? 2 : 0);
  const body = Buffer.concat([
    Buffer.alloc(hasChecksums ? 2 * blocks.length : 0),
    ...blocks.flatMap((block) => [block, checksum]),
  ]);
  const bits = new BitWriter(7);
  bits.write(hasChecksums ? 0xfff0 : 0xfff1, 16);
  bits.write(objectType - 1, 2);
  bits.write(RATES.indexOf(rate), 4);
  bits.write(channels, 4);
  bits.write(7 + body.length, 17);
  bits.write(0x7ff, 11);
  bits.write(blocks.length - 1, 2);
  return Buffer.concat([bits.bytes, body]);
}

export const adtsOf = (blocks: Uint8Array[], options = {}) =>
  Buffer.concat(blocks.map((block) => adtsFrame([block], options)));

/** A program config element, without its kind. Each list is letters as in `elements`. */
export function writeProgram(bits: BitWriter, { front = '', side = '', back = '', lowFrequency = 0, coupling = 0 }) {
  bits.write(0b0000_01_0100, 10);
  for (const list of [front, side, back]) bits.write(list.length, 4);
  bits.write(lowFrequency, 2);
  bits.write(coupling, 7);
  bits.write(0, 3);
  const counts = { s: 0, p: 0 };
  for (const letter of front + side + back) bits.write((letter === 'p' ? 16 : 0) + counts[letter]++, 5);
  bits.write(0, 4 * lowFrequency + 5 * coupling);
  bits.alignToByte();
  bits.write(0x0141, 16);
}
