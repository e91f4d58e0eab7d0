import type { AudioFormat, Packet, PacketTrack, Steps, TrackDecoder } from '@sampled/core';
import {
  GRANULE_SAMPLES,
  MAX_FRAME_BYTES,
  layerOf,
  mpegEncodings,
  parseFrameHeader,
  samplesPerFrame,
} from '@sampled/toolkit/mpeg';
import { SplittingDecoder } from '../shared/splitting-decoder.js';
import { FrameDecoder } from './layer3/frame-decoder.js';
import { SUBBAND_PRE_ROLL_FRAMES, SubbandDecoder } from './subband-decoder.js';

/** The bit reservoir can reach back over 255 frames, and the filters over two more. Passing over them costs little. */
const PRE_ROLL_FRAMES = 257 * GRANULE_SAMPLES;

/** Decodes MPEG audio of Layers I, II and III. A packet is one whole frame. */
export class Mp3Decoder extends SplittingDecoder {
  override readonly name = 'mp3';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return mpegEncodings();
  }

  override decodesToFloats(): boolean {
    return true;
  }

  override getDecodedBits(format: AudioFormat): number | null {
    return format.getSampleRate() > 0 && format.getChannels() <= 2 ? 32 : null;
  }

  override getPreRollFrames(format: AudioFormat): number {
    return layerOf(format) === 3 ? PRE_ROLL_FRAMES : SUBBAND_PRE_ROLL_FRAMES;
  }

  override *createDecoder({ format }: PacketTrack): Steps<TrackDecoder> {
    const [layer, sampleRate, channels] = [layerOf(format), format.getSampleRate(), format.getChannels()];
    return layer === 3 ? new Mp3TrackDecoder(sampleRate, channels) : new SubbandDecoder(layer, sampleRate, channels);
  }
}

class Mp3TrackDecoder implements TrackDecoder {
  readonly #sampleRate: number;
  readonly #channels: number;
  readonly #samples: Float32Array;
  #frames: FrameDecoder;

  constructor(sampleRate: number, channels: number) {
    this.#sampleRate = sampleRate;
    this.#channels = channels;
    this.#samples = new Float32Array(samplesPerFrame({ layer: 3, sampleRate }) * channels);
    this.#frames = new FrameDecoder(channels);
  }

  decode({ bytes, followsJunk = false }: Packet, _startFrame: number, unwantedFrames: number): Float32Array {
    const header = parseFrameHeader(bytes, 0);
    const isFrame =
      header?.layer === 3 &&
      header.sampleRate === this.#sampleRate &&
      bytes.length >= header.mainDataOffset &&
      bytes.length <= MAX_FRAME_BYTES;
    if (!isFrame) return this.#samples.fill(0);

    const frame = { header, bytes, followsBreak: followsJunk };
    if (unwantedFrames * this.#channels >= this.#samples.length) this.#frames.skip(frame);
    else this.#frames.decode(frame, this.#samples);
    return this.#samples;
  }

  reset(): void {
    this.#frames = new FrameDecoder(this.#channels);
  }
}
