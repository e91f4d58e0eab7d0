import { type AudioInputStream, runAsync, runSync, type Steps } from '@sampled/core';
import { check, gainFactor } from '../arguments.js';
import { unrounded } from '../computed-stream.js';
import { asDoubles } from '../formats.js';
import { reopener } from '../reopen.js';
import { amplify } from '../scaled-stream.js';
import type { SystemOptions } from '../system.js';
import { closestTrial, PRECISION_LU } from './gain-search.js';
import { ABSOLUTE_GATE_LUFS, integratedLufs } from './gating.js';
import { limitTruePeak, peakBeforeRounding } from './limited-stream.js';
import { measure, type Measurement } from './measure.js';

const GATING_ROUNDS = 8;

/** The options of `normalizeLoudness`. */
export interface NormalizeLoudnessOptions extends SystemOptions {
  /** The highest allowed true peak, in decibels relative to full scale. The default is -1. */
  truePeakDb?: number;
  /**
   * How far the result may miss the wanted loudness, in LU, if that loudness can't be reached under `truePeakDb`. The
   * default, and the smallest value, is 0.05. With `Infinity`, you always get the closest result.
   */
  toleranceLu?: number;
}

type Open = () => AudioInputStream | PromiseLike<AudioInputStream>;

function* measureAndClose(stream: AudioInputStream): Steps<Measurement> {
  try {
    return yield* measure(stream);
  } finally {
    stream.close();
  }
}

function amplifyAndLimit(source: AudioInputStream, gainDb: number, ceiling: number): AudioInputStream {
  const format = source.getFormat();
  return limitTruePeak(unrounded(amplify(source, gainFactor(gainDb), asDoubles(format))), format, ceiling);
}

/** The gain that gives a loudness without a limiter. It can move parts across the gate, so it is found in rounds. */
function plainGainDb(steps: readonly number[], lufs: number): number {
  let gainDb = lufs - integratedLufs(steps);
  for (let round = 0; round < GATING_ROUNDS; round++) gainDb += lufs - integratedLufs(steps, gainDb);
  return gainDb;
}

function* normalizing(
  open: Open,
  lufs: number,
  options: NormalizeLoudnessOptions | undefined,
  block?: () => AudioInputStream,
): Steps<AudioInputStream> {
  const isInRange = typeof lufs === 'number' && lufs > ABSOLUTE_GATE_LUFS && lufs <= 0;
  check(isInRange, `lufs must be above ${ABSOLUTE_GATE_LUFS} and at most 0, such as -16, but is ${lufs}`);
  const wantedCeiling = gainFactor(options?.truePeakDb ?? -1, 'truePeakDb');
  const toleranceLu = options?.toleranceLu ?? PRECISION_LU;
  check(toleranceLu >= PRECISION_LU, `toleranceLu must be ${PRECISION_LU} or more, but is ${toleranceLu}`);
  check(typeof open === 'function', 'normalizeLoudness takes a function that opens the stream, to read it again');
  const openSamples = reopener(open, options, block);

  const first = yield* openSamples();
  const { steps, truePeakDb } = yield* measureAndClose(first);
  if (integratedLufs(steps) === -Infinity) return yield* openSamples();

  const ceiling = peakBeforeRounding(wantedCeiling, first.getFormat());
  check(ceiling > 0, `The true-peak ceiling of ${options?.truePeakDb} dB is too low for this audio's sample size`);
  const plainDb = plainGainDb(steps, lufs);
  if (gainFactor(truePeakDb + plainDb) <= ceiling) return amplify(yield* openSamples(), gainFactor(plainDb));

  const { gainDb, reachedLufs, missLu } = yield* closestTrial(plainDb, lufs, function* (trialDb) {
    return integratedLufs((yield* measureAndClose(amplifyAndLimit(yield* openSamples(), trialDb, ceiling))).steps);
  });
  check(
    missLu <= toleranceLu,
    `This audio reaches ${reachedLufs.toFixed(1)} LUFS under the true-peak ceiling, not ${lufs}. Ask for less loudness, ` +
      `raise the ceiling, or set toleranceLu to ${Math.ceil(10 * missLu) / 10} or more to accept this result.`,
  );
  return amplifyAndLimit(yield* openSamples(), gainDb, ceiling);
}

/**
 * Resolves to a stream whose integrated loudness is `lufs`, with the same format and length as the input. A limiter
 * turns down any peaks that would exceed `options.truePeakDb`. Audio whose loudness can't be measured, such as silence,
 * is returned unchanged.
 * @param open - returns a new stream of the same audio each time. It is called twice, or up to 14 times if the limiter
 * is needed.
 * @throws IllegalArgumentException if `lufs` isn't between -70 and 0, or if the closest result under the allowed true
 * peak misses it by more than `options.toleranceLu`.
 */
export function normalizeLoudness(
  open: () => AudioInputStream | PromiseLike<AudioInputStream>,
  lufs: number,
  options?: NormalizeLoudnessOptions,
): Promise<AudioInputStream> {
  return runAsync(normalizing(open, lufs, options));
}

/** The synchronous version of {@link normalizeLoudness}. */
export function normalizeLoudnessSync(
  open: () => AudioInputStream,
  lufs: number,
  options?: NormalizeLoudnessOptions,
): AudioInputStream {
  return runSync(normalizing(open, lufs, options, open), 'normalizeLoudness');
}
