import { getSetting } from '@sampled/toolkit/settings';
import { loadSimd } from '@sampled/toolkit/simd';
import dct4Module from './dct4.kernel.js';
import { bitReversals, rotations } from './fft-tables.js';
import { PlainDct4 } from './plain-dct4.js';

/**
 * The DCT-IV, `out[n] = Σ in[k] cos(π (n + ½) (k + ½) / size)`. The inverse MDCT of a block is this transform of its
 * spectrum, mirrored at both ends.
 */
export class Dct4 {
  /** Transforms the first `size` values in place. It overwrites the kernels' scratch space. */
  readonly transform: (values: Float32Array) => void;

  /** @param size a power of two, 32 or more */
  constructor(size: number) {
    const simd = getSetting('sampled.simd') && loadSimd(dct4Module);
    if (!simd) {
      const plain = new PlainDct4(size);
      this.transform = (values) => plain.transform(values);
      return;
    }
    const { kernels, memory } = simd;
    const tables = kernelTables(size);
    const place = memory.floats.subarray(0, size);
    this.transform = (values) => {
      place.set(values.length === size ? values : values.subarray(0, size));
      kernels.transform(0, size, 4 * size, memory.addressOf(tables));
      values.set(place);
    };
  }
}

/**
 * The twiddles before the FFT, between its lanes and after it, with four real parts and four imaginary ones in turn.
 * Then the roots of a lane's FFT as pairs, and the byte offset that bit reversal gives each vector.
 */
function kernelTables(size: number): Float32Array {
  const points = size / 2;
  const vectors = points / 4;
  const tables = new Float32Array(3 * size + 3 * vectors);
  const angles = [
    (n: number) => (Math.PI * (n + 0.25)) / size,
    (n: number) => (2 * Math.PI * (n >> 2) * (n & 3)) / points,
    (n: number) => (Math.PI * n) / size,
  ];
  angles.forEach((angleOf, table) => {
    rotations(points, angleOf).forEach((part, i) => {
      tables[table * size + (i & ~7) + 4 * (i & 1) + ((i >> 1) & 3)] = part;
    });
  });
  tables.set(
    rotations(vectors, (n) => (2 * Math.PI * n) / vectors),
    3 * size,
  );
  new Int32Array(tables.buffer).set(
    bitReversals(vectors).map((vector) => 32 * vector),
    3 * size + 2 * vectors,
  );
  return tables;
}
