import { type AudioInputStream, runAsync, runSync, type Steps } from '@sampled/core';
import { isLengthClaimed } from '@sampled/toolkit/streams';
import { check, checkFrames, gainFactor, panFactors } from './arguments.js';
import { conform } from './channel-router.js';
import { unrounded } from './computed-stream.js';
import { EndFinder } from './end-finder.js';
import { asDoubles, samplesOf, withChannels } from './formats.js';
import { framesAhead } from './frame-reader.js';
import { reopener } from './reopen.js';
import { amplify, byChannel, ScaledStream } from './scaled-stream.js';
import { scan } from './scan.js';
import type { SystemOptions } from './system.js';

/**
 * A stream made louder or quieter, in its own format. Integer samples are clamped, and floats are not.
 * @throws IllegalArgumentException if the gain is NaN or +Infinity.
 */
export function gain(stream: AudioInputStream, gainDb: number): AudioInputStream;
/** `gain` with the decoders and converters of another audio system. */
export function gain(stream: AudioInputStream, gainDb: number, options: SystemOptions): AudioInputStream;
export function gain(stream: AudioInputStream, gainDb: number, options?: SystemOptions): AudioInputStream {
  return amplify(samplesOf(stream, options), gainFactor(gainDb));
}

/**
 * A stream as stereo, from -1 (left) to 1 (right). The far side is turned down linearly, and 0 changes nothing.
 * @throws IllegalArgumentException if the position is out of that range.
 */
export function pan(stream: AudioInputStream, position: number): AudioInputStream;
/** `pan` with the decoders and converters of another audio system. */
export function pan(stream: AudioInputStream, position: number, options: SystemOptions): AudioInputStream;
export function pan(stream: AudioInputStream, position: number, options?: SystemOptions): AudioInputStream {
  const source = samplesOf(stream, options);
  const stereo = withChannels(source.getFormat(), 2);
  const shaped =
    source.getFormat().getChannels() === 2 ? unrounded(source) : conform(unrounded(source), asDoubles(stereo), options);
  return new ScaledStream(shaped, stereo, byChannel(panFactors(position)));
}

/** The lengths of a fade. */
export interface FadeOptions {
  /** The frames over which the start rises from silence. */
  inFrames?: number;
  /** The frames over which the end falls to silence. A stream of unknown length is read that far ahead. */
  outFrames?: number;
  /** As in `SystemOptions`. */
  system?: SystemOptions['system'];
}

/**
 * A stream faded in and out, linearly. A fade out and a fade in of one length add up to unity, for a crossfade.
 * @throws IllegalArgumentException if a length is negative.
 */
export function fade(stream: AudioInputStream, options?: FadeOptions): AudioInputStream {
  const rise = checkFrames(options?.inFrames ?? 0, 'inFrames');
  const fall = checkFrames(options?.outFrames ?? 0, 'outFrames');
  const source = samplesOf(stream, options);
  const channels = source.getFormat().getChannels();
  const statedEnd = isLengthClaimed(source) ? Infinity : framesAhead(source);
  const input = unrounded(source);
  const finder = statedEnd === Infinity && fall > 0 ? new EndFinder(input, fall) : null;
  return new ScaledStream(finder ?? input, source.getFormat(), (samples, firstFrame) => {
    const end = finder?.endFrame ?? statedEnd;
    if (firstFrame >= rise && firstFrame + samples.length / channels <= end - fall) return;
    for (let i = 0, frame = firstFrame; i < samples.length; frame++) {
      const factor = (frame < rise ? frame / rise : 1) * (end - frame < fall ? (end - frame) / fall : 1);
      for (let channel = 0; channel < channels; channel++) samples[i++] *= factor;
    }
  });
}

type Open = () => AudioInputStream | PromiseLike<AudioInputStream>;

function* normalizing(
  open: Open,
  peakDb: number,
  options: SystemOptions | undefined,
  block?: () => AudioInputStream,
): Steps<AudioInputStream> {
  const level = gainFactor(peakDb, 'peakDb');
  check(typeof open === 'function', 'normalize takes a function that opens the stream, because it reads it twice');
  const openSamples = reopener(open, options, block);
  const measured = unrounded(yield* openSamples());
  let peak = 0;
  try {
    yield* scan(measured, (samples) => {
      for (let i = 0; i < samples.length; i++) {
        const size = Math.abs(samples[i]);
        if (size > peak && size < Infinity) peak = size;
      }
    });
  } finally {
    measured.close();
  }
  return amplify(yield* openSamples(), peak > 0 ? level / peak : 1);
}

/**
 * A stream with its peak at `peakDb` below full scale, by default at it. Silence stays as it is.
 * @param open - returns the stream afresh. It is called twice: to measure, and for the result.
 */
export function normalize(open: Open, peakDb?: number): Promise<AudioInputStream>;
/** `normalize` with the decoders and converters of another audio system. */
export function normalize(open: Open, peakDb: number | undefined, options: SystemOptions): Promise<AudioInputStream>;
export function normalize(open: Open, peakDb = 0, options?: SystemOptions): Promise<AudioInputStream> {
  return runAsync(normalizing(open, peakDb, options));
}

/** `normalize` without `await`. */
export function normalizeSync(open: () => AudioInputStream, peakDb?: number): AudioInputStream;
/** `normalizeSync` with the decoders and converters of another audio system. */
export function normalizeSync(
  open: () => AudioInputStream,
  peakDb: number | undefined,
  options: SystemOptions,
): AudioInputStream;
export function normalizeSync(open: () => AudioInputStream, peakDb = 0, options?: SystemOptions): AudioInputStream {
  return runSync(normalizing(open, peakDb, options, open), 'normalize');
}
