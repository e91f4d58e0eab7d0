import { malformed, overLimit } from '@sampled/toolkit';

/** Refuses the stream unless a rule for its headers holds. */
export function checkHeader(holds: boolean, problem: string): asserts holds {
  if (!holds) throw malformed(`Bad Vorbis header: ${problem}`);
}

/** Refuses the stream if its codebooks would take too much memory. */
export function checkLimit(count: number, limit: number, unit: string): void {
  if (count > limit) throw overLimit(`The Vorbis codebooks have ${count} ${unit}; the limit is ${limit}`);
}

/** Gives back the number of a codebook, floor or the like, if there is such a one. */
export function checkIndex(index: number, count: number, kind: string): number {
  checkHeader(index < count, `it refers to ${kind} ${index}, and has only ${count}`);
  return index;
}
