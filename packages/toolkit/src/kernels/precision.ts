// What differs between 32-bit and 64-bit floats, so that a kernel can be written once for both.
import { load } from './memory-access.js';
import type { Int, IntLike } from './scalars.js';
import { type Doubles, doubles, type Floats, floats, Ints, ints, type Reals, transpose } from './vectors.js';

/** Where it takes or gives an array, that is four values: one vector of floats, or two of doubles. */
export interface Precision<V extends Reals> {
  readonly bytes: number;
  readonly lanes: number;
  constant(value: number): V;
  load(address: IntLike, byteOffset?: number): V;
  loadInAll(address: IntLike, byteOffset?: number): V;
  /** From doubles whose two lanes are equal. */
  spread(value: Doubles): V;
  fromInts(values: Ints): V[];
  fromFloats(values: Floats): V[];
  toFloats(values: V[]): Floats;
  /** Like `quantizer` for 16 bits and quicker, but it leaves the last of the clamping to `narrow`. */
  quantizeShorts(samples: V[]): Ints;
  /** Samples from -1 to 1 as integers of up to 32 bits: rounded to nearest with ties to even, and clamped. NaN gives 0. */
  quantizer(bits: Int): (samples: V[]) => Ints;
  /** Turns `lanes` rows into columns. */
  transpose(rows: V[]): V[];
}

const withoutNaN = <V extends Reals>(values: V): V => values.and(values.eq(values));

export const SINGLE: Precision<Floats> = {
  bytes: 4,
  lanes: 4,
  constant: floats,
  load: load.floats,
  loadInAll: load.floatInAll,
  spread: (value) => value.toFloats(value),
  fromInts: (values) => [values.toFloats()],
  fromFloats: (values) => [values],
  toFloats: ([values]) => values,
  // A float near 384 has no bits below 2^-15, so the addition scales and rounds. Larger floats have larger bits.
  quantizeShorts: ([samples]) => withoutNaN(samples).atLeast(-1).add(384).as(Ints).sub(0x43c00000),
  quantizer(bits) {
    const min = ints(-1).shl(bits.sub(1));
    const [max, scale] = [min.xor(ints(-1)), min.toFloats().neg()];
    return ([samples]) => samples.mul(scale).nearest().truncate().atMost(max).atLeast(min);
  },
  transpose,
};

export const DOUBLE: Precision<Doubles> = {
  bytes: 8,
  lanes: 2,
  constant: doubles,
  load: load.doubles,
  loadInAll: load.doubleInAll,
  spread: (value) => value,
  fromInts: (values) => [values.toDoubles(), values.pick(values, 2, 3, 2, 3).toDoubles()],
  fromFloats: (values) => [values.toDoubles(), values.pick(values, 2, 3, 2, 3).toDoubles()],
  toFloats: ([low, high]) => low.toFloats(high),
  quantizeShorts(samples) {
    const [low, high] = samples.map((pair) => withoutNaN(pair).atMost(1).atLeast(-1).mul(0x8000));
    return low.round(high);
  },
  quantizer(bits) {
    const min = ints(-1).shl(bits.sub(1)).toDoubles();
    const scale = min.neg();
    const max = scale.sub(1);
    return (samples) => {
      const [low, high] = samples.map((pair) => withoutNaN(pair).mul(scale).atMost(max).atLeast(min));
      return low.round(high);
    };
  },
  transpose: ([a, b]) => [a.pick(b, 0, 2), a.pick(b, 1, 3)],
};
