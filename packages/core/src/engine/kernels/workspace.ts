import { type LoadedKernels, loadPlain, loadSimd } from '@sampled/toolkit/simd';
import engineModule from './engine.kernel.js';
import { MIX_AT, PULLED_AT, SOLO_AT } from './memory-map.js';
import { type EngineKernels, plainEngineLoops } from './plain-loops.js';

/** The kernels of this thread's engines, and the blocks of interleaved samples that they take turns with. */
export interface Workspace extends LoadedKernels<EngineKernels> {
  /** Where an interpolator leaves its frames. */
  readonly pulled: Float64Array;
  readonly mix: Float64Array;
  /** Holds a voice that goes to the reverb as well as to the mix. */
  readonly solo: Float64Array;
}

let current: Workspace | undefined;

/** Loads the kernels, which must not be left to the first block that has sound in it. */
export function chooseKernels(wantsSimd: boolean): Workspace {
  const { kernels, memory } = (wantsSimd && loadSimd(engineModule)) || loadPlain(plainEngineLoops);
  const blockAt = (address: number): Float64Array =>
    memory.doubles.subarray(address / 8, (address + MIX_AT - PULLED_AT) / 8);
  if (current?.kernels !== kernels)
    current = { kernels, memory, pulled: blockAt(PULLED_AT), mix: blockAt(MIX_AT), solo: blockAt(SOLO_AT) };
  return current;
}

/** Until a mixer has said what the program wants, nothing is compiled. */
export function workspace(): Workspace {
  return current ?? chooseKernels(false);
}
