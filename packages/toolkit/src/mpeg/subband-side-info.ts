// What comes before the samples in Layers I and II: ISO 11172-3 2.4.1.5 and 2.4.1.6, with its tables B.2 and B.4, and
// table B.1 of ISO 13818-3.

import { BitReader } from '../bits/bit-reader.js';
import { frameBytes, type FrameHeader, SUBBAND_COUNT } from './frame-header.js';

/** For a run of subbands: how many there are, and the number of quantizer steps that each allocation code stands for. */
type AllocationRun = readonly [subbands: number, steps: readonly number[]];

const FORBIDDEN = -1;
// prettier-ignore
const LAYER1: AllocationRun[] = [
  [32, [0, 3, 7, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16383, 32767, FORBIDDEN]],
];
const HIGH_BITRATE: AllocationRun[] = [
  [3, [0, 3, 7, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16383, 32767, 65535]],
  [8, [0, 3, 5, 7, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 65535]],
  [12, [0, 3, 5, 7, 9, 15, 31, 65535]],
  [7, [0, 3, 5, 65535]],
];
const LOW_BITRATE: AllocationRun[] = [
  [2, [0, 3, 5, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16383, 32767]],
  [10, [0, 3, 5, 9, 15, 31, 63, 127]],
];
const LOW_SAMPLE_RATE: AllocationRun[] = [
  [4, [0, 3, 5, 7, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16383]],
  [7, [0, 3, 5, 9, 15, 31, 63, 127]],
  [19, [0, 3, 5, 9]],
];

/** A subband has 12 samples for each scale factor: one such part in Layer I, and three in Layer II. */
export const PART_SAMPLES = 12;
const ONE_FOR_ALL_PARTS = 2;
/** By the selection information, whether each of the three parts has a new scale factor. */
const HAS_NEW_FACTOR = [
  [true, true, true],
  [true, false, true],
  [true, false, false],
  [true, true, false],
];

function allocationOf(header: FrameHeader): { runs: AllocationRun[]; subbandCount: number } {
  const { layer, version, sampleRate } = header;
  if (layer === 1) return { runs: LAYER1, subbandCount: SUBBAND_COUNT };
  if (version !== 1) return { runs: LOW_SAMPLE_RATE, subbandCount: 30 };
  const channelBitrate = header.bitrate / header.channels;
  if (channelBitrate <= 48_000) return { runs: LOW_BITRATE, subbandCount: sampleRate === 32_000 ? 12 : 8 };
  return { runs: HIGH_BITRATE, subbandCount: sampleRate === 48_000 || channelBitrate <= 80_000 ? 27 : 30 };
}

/** The bits of a number that holds three samples of so few steps, in Layer II. 0 where each sample has its own bits. */
export function groupBits(steps: number): number {
  return steps === 3 ? 5 : steps === 5 ? 7 : steps === 9 ? 10 : 0;
}

/** The bits of a number that has so many values, be that a power of two or one less. */
export function bitsFor(valueCount: number): number {
  return 32 - Math.clz32(valueCount - 1);
}

/** The allocation and the scale factors of one frame. A band is one channel's subband, at `2 * subband + channel`. */
export class SubbandSideInfo {
  /** For each band, the steps of its quantizer, or 0 if it is silent. */
  readonly steps = new Int32Array(2 * SUBBAND_COUNT);
  /** At `3 * band + part`. */
  readonly scaleFactors = new Uint8Array(3 * 2 * SUBBAND_COUNT);
  /** Where the samples begin, in bits from the start of the frame. */
  samplesPosition = 0;
  readonly #selections = new Uint8Array(2 * SUBBAND_COUNT);

  /** Returns false if the frame breaks the rules, or asks for more bits than it has. */
  read(frame: Uint8Array, header: FrameHeader): boolean {
    const bits = new BitReader(frame, 8 * header.sideInfoOffset);
    const sampleBits = this.#readAllocation(bits, header);
    if (this.steps.includes(FORBIDDEN)) return false;
    this.#readScaleFactors(bits, header.layer);
    this.samplesPosition = bits.bitPosition;
    return bits.bitPosition + sampleBits <= 8 * frameBytes(header, 0);
  }

  /** Returns the bits that the samples take. */
  #readAllocation(bits: BitReader, header: FrameHeader): number {
    const steps = this.steps.fill(0);
    const { runs, subbandCount } = allocationOf(header);
    let [subband, tripleBits] = [0, 0];
    for (const [length, choices] of runs) {
      for (const end = Math.min(subband + length, subbandCount); subband < end; subband++) {
        const isShared = subband >= header.stereoBound;
        for (let channel = 0; channel < (isShared ? 1 : header.channels); channel++) {
          const count = (steps[2 * subband + channel] = choices[bits.readUnsigned(bitsFor(choices.length))]);
          if (count > 0) tripleBits += (header.layer === 2 && groupBits(count)) || 3 * bitsFor(count);
        }
        if (isShared) steps[2 * subband + 1] = steps[2 * subband];
      }
    }
    return tripleBits * (header.layer === 1 ? PART_SAMPLES / 3 : PART_SAMPLES);
  }

  #readScaleFactors(bits: BitReader, layer: number): void {
    const [steps, selections] = [this.steps, this.#selections];
    for (let band = 0; band < steps.length; band++) {
      if (steps[band]) selections[band] = layer === 1 ? ONE_FOR_ALL_PARTS : bits.readUnsigned(2);
    }
    for (let band = 0; band < steps.length; band++) {
      for (let part = 0, factor = 0; part < 3 && steps[band]; part++) {
        if (HAS_NEW_FACTOR[selections[band]][part]) factor = bits.readUnsigned(6);
        this.scaleFactors[3 * band + part] = factor;
      }
    }
  }
}
