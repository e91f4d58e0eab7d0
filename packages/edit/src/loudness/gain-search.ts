// A limiter takes loudness away, and only a trial shows how much. This finds the gain that makes up for it.

import type { Steps } from '@sampled/core';

/** The search ends when a trial is this close. */
export const PRECISION_LU = 0.05;
const MOST_TRIALS = 12;
/** One click can set the measured loudness of a quiet recording, whose speech then needs this much more gain. */
const MOST_MAKE_UP_DB = 60;
const LARGEST_STEP_DB = 12;

export interface Trial {
  readonly gainDb: number;
  readonly reachedLufs: number;
  /** The distance from the wanted loudness. */
  readonly missLu: number;
}

/** The gain at which the line through the last two trials meets `lufs`. Infinity if that line doesn't rise. */
function estimateDb(trials: readonly Trial[], lufs: number): number {
  const [last, before] = [trials.at(-1)!, trials.at(-2)];
  const luPerDb = before ? (last.reachedLufs - before.reachedLufs) / (last.gainDb - before.gainDb) : 1;
  return luPerDb > 0 ? last.gainDb + (lufs - last.reachedLufs) / luPerDb : Infinity;
}

/**
 * Tries gains, starting with `firstDb`, and returns the trial that came closest to `lufs`. More gain can measure
 * quieter, when it lifts quiet parts over the gate, so a trial that is worse than the last doesn't end the search.
 */
export function* closestTrial(firstDb: number, lufs: number, measure: (gainDb: number) => Steps<number>): Steps<Trial> {
  const mostDb = firstDb + MOST_MAKE_UP_DB;
  const trials: Trial[] = [];
  let tooQuietDb = firstDb - LARGEST_STEP_DB;
  let tooLoudDb = Infinity;
  let gainDb = firstDb;
  while (trials.length < MOST_TRIALS && tooQuietDb < mostDb) {
    const reachedLufs = yield* measure(gainDb);
    const trial = { gainDb, reachedLufs, missLu: Math.abs(reachedLufs - lufs) };
    if (trial.missLu <= PRECISION_LU) return trial;
    trials.push(trial);
    if (reachedLufs < lufs) tooQuietDb = gainDb;
    else tooLoudDb = gainDb;

    gainDb = Math.min(estimateDb(trials, lufs), tooQuietDb + LARGEST_STEP_DB, mostDb);
    if (!(gainDb > tooQuietDb && gainDb < tooLoudDb)) gainDb = (tooQuietDb + tooLoudDb) / 2;
  }
  // Where more gain makes no audible difference in loudness, it only adds distortion.
  const leastMissLu = Math.min(...trials.map(({ missLu }) => missLu));
  return trials.find(({ missLu }) => missLu <= leastMissLu + PRECISION_LU)!;
}
