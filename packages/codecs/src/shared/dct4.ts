import { getSetting } from '@sampled/toolkit/settings';
import { type KernelsOf, type LoadedKernels, loadSimd } from '@sampled/toolkit/simd';
import dct4Module from './dct4.kernel.js';
import { bitReversals, rotations } from './fft-tables.js';
import { PlainDct4 } from './plain-dct4.js';

/**
 * The DCT-IV, `out[n] = Σ in[k] cos(π (n + ½) (k + ½) / size)`. The inverse MDCT of a block is this transform of its
 * spectrum, mirrored at both ends.
 */
export interface Dct4 {
  /** Transforms the first `size` values in place. It overwrites the kernels' scratch space. */
  transform(values: Float32Array): void;
}

/** A transform keeps nothing between calls, so all streams share one of each size. */
const simdTransforms: Dct4[] = [];
const plainTransforms: Dct4[] = [];

/** @param size a power of two, 32 or more */
export function dct4Of(size: number): Dct4 {
  const simd = getSetting('sampled.simd') && loadSimd(dct4Module);
  const index = Math.log2(size);
  return simd ? (simdTransforms[index] ??= new SimdDct4(simd, size)) : (plainTransforms[index] ??= new PlainDct4(size));
}

type Loaded = LoadedKernels<KernelsOf<typeof dct4Module>>;

class SimdDct4 implements Dct4 {
  readonly #loaded: Loaded;
  readonly #tables: Float32Array;
  readonly #place: Float32Array;

  constructor(loaded: Loaded, size: number) {
    this.#loaded = loaded;
    this.#tables = kernelTables(size);
    this.#place = loaded.memory.floats.subarray(0, size);
  }

  transform(values: Float32Array): void {
    const { kernels, memory } = this.#loaded;
    const size = this.#place.length;
    this.#place.set(values.length === size ? values : values.subarray(0, size));
    kernels.transform(0, size, 4 * size, memory.addressOf(this.#tables));
    values.set(this.#place);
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
