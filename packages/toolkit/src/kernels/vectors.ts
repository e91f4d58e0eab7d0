import { f32, f32x4, f64, f64x2, i16x8, i32x4, i8x16, v128, VALUE_TYPE } from './opcodes.js';
import { compute, int, Int, type IntLike, Value } from './scalars.js';

/** The bytes of a number as WebAssembly stores it, whatever the byte order of the machine that builds. */
function floatBytes(value: number, byteCount: 4 | 8): number[] {
  const view = new DataView(new ArrayBuffer(byteCount));
  if (byteCount === 4) view.setFloat32(0, value, true);
  else view.setFloat64(0, value, true);
  return [...new Uint8Array(view.buffer)];
}

/** Sixteen bytes, which a subclass divides into lanes. Operations work on each lane by itself. */
export abstract class Vector extends Value {
  readonly type = VALUE_TYPE.v128;

  /** Picks each lane of the result by its number. This vector's lanes come first, then the other's. */
  pick(other: this, ...lanes: number[]): this {
    const laneBytes = 16 / lanes.length;
    const bytes = lanes.flatMap((lane) => Array.from({ length: laneBytes }, (_, byte) => lane * laneBytes + byte));
    return this.apply([...i8x16.shuffle, ...bytes], other);
  }
  /** Picks each byte by the number in that byte of `indexes`. A number above 15 gives 0. */
  swizzle(indexes: Vector): this {
    return this.apply(i8x16.swizzle, indexes);
  }
  and(other: Vector): this {
    return this.apply(v128.and, other);
  }
  or(other: Vector): this {
    return this.apply(v128.or, other);
  }
  xor(other: Vector): this {
    return this.apply(v128.xor, other);
  }
  /** Whether any bit is set. */
  any(): Int {
    return compute(Int, v128.any_true, this);
  }
  /** The same bits as another type. */
  as<V extends Vector>(Type: new () => V): V {
    return compute(Type, [], this);
  }
}

export type IntsLike = Ints | IntLike;

/** One integer in all four lanes. Ints are passed through. */
export function ints(value: IntsLike): Ints {
  return value instanceof Ints ? value : compute(Ints, i32x4.splat, int(value));
}

/** A constant from its 16 bytes, such as the indexes for `swizzle`. */
export function vectorOfBytes(bytes: number[]): Ints {
  return compute(Ints, [...v128.const, ...bytes.map((byte) => byte & 0xff)]);
}

/** Four signed 32-bit integers that wrap. A comparison gives a mask: -1 in the lanes where it holds, else 0. */
export class Ints extends Vector {
  add(other: IntsLike): Ints {
    return this.apply(i32x4.add, ints(other));
  }
  sub(other: IntsLike): Ints {
    return this.apply(i32x4.sub, ints(other));
  }
  mul(other: IntsLike): Ints {
    return this.apply(i32x4.mul, ints(other));
  }
  abs(): Ints {
    return this.apply(i32x4.abs);
  }
  atMost(limit: IntsLike): Ints {
    return this.apply(i32x4.min_s, ints(limit));
  }
  atLeast(limit: IntsLike): Ints {
    return this.apply(i32x4.max_s, ints(limit));
  }
  shl(bits: IntLike): Ints {
    return this.apply(i32x4.shl, int(bits));
  }
  shr(bits: IntLike): Ints {
    return this.apply(i32x4.shr_s, int(bits));
  }
  shrUnsigned(bits: IntLike): Ints {
    return this.apply(i32x4.shr_u, int(bits));
  }
  eq(other: IntsLike): Ints {
    return this.apply(i32x4.eq, ints(other));
  }
  lt(other: IntsLike): Ints {
    return this.apply(i32x4.lt_s, ints(other));
  }
  /** As a mask: `this ? ifTrue : ifFalse` in each lane. */
  choose<V extends Vector>(ifTrue: V, ifFalse: V): V {
    return compute(ifTrue.constructor as new () => V, v128.bitselect, ifTrue, ifFalse, this);
  }
  lane(index: number): Int {
    return compute(Int, [...i32x4.extract_lane, index], this);
  }
  /** Eight 16-bit integers, clamped: these four, then the other's. */
  narrow(other: Ints): Ints {
    return this.apply(i16x8.narrow_i32x4_s, other);
  }
  /** The sum of the two signed 16-bit halves of each lane. */
  addHalves(): Ints {
    return this.apply(i32x4.extadd_pairwise_i16x8_s);
  }
  /** Multiplies the signed 16-bit halves of each lane by the other's, and adds the two products. */
  dotHalves(other: Ints): Ints {
    return this.apply(i32x4.dot_i16x8_s, other);
  }
  toFloats(): Floats {
    return compute(Floats, f32x4.convert_i32x4_s, this);
  }
  /** The first two lanes. */
  toDoubles(): Doubles {
    return compute(Doubles, f64x2.convert_low_i32x4_s, this);
  }
}

/** What Floats and Doubles share, so that one kernel can be written for both. Comparisons give masks. */
export abstract class Reals extends Vector {
  protected abstract readonly opcodes: typeof f32x4 | typeof f64x2;

  /** A constant of this type, in all lanes. A vector is passed through. */
  abstract like(value: this | number): this;

  add(other: this | number): this {
    return this.apply(this.opcodes.add, this.like(other));
  }
  sub(other: this | number): this {
    return this.apply(this.opcodes.sub, this.like(other));
  }
  mul(other: this | number): this {
    return this.apply(this.opcodes.mul, this.like(other));
  }
  div(other: this | number): this {
    return this.apply(this.opcodes.div, this.like(other));
  }
  neg(): this {
    return this.apply(this.opcodes.neg);
  }
  abs(): this {
    return this.apply(this.opcodes.abs);
  }
  sqrt(): this {
    return this.apply(this.opcodes.sqrt);
  }
  floor(): this {
    return this.apply(this.opcodes.floor);
  }
  /** To the nearest whole number, with ties to even. */
  nearest(): this {
    return this.apply(this.opcodes.nearest);
  }
  /** NaN in this vector stays NaN, and NaN in the limit is ignored. */
  atMost(limit: this | number): this {
    return this.apply(this.opcodes.pmin, this.like(limit));
  }
  /** NaN in this vector stays NaN, and NaN in the limit is ignored. */
  atLeast(limit: this | number): this {
    return this.apply(this.opcodes.pmax, this.like(limit));
  }
  eq(other: this | number): Ints {
    return compute(Ints, this.opcodes.eq, this, this.like(other));
  }
  lt(other: this | number): Ints {
    return compute(Ints, this.opcodes.lt, this, this.like(other));
  }
}

/** One number in all four lanes. Floats are passed through. */
export function floats(value: Floats | number): Floats {
  return value instanceof Floats ? value : compute(Floats, [...f32.const, ...floatBytes(value, 4), ...f32x4.splat]);
}

/** Four 32-bit floats. */
export class Floats extends Reals {
  protected readonly opcodes = f32x4;

  like(value: this | number): this {
    return floats(value) as this;
  }
  /** To the nearest integer, with ties to even. Only for magnitudes up to 2^22, and not for NaN. */
  round(): Ints {
    // A float near 1.5 × 2^23 has no fraction bits, so the addition rounds, and the integer lies in the low bits.
    return this.add(1.5 * 2 ** 23)
      .as(Ints)
      .sub(0x4b400000);
  }
  /** Towards zero, and clamped. NaN gives 0. Slower than `round`. */
  truncate(): Ints {
    return compute(Ints, i32x4.trunc_sat_f32x4_s, this);
  }
  /** The first two lanes. */
  toDoubles(): Doubles {
    return compute(Doubles, f64x2.promote_low_f32x4, this);
  }
}

/** One number in both lanes. Doubles are passed through. */
export function doubles(value: Doubles | number): Doubles {
  return value instanceof Doubles ? value : compute(Doubles, [...f64.const, ...floatBytes(value, 8), ...f64x2.splat]);
}

/** Two 64-bit floats. */
export class Doubles extends Reals {
  protected readonly opcodes = f64x2;

  like(value: this | number): this {
    return doubles(value) as this;
  }
  /** These two, then the other's, to the nearest integer with ties to even. They must fit 32 bits, and not be NaN. */
  round(other: Doubles): Ints {
    const [low, high] = [this, other].map((pair) => pair.add(1.5 * 2 ** 52).as(Ints));
    return low.pick(high, 0, 2, 4, 6);
  }
  /** These two, then the other's. */
  toFloats(other: Doubles): Floats {
    const [low, high] = [this, other].map((pair) => compute(Floats, f32x4.demote_f64x2_zero, pair));
    return low.pick(high, 0, 1, 4, 5);
  }
}

/** Turns four rows of four lanes into the four columns. */
export function transpose<V extends Floats | Ints>([a, b, c, d]: V[]): V[] {
  const pick = (x: Vector, y: Vector, ...lanes: number[]): V => x.pick(y, ...lanes) as V;
  const [ab01, ab23] = [pick(a, b, 0, 4, 1, 5), pick(a, b, 2, 6, 3, 7)];
  const [cd01, cd23] = [pick(c, d, 0, 4, 1, 5), pick(c, d, 2, 6, 3, 7)];
  return [
    pick(ab01, cd01, 0, 1, 4, 5),
    pick(ab01, cd01, 2, 3, 6, 7),
    pick(ab23, cd23, 0, 1, 4, 5),
    pick(ab23, cd23, 2, 3, 6, 7),
  ];
}
