// Vorbis I, section 4.3.9, which Opus follows: its channel order, against WAV's.

import type { Track } from './codec.js';

/** By channel count: WAV's channel mask, and the Vorbis channel that goes to each of WAV's. */
const LAYOUTS: Readonly<Record<number, { mask: number; order: number[] } | undefined>> = {
  3: { mask: 0x7, order: [0, 2, 1] },
  4: { mask: 0x33, order: [0, 1, 2, 3] },
  5: { mask: 0x37, order: [0, 2, 1, 3, 4] },
  6: { mask: 0x3f, order: [0, 2, 1, 5, 3, 4] },
  7: { mask: 0x70f, order: [0, 2, 1, 6, 5, 3, 4] },
  8: { mask: 0x63f, order: [0, 2, 1, 7, 5, 6, 3, 4] },
};

/** The speakers of a surround track, and for each output channel the decoder's channel. */
export function speakersOf({ channels, hasSpeakerOrder }: Track): { mask?: number; order: number[] } {
  return (hasSpeakerOrder && LAYOUTS[channels]) || { order: Array.from({ length: channels }, (_, i) => i) };
}
