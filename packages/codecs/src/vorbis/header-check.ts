import { UnsupportedAudioFileException } from '@sampled/core';

/** Refuses the stream unless a rule for its headers holds. */
export function checkHeader(holds: boolean, problem: string): asserts holds {
  if (!holds) throw new UnsupportedAudioFileException(`Bad Vorbis header: ${problem}`);
}

/** Gives back the number of a codebook, floor or the like, if there is such a one. */
export function checkIndex(index: number, count: number, kind: string): number {
  checkHeader(index < count, `it refers to ${kind} ${index}, and has only ${count}`);
  return index;
}
