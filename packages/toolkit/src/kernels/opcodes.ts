// WebAssembly's instructions under the specification's names, with their codes. Add one when a kernel needs it.
import { unsigned } from './binary.js';

const simd = (code: number): number[] => [0xfd, ...unsigned(code)];

export const VALUE_TYPE = { i32: 0x7f, i64: 0x7e, v128: 0x7b };
const NO_RESULT = 0x40;

export const control = {
  loop: [0x03, NO_RESULT],
  if: [0x04, NO_RESULT],
  else: [0x05],
  end: [0x0b],
  br_if: [0x0d],
  return: [0x0f],
  select: [0x1b],
};

export const local = { get: [0x20], set: [0x21] };

export const memory = { copy: [0xfc, 10, 0, 0], fill: [0xfc, 11, 0] };

export const i32 = {
  load: [0x28],
  load8_s: [0x2c],
  load8_u: [0x2d],
  load16_s: [0x2e],
  load16_u: [0x2f],
  store: [0x36],
  store8: [0x3a],
  store16: [0x3b],
  const: [0x41],
  eq: [0x46],
  ne: [0x47],
  lt_s: [0x48],
  lt_u: [0x49],
  gt_s: [0x4a],
  le_s: [0x4c],
  ge_s: [0x4e],
  clz: [0x67],
  add: [0x6a],
  sub: [0x6b],
  mul: [0x6c],
  and: [0x71],
  or: [0x72],
  xor: [0x73],
  shl: [0x74],
  shr_s: [0x75],
  shr_u: [0x76],
  rotl: [0x77],
  wrap_i64: [0xa7],
};

export const i64 = {
  load: [0x29],
  store: [0x37],
  clz: [0x79],
  add: [0x7c],
  sub: [0x7d],
  mul: [0x7e],
  or: [0x84],
  shl: [0x86],
  shr_s: [0x87],
  shr_u: [0x88],
  extend_i32_s: [0xac],
  extend_i32_u: [0xad],
};

export const f32 = { const: [0x43] };
export const f64 = { const: [0x44] };

export const v128 = {
  load: simd(0),
  load16x4_s: simd(3),
  load32_splat: simd(9),
  load64_splat: simd(10),
  store: simd(11),
  const: simd(12),
  and: simd(78),
  or: simd(80),
  xor: simd(81),
  bitselect: simd(82),
  any_true: simd(83),
  store32_lane: simd(90),
  store64_lane: simd(91),
  load64_zero: simd(93),
};

export const i8x16 = { shuffle: simd(13), swizzle: simd(14) };

export const i16x8 = { narrow_i32x4_s: simd(133) };

export const i32x4 = {
  splat: simd(17),
  extract_lane: simd(27),
  eq: simd(55),
  lt_s: simd(57),
  extadd_pairwise_i16x8_s: simd(126),
  abs: simd(160),
  shl: simd(171),
  shr_s: simd(172),
  shr_u: simd(173),
  add: simd(174),
  sub: simd(177),
  mul: simd(181),
  min_s: simd(182),
  max_s: simd(184),
  dot_i16x8_s: simd(186),
  trunc_sat_f32x4_s: simd(248),
};

export const f32x4 = {
  splat: simd(19),
  eq: simd(65),
  lt: simd(67),
  demote_f64x2_zero: simd(94),
  floor: simd(104),
  nearest: simd(106),
  abs: simd(224),
  neg: simd(225),
  sqrt: simd(227),
  add: simd(228),
  sub: simd(229),
  mul: simd(230),
  div: simd(231),
  pmin: simd(234),
  pmax: simd(235),
  convert_i32x4_s: simd(250),
};

export const f64x2 = {
  splat: simd(20),
  eq: simd(71),
  lt: simd(73),
  promote_low_f32x4: simd(95),
  floor: simd(117),
  nearest: simd(148),
  abs: simd(236),
  neg: simd(237),
  sqrt: simd(239),
  add: simd(240),
  sub: simd(241),
  mul: simd(242),
  div: simd(243),
  pmin: simd(246),
  pmax: simd(247),
  convert_low_i32x4_s: simd(254),
};
