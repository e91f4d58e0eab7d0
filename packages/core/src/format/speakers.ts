import type { AudioFormat } from './audio-format.js';

/**
 * The bits of a format's `channelMask` property, which says which speaker each channel is for. They are the same bits
 * as in a WAV file. Channels are stored in the order of their bits.
 */
export const Speaker = {
  /** Front left. */
  FRONT_LEFT: 0x1,
  /** Front right. */
  FRONT_RIGHT: 0x2,
  /** Front centre, and the one speaker of mono. */
  FRONT_CENTER: 0x4,
  /** The subwoofer, or LFE. */
  LOW_FREQUENCY: 0x8,
  /** Back left. */
  BACK_LEFT: 0x10,
  /** Back right. */
  BACK_RIGHT: 0x20,
  /** Between front left and front centre. */
  FRONT_LEFT_OF_CENTER: 0x40,
  /** Between front right and front centre. */
  FRONT_RIGHT_OF_CENTER: 0x80,
  /** Back centre. */
  BACK_CENTER: 0x100,
  /** To the listener's left. */
  SIDE_LEFT: 0x200,
  /** To the listener's right. */
  SIDE_RIGHT: 0x400,
  /** Overhead. */
  TOP_CENTER: 0x800,
  /** Above front left. */
  TOP_FRONT_LEFT: 0x1000,
  /** Above front centre. */
  TOP_FRONT_CENTER: 0x2000,
  /** Above front right. */
  TOP_FRONT_RIGHT: 0x4000,
  /** Above back left. */
  TOP_BACK_LEFT: 0x8000,
  /** Above back centre. */
  TOP_BACK_CENTER: 0x10000,
  /** Above back right. */
  TOP_BACK_RIGHT: 0x20000,
} as const;

/** Mono, stereo, 3.0, quad, 5.0, 5.1, 6.1 and 7.1. */
const DEFAULT_MASKS = [0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

/**
 * Returns the speakers that are assumed for a format without a `channelMask`. For 1 to 8 channels they are those of
 * mono, stereo, 3.0, quad, 5.0, 5.1, 6.1 and 7.1. For any other number the result is 0.
 */
export function defaultChannelMask(channelCount: number): number {
  return DEFAULT_MASKS[channelCount - 1] ?? 0;
}

/** The speakers that a format states, or 0. The bits above the 18 speakers are reserved, or mean "all". */
export function statedChannelMask(format: AudioFormat): number {
  const mask = format.getProperty('channelMask');
  return typeof mask === 'number' ? mask & 0x3ffff : 0;
}
