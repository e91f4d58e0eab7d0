import { type AudioInputStream, runAsync, runSync, type Steps } from '@sampled/core';
import { check, gainFactor } from '../arguments.js';
import { unrounded } from '../computed-stream.js';
import { asDoubles } from '../formats.js';
import { reopener } from '../reopen.js';
import { amplify } from '../scaled-stream.js';
import type { SystemOptions } from '../system.js';
import { ABSOLUTE_GATE_LUFS, integratedLufs } from './gating.js';
import { limitTruePeak, peakBeforeRounding } from './limited-stream.js';
import { measure, type Measurement } from './measure.js';

const TOLERANCE_LU = 0.05;
const MOST_TRIALS = 8;
/** The most gain that is added to make up for the limiter. Past it, little but distortion is gained. */
const MOST_MAKE_UP_DB = 20;

/** The options of `normalizeLoudness`. */
export interface NormalizeLoudnessOptions extends SystemOptions {
  /** The highest allowed true peak, in decibels relative to full scale. The default is -1. */
  truePeakDb?: number;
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
  for (let round = 0; round < MOST_TRIALS; round++) gainDb += lufs - integratedLufs(steps, gainDb);
  return gainDb;
}

/** A limiter takes loudness away, and only a trial shows how much. This finds the gain that makes up for it. */
function* limitedGainDb(firstDb: number, lufs: number, trial: (gainDb: number) => Steps<number>): Steps<number> {
  const mostDb = firstDb + MOST_MAKE_UP_DB;
  let last: { gainDb: number; reached: number } | undefined;
  for (let count = 1, gainDb = firstDb; ; count++) {
    const reached = yield* trial(gainDb);
    if (Math.abs(reached - lufs) <= TOLERANCE_LU) return gainDb;
    check(
      count < MOST_TRIALS && (gainDb < mostDb || reached > lufs),
      `This audio reaches ${reached.toFixed(1)} LUFS under the true-peak ceiling, not ${lufs}. ` +
        'Ask for less loudness, or raise the ceiling.',
    );
    const luPerDb = last ? (reached - last.reached) / (gainDb - last.gainDb) : 1;
    last = { gainDb, reached };
    gainDb = Math.min(mostDb, gainDb + (lufs - reached) / (luPerDb > 0.01 ? luPerDb : 0.01));
  }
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
  check(typeof open === 'function', 'normalizeLoudness takes a function that opens the stream, to read it again');
  const openSamples = reopener(open, options, block);

  const first = yield* openSamples();
  const { steps, truePeakDb } = yield* measureAndClose(first);
  if (integratedLufs(steps) === -Infinity) return yield* openSamples();

  const ceiling = peakBeforeRounding(wantedCeiling, first.getFormat());
  const plainDb = plainGainDb(steps, lufs);
  if (gainFactor(truePeakDb + plainDb) <= ceiling) return amplify(yield* openSamples(), gainFactor(plainDb));

  const gainDb = yield* limitedGainDb(plainDb, lufs, function* (trialDb) {
    return integratedLufs((yield* measureAndClose(amplifyAndLimit(yield* openSamples(), trialDb, ceiling))).steps);
  });
  return amplifyAndLimit(yield* openSamples(), gainDb, ceiling);
}

/**
 * Resolves to a stream whose integrated loudness is `lufs`, with the same format and length as the input. A limiter
 * turns down any peaks that would exceed `options.truePeakDb`. Audio whose loudness can't be measured, such as silence,
 * is returned unchanged.
 * @param open - returns a new stream of the same audio each time. It is called twice, or up to ten times if the limiter
 * is needed.
 * @throws IllegalArgumentException if `lufs` isn't between -70 and 0, or can't be reached without exceeding the allowed
 * true peak.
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
