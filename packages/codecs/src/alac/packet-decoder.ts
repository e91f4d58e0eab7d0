// An ALAC packet is a row of elements, as in AAC. Each holds one channel or a pair.

import { IOException, type Packet, type TrackDecoder } from '@sampled/core';
import { BitReader } from '@sampled/toolkit';
import { ELEMENT, skipData, skipFill } from '../shared/elements.js';
import { Interleaver } from '../shared/interleave.js';
import { type AlacConfig, speakerLayout } from './config.js';
import { type Predictor, restoreSamples } from './prediction.js';
import { readResiduals } from './residuals.js';

interface ElementHeader {
  readonly channelCount: number;
  readonly frameCount: number;
  /** The bits at the bottom of each sample that are stored as they are. */
  readonly lowBits: number;
  readonly isUncompressed: boolean;
}

/** Steps over data and fill elements. Null if no sound comes next. */
function readElementHeader(bits: BitReader, config: AlacConfig): ElementHeader | null {
  let type = bits.readUnsigned(3);
  for (; type === ELEMENT.data || type === ELEMENT.fill; type = bits.readUnsigned(3)) {
    if (type === ELEMENT.data) skipData(bits);
    else skipFill(bits);
  }
  if (type !== ELEMENT.single && type !== ELEMENT.pair && type !== ELEMENT.lowFrequency) return null;
  bits.bitPosition += 4; // the element's number
  if (bits.readUnsigned(12) !== 0) return null;
  const statesCount = bits.readFlag();
  const lowBits = 8 * bits.readUnsigned(2);
  const isUncompressed = bits.readFlag();
  const frameCount = statesCount ? bits.readUnsigned(32) : config.packetFrames;
  if (frameCount > config.packetFrames) return null;
  return { channelCount: type === ELEMENT.pair ? 2 : 1, frameCount: frameCount | 0, lowBits, isUncompressed };
}

/** The frames in a packet. One whose start is damaged counts as a whole packet. */
export function framesInPacket(packet: Uint8Array, config: AlacConfig): number {
  return readElementHeader(new BitReader(packet), config)?.frameCount ?? config.packetFrames;
}

function readPredictor(bits: BitReader): Predictor & { rateQuarters: number } {
  const hasTwoStages = bits.readUnsigned(4) !== 0;
  const shift = bits.readUnsigned(4);
  const rateQuarters = bits.readUnsigned(3);
  const coefficients = new Int16Array(bits.readUnsigned(5));
  for (let i = coefficients.length - 1; i >= 0; i--) coefficients[i] = bits.readSigned(16);
  return { hasTwoStages, shift, rateQuarters, coefficients };
}

/** Turns a weighted mean and a difference into left and right. */
function unmix(left: Int32Array, right: Int32Array, weight: number, shift: number): void {
  for (let i = 0; i < left.length; i++) {
    const difference = right[i];
    right[i] = left[i] - (Math.imul(difference, weight) >> shift);
    left[i] = right[i] + difference;
  }
}

/** Shifts each sample up, and fills it with bits that are stored frame by frame. */
function appendBits(bits: BitReader, channels: Int32Array[], bitCount: number): void {
  for (let i = 0; i < channels[0].length; i++) {
    for (let channel = 0; channel < channels.length; channel++) {
      channels[channel][i] = (channels[channel][i] << bitCount) | bits.readUnsigned(bitCount);
    }
  }
}

/** Decodes the packets of one track, each of which stands alone. */
export class AlacPacketDecoder implements TrackDecoder {
  readonly #config: AlacConfig;
  readonly #order: number[];
  readonly #interleaver: Interleaver;
  #channels: Int32Array[] = [];

  constructor(config: AlacConfig) {
    this.#config = config;
    this.#order = speakerLayout(config.channelCount).order;
    this.#interleaver = new Interleaver(config);
  }

  decode({ bytes }: Packet, startFrame: number, unwantedFrames: number): Uint8Array {
    const { channelCount, bitDepth } = this.#config;
    const frameCount = framesInPacket(bytes, this.#config);
    if (this.#channels[0]?.length !== frameCount) {
      this.#channels = Array.from({ length: channelCount }, () => new Int32Array(frameCount));
    }
    const problem = unwantedFrames < frameCount && this.#readElements(new BitReader(bytes), frameCount);
    if (problem) {
      throw new IOException(`ALAC packet at frame ${startFrame} can't be decoded: ${problem}`, { code: 'malformed' });
    }
    const inWavOrder = this.#order.map((stored) => this.#channels[stored]);
    return this.#interleaver.pack(inWavOrder, frameCount, -bitDepth & 7);
  }

  /** Returns what is wrong with the packet, if anything. */
  #readElements(bits: BitReader, frameCount: number): string | null {
    const { channelCount, bitDepth } = this.#config;
    for (let done = 0; done < channelCount;) {
      const header = readElementHeader(bits, this.#config);
      if (header?.frameCount !== frameCount || done + header.channelCount > channelCount) {
        return `channel ${done + 1} of ${channelCount} has no valid header`;
      }
      const channels = this.#channels.slice(done, (done += header.channelCount));
      if (header.isUncompressed) {
        for (let i = 0; i < frameCount; i++) for (const samples of channels) samples[i] = bits.readSigned(bitDepth);
      } else {
        const problem = this.#readCompressed(bits, header, channels);
        if (problem) return problem;
      }
      if (bits.isOverrun()) return `it needs more than its ${bits.bitLength / 8} bytes`;
    }
    return null;
  }

  #readCompressed(bits: BitReader, { lowBits, frameCount }: ElementHeader, channels: Int32Array[]): string | null {
    // The difference of a pair takes one more bit.
    const sampleBits = this.#config.bitDepth - lowBits + channels.length - 1;
    if (sampleBits < 1 || sampleBits > 32) return `it predicts samples of ${sampleBits} bits`;
    const mixShift = bits.readUnsigned(8);
    const mixWeight = bits.readSigned(8);
    const predictors = channels.map(() => readPredictor(bits));
    const lowBitsPosition = bits.bitPosition;
    bits.bitPosition += lowBits * frameCount * channels.length;

    for (const [index, samples] of channels.entries()) {
      const predictor = predictors[index];
      if (!readResiduals(bits, this.#config, predictor.rateQuarters, sampleBits, samples)) {
        return 'a run of zeros goes past its end';
      }
      restoreSamples(samples, predictor, sampleBits);
    }
    if (channels.length === 2 && mixWeight !== 0) unmix(channels[0], channels[1], mixWeight, mixShift);
    const end = bits.bitPosition;
    bits.bitPosition = lowBitsPosition;
    if (lowBits > 0) appendBits(bits, channels, lowBits);
    bits.bitPosition = end;
    return null;
  }
}
