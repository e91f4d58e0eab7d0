import {
  type AudioInputStream,
  breathe,
  createSampleCodec,
  IllegalArgumentException,
  readFully,
  runAsync,
  type Steps,
  toPcm,
} from '@sampled/core';
import { counted } from './bytes.js';

/** The options of {@link compareStreams} and {@link assertSameAudio}. */
export interface CompareOptions {
  /** The largest allowed difference between two samples, where full scale is 1. The default is 0. */
  tolerance?: number;
}

/** Where two streams first differ. */
export interface StreamDifference {
  /**
   * The kind of difference: `format` if the rates or channel counts differ, `length` if one stream ends first, or else
   * `sample`.
   */
  readonly kind: 'format' | 'length' | 'sample';
  /** The first frame that differs or that only one stream has, counted from 0. */
  readonly frame: number;
  /** The first channel that differs in that frame, counted from 0. */
  readonly channel: number;
  /** The first stream's sample at that place, from -1 to 1, or null if there is no sample to compare. */
  readonly actual: number | null;
  /** The second stream's sample at that place, or null if there is no sample to compare. */
  readonly expected: number | null;
  /** A sentence that describes the difference. */
  readonly message: string;
}

const BLOCK_SAMPLES = 8192;

function sampleReader(stream: AudioInputStream): () => Steps<Float64Array> {
  const codec = createSampleCodec(stream.getFormat());
  const channels = stream.getFormat().getChannels();
  const samples = new Float64Array(Math.ceil(BLOCK_SAMPLES / channels) * channels);
  const bytes = new Int8Array(samples.length * codec.bytesPerSample);
  return function* () {
    const count = Math.floor((yield* readFully(stream, bytes, 0, bytes.length)) / codec.bytesPerSample);
    codec.decode(bytes, 0, samples, 0, count);
    return samples.subarray(0, count);
  };
}

function differenceAt(
  frame: number,
  channel: number,
  actual: number | null,
  expected: number | null,
): StreamDifference {
  const place = { frame, channel, actual, expected };
  if (actual !== null && expected !== null) {
    return { kind: 'sample', ...place, message: `Frame ${frame}, channel ${channel} is ${actual}, not ${expected}` };
  }
  const fault = actual === null ? 'ends too early, after' : 'goes on past the expected';
  return { kind: 'length', ...place, message: `The audio ${fault} ${counted(frame, 'frame')}` };
}

export function* findDifference(
  actual: AudioInputStream,
  expected: AudioInputStream,
  tolerance: number,
): Steps<StreamDifference | null> {
  if (!(tolerance >= 0)) throw new IllegalArgumentException(`The tolerance must be 0 or more, not ${tolerance}`);
  if (actual === expected) throw new IllegalArgumentException("A stream can't be compared with itself: open it twice");
  const streams = [toPcm(actual), toPcm(expected)];
  const [shape, expectedShape] = streams
    .map((stream) => stream.getFormat())
    .map((format) => `${counted(format.getChannels(), 'channel')} at ${format.getSampleRate()} Hz`);
  if (shape !== expectedShape) {
    const message = `The audio has ${shape}, not ${expectedShape}`;
    return { kind: 'format', frame: 0, channel: 0, actual: null, expected: null, message };
  }
  const channels = streams[0].getFormat().getChannels();
  const [readActual, readExpected] = streams.map(sampleReader);
  for (let done = 0; ;) {
    const [got, wanted] = [yield* readActual(), yield* readExpected()];
    const count = Math.max(got.length, wanted.length);
    if (count === 0) return null;
    for (let i = 0; i < count; i++) {
      if (Math.abs(got[i] - wanted[i]) <= tolerance || Object.is(got[i], wanted[i])) continue;
      return differenceAt(Math.floor((done + i) / channels), i % channels, got[i] ?? null, wanted[i] ?? null);
    }
    done += count;
    yield* breathe();
  }
}

/**
 * Reads two streams, and resolves to their first difference, or to null if they hold the same audio. It compares sample
 * values, so the streams may differ in encoding, sample size and byte order. Neither stream is closed.
 * @throws IllegalArgumentException if no converter decodes one of them.
 *
 * @example
 * ```ts
 * import { AudioFormat } from 'sampled';
 * import { fromSamples } from 'sampled/edit';
 * import { compareStreams } from 'sampled/testing';
 *
 * const actual = fromSamples([[0, 0.5, 0.25]], new AudioFormat(8000, 16, 1, true, false));
 * const expected = fromSamples([[0, 0.5, 0.75]], new AudioFormat(8000, 24, 1, true, true));
 * const difference = await compareStreams(actual, expected);
 * console.log(difference?.frame, difference?.actual, difference?.expected); // 2 0.25 0.75
 * ```
 */
export function compareStreams(
  actual: AudioInputStream,
  expected: AudioInputStream,
  options: CompareOptions = {},
): Promise<StreamDifference | null> {
  return runAsync(findDifference(actual, expected, options.tolerance ?? 0));
}

/**
 * Asserts that two streams hold the same audio. It compares them as {@link compareStreams} does.
 * @throws Error if they differ. The error has the difference's message, and the difference as its `cause`.
 */
export async function assertSameAudio(
  actual: AudioInputStream,
  expected: AudioInputStream,
  options: CompareOptions = {},
): Promise<void> {
  const difference = await compareStreams(actual, expected, options);
  if (difference) throw new Error(difference.message, { cause: difference });
}
