// An address counts bytes, and needs no alignment. The constant offset is free, but can't be negative.
import { unsigned } from './binary.js';
import { i32, i64, memory, v128 } from './opcodes.js';
import { emit } from './recorder.js';
import { int, Int, type IntLike, Long, type Value } from './scalars.js';
import { Doubles, Floats, Ints, type Vector } from './vectors.js';

function access(code: number[], byteOffset: number): number[] {
  if (!(Number.isInteger(byteOffset) && byteOffset >= 0)) {
    throw new Error(`An offset is a whole number from 0 up, not ${byteOffset}`);
  }
  const alignmentHint = 0;
  return [...code, alignmentHint, ...unsigned(byteOffset)];
}

function loader<V extends Value>(Type: new () => V, code: number[]) {
  return (address: IntLike, byteOffset = 0): V => {
    const result = new Type();
    emit({ code: access(code, byteOffset), operands: [int(address)], result, effect: 'read' });
    return result;
  };
}

function storer<V extends Value>(code: number[], ...lane: number[]) {
  return (address: IntLike, value: V, byteOffset = 0): void =>
    emit({ code: [...access(code, byteOffset), ...lane], operands: [int(address), value], effect: 'write' });
}

export const load = {
  int: loader(Int, i32.load),
  long: loader(Long, i64.load),
  short: loader(Int, i32.load16_s),
  unsignedShort: loader(Int, i32.load16_u),
  signedByte: loader(Int, i32.load8_s),
  byte: loader(Int, i32.load8_u),
  ints: loader(Ints, v128.load),
  floats: loader(Floats, v128.load),
  doubles: loader(Doubles, v128.load),
  /** Four 16-bit integers, widened. */
  shorts: loader(Ints, v128.load16x4_s),
  /** Two floats, then zeros. */
  floatPair: loader(Floats, v128.load64_zero),
  /** One value in all lanes. */
  intInAll: loader(Ints, v128.load32_splat),
  floatInAll: loader(Floats, v128.load32_splat),
  doubleInAll: loader(Doubles, v128.load64_splat),
};

export const store = {
  int: storer<Int>(i32.store),
  long: storer<Long>(i64.store),
  short: storer<Int>(i32.store16),
  byte: storer<Int>(i32.store8),
  vector: storer<Vector>(v128.store),
  /** A vector's first 4 bytes. */
  firstLane: storer<Vector>(v128.store32_lane, 0),
  /** A vector's first 8 bytes. */
  lowHalf: storer<Vector>(v128.store64_lane, 0),
  highHalf: storer<Vector>(v128.store64_lane, 1),
};

/** The ranges may overlap. */
export function copyMemory(from: IntLike, to: IntLike, byteCount: IntLike): void {
  emit({ code: memory.copy, operands: [int(to), int(from), int(byteCount)], effect: 'write' });
}

export function clearMemory(address: IntLike, byteCount: IntLike): void {
  emit({ code: memory.fill, operands: [int(address), int(0), int(byteCount)], effect: 'write' });
}
