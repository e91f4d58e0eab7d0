import { type AudioInputStream, runAsync, runSync, type Steps } from '@sampled/core';
import { unrounded } from '../computed-stream.js';
import { samplesOf } from '../formats.js';
import { scan } from '../scan.js';
import type { SystemOptions } from '../system.js';
import { integratedLufs, rangeLu } from './gating.js';
import { TINY_OFFSET } from './interpolation.js';
import { PowerMeter } from './power-meter.js';
import { TruePeakFilter } from './true-peak.js';

/** How loud a stream is, by ITU-R BS.1770 and EBU R 128. */
export interface Loudness {
  /** The loudness of the whole, in LUFS. -Infinity if it is shorter than 400 ms, or never louder than -70 LUFS. */
  integratedLufs: number;
  /** How much the loudness varies, in LU. 0 for silence, and for less than 3 seconds. */
  rangeLu: number;
  /** The highest level of the waveform, between the samples too, in dB from full scale. -Infinity for silence. */
  truePeakDb: number;
}

/** What one pass over a stream shows. */
export interface Measurement {
  /** The weighted power of each tenth of a second. */
  steps: number[];
  truePeakDb: number;
}

/** Reads the rest of a stream of samples. */
export function* measure(source: AudioInputStream): Steps<Measurement> {
  const meter = new PowerMeter(source.getFormat());
  const filter = new TruePeakFilter(source.getFormat().getChannels());
  let peak = 0;
  yield* scan(unrounded(source), (samples) => {
    meter.push(samples);
    peak = Math.max(peak, filter.push(samples).largest);
  });
  peak = Math.max(peak, filter.finish().largest);
  return { steps: meter.steps, truePeakDb: peak > 10 * TINY_OFFSET ? 20 * Math.log10(peak) : -Infinity };
}

function* measuring(stream: AudioInputStream, options: SystemOptions | undefined): Steps<Loudness> {
  const { steps, truePeakDb } = yield* measure(samplesOf(stream, options));
  return { integratedLufs: integratedLufs(steps), rangeLu: rangeLu(steps), truePeakDb };
}

/**
 * Reads the rest of a stream, and measures it by ITU-R BS.1770 and EBU R 128.
 * @throws IllegalArgumentException for a sample rate under 4000 Hz.
 */
export function loudness(stream: AudioInputStream, options?: SystemOptions): Promise<Loudness> {
  return runAsync(measuring(stream, options));
}

/** `loudness` without `await`. */
export function loudnessSync(stream: AudioInputStream, options?: SystemOptions): Loudness {
  return runSync(measuring(stream, options), 'loudness', stream);
}
