import { signed } from './binary.js';
import { control, i32, i64, VALUE_TYPE } from './opcodes.js';
import { emit, type Operand } from './recorder.js';

/** Records an instruction, and gives its result. */
export function compute<V extends Value>(Type: new () => V, code: number[], ...operands: Operand[]): V {
  const result = new Type();
  emit({ code, operands, result });
  return result;
}

/** A value that exists when the kernel runs. Operations give new values, and only `set` changes one. */
export abstract class Value implements Operand {
  abstract readonly type: number;

  /** Assigns, as to a variable. */
  set(value: this): void {
    emit({ code: [], operands: [value], result: this, effect: 'assign' });
  }

  /** A new variable that starts at this value. */
  copy(): this {
    return this.apply([]);
  }

  /** An instruction on this value and `others`, whose result has this value's type. */
  protected apply(code: number[], ...others: Operand[]): this {
    return compute(this.constructor as new () => this, code, this, ...others);
  }
}

export type IntLike = Int | number;

/** A constant. An Int is passed through. */
export function int(value: IntLike): Int {
  return value instanceof Int ? value : compute(Int, [...i32.const, ...signed(value | 0)]);
}

/** A signed 32-bit integer that wraps: a count, a byte address, or a condition, which is true unless it is 0. */
export class Int extends Value {
  readonly type = VALUE_TYPE.i32;

  add(other: IntLike): Int {
    return other === 0 ? this.copy() : this.apply(i32.add, int(other));
  }
  sub(other: IntLike): Int {
    return this.apply(i32.sub, int(other));
  }
  mul(other: IntLike): Int {
    return this.apply(i32.mul, int(other));
  }
  and(other: IntLike): Int {
    return this.apply(i32.and, int(other));
  }
  or(other: IntLike): Int {
    return this.apply(i32.or, int(other));
  }
  xor(other: IntLike): Int {
    return this.apply(i32.xor, int(other));
  }
  shl(bits: IntLike): Int {
    return this.apply(i32.shl, int(bits));
  }
  shr(bits: IntLike): Int {
    return this.apply(i32.shr_s, int(bits));
  }
  shrUnsigned(bits: IntLike): Int {
    return this.apply(i32.shr_u, int(bits));
  }
  rotateLeft(bits: IntLike): Int {
    return this.apply(i32.rotl, int(bits));
  }
  leadingZeros(): Int {
    return this.apply(i32.clz);
  }
  eq(other: IntLike): Int {
    return this.apply(i32.eq, int(other));
  }
  ne(other: IntLike): Int {
    return this.apply(i32.ne, int(other));
  }
  lt(other: IntLike): Int {
    return this.apply(i32.lt_s, int(other));
  }
  ltUnsigned(other: IntLike): Int {
    return this.apply(i32.lt_u, int(other));
  }
  le(other: IntLike): Int {
    return this.apply(i32.le_s, int(other));
  }
  gt(other: IntLike): Int {
    return this.apply(i32.gt_s, int(other));
  }
  ge(other: IntLike): Int {
    return this.apply(i32.ge_s, int(other));
  }
  /** `this += step`. */
  advance(step: IntLike): void {
    this.set(this.add(step) as this);
  }
  /** `this ? ifTrue : ifFalse`, without a branch. */
  choose<V extends Value>(ifTrue: V, ifFalse: V): V {
    return compute(ifTrue.constructor as new () => V, control.select, ifTrue, ifFalse, this);
  }
  toLong(): Long {
    return compute(Long, i64.extend_i32_s, this);
  }
  toLongUnsigned(): Long {
    return compute(Long, i64.extend_i32_u, this);
  }
}

/** A signed 64-bit integer that wraps. */
export class Long extends Value {
  readonly type = VALUE_TYPE.i64;

  add(other: Long): Long {
    return this.apply(i64.add, other);
  }
  sub(other: Long): Long {
    return this.apply(i64.sub, other);
  }
  mul(other: Long): Long {
    return this.apply(i64.mul, other);
  }
  or(other: Long): Long {
    return this.apply(i64.or, other);
  }
  shl(bits: IntLike): Long {
    return this.apply(i64.shl, int(bits).toLong());
  }
  shr(bits: IntLike): Long {
    return this.apply(i64.shr_s, int(bits).toLong());
  }
  shrUnsigned(bits: IntLike): Long {
    return this.apply(i64.shr_u, int(bits).toLong());
  }
  leadingZeros(): Int {
    return this.apply(i64.clz).toInt();
  }
  /** The low 32 bits. */
  toInt(): Int {
    return compute(Int, i32.wrap_i64, this);
  }
}
