import { defineKernels, type Int, load, loop, store, times } from '../kernels/index.js';
import { BLOCK_BYTES, md5Steps } from './md5-steps.js';

/** Adds each round's function to `total`. A step must wait for `b`, so `b` comes in as late as it can. */
const ADD_MIX: ((total: Int, b: Int, c: Int, d: Int) => Int)[] = [
  (total, b, c, d) => total.add(c.xor(d).and(b).xor(d)),
  (total, b, c, d) => total.add(d.xor(-1).and(c)).add(b.and(d)),
  (total, b, c, d) => total.add(c.xor(d).xor(b)),
  (total, b, c, d) => total.add(d.xor(-1).or(b).xor(c)),
];

export default defineKernels({
  /** Takes the whole blocks from `from` to `end` into the four words at `stateAt`. */
  absorb(stateAt: Int, from: Int, end: Int) {
    const state = times(4, (i) => load.int(stateAt, 4 * i));
    loop(from, end, BLOCK_BYTES, (block) => {
      let [a, b, c, d] = state;
      for (const { round, wordOffset, constant, rotation } of md5Steps()) {
        const total = ADD_MIX[round](load.int(block, wordOffset).add(constant).add(a), b, c, d);
        [a, b, c, d] = [d, total.rotateLeft(rotation).add(b), b, c];
      }
      [a, b, c, d].forEach((word, i) => state[i].advance(word));
    });
    state.forEach((word, i) => store.int(stateAt, word, 4 * i));
  },
});
