// What Vorbis and Opus have in common: float samples for each channel, and the order of surround channels.

import { AudioFormat, type CodecSetup, type Steps, type TrackDecoder } from '@sampled/core';
import { vorbisLayout } from '@sampled/toolkit';
import { getSetting } from '@sampled/toolkit/settings';
import { loadSimd } from '@sampled/toolkit/simd';
import stereoModule from './stereo.kernel.js';

/** 120 dB over full scale. Only a broken stream has such samples, or NaN, and they become 0. */
const WILD_SAMPLE = 2 ** 20;
const MOST_SPEAKERS = 8;

/** One of the two codecs. Its methods throw an UnsupportedAudioFileException if the set-up data is bad. */
export interface XiphCodec {
  readonly encodingName: string;
  readonly preRollFrames: number;
  inspect(setup: readonly Uint8Array[]): CodecSetup;
  createDecoder(setup: readonly Uint8Array[]): Steps<TrackDecoder>;
}

/** The channels that a header states. */
export interface Channels {
  readonly channels: number;
  /** Whether they are speakers in the order of Vorbis. */
  readonly hasSpeakerOrder: boolean;
}

const isSurround = ({ channels, hasSpeakerOrder }: Channels): boolean =>
  hasSpeakerOrder && channels > 2 && channels <= MOST_SPEAKERS;

/** The format of a track. It gets a `channelMask` if its channels are surround speakers. */
export function trackFormat(name: string, rate: number, layout: Channels, properties: object = {}): AudioFormat {
  const { channels } = layout;
  const all = isSurround(layout) ? { ...properties, channelMask: vorbisLayout(channels).mask } : { ...properties };
  return new AudioFormat(new AudioFormat.Encoding(name), rate, -1, channels, -1, -1, false, all);
}

/** Interleaves a decoder's channels, in WAV's order. */
export class FloatInterleaver {
  readonly #order: number[];
  readonly #samples: Float32Array;
  readonly #simd = getSetting('sampled.simd') ? loadSimd(stereoModule) : undefined;

  constructor(layout: Channels, maxFrames: number) {
    const { channels } = layout;
    this.#order = isSurround(layout) ? vorbisLayout(channels).order : [...Array(channels).keys()];
    this.#samples = new Float32Array(maxFrames * channels);
  }

  /** The result is valid until the next call. */
  pack(channels: readonly Float32Array[], frameCount: number): Float32Array {
    const stride = this.#order.length;
    if (stride === 2 && this.#simd) {
      const { kernels, memory } = this.#simd;
      memory.floats.set(channels[0].subarray(0, frameCount));
      memory.floats.set(channels[1].subarray(0, frameCount), frameCount);
      kernels.interleave(0, 4 * frameCount, frameCount, WILD_SAMPLE, 8 * frameCount);
      this.#samples.set(memory.floats.subarray(2 * frameCount, 4 * frameCount));
    } else {
      for (let channel = 0; channel < stride; channel++) {
        interleave(channels[this.#order[channel]], frameCount, this.#samples, channel, stride);
      }
    }
    return this.#samples.subarray(0, frameCount * stride);
  }
}

function interleave(source: Float32Array, count: number, target: Float32Array, at: number, stride: number): void {
  for (let i = 0; i < count; i++, at += stride) target[at] = Math.abs(source[i]) < WILD_SAMPLE ? source[i] : 0;
}
