import { MAX_RATE_RATIO } from '@sampled/toolkit/streams';

/**
 * The frames that a part of a joined file plays for, at the first part's rate. NaN if the two rates are too far apart to
 * convert: reading fails at that part, so the file has no length to state.
 */
export function atFirstRate(frameCount: number, rate: number, firstRate: number): number {
  const isConvertible = Math.max(rate, firstRate) <= MAX_RATE_RATIO * Math.min(rate, firstRate);
  return isConvertible ? Math.round((frameCount * firstRate) / rate) : NaN;
}
