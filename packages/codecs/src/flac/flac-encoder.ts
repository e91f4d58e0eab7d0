import {
  AudioFormat,
  createSampleCodec,
  type Packet,
  PacketEncoder,
  type PacketTrack,
  type SampleCodec,
  type Steps,
  type TrackEncoder,
} from '@sampled/core';
import { isG711 } from '@sampled/toolkit';
import {
  type AudioShape,
  buildStreamInfo,
  FLAC_ENCODING_NAME,
  flacFormat,
  MAX_FLAC_CHANNELS,
  MAX_SAMPLE_RATE,
  MIN_BIT_DEPTH,
  provisionalStreamInfo,
  shapeOf,
} from '@sampled/toolkit/flac';
import { getSetting } from '@sampled/toolkit/settings';
import { BLOCK_SIZE } from './encode/limits.js';
import { StreamEncoder } from './encode/stream-encoder.js';

const { PCM_SIGNED, PCM_UNSIGNED, ULAW, ALAW } = AudioFormat.Encoding;

/** Encodes integer PCM at its own depth, and G.711 as 16 bits. The track's set-up data is STREAMINFO's body. */
export class FlacEncoder extends PacketEncoder {
  override readonly name = 'flac';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [PCM_SIGNED, PCM_UNSIGNED, ULAW, ALAW];
  }

  override getEncodings(): AudioFormat.Encoding[] {
    return [new AudioFormat.Encoding(FLAC_ENCODING_NAME)];
  }

  override getEncodedFormat(_encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat | null {
    const encoding = source.getEncoding();
    const sampleRate = Math.round(source.getSampleRate());
    const channelCount = source.getChannels();
    const fits = channelCount <= MAX_FLAC_CHANNELS && sampleRate >= 1 && sampleRate <= MAX_SAMPLE_RATE;
    if (!fits || !this.isSourceEncodingSupported(encoding)) return null;

    const bitDepth = isG711(encoding) ? 16 : Math.max(MIN_BIT_DEPTH, source.getSampleSizeInBits());
    const mask = source.getProperty('channelMask');
    const channelMask = typeof mask === 'number' && mask !== 0 ? mask >>> 0 : undefined;
    return flacFormat({ sampleRate, channelCount, bitDepth }, { channelMask });
  }

  override *createEncoder(target: AudioFormat, source: AudioFormat): Steps<TrackEncoder> {
    return new FlacTrackEncoder(target, source);
  }
}

class FlacTrackEncoder implements TrackEncoder {
  readonly blockFrames = BLOCK_SIZE;
  readonly track: PacketTrack;
  readonly #encoder: StreamEncoder;
  readonly #codec: SampleCodec;
  readonly #channelCount: number;
  /** Gives a block as the encoder takes it. */
  readonly #repack: (pcm: Uint8Array) => Uint8Array;

  constructor(target: AudioFormat, source: AudioFormat) {
    const shape = shapeOf(target);
    this.track = { format: target, setup: [buildStreamInfo(provisionalStreamInfo(shape, BLOCK_SIZE))] };
    this.#encoder = new StreamEncoder(shape, getSetting('sampled.simd'));
    this.#codec = createSampleCodec(source);
    this.#channelCount = shape.channelCount;
    const fillsItsBytes = source.getSampleSizeInBits() === 8 * this.#codec.bytesPerSample;
    const isReady = source.getEncoding() === PCM_SIGNED && !source.isBigEndian() && fillsItsBytes;
    this.#repack = isReady ? (pcm) => pcm : createRepacker(this.#codec, shape);
  }

  encode(pcm: Uint8Array): Packet[] {
    const frameCount = pcm.length / this.#codec.bytesPerSample / this.#channelCount;
    return [{ bytes: this.#encoder.encodeFrame(this.#repack(pcm), frameCount), track: this.track, frameCount }];
  }

  finish(): Packet[] {
    this.track.setup[0].set(buildStreamInfo(this.#encoder.finish()));
    return [];
  }
}

function createRepacker(codec: SampleCodec, { bitDepth, channelCount }: AudioShape): (pcm: Uint8Array) => Uint8Array {
  const scale = 2 ** (bitDepth - 1);
  const sampleBytes = Math.ceil(bitDepth / 8);
  const samples = new Float64Array(BLOCK_SIZE * channelCount);
  // Each sample is stored as four bytes, and the next overwrites the spare ones.
  const view = new DataView(new ArrayBuffer(samples.length * sampleBytes + 3));
  return (pcm) => {
    const count = pcm.length / codec.bytesPerSample;
    codec.decode(pcm, 0, samples, 0, count);
    for (let i = 0; i < count; i++) view.setInt32(i * sampleBytes, Math.floor(samples[i] * scale), true);
    return new Uint8Array(view.buffer, 0, count * sampleBytes);
  };
}
