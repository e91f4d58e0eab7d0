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
import {
  buildStreamInfo,
  FLAC_ENCODING_NAME,
  flacFormat,
  MAX_FLAC_CHANNELS,
  MAX_SAMPLE_RATE,
  MIN_BIT_DEPTH,
  shapeOf,
} from '@sampled/toolkit/flac';
import { BLOCK_SIZE, provisionalStreamInfo, StreamEncoder } from './encode/stream-encoder.js';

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

    const bitDepth =
      encoding === ULAW || encoding === ALAW ? 16 : Math.max(MIN_BIT_DEPTH, source.getSampleSizeInBits());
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
  readonly #samples: Float64Array;

  constructor(target: AudioFormat, source: AudioFormat) {
    const shape = shapeOf(target);
    this.track = { format: target, setup: [buildStreamInfo(provisionalStreamInfo(shape))] };
    this.#encoder = new StreamEncoder(shape);
    this.#codec = createSampleCodec(source);
    this.#samples = new Float64Array(BLOCK_SIZE * shape.channelCount);
  }

  encode(pcm: Uint8Array): Packet[] {
    const { channels } = this.#encoder;
    const sampleCount = pcm.length / this.#codec.bytesPerSample;
    const frameCount = sampleCount / channels.length;
    this.#codec.decode(pcm, 0, this.#samples, 0, sampleCount);
    splitChannels(this.#samples, frameCount, this.track.format.getSampleSizeInBits(), channels);
    return [{ bytes: this.#encoder.encodeFrame(frameCount), track: this.track, frameCount }];
  }

  finish(): Packet[] {
    this.track.setup[0].set(buildStreamInfo(this.#encoder.finish()));
    return [];
  }
}

function splitChannels(samples: Float64Array, blockSize: number, bitDepth: number, channels: Int32Array[]): void {
  const scale = 2 ** (bitDepth - 1);
  const stride = channels.length;
  channels.forEach((channel, index) => {
    for (let i = 0; i < blockSize; i++) channel[i] = Math.floor(samples[i * stride + index] * scale);
  });
}
