import { type AudioInputStream, runAsync, runSync, type Steps } from '@sampled/core';
import { unrounded } from '../computed-stream.js';
import { samplesOf } from '../formats.js';
import { scan } from '../scan.js';
import type { SystemOptions } from '../system.js';
import { integratedLufs, rangeLu } from './gating.js';
import { TINY_OFFSET } from './interpolation.js';
import { PowerMeter } from './power-meter.js';
import { TruePeakFilter } from './true-peak.js';

/** The result of {@link loudness}, measured according to ITU-R BS.1770 and EBU R 128. */
export interface Loudness {
  /**
   * The loudness of the whole stream, in LUFS. It is -Infinity if the stream is shorter than 400 ms, or never louder
   * than -70 LUFS.
   */
  integratedLufs: number;
  /** How much the loudness varies, in LU. It is 0 for silence, and for a stream shorter than 3 seconds. */
  rangeLu: number;
  /**
   * The highest level of the waveform, including peaks between the samples, in decibels relative to full scale. It is
   * -Infinity for silence.
   */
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
 * Reads the rest of a stream, and measures its loudness according to ITU-R BS.1770 and EBU R 128.
 * @throws IllegalArgumentException for a sample rate under 4000 Hz.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled';
 * import { loudness, normalizeLoudness } from 'sampled/edit';
 *
 * const podcast = await normalizeLoudness(() => AudioSystem.getAudioInputStream('speech.wav'), -16);
 * const { integratedLufs } = await loudness(podcast);
 * console.log(integratedLufs.toFixed(1)); // -16.0
 * podcast.close();
 * ```
 */
export function loudness(stream: AudioInputStream, options?: SystemOptions): Promise<Loudness> {
  return runAsync(measuring(stream, options));
}

/** The synchronous version of {@link loudness}. */
export function loudnessSync(stream: AudioInputStream, options?: SystemOptions): Loudness {
  return runSync(measuring(stream, options), 'loudness', stream);
}
