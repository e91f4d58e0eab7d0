// How formats order and name their speakers, against WAV's mask and order, which the library uses throughout.

import { defaultChannelMask, Speaker } from '@sampled/core';

/** Channels in WAV's order. */
export interface SpeakerLayout {
  /** The `channelMask` property. */
  mask: number;
  /** For each channel in WAV's order, the stored channel that goes there. */
  order: number[];
}

/** The layout of channels that are stored for these speakers, in this order. No speaker may come twice. */
export function layoutOf(speakers: readonly number[]): SpeakerLayout {
  return {
    mask: speakers.reduce((mask, speaker) => mask | speaker, 0),
    order: [...speakers.keys()].sort((a, b) => speakers[a] - speakers[b]),
  };
}

/**
 * The speakers of a FLAC stream whose tags name none. RFC 9639, section 9.1.3, calls the last pair of 5.0 and 5.1
 * "back/surround". libFLAC and ffmpeg both take that as the side pair, where WAV and Vorbis have the back pair.
 */
export function flacChannelMask(channelCount: number): number {
  const mask = defaultChannelMask(channelCount);
  if (channelCount !== 5 && channelCount !== 6) return mask;
  return (mask & ~(Speaker.BACK_LEFT | Speaker.BACK_RIGHT)) | Speaker.SIDE_LEFT | Speaker.SIDE_RIGHT;
}

/** The layout of 1 to 8 channels of Vorbis (section 4.3.9 of its specification), which Opus follows. */
export function vorbisLayout(channelCount: number): SpeakerLayout {
  const mask = defaultChannelMask(channelCount);
  const front = [Speaker.FRONT_LEFT, Speaker.FRONT_CENTER, Speaker.FRONT_RIGHT];
  const surround = [Speaker.SIDE_LEFT, Speaker.SIDE_RIGHT, Speaker.BACK_LEFT, Speaker.BACK_RIGHT, Speaker.BACK_CENTER];
  return layoutOf([...front, ...surround, Speaker.LOW_FREQUENCY].filter((speaker) => speaker & mask));
}

/** How many speakers a `channelMask` names. */
export function speakerCount(mask: number): number {
  return mask.toString(2).replaceAll('0', '').length;
}
