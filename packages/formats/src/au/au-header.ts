// The Sun and NeXT header: a magic word, then the audio's offset, its size, the encoding, the rate and the channel count.

import type { Coding } from '../stored-format.js';

export const MAGIC = '.snd';
export const HEADER_BYTES = 24;
export const UNKNOWN_SIZE = 0xffffffff;

/** By the number in the encoding field. */
export const CODINGS = new Map<number, Coding>([
  [1, { encoding: 'ULAW', bits: 8 }],
  [2, { encoding: 'PCM_SIGNED', bits: 8 }],
  [3, { encoding: 'PCM_SIGNED', bits: 16 }],
  [4, { encoding: 'PCM_SIGNED', bits: 24 }],
  [5, { encoding: 'PCM_SIGNED', bits: 32 }],
  [6, { encoding: 'PCM_FLOAT', bits: 32 }],
  [7, { encoding: 'PCM_FLOAT', bits: 64 }],
  [27, { encoding: 'ALAW', bits: 8 }],
]);
