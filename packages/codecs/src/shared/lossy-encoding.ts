// What the lossy encoders share: their settings, and the count of padding.

import {
  type AudioFormat,
  createSampleCodec,
  IllegalArgumentException,
  type Packet,
  type PacketTrack,
} from '@sampled/core';

/** 6 dB over full scale. Loud decoded audio stays below it, and the encoders misbehave far above it. */
const LOUDEST_SAMPLE = 2;

/** What the caller asked of an encoder. */
export interface EncoderSettings {
  /** Bits a second, for all channels together. */
  readonly bitrate?: number;
  readonly vbr?: boolean;
  /** From 1 to 100, as Java documents the property. */
  readonly quality?: number;
}

/** @throws IllegalArgumentException for a setting of another type, or outside its range. */
export function settingsOf(
  target: AudioFormat,
  codec: string,
  minBitrate: number,
  maxBitrate: number,
): EncoderSettings {
  const refusal = (key: string, expected: string): Error => {
    const value = target.getProperty(key);
    const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
    return new IllegalArgumentException(`The ${key} of ${codec} must be ${expected}, but is ${shown}`);
  };
  const numberOf = (key: string, least: number, most: number, unit = ''): number | undefined => {
    const value = target.getProperty(key);
    if (value === null) return undefined;
    if (typeof value === 'number' && value >= least && value <= most) return value;
    throw refusal(key, `a number from ${least} to ${most}${unit}`);
  };
  const vbr = target.getProperty('vbr') ?? undefined;
  if (vbr !== undefined && typeof vbr !== 'boolean') throw refusal('vbr', 'true or false');
  const bitrate = numberOf('bitrate', minBitrate, maxBitrate, ' bits a second');
  return { bitrate, vbr, quality: numberOf('quality', 1, 100) };
}

/** Counts the frames that go into an encoder and come out of it, so that each packet can state its padding. */
export class EncoderClock {
  readonly #track: PacketTrack;
  readonly #codec: ReturnType<typeof createSampleCodec>;
  readonly #samples: Float32Array;
  #owedFrames: number;

  constructor(track: PacketTrack, source: AudioFormat, blockFrames: number) {
    this.#track = track;
    this.#codec = createSampleCodec(source);
    this.#samples = new Float32Array(blockFrames * source.getChannels());
    this.#owedFrames = track.delayFrames ?? 0;
  }

  /** Whether some of the audio so far is in no packet yet. */
  get isBehind(): boolean {
    return this.#owedFrames > 0;
  }

  /** A block as interleaved floats that are safe to encode. They are valid until the next call. */
  take(pcm: Uint8Array): Float32Array {
    const samples = this.#samples.subarray(0, pcm.length / this.#codec.bytesPerSample);
    this.#codec.decode(pcm, 0, samples, 0, samples.length);
    for (let i = 0; i < samples.length; i++) {
      if (!(Math.abs(samples[i]) <= LOUDEST_SAMPLE)) samples[i] = LOUDEST_SAMPLE * Math.sign(samples[i]) || 0;
    }
    this.#owedFrames += samples.length / this.#track.format.getChannels();
    return samples;
  }

  /** The next packet. What it holds beyond the audio so far is padding. */
  packet(bytes: Uint8Array, frameCount: number): Packet {
    const audibleFrames = Math.min(frameCount, this.#owedFrames);
    this.#owedFrames -= audibleFrames;
    return { bytes, track: this.#track, frameCount, paddingFrames: frameCount - audibleFrames };
  }
}
