import { type AudioFormat, createSampleCodec } from '@sampled/core';
import { getSetting } from '@sampled/toolkit/settings';
import {
  type KernelMemory,
  type KernelsOf,
  loadPlain,
  loadSampleSteps,
  loadSimd,
  runSteps,
  type SampleSteps,
  type Step,
  type StoredSample,
} from '@sampled/toolkit/simd';
import { bytesPerSample } from './formats.js';
import levelsModule from './kernels/levels.kernel.js';
import { plainLevels } from './kernels/plain-levels.js';

// Addresses in the kernels' scratch memory. A block takes up to 140 KB, and the factors up to 16 KB.
const NUMBER_AT = 0x80;
const FACTORS_AT = 0x100;
const BLOCK_AT = 0x8000;
const OTHER_BLOCK_AT = 0x30800;
const SUM_AT = 0x60400;
const INTEGER_SUM_AT = 0x90c00;

function storageOf(format: AudioFormat): StoredSample {
  const size = bytesPerSample(format);
  const [encoding, bits] = [String(format.getEncoding()), format.getSampleSizeInBits()];
  return { encoding, bits, bytesPerSample: size, bigEndian: size > 1 && format.isBigEndian() };
}

/**
 * Arithmetic on one block of interleaved samples. The arrays of samples that it takes and gives are views of the
 * kernels' memory, which all streams share: they are good only until the next wait, or read of any stream.
 */
export class BlockMath {
  readonly #steps: SampleSteps | undefined;
  readonly #kernels: KernelsOf<typeof levelsModule>;
  readonly #memory: KernelMemory;

  constructor() {
    const simd = getSetting('sampled.simd') ? loadSimd(levelsModule) : undefined;
    this.#steps = simd && loadSampleSteps();
    ({ kernels: this.#kernels, memory: this.#memory } = simd ?? loadPlain(plainLevels));
  }

  decoderFor(format: AudioFormat): (bytes: Int8Array) => Float64Array {
    const memory = this.#memory;
    const codec = createSampleCodec(format);
    const plain: Step = (from, to, count) => codec.decode(memory.bytes, from, memory.doubles, to / 8, count);
    const steps = this.#steps?.decoding(storageOf(format), 8) ?? [plain];
    return (bytes) => {
      const count = bytes.length / codec.bytesPerSample;
      memory.bytes.set(bytes, BLOCK_AT);
      return this.#samplesAt(runSteps(steps, BLOCK_AT, OTHER_BLOCK_AT, count), count);
    };
  }

  encoderFor(format: AudioFormat): (samples: Float64Array) => Int8Array {
    const memory = this.#memory;
    const codec = createSampleCodec(format);
    const plain: Step = (from, to, count) => codec.encode(memory.doubles, from / 8, memory.bytes, to, count);
    const steps = this.#steps?.encoding(storageOf(format), 8) ?? [plain];
    return ({ byteOffset, length }) => {
      const result = runSteps(steps, byteOffset, byteOffset === BLOCK_AT ? OTHER_BLOCK_AT : BLOCK_AT, length);
      return memory.bytes.subarray(result, result + length * codec.bytesPerSample);
    };
  }

  /** Copies samples from any other array. */
  load(samples: Float64Array): Float64Array {
    this.#memory.doubles.set(samples, BLOCK_AT / 8);
    return this.#samplesAt(BLOCK_AT, samples.length);
  }

  /** Multiplies by the factors in turn: one for each channel, or one for all. */
  scale({ byteOffset, length }: Float64Array, factors: readonly number[]): void {
    this.#kernels.scale(byteOffset, length, FACTORS_AT, this.#placeFactors(factors));
  }

  /** The exact sum of fewer than 65,536 blocks of little-endian 16-bit samples. It outlasts decoding. */
  sumOfShorts(blocks: readonly Int8Array[], count: number): Float64Array {
    this.#memory.bytes.fill(0, INTEGER_SUM_AT, INTEGER_SUM_AT + 4 * count);
    for (const block of blocks) {
      this.#memory.bytes.set(block, BLOCK_AT);
      this.#kernels.addShorts(BLOCK_AT, INTEGER_SUM_AT, count);
    }
    this.#kernels.decodeSum(INTEGER_SUM_AT, SUM_AT, count);
    return this.#samplesAt(SUM_AT, count);
  }

  /** Adds `samples` times `factors` to `sum`. Adding and subtracting `grid` rounds each product first. */
  addScaled(sum: Float64Array, samples: Float64Array, factors: readonly number[], grid: number): void {
    const factorCount = this.#placeFactors(factors);
    this.#kernels.addScaled(samples.byteOffset, sum.byteOffset, sum.length, FACTORS_AT, factorCount, this.#place(grid));
  }

  divide({ byteOffset, length }: Float64Array, divisor: number): void {
    this.#kernels.divide(byteOffset, length, divisor);
  }

  /** Cuts samples off at -1 and at `ceiling`. NaN becomes 0 unless it is kept. */
  clamp({ byteOffset, length }: Float64Array, ceiling: number, keepsNaN: boolean): void {
    this.#kernels.clamp(byteOffset, length, this.#place(ceiling), Number(keepsNaN));
  }

  /** Whether a sample lies below -1 or above `ceiling`. */
  exceeds({ byteOffset, length }: Float64Array, ceiling: number): boolean {
    return this.#kernels.exceeds(byteOffset, length, this.#place(ceiling)) === 1;
  }

  #samplesAt(address: number, count: number): Float64Array {
    return this.#memory.doubles.subarray(address / 8, address / 8 + count);
  }

  #place(value: number): number {
    this.#memory.doubles[NUMBER_AT / 8] = value;
    return NUMBER_AT;
  }

  /** Twice over, so that they fill whole vectors. */
  #placeFactors(factors: readonly number[]): number {
    this.#memory.doubles.set(factors, FACTORS_AT / 8);
    this.#memory.doubles.set(factors, FACTORS_AT / 8 + factors.length);
    return 2 * factors.length;
  }
}
