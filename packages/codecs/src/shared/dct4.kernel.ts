// The transform of dct4.ts. Point 4j + l lies in lane l of vector j, so each lane first does an FFT of a quarter of the
// size by itself. A last pass joins the four lanes.
import {
  Complex,
  defineKernels,
  type Floats,
  fourierTransform,
  int,
  type Int,
  load,
  loop,
  repeatWhile,
  store,
  times,
  transpose,
  when,
} from '@sampled/toolkit/kernels';

const POINT_BYTES = 32;

const pointAt = (at: Int): Complex<Floats> => new Complex(load.floats(at), load.floats(at, 16));

/** Joins each four neighbouring transforms of `span` bytes. Bit reversal has swapped the middle two. */
function radix4Pass(work: Int, end: Int, span: Int, roots: Int, rootStep: Int): void {
  const root = int(0);
  loop(work, work.add(span), POINT_BYTES, (first) => {
    const twiddles = times(3, (i) => {
      const at = roots.add(root.mul(i + 1));
      return new Complex(load.floatInAll(at), load.floatInAll(at, 4));
    });
    loop(first, end, span.shl(2), (at) => {
      const places = times(4, (i) => at.add(span.mul(i)));
      const inputs = [0, 2, 1, 3].map((place, i) => (i ? pointAt(places[place]).mul(twiddles[i - 1]) : pointAt(at)));
      fourierTransform(inputs).forEach((point, i) => point.store(places[i]));
    });
    root.advance(rootStep);
  });
}

export default defineKernels({
  /** Transforms `size` floats in place. `work` has room for twice as many. `kernelTables` in dct4.ts makes the tables. */
  transform(values: Int, size: Int, work: Int, tables: Int) {
    const bytes = size.shl(2);
    const [before, between, after, roots] = times(4, (i) => tables.add(bytes.mul(i)));
    const places = roots.add(size);
    const end = work.add(bytes);

    loop(0, bytes, POINT_BYTES, (i) => {
      const [low, high] = [pointAt(values.add(i)), pointAt(values.add(bytes).sub(i).sub(POINT_BYTES))];
      const point = new Complex(low.re.pick(low.im, 0, 2, 4, 6), high.re.pick(high.im, 7, 5, 3, 1));
      point.mul(pointAt(before.add(i))).store(work.add(load.int(places.add(i.shr(3)))));
    });

    const span = int(POINT_BYTES);
    const rootStep = size.shr(2);
    when(size.leadingZeros().and(1), () => {
      loop(work, end, 2 * POINT_BYTES, (at) => {
        const pair = [at, at.add(POINT_BYTES)];
        fourierTransform(pair.map(pointAt)).forEach((point, i) => point.store(pair[i]));
      });
      span.set(span.shl(1));
      rootStep.set(rootStep.shr(1));
    });
    repeatWhile(
      () => span.lt(bytes),
      () => {
        radix4Pass(work, end, span, roots, rootStep);
        span.set(span.shl(2));
        rootStep.set(rootStep.shr(2));
      },
    );

    loop(0, bytes, 4 * POINT_BYTES, (i) => {
      const rows = times(4, (row) =>
        pointAt(work.add(i).add(POINT_BYTES * row)).mul(pointAt(between.add(i).add(POINT_BYTES * row))),
      );
      const [re, im] = [transpose(rows.map((row) => row.re)), transpose(rows.map((row) => row.im))];
      fourierTransform(times(4, (lane) => new Complex(re[lane], im[lane]))).forEach((point, quarter) => {
        const offset = size.mul(quarter).add(i.shr(2));
        point.mul(pointAt(after.add(offset))).store(end.add(offset));
      });
    });

    // Real parts fill the even places upwards, and imaginary parts the odd ones downwards.
    loop(0, bytes, POINT_BYTES, (i) => {
      const [rising, falling] = [load.floats(end.add(i)), load.floats(end.add(bytes).sub(i).sub(16)).neg()];
      store.vector(values.add(i), rising.pick(falling, 0, 7, 1, 6));
      store.vector(values.add(i), rising.pick(falling, 2, 5, 3, 4), 16);
    });
  },
});
