// The polyphase synthesis filter: ISO 11172-3 2.4.3.2.2 and figure A.2.
//
// The standard's vector V of 64 values is a 32-point DCT, A, laid out twice:
//   V[i] = A[16 + i] below 16, V[16] = 0, V[i] = -A[48 - i] up to 48, and V[i] = -A[i - 48] above.
// Sample j of a time slot is a sum over the last 16 slots: D[32 age + j] times V[j] (even ages) or V[32 + j] (odd).
// So only A is kept, and samples j and 32 - j are made together, from A[16 + j] and A[16 - j].

import { dct32 } from './dct32.js';
import { SYNTHESIS_LOW_PASS } from './filter-tables.js';
import { once } from './once.js';

const SLOTS_PER_GRANULE = 18;
const PAST_SLOTS = 15;

/** At `16 * j + age`: the weight in sample j of the value of A that it uses, with the sign that V would have. */
const getWeights = once(() =>
  Float64Array.from({ length: 512 }, (_, index) => {
    const j = index >> 4;
    const age = index & 15;
    const i = 32 * age + j;
    const d = (SYNTHESIS_LOW_PASS[Math.min(i, 512 - i)] / 65536) * (i & 64 ? -1 : 1);
    return age & 1 || j > 16 ? -d : d;
  }),
);

/** Joins the 32 subbands of one channel into sound. */
export class SynthesisFilter {
  readonly #weights = getWeights();
  /** A of each time slot, oldest first. */
  readonly #slots = new Float64Array(32 * (PAST_SLOTS + SLOTS_PER_GRANULE));

  readonly #slotCount: number;

  /** @param slotCount - how many of each subband's 18 places are filled: an even number. */
  constructor(slotCount = SLOTS_PER_GRANULE) {
    this.#slotCount = slotCount;
  }

  /** Turns a granule (18 places for each subband) into 32 samples a slot, written `stride` apart from `output[offset]`. */
  synthesize(subbands: Float64Array, output: Float32Array, offset: number, stride: number): void {
    const slots = this.#slots;
    slots.copyWithin(0, 32 * this.#slotCount);
    for (let slot = 0; slot < this.#slotCount; slot++) dct32(subbands, slot, slots, 32 * (PAST_SLOTS + slot));
    for (let j = 0; j < 16; j++) this.#windowPair(j, output, offset, stride);
    this.#windowMiddle(output, offset + 16 * stride, stride);
  }

  /** Makes samples j and 32 - j of all slots, so that the weights are fetched once. Sample 0 pairs with itself. */
  // prettier-ignore
  #windowPair(j: number, output: Float32Array, offset: number, stride: number): void {
    const slots = this.#slots, w = this.#weights, end = 32 * this.#slotCount;
    const mirror = (32 - j) & 31;
    const p = 16 * j, q = 16 * mirror;
    const p0 = w[p], p1 = w[p + 1], p2 = w[p + 2], p3 = w[p + 3], p4 = w[p + 4], p5 = w[p + 5];
    const p6 = w[p + 6], p7 = w[p + 7], p8 = w[p + 8], p9 = w[p + 9], p10 = w[p + 10], p11 = w[p + 11];
    const p12 = w[p + 12], p13 = w[p + 13], p14 = w[p + 14], p15 = w[p + 15];
    const q0 = w[q], q1 = w[q + 1], q2 = w[q + 2], q3 = w[q + 3], q4 = w[q + 4], q5 = w[q + 5];
    const q6 = w[q + 6], q7 = w[q + 7], q8 = w[q + 8], q9 = w[q + 9], q10 = w[q + 10], q11 = w[q + 11];
    const q12 = w[q + 12], q13 = w[q + 13], q14 = w[q + 14], q15 = w[q + 15];

    // Two slots on, every value is needed again, two ages older. So the even slots go first and then the odd ones.
    for (let first = 0; first < 2; first++) {
      const even = 32 * (PAST_SLOTS + first) + 16 + j;
      const odd = 32 * (PAST_SLOTS + first - 1) + 16 - j;
      let a2 = slots[even - 64], a4 = slots[even - 128], a6 = slots[even - 192], a8 = slots[even - 256];
      let a10 = slots[even - 320], a12 = slots[even - 384], a14 = slots[even - 448];
      let a3 = slots[odd - 64], a5 = slots[odd - 128], a7 = slots[odd - 192], a9 = slots[odd - 256];
      let a11 = slots[odd - 320], a13 = slots[odd - 384], a15 = slots[odd - 448];
      for (let step = 0; step < end; step += 64) {
        const a0 = slots[even + step], a1 = slots[odd + step];
        const at = 32 * first + step;
        output[offset + (at + j) * stride] =
          (a0 * p0 + a1 * p1 + a2 * p2 + a3 * p3 + a4 * p4 + a5 * p5 + a6 * p6 + a7 * p7) +
          (a8 * p8 + a9 * p9 + a10 * p10 + a11 * p11 + a12 * p12 + a13 * p13 + a14 * p14 + a15 * p15);
        output[offset + (at + mirror) * stride] =
          (a0 * q0 + a1 * q1 + a2 * q2 + a3 * q3 + a4 * q4 + a5 * q5 + a6 * q6 + a7 * q7) +
          (a8 * q8 + a9 * q9 + a10 * q10 + a11 * q11 + a12 * q12 + a13 * q13 + a14 * q14 + a15 * q15);
        a14 = a12; a12 = a10; a10 = a8; a8 = a6; a6 = a4; a4 = a2; a2 = a0;
        a15 = a13; a13 = a11; a11 = a9; a9 = a7; a7 = a5; a5 = a3; a3 = a1;
      }
    }
  }

  /** Makes sample 16 of all slots. V[16] is zero, which leaves the odd ages. */
  #windowMiddle(output: Float32Array, offset: number, stride: number): void {
    const slots = this.#slots;
    const weights = this.#weights;
    for (let slot = 0; slot < this.#slotCount; slot++) {
      let sum = 0;
      for (let age = 1; age < 16; age += 2) sum += slots[32 * (PAST_SLOTS + slot - age)] * weights[16 * 16 + age];
      output[offset + 32 * slot * stride] = sum;
    }
  }
}
