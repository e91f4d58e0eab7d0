// Vorbis I, section 4.3: audio packet decode and synthesis.

import { LowBitFirstReader } from '@sampled/toolkit';
import { getSetting } from '@sampled/toolkit/settings';
import { plainBlockLoops } from './block-loops.js';
import { Codebook } from './codebook.js';
import { type Dct4, dct4Of } from '../shared/dct4.js';
import { FLOOR_VALUE_COUNT } from './floor.js';
import { type Identification, type Mapping, modeOf, type Setup } from './headers.js';
import { ilog } from './ilog.js';
import type { ResidueScratch } from './residue.js';
import { loadSimdBlockLoops } from './simd-block-loops.js';
import { SimdResidueReader } from './simd-residue-reader.js';

export class VorbisPacketDecoder {
  /** The samples of the last packet, for each channel in the order of Vorbis. */
  readonly output: Float32Array[];
  readonly #setup: Setup;
  readonly #books: Codebook[];
  readonly #bits = new LowBitFirstReader();
  readonly #loops = (getSetting('sampled.simd') && loadSimdBlockLoops()) || plainBlockLoops;
  readonly #short: { dct: Dct4; slope: Float32Array };
  readonly #long: { dct: Dct4; slope: Float32Array };
  readonly #floorValues: Float64Array[];
  readonly #hasFloor: boolean[];
  readonly #scratch: ResidueScratch;
  /** For each channel its spectrum, and later the transform of that. */
  #current: Float32Array[];
  #previous: Float32Array[];
  #previousBlockSize = 0;

  constructor({ channels, shortBlockSize, longBlockSize }: Identification, setup: Setup) {
    const lineCount = longBlockSize / 2;
    const perChannel = <T>(create: () => T): T[] => Array.from({ length: channels }, create);
    this.#setup = setup;
    this.#books = setup.codebooks.map((header) => new Codebook(header));
    this.#short = { dct: dct4Of(shortBlockSize / 2), slope: windowSlope(shortBlockSize / 2) };
    this.#long = { dct: dct4Of(lineCount), slope: windowSlope(lineCount) };
    this.#floorValues = perChannel(() => new Float64Array(FLOOR_VALUE_COUNT));
    this.#hasFloor = perChannel(() => false);
    this.#scratch = {
      classifications: new Uint8Array(channels * lineCount),
      interleaved: new Float32Array(channels * lineCount),
      simd: getSetting('sampled.simd') ? SimdResidueReader.load() : undefined,
      splitPair: this.#loops.splitPair,
    };
    this.#current = perChannel(() => new Float32Array(lineCount));
    this.#previous = perChannel(() => new Float32Array(lineCount));
    this.output = perChannel(() => new Float32Array(lineCount));
  }

  reset(): void {
    this.#previousBlockSize = 0;
  }

  /** Gives the frames from the centre of the previous block to the centre of this one: none for the first. */
  decode(packet: Uint8Array): number {
    // 4.3.1. A long block's two window flags only repeat the sizes of its neighbors, which are used instead.
    const mode = modeOf(packet, this.#setup);
    if (!mode) return 0;
    const { isLong, blockSize, mapping } = mode;
    const lineCount = blockSize >> 1;
    this.#bits.load(packet).read(1 + ilog(this.#setup.modes.length - 1) + (isLong ? 2 : 0));

    const current = this.#current;
    for (const spectrum of current) spectrum.fill(0, 0, lineCount);
    this.#decodeFloors(mapping);
    this.#decodeResidues(mapping, lineCount);
    for (let step = mapping.couplings.length - 1; step >= 0; step--) {
      this.#loops.uncouple(
        current[mapping.couplings[step].magnitude],
        current[mapping.couplings[step].angle],
        lineCount,
      );
    }

    const previousSize = this.#previousBlockSize;
    const { dct } = isLong ? this.#long : this.#short;
    const { slope } = isLong && previousSize === blockSize ? this.#long : this.#short;
    for (let channel = 0; channel < current.length; channel++) {
      if (this.#hasFloor[channel]) {
        // 4.3.6 and 4.3.7: dot product and inverse MDCT.
        mapping.floorOfChannel[channel].apply(this.#floorValues[channel], current[channel], lineCount, this.#loops);
        dct.transform(current[channel]);
      } else {
        current[channel].fill(0, 0, lineCount);
      }
      if (previousSize === 0) continue;
      this.#loops.overlapAdd(
        this.#previous[channel],
        previousSize >> 2,
        current[channel],
        blockSize >> 2,
        slope,
        this.output[channel],
      );
    }

    this.#current = this.#previous;
    this.#previous = current;
    this.#previousBlockSize = blockSize;
    return previousSize === 0 ? 0 : (previousSize + blockSize) >> 2;
  }

  /** Section 4.3.2. A packet that ends among its floors is silent. */
  #decodeFloors({ floorOfChannel }: Mapping): void {
    for (let channel = 0; channel < floorOfChannel.length; channel++) {
      this.#hasFloor[channel] = floorOfChannel[channel].decode(this.#bits, this.#books, this.#floorValues[channel]);
    }
    if (this.#bits.ended) this.#hasFloor.fill(false);
  }

  /** Sections 4.3.3 and 4.3.4. Coupled channels both have a residue if either has a floor. */
  #decodeResidues({ couplings, submaps }: Mapping, lineCount: number): void {
    const hasResidue = this.#hasFloor.slice();
    for (const { magnitude, angle } of couplings) {
      hasResidue[magnitude] = hasResidue[angle] = hasResidue[magnitude] || hasResidue[angle];
    }
    for (const { channels, residue } of submaps) {
      const vectors = channels.map((channel) => this.#current[channel]);
      const isWanted = channels.map((channel) => hasResidue[channel]);
      residue.decode(this.#bits, this.#books, vectors, isWanted, lineCount, this.#scratch);
    }
  }
}

/** Section 4.3.1: the rising half of the window. */
function windowSlope(length: number): Float32Array {
  const quarterTurn = Math.PI / 2;
  return new Float32Array(length).map((_, i) =>
    Math.sin(quarterTurn * Math.sin(((i + 0.5) / length) * quarterTurn) ** 2),
  );
}
