// The polyphase synthesis filter: ISO 11172-3 2.4.3.2.2 and figure A.2.
//
// The standard's vector V of 64 values is a 32-point DCT, A, laid out twice:
//   V[i] = A[16 + i] below 16, V[16] = 0, V[i] = -A[48 - i] up to 48, and V[i] = -A[i - 48] above.
// Sample j of a time slot is a sum over the last 16 slots: D[32 age + j] times V[j] (even ages) or V[32 + j] (odd).
// So only A is kept. With d = |16 - j|, even ages use A[32 - d] and odd ones A[d].

import { SYNTHESIS_LOW_PASS } from './filter-tables.js';
import { HISTORY_ROW, SLOTS } from './layout.js';
import { once } from './once.js';
import type { Workspace } from './workspace.js';

/** For each j and age, four times over: the weight of the value of A that it uses, with the sign that V would have. */
const getWeights = once(() =>
  new Float32Array(32 * 16 * 4).map((_, index) => {
    const j = index >> 6;
    const age = (index >> 2) & 15;
    if (j === 16 && age % 2 === 0) return 0;
    const i = 32 * age + j;
    const d = (SYNTHESIS_LOW_PASS[Math.min(i, 512 - i)] / 65536) * (i & 64 ? -1 : 1);
    return age & 1 || j > 16 ? -d : d;
  }),
);

/** Joins the 32 subbands of one or two channels into sound. */
export class SynthesisFilter {
  readonly #workspace: Workspace;
  readonly #channelCount: number;
  readonly #slotCount: number;
  readonly #history = new Float32Array(32 * HISTORY_ROW);
  readonly #result: Float32Array;

  /** @param slotCount - how many of each subband's 18 places are filled: an even number. */
  constructor(workspace: Workspace, channelCount: number, slotCount = SLOTS) {
    this.#workspace = workspace;
    this.#channelCount = channelCount;
    this.#slotCount = slotCount;
    this.#result = workspace.output.subarray(0, 32 * slotCount * channelCount);
  }

  /**
   * Turns the workspace's channels into 32 interleaved frames for each slot, from `output[offset]` on. Another count of
   * coded channels is mixed to the filter's.
   */
  synthesize(codedChannels: number, output: Float32Array, offset: number): void {
    const { kernels, memory, channels, history } = this.#workspace;
    const left = channels[0];
    const right = channels[codedChannels - 1];
    if (codedChannels > this.#channelCount) for (let i = 0; i < left.length; i++) left[i] = (left[i] + right[i]) / 2;
    history.set(this.#history);
    kernels.synthesize(
      left.byteOffset,
      right.byteOffset,
      this.#channelCount,
      this.#slotCount,
      history.byteOffset,
      memory.addressOf(getWeights()),
      this.#result.byteOffset,
    );
    this.#history.set(history);
    output.set(this.#result, offset);
  }
}
