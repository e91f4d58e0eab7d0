// The loop of HuffmanDecoder's plain `#decodePairs`, with the very same results. huffman-lookups.ts describes the tables.
import { defineKernels, int, type Int, load, type Long, repeatWhile, store, when } from '@sampled/toolkit/kernels';
import { mirror, mirroredBits } from '../../shared/mirror-bytes.js';
import { ESCAPE, FIRST_LEVEL_BITS } from './huffman-lookups.js';

function entryOf(bits: Long, lookup: Int): Int {
  const entry = load.int(
    lookup.add(
      bits
        .shrUnsigned(64 - FIRST_LEVEL_BITS)
        .toInt()
        .shl(2),
    ),
  );
  when(entry.lt(0), () => {
    const link = entry.xor(-1);
    const tail = bits
      .shl(FIRST_LEVEL_BITS)
      .shrUnsigned(int(0).sub(link.and(0xff)))
      .toInt();
    entry.set(load.int(lookup.add(link.shr(8).add(tail).shl(2))));
  });
  return entry;
}

export default defineKernels({
  mirror,

  /** Fills the lines from `to` up to `end`, or until `endBit`, and gives the bit position that it has reached. */
  decodePairs(origin: Int, position: Int, endBit: Int, lookup: Int, linbits: Int, powers: Int, to: Int, end: Int) {
    const peek = mirroredBits(origin);
    const storeLine = (index: Int, offset: number): void => store.int(to, load.int(powers.add(index.shl(2))), offset);
    const forEachPair = (decode: () => void): void =>
      repeatWhile(
        () => to.lt(end).and(position.lt(endBit)),
        () => {
          decode();
          to.advance(8);
        },
      );

    function withEscapes(): void {
      forEachPair(() => {
        const bits = peek(position);
        const entry = entryOf(bits, lookup);
        const used = entry.shr(8).and(0xff);
        [entry.shr(4).and(15), entry.and(15)].forEach((value, i) => {
          // The extension and the sign, read as one number, are just what the index of the power lacks.
          const bitCount = value.eq(ESCAPE).choose(linbits.add(1), value.ne(0));
          const rest = bits.shl(used).shrUnsigned(1).shrUnsigned(int(63).sub(bitCount)).toInt();
          storeLine(value.shl(1).add(rest), 4 * i);
          used.advance(bitCount);
        });
        position.advance(used);
      });
    }

    function withoutEscapes(): void {
      const bits = peek(position);
      forEachPair(() => {
        const entry = entryOf(bits, lookup);
        const bitCount = entry.shr(16);
        const [x, y] = [entry.shr(3).and(30), entry.and(15).shl(1)];
        // The signs are the last bits. A value of zero has none, and is zero with any.
        const signs = bits.shrUnsigned(int(0).sub(bitCount)).toInt();
        storeLine(x.or(y.choose(signs.shrUnsigned(1), signs).and(1)), 0);
        storeLine(y.or(signs.and(1)), 4);
        // Loading from the old position needn't wait for this pair's length.
        bits.set(peek(position).shl(bitCount));
        position.advance(bitCount);
      });
    }

    when(linbits, withEscapes, withoutEscapes);
    return position;
  },
});
