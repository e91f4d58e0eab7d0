import { loadSimd } from '../load.js';
import type { KernelMemory } from '../memory.js';
import doublesModule from './doubles.kernel.js';
import floatsModule from './floats.kernel.js';
import shortsModule from './shorts.kernel.js';

/** How one sample is stored. */
export interface StoredSample {
  /** PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW or ALAW. */
  readonly encoding: string;
  /** The bits that count. They lie at the top of the slot. */
  readonly bits: number;
  readonly bytesPerSample: number;
  readonly bigEndian: boolean;
}

/**
 * One pass over `count` items, from one address to another. It may read and write up to 128 bytes too many, and may
 * use the first 64 bytes of the memory.
 */
export type Step = (from: number, to: number, count: number) => void;

/** Runs steps to and fro between two ranges, and gives the address of the result. */
export function runSteps(steps: readonly Step[], from: number, spare: number, count: number): number {
  for (let i = 0; i < steps.length; i++) {
    if (i % 2 === 0) steps[i](from, spare, count);
    else steps[i](spare, from, count);
  }
  return steps.length % 2 === 0 ? from : spare;
}

/**
 * The steps between stored samples and working samples of `width` bytes, by the rules of core's sample codec.
 * Width 8 is doubles, and takes every format. Width 4 is floats, and takes all but 64-bit floats. Width 2 is 16-bit
 * integers: it decodes G.711 and integers of up to 3 bytes, and encodes G.711 and signed 16-bit integers.
 */
export interface SampleSteps {
  readonly memory: KernelMemory;
  decoding(stored: StoredSample, width: number): Step[];
  encoding(stored: StoredSample, width: number): Step[];
  /** From stereo frames of 16-bit integers to their averages, at any width. */
  stereoToMono(width: number): Step;
  /** For frames of 16-bit integers. */
  readonly monoToStereo: Step;
}

const ORDER_AT = 0;
const NO_BYTE = -1;

const isShort = ({ encoding, bytesPerSample }: StoredSample): boolean =>
  encoding === 'PCM_SIGNED' && bytesPerSample === 2;
const flippedBits = ({ encoding }: StoredSample): number => (encoding === 'PCM_UNSIGNED' ? 1 << 31 : 0);

/** Undefined where there is no WebAssembly SIMD. */
export function loadSampleSteps(): SampleSteps | undefined {
  const loaded = loadSimd(shortsModule);
  if (!loaded) return undefined;
  const { kernels: shorts, memory } = loaded;
  // A host that took one module takes the others, which are as small.
  const reals = (width: number) => loadSimd(width === 4 ? floatsModule : doublesModule)!.kernels;

  function withOrder(sourceOf: (byte: number) => number, step: Step): Step {
    const order = new Int8Array(16).map((_, byte) => sourceOf(byte));
    return (from, to, count) => {
      memory.bytes.set(order, ORDER_AT);
      step(from, to, count);
    };
  }

  function swapping({ bytesPerSample: size, bigEndian }: StoredSample): Step[] {
    const reorder: Step = (from, to, count) => shorts.reorder(from, to, count * size, ORDER_AT);
    return bigEndian ? [withOrder((byte) => byte ^ (size - 1), reorder)] : [];
  }

  function decoding(stored: StoredSample, width: number): Step[] {
    const { encoding, bits, bytesPerSample: size, bigEndian } = stored;
    const fromShorts = width === 2 ? [] : [reals(width).decodeShorts];
    if (encoding === 'ULAW' || encoding === 'ALAW') return [shorts[`expand${encoding}`], ...fromShorts];
    if (isShort(stored)) return [...swapping(stored), ...fromShorts];
    if (encoding === 'PCM_FLOAT') return [...swapping(stored), ...(size < width ? [reals(width).decodeFloats] : [])];
    const kernel = width === 2 ? shorts.narrowIntegers : reals(width).decodeIntegers;
    const sourceOf = (byte: number): number => {
      const rank = 3 - (byte % 4);
      return rank < size ? (byte >> 2) * size + (bigEndian ? rank : size - 1 - rank) : NO_BYTE;
    };
    const flip = flippedBits(stored);
    return [withOrder(sourceOf, (from, to, count) => kernel(from, to, count, size, ORDER_AT, flip, bits))];
  }

  function encoding(stored: StoredSample, width: number): Step[] {
    const { encoding, bits, bytesPerSample: size, bigEndian } = stored;
    const toShorts = width === 2 ? [] : [reals(width).encodeShorts];
    if (encoding === 'ULAW' || encoding === 'ALAW') return [...toShorts, shorts[`compress${encoding}`]];
    if (isShort(stored) && bits === 16) return [...toShorts, ...swapping(stored)];
    if (encoding === 'PCM_FLOAT') return [...(size < width ? [reals(width).encodeFloats] : []), ...swapping(stored)];
    const { encodeIntegers } = reals(width);
    const sourceOf = (byte: number): number => {
      const rank = bigEndian ? byte % size : size - 1 - (byte % size);
      return 4 * Math.floor(byte / size) + 3 - rank;
    };
    const flip = flippedBits(stored);
    return [withOrder(sourceOf, (from, to, count) => encodeIntegers(from, to, count, size, ORDER_AT, flip, bits))];
  }

  const stereoToMono = (width: number): Step => (width === 2 ? shorts.stereoToMono : reals(width).averageShorts);
  return { memory, decoding, encoding, stereoToMono, monoToStereo: shorts.monoToStereo };
}
