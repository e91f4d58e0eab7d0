// The loop of `unfold` in filter-bank.ts, which says what it does.
import { defineKernels, type Int, load, loop, store } from '@sampled/toolkit/kernels';
import { reversed } from '../shared/reversed.js';

export default defineKernels({
  /** `length` is a multiple of 8. */
  unfold(values: Int, length: Int, rising: Int, falling: Int, span: Int) {
    const [bytes, half] = [length.shl(2), length.shl(1)];
    const next = span.add(bytes);
    loop(0, half, 16, (low) => {
      const high = bytes.sub(low).sub(16);
      const early = load.floats(values.add(half).add(low));
      const late = load.floats(values.add(high).sub(half)).neg();
      store.vector(span.add(low), load.floats(span.add(low)).add(early.mul(load.floats(rising.add(low)))));
      store.vector(span.add(high), load.floats(span.add(high)).sub(reversed(early).mul(load.floats(rising.add(high)))));
      store.vector(next.add(low), reversed(late.mul(load.floats(falling.add(high)))));
      store.vector(next.add(high), late.mul(reversed(load.floats(falling.add(low)))));
    });
  },
});
