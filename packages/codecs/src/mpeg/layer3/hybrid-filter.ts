// From frequency lines to subband samples: ISO 11172-3 2.4.3.4.10.1 to 2.4.3.4.10.5.

import { type BandLayout, GRANULE_SAMPLES, type GranuleInfo, NORMAL_BLOCK, SHORT_BLOCK } from '@sampled/toolkit/mpeg';
import { ALIAS_COEFFICIENTS } from './filter-tables.js';
import { SLOTS } from './layout.js';
import { once } from './once.js';
import { longWindow } from './windows.js';
import type { Workspace } from './workspace.js';

const WINDOW_BYTES = 4 * 36;
const BUTTERFLIES_OFFSET = 4 * WINDOW_BYTES;

/** The long windows by block type, then cs and ca of the butterflies. */
const getTable = once(() =>
  Float32Array.from([
    ...Array.from({ length: 4 * 36 }, (_, i) => longWindow(Math.floor(i / 36), i % 36)),
    ...ALIAS_COEFFICIENTS.map((c) => 1 / Math.hypot(1, c)),
    ...ALIAS_COEFFICIENTS.map((c) => c / Math.hypot(1, c)),
  ]),
);

/** The alias reduction, IMDCT and overlap of one channel. */
export class HybridFilter {
  readonly #workspace: Workspace;
  /** The second half of each subband's last block. */
  readonly #overlap = new Float32Array(GRANULE_SAMPLES);

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Replaces the 18 lines of each of the 32 subbands with its 18 samples. `lines` is a channel of the workspace. */
  transform(lines: Float32Array, info: GranuleInfo, layout: BandLayout): void {
    const { kernels, memory, blocks, overlap } = this.#workspace;
    const linesAt = lines.byteOffset;
    const blocksAt = blocks.byteOffset;
    const table = memory.addressOf(getTable());
    const longEnd = Math.ceil(layout.edges[layout.longBandCount] / SLOTS);
    const normalEnd = info.blockType === SHORT_BLOCK ? longEnd : info.mixedBlock ? 2 : 0;

    kernels.reduceAliasing(linesAt, longEnd, table + BUTTERFLIES_OFFSET);
    kernels.longBlocks(linesAt, 0, normalEnd, table + WINDOW_BYTES * NORMAL_BLOCK, blocksAt);
    kernels.longBlocks(linesAt, normalEnd, longEnd, table + WINDOW_BYTES * info.blockType, blocksAt);
    kernels.shortBlocks(linesAt, longEnd, blocksAt);
    overlap.set(this.#overlap);
    kernels.overlapBlocks(blocksAt, overlap.byteOffset, linesAt);
    this.#overlap.set(overlap);
  }
}
