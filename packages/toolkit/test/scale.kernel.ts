import { defineKernels, type Int, load, loop, store } from '@sampled/toolkit/kernels';

export default defineKernels({
  scale(samples: Int, count: Int, gainAt: Int) {
    const gain = load.floatInAll(gainAt);
    loop(samples, samples.add(count.mul(4)), 16, (at) => store.vector(at, load.floats(at).mul(gain)));
  },
});
