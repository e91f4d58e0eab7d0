// Layers I and II, which quantize the subbands' samples as they are: ISO 11172-3 2.4.3.2 and 2.4.3.3.

import type { Packet, TrackDecoder } from '@sampled/core';
import { BitReader } from '@sampled/toolkit';
import {
  bitsFor,
  type FrameHeader,
  GRANULE_SAMPLES,
  groupBits,
  parseFrameHeader,
  PART_SAMPLES,
  samplesPerFrame,
  SUBBAND_COUNT,
  SubbandSideInfo,
} from '@sampled/toolkit/mpeg';
import { SynthesisFilter } from './layer3/synthesis-filter.js';
import { createWorkspace } from './layer3/workspace.js';

/** The synthesis filter is all the history there is. */
export const SUBBAND_PRE_ROLL_FRAMES = 512;

/** The places that the synthesis filter has for each subband. */
const GRANULE_SLOTS = GRANULE_SAMPLES / SUBBAND_COUNT;

/** Decodes frames of Layer I or II. One that is damaged comes out as silence. */
export class SubbandDecoder implements TrackDecoder {
  readonly #layer: number;
  readonly #sampleRate: number;
  readonly #channels: number;
  readonly #samples: Float32Array;
  /** The samples of each subband that are synthesized at a time: all 12 in Layer I, and half of the 36 in Layer II. */
  readonly #slotCount: number;
  readonly #sideInfo = new SubbandSideInfo();
  readonly #scales = Float64Array.from({ length: 64 }, (_, index) => 2 ** (1 - index / 3));
  readonly #workspace = createWorkspace();
  readonly #codes = new Int32Array(3);
  #filter: SynthesisFilter;

  /** Frames with another channel count are mixed to `channels`. */
  constructor(layer: number, sampleRate: number, channels: number) {
    this.#layer = layer;
    this.#sampleRate = sampleRate;
    this.#channels = channels;
    this.#samples = new Float32Array(samplesPerFrame({ layer, sampleRate }) * channels);
    this.#slotCount = layer === 1 ? PART_SAMPLES : GRANULE_SLOTS;
    this.#filter = new SynthesisFilter(this.#workspace, channels, this.#slotCount);
  }

  decode({ bytes }: Packet, _startFrame: number, unwantedFrames: number): Float32Array {
    const samples = this.#samples;
    if (unwantedFrames >= samples.length / this.#channels + SUBBAND_PRE_ROLL_FRAMES) return samples;
    const header = parseFrameHeader(bytes, 0);
    const isIntact =
      header?.layer === this.#layer && header.sampleRate === this.#sampleRate && this.#sideInfo.read(bytes, header);
    const bits = new BitReader(bytes, this.#sideInfo.samplesPosition);
    const granuleLength = this.#slotCount * SUBBAND_COUNT * this.#channels;
    for (let granule = 0; granule * granuleLength < samples.length; granule++) {
      for (const subbands of this.#workspace.channels) subbands.fill(0);
      if (isIntact) this.#readGranule(bits, header, granule);
      this.#filter.synthesize(isIntact ? header.channels : 1, samples, granule * granuleLength);
    }
    return samples;
  }

  reset(): void {
    this.#filter = new SynthesisFilter(this.#workspace, this.#channels, this.#slotCount);
  }

  #readGranule(bits: BitReader, { stereoBound }: FrameHeader, granule: number): void {
    const { steps, scaleFactors } = this.#sideInfo;
    const codes = this.#codes;
    const runLength = this.#layer === 1 ? 1 : 3;
    for (let slot = 0; slot < this.#slotCount; slot += runLength) {
      const part = Math.floor((granule * GRANULE_SLOTS + slot) / PART_SAMPLES);
      for (let band = 0; band < steps.length; band++) {
        const stepCount = steps[band];
        if (stepCount === 0) continue;
        const subband = band >> 1;
        const channel = band & 1;
        if (channel === 0 || subband < stereoBound) this.#readCodes(bits, stepCount, runLength);
        const scale = this.#scales[scaleFactors[3 * band + part]] / stepCount;
        const target = this.#workspace.channels[channel];
        const at = subband * GRANULE_SLOTS + slot;
        for (let i = 0; i < runLength; i++) target[at + i] = (2 * codes[i] + 1 - stepCount) * scale;
      }
    }
  }

  #readCodes(bits: BitReader, stepCount: number, runLength: number): void {
    const codes = this.#codes;
    if (runLength === 3 && groupBits(stepCount) > 0) {
      let group = bits.readUnsigned(groupBits(stepCount));
      for (let i = 0; i < 3; i++, group = (group / stepCount) | 0) codes[i] = group % stepCount;
    } else {
      for (let i = 0; i < runLength; i++) codes[i] = bits.readUnsigned(bitsFor(stepCount));
    }
  }
}
