import { defineKernels, type Int, load, loop, store } from '../kernels/index.js';

export default defineKernels({
  /**
   * Shortens a message without changing its CRC-16, and gives its new start. The polynomial x^16 + x^15 + x^2 + 1 divides
   * its own 128th power, which has the same four terms with whole vectors in the place of bits. So a vector can be
   * dropped once it has been added to those 1, 14 and 16 places on.
   */
  fold(start: Int, end: Int) {
    const rest = start.copy();
    loop(start, end.sub(17 * 16), 16, (at) => {
      const dropped = load.ints(at);
      for (const places of [1, 14, 16]) store.vector(at, load.ints(at, 16 * places).xor(dropped), 16 * places);
      rest.advance(16);
    });
    return rest;
  },
});
