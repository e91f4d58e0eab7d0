// `Codebook.addInOrder`, with the very same results.
import { defineKernels, exit, int, type Int, load, loop, repeatWhile, store, when } from '@sampled/toolkit/kernels';
import { LENGTH_BITS, LENGTH_MASK, TABLE_BITS, TABLE_MASK } from './codebook-table.js';

const TREE_OFFSET = 4 << TABLE_BITS;

/** `book` holds the table and then the tree. The kernel gives the bit position that it has reached. */
const addInOrder =
  (add: (to: Int, from: Int, vectorBytes: Int) => void) =>
  (packet: Int, position: Int, bitLength: Int, book: Int, vectors: Int, vectorBytes: Int, to: Int, end: Int) => {
    const peek = (): Int => load.int(packet.add(position.shrUnsigned(3))).shrUnsigned(position.and(7));
    loop(to, end, vectorBytes, (at) => {
      const found = load.int(book.add(peek().and(TABLE_MASK).shl(2)));
      const entry = found.shr(LENGTH_BITS);
      const readLongCodeword = (): void => {
        position.advance(TABLE_BITS);
        const [node, rest] = [int(0).sub(found), peek()];
        repeatWhile(
          () => node.gt(0),
          () => {
            node.set(load.int(book.add(node.add(rest.and(1)).shl(2)), TREE_OFFSET));
            rest.set(rest.shr(1));
            position.advance(1);
          },
        );
        entry.set(node.xor(-1));
      };
      when(found.gt(0), () => position.advance(found.and(LENGTH_MASK)), readLongCodeword);
      when(position.gt(bitLength), () => exit(position));
      add(at, vectors.add(entry.mul(vectorBytes)), vectorBytes);
    });
    return position;
  };

export default defineKernels({
  addSingles: addInOrder((to, from) => store.firstLane(to, load.floatInAll(to).add(load.floatInAll(from)))),
  addPairs: addInOrder((to, from) => store.lowHalf(to, load.floatPair(to).add(load.floatPair(from)))),
  /** For any multiple of four dimensions. */
  addFours: addInOrder((to, from, vectorBytes) =>
    loop(0, vectorBytes, 16, (i) => store.vector(to.add(i), load.floats(to.add(i)).add(load.floats(from.add(i))))),
  ),
});
