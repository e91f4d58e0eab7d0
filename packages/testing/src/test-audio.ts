import fc, { type Arbitrary } from 'fast-check';
import { AudioFormat, AudioInputStream, AudioSystem, createSampleCodec, IllegalArgumentException } from '@sampled/core';
import { audioFormats } from './audio-formats.js';
import { counted, randomNumbers } from './bytes.js';
import { oneOf, sizes } from './choices.js';
import { type Chunking, cycle } from './chunkings.js';
import { TestSource } from './test-source.js';

/**
 * The waveform of generated audio. A ramp rises by one step with each sample, so that a lost or swapped sample is
 * detected. `full-scale` alternates between the lowest and the highest value.
 */
export type TestSignal = 'silence' | 'ramp' | 'full-scale' | 'noise';

/** Limits on the audio that {@link testAudio} generates. */
export interface AudioConstraints {
  /** One PCM, float or G.711 format, or an arbitrary that generates such formats. The default is `audioFormats()`. */
  format?: AudioFormat | Arbitrary<AudioFormat>;
  /**
   * The signals to choose from. A failing case shrinks towards the start of the list. The default is all four signals.
   */
  signals?: readonly TestSignal[];
  /** The shortest length in frames. The default is 0. */
  minFrames?: number;
  /** The longest length in frames. The default is 5000, or `minFrames` if that is more. */
  maxFrames?: number;
}

/** A piece of generated audio. It prints as one line, such as `3 frames of ramp in PCM_SIGNED 8000.0 Hz, …`. */
export interface TestAudio {
  /** The format of `bytes`. */
  readonly format: AudioFormat;
  /** The waveform. */
  readonly signal: TestSignal;
  /** The length in frames. */
  readonly frameLength: number;
  /** The audio itself. */
  readonly bytes: Uint8Array;
  /**
   * Returns a new stream of the audio. By default the stream has a known length, can seek, and supports `mark`.
   * @param options.chunking - makes the stream behave like a pipe, whose bytes arrive in pieces of these sizes.
   * @param options.lengthKnown - if false, the stream's length is `NOT_SPECIFIED`.
   */
  open(options?: { chunking?: Chunking; lengthKnown?: boolean }): AudioInputStream;
}

const SIGNALS: readonly TestSignal[] = ['silence', 'ramp', 'full-scale', 'noise'];

function sampleMaker(signal: TestSignal, format: AudioFormat, seed: number): (index: number) => number {
  const channels = format.getChannels();
  // Steps finer than 16 bits would round to silence in most conversions.
  const steps = 2 ** (Math.min(16, format.getSampleSizeInBits()) - 1);
  const next = randomNumbers(seed);
  switch (signal) {
    case 'silence':
      return () => 0;
    case 'ramp':
      return (index) => ((index + 1 + steps) % (2 * steps)) / steps - 1;
    case 'full-scale':
      return (index) => ((Math.floor(index / channels) + (index % channels)) % 2 === 0 ? 1 : -1);
    case 'noise':
      return () => 2 * next() - 1;
  }
}

export function makeAudio(format: AudioFormat, signal: TestSignal, frameLength: number, seed = 0): TestAudio {
  const codec = createSampleCodec(format);
  const sampleAt = sampleMaker(signal, format, seed);
  const samples = new Float64Array(frameLength * format.getChannels());
  for (let i = 0; i < samples.length; i++) samples[i] = sampleAt(i);
  const bytes = new Uint8Array(samples.length * codec.bytesPerSample);
  codec.encode(samples, 0, bytes, 0, samples.length);
  const audio: TestAudio & { toString(): string } = {
    format,
    signal,
    frameLength,
    bytes,
    open({ chunking, lengthKnown = true } = {}) {
      const source = new TestSource(bytes, { nextSize: chunking && cycle(chunking) });
      return new AudioInputStream(source, format, lengthKnown ? frameLength : AudioSystem.NOT_SPECIFIED);
    },
    toString: () =>
      `${counted(frameLength, 'frame')} of ${signal === 'noise' ? `noise #${seed}` : signal} in ${format}`,
  };
  return audio;
}

/**
 * Returns a fast-check arbitrary that generates audio: silence, ramps, full-scale signals and noise. Many of the pieces
 * are empty or one frame long. A failing case shrinks to the shortest audio, the simplest signal and the plainest
 * format that still fail.
 * @throws IllegalArgumentException if no audio meets the constraints.
 *
 * @example
 * ```ts
 * import fc from 'fast-check';
 * import { audioFormats, chunkings, readInChunks, testAudio } from 'sampled/testing';
 *
 * // However a stream is read, it must return the same bytes.
 * const stereo = testAudio({ format: audioFormats({ channels: [2] }), maxFrames: 100 });
 * const property = fc.asyncProperty(stereo, chunkings(), async (audio, chunking) => {
 *   const bytes = await readInChunks(audio.open(), chunking);
 *   return bytes.join() === audio.bytes.join();
 * });
 * await fc.assert(property, { numRuns: 20, seed: 1 });
 * ```
 */
export function testAudio(constraints: AudioConstraints = {}): Arbitrary<TestAudio> {
  const { format = audioFormats(), signals = SIGNALS, minFrames = 0 } = constraints;
  const { maxFrames = Math.max(5000, minFrames) } = constraints;
  if (signals.length === 0 || !signals.every((signal) => SIGNALS.includes(signal))) {
    throw new IllegalArgumentException(`signals must list some of ${SIGNALS.join(', ')}, not [${signals.join(', ')}]`);
  }
  if (format instanceof AudioFormat) createSampleCodec(format);
  const formats = format instanceof AudioFormat ? fc.constant(format) : format;
  return fc
    .tuple(formats, oneOf(signals), sizes(minFrames, maxFrames, 'Frame counts'), fc.nat(999))
    .map((parts) => makeAudio(...parts));
}
