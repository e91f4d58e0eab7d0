// What Vorbis and Opus have in common: one provider decodes both, and their surround channels have one order.

import { AudioFormat, type CodecSetup, type Steps, type TrackDecoder } from '@sampled/core';
import { vorbisLayout } from '@sampled/toolkit';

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

/** For each channel in WAV's order, the decoder's channel that goes there. */
export function channelOrder(layout: Channels): number[] {
  return isSurround(layout) ? vorbisLayout(layout.channels).order : [...Array(layout.channels).keys()];
}
