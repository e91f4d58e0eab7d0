// The last ADPCM block of a file may be shorter than the others. A stream's frames are all of one size, so that block
// is filled up with zeros, and the decoder is told to drop what they decode to.

import type { AudioFormat } from '@sampled/core';
import { ADPCM_CAPACITIES } from './format-chunk.js';

/** The samples of each channel in the short block at the end of that much audio. 0 if there is none, or it isn't ADPCM. */
export function shortBlockSamples(format: AudioFormat, audioBytes: number): number {
  const capacityOf = ADPCM_CAPACITIES.get(String(format.getEncoding()));
  if (!capacityOf || audioBytes < 0 || audioBytes === Infinity) return 0;
  const capacity = capacityOf(audioBytes % format.getFrameSize(), format.getChannels());
  // Less than two samples means that the block has no more than a header, if that.
  return capacity < 2 ? 0 : Math.min(capacity, Number(format.getProperty('samplesPerBlock')));
}
