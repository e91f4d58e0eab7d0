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
 * Returns a stream that is `gainDb` decibels louder, or quieter if the gain is negative. It has the format of the
 * input. Integer samples are clamped to full scale, but floats are not.
 * @throws IllegalArgumentException if the gain is NaN or +Infinity.
 */
export function gain(stream: AudioInputStream, gainDb: number): AudioInputStream;
/** This overload uses the decoders and converters of the audio system in `options`. */
export function gain(stream: AudioInputStream, gainDb: number, options: SystemOptions): AudioInputStream;
export function gain(stream: AudioInputStream, gainDb: number, options?: SystemOptions): AudioInputStream {
  return amplify(samplesOf(stream, options), gainFactor(gainDb));
}

/**
 * Returns a stereo stream with the sound at a position from -1 (left) to 1 (right). The opposite side is turned down
 * linearly, and position 0 turns down neither side.
 * @throws IllegalArgumentException if the position is out of that range.
 */
export function pan(stream: AudioInputStream, position: number): AudioInputStream;
/** This overload uses the decoders and converters of the audio system in `options`. */
export function pan(stream: AudioInputStream, position: number, options: SystemOptions): AudioInputStream;
export function pan(stream: AudioInputStream, position: number, options?: SystemOptions): AudioInputStream {
  const source = samplesOf(stream, options);
  const stereo = withChannels(source.getFormat(), 2);
  const shaped =
    source.getFormat().getChannels() === 2 ? unrounded(source) : conform(unrounded(source), asDoubles(stereo), options);
  return new ScaledStream(shaped, stereo, byChannel(panFactors(position)));
}

/** The options of {@link fade}. */
export interface FadeOptions {
  /** The length in frames of the fade from silence at the start. */
  inFrames?: number;
  /** The length in frames of the fade to silence at the end. A stream of unknown length is read this far ahead. */
  outFrames?: number;
  /** The audio system whose readers, decoders and converters are used. The default is `AudioSystem`. */
  system?: SystemOptions['system'];
}

/**
 * Returns a stream that fades in and out linearly. A fade-out and a fade-in of the same length add up to a gain of 1,
 * so you can mix them into a crossfade.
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
 * Resolves to a stream whose gain is set so that its highest sample is at `peakDb`, in decibels relative to full scale.
 * The default is 0, which is full scale. Silence is left unchanged.
 * @param open - returns a new stream of the same audio each time. It is called twice: once to measure the peak, and
 * once for the result.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled';
 * import { normalize, peaks } from 'sampled/edit';
 *
 * // A level of -6 dB is about half of full scale.
 * const normalized = await normalize(() => AudioSystem.getAudioInputStream('flute.wav'), -6);
 * const [{ max }] = await peaks(normalized, 1);
 * console.log(max[0].toFixed(2)); // 0.50
 * normalized.close();
 * ```
 */
export function normalize(open: Open, peakDb?: number): Promise<AudioInputStream>;
/** This overload uses the decoders and converters of the audio system in `options`. */
export function normalize(open: Open, peakDb: number | undefined, options: SystemOptions): Promise<AudioInputStream>;
export function normalize(open: Open, peakDb = 0, options?: SystemOptions): Promise<AudioInputStream> {
  return runAsync(normalizing(open, peakDb, options));
}

/** The synchronous version of {@link normalize}. */
export function normalizeSync(open: () => AudioInputStream, peakDb?: number): AudioInputStream;
/** This overload uses the decoders and converters of the audio system in `options`. */
export function normalizeSync(
  open: () => AudioInputStream,
  peakDb: number | undefined,
  options: SystemOptions,
): AudioInputStream;
export function normalizeSync(open: () => AudioInputStream, peakDb = 0, options?: SystemOptions): AudioInputStream {
  return runSync(normalizing(open, peakDb, options, open), 'normalize');
}
