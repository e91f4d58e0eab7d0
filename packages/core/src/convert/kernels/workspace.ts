import { type KernelMemory, type KernelsOf, loadPlain, loadSimd } from '@sampled/toolkit/simd';
import doublesModule from './doubles.kernel.js';
import floatsModule from './floats.kernel.js';
import { plainFftLoops } from './plain-fft.js';
import { plainPlaneLoops } from './plain-loops.js';

export type Reals = Float32Array | Float64Array;

type SimdKernels = KernelsOf<typeof floatsModule>;
type PolyphaseName = `${'exact' | 'blended'}${1 | 2}`;

/** The plain polyphase loop has another signature, because it also takes tables that are too large for the memory. */
export type Kernels = Omit<SimdKernels, PolyphaseName> & Partial<Pick<SimdKernels, PolyphaseName>>;

/** The loops that a conversion runs on real samples, and the memory that they work in. */
export class Workspace {
  /** The bytes of a sample: 4 or 8. */
  readonly width: number;

  constructor(
    /** Workspaces of one name are alike. */
    readonly name: string,
    readonly kernels: Kernels,
    readonly memory: KernelMemory,
    /** The memory as samples. */
    readonly reals: Reals,
  ) {
    this.width = reals.BYTES_PER_ELEMENT;
  }

  /** A view of samples in the memory. */
  range(address: number, count: number): Reals {
    return this.reals.subarray(address / this.width, address / this.width + count);
  }

  /** An array of samples outside the memory. */
  newArray(length: number): Reals {
    return this.width === 4 ? new Float32Array(length) : new Float64Array(length);
  }

  /** The distance between planes of that many frames, which leaves a kernel room to finish its last vector. */
  planeBytes(frameCount: number): number {
    return 16 * Math.ceil((frameCount * this.width) / 16);
  }
}

/** Undefined where the host refuses the kernels. Older Chromiums refuse only large modules, such as these. */
export function simdWorkspace(width: number): Workspace | undefined {
  const loaded = loadSimd(width === 4 ? floatsModule : doublesModule);
  if (!loaded) return undefined;
  const { kernels, memory } = loaded;
  return new Workspace(`simd${width}`, kernels, memory, width === 4 ? memory.floats : memory.doubles);
}

const plainKernels = ({ doubles }: KernelMemory): Kernels => ({
  ...plainPlaneLoops(doubles),
  ...plainFftLoops(doubles),
});

/** The plain loops always work on doubles. */
export function plainWorkspace(): Workspace {
  const { kernels, memory } = loadPlain(plainKernels);
  return new Workspace('plain', kernels, memory, memory.doubles);
}
