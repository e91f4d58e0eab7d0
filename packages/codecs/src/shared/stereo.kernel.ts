import { defineKernels, type Int, ints, load, loop, store } from '@sampled/toolkit/kernels';

export default defineKernels({
  /** Interleaves two channels of floats. NaN, and samples whose magnitude reaches `limit`, become 0. */
  interleave(left: Int, right: Int, count: Int, limit: Int, to: Int) {
    const bound = ints(limit).toFloats();
    loop(0, count.shl(2), 16, (i) => {
      const [l, r] = [left, right].map((channel) => {
        const samples = load.floats(channel.add(i));
        return samples.and(samples.abs().lt(bound));
      });
      store.vector(to.add(i.shl(1)), l.pick(r, 0, 4, 1, 5));
      store.vector(to.add(i.shl(1)), l.pick(r, 2, 6, 3, 7), 16);
    });
  },
});
