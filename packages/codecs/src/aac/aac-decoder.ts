import {
  AudioFormat,
  type CodecSetup,
  PacketDecoder,
  type PacketTrack,
  type Steps,
  type TrackDecoder,
} from '@sampled/core';
import { AAC_BLOCK_FRAMES, aacEncoding, type AacPacket } from '@sampled/toolkit/aac';
import { FloatInterleaver } from '../shared/float-interleaver.js';
import { type AacConfig, parseConfig } from './config.js';
import { FilterBank } from './filter-bank.js';
import { RawBlockReader } from './raw-block.js';

/**
 * Decodes AAC-LC, and the AAC-LC core of HE-AAC. The set-up data is the AudioSpecificConfig. The first packet may
 * follow it, since many files show only there that they are HE-AAC.
 */
export class AacDecoder extends PacketDecoder {
  override readonly name = 'aac';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [aacEncoding()];
  }

  override decodesToFloats(): boolean {
    return true;
  }

  override getDecodedBits(format: AudioFormat): number | null {
    return format.getSampleRate() > 0 ? 32 : null;
  }

  /** A block overlaps the one before it, and depends on nothing else. */
  override getPreRollFrames(): number {
    return AAC_BLOCK_FRAMES;
  }

  override inspect(_format: AudioFormat, setup: readonly Uint8Array[]): CodecSetup {
    const config = parseConfig(setup);
    const { channelCount, channelMask } = config.layout;
    const profile =
      config.profile === 'LC' && setup[1] && showsHighEfficiency(config, setup[1]) ? 'HE-AAC' : config.profile;
    const properties: Record<string, unknown> = { profile };
    if (profile !== 'LC') properties.decodedProfile = 'LC';
    if (channelMask !== undefined) properties.channelMask = channelMask;
    const format = new AudioFormat(aacEncoding(), config.sampleRate, -1, channelCount, -1, -1, false, properties);
    return { format, maxPacketFrames: AAC_BLOCK_FRAMES };
  }

  override *createDecoder({ setup }: PacketTrack): Steps<TrackDecoder> {
    return new AacTrackDecoder(parseConfig(setup));
  }
}

function showsHighEfficiency(config: AacConfig, packet: Uint8Array): boolean {
  const blocks = new RawBlockReader(config);
  blocks.load(packet);
  blocks.readBlock(0, 0);
  return blocks.hasBandReplication;
}

class AacTrackDecoder implements TrackDecoder {
  readonly #blocks: RawBlockReader;
  readonly #filterBank: FilterBank;
  readonly #interleaver: FloatInterleaver;
  #samples = new Float32Array(0);

  constructor(config: AacConfig) {
    const channels = config.layout.channelCount;
    this.#blocks = new RawBlockReader(config);
    this.#filterBank = new FilterBank(channels);
    this.#interleaver = new FloatInterleaver([...Array(channels).keys()], AAC_BLOCK_FRAMES);
  }

  decode(packet: AacPacket, startFrame: number, unwantedFrames: number): Float32Array {
    const { bytes, blockCount = 1, checksumBytes = 0 } = packet;
    const blockSamples = AAC_BLOCK_FRAMES * this.#blocks.channels.length;
    if (this.#samples.length !== blockCount * blockSamples) this.#samples = new Float32Array(blockCount * blockSamples);
    // Nothing of this packet is heard if the block behind it isn't either.
    if (unwantedFrames >= (blockCount + 1) * AAC_BLOCK_FRAMES) return this.#samples;

    this.#blocks.load(bytes);
    for (let block = 0; block < blockCount; block++) {
      this.#samples.set(this.#decodeBlock(startFrame + block * AAC_BLOCK_FRAMES, checksumBytes), block * blockSamples);
    }
    return this.#samples;
  }

  reset(): void {
    this.#filterBank.reset();
  }

  #decodeBlock(startFrame: number, checksumBytes: number): Float32Array {
    this.#blocks.readBlock(startFrame, checksumBytes);
    this.#blocks.channels.forEach(({ spectrum, windowing }, i) => this.#filterBank.synthesize(i, spectrum, windowing));
    return this.#interleaver.pack(this.#filterBank.spans, AAC_BLOCK_FRAMES);
  }
}
