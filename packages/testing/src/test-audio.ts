import fc, { type Arbitrary } from 'fast-check';
import { AudioFormat, AudioInputStream, AudioSystem, createSampleCodec, IllegalArgumentException } from '@sampled/core';
import { audioFormats } from './audio-formats.js';
import { counted, randomNumbers } from './bytes.js';
import { oneOf, sizes } from './choices.js';
import { type Chunking, cycle } from './chunkings.js';
import { TestSource } from './test-source.js';

/**
 * What generated audio sounds like. A ramp counts up by one step a sample, so that a lost or swapped one shows.
 * Full scale alternates between the two extremes.
 */
export type TestSignal = 'silence' | 'ramp' | 'full-scale' | 'noise';

/** Limits for `testAudio`. */
export interface AudioConstraints {
  /** One PCM, float or G.711 format, or where they come from. Default: `audioFormats()`. */
  format?: AudioFormat | Arbitrary<AudioFormat>;
  /** The signals to choose from, in the order that a failing case shrinks back through. Default: all four. */
  signals?: readonly TestSignal[];
  /** Default: 0. */
  minFrames?: number;
  /** Default: 5000, or `minFrames` if that is more. */
  maxFrames?: number;
}

/** A piece of generated audio. It prints as one line, such as `3 frames of ramp in PCM_SIGNED 8000.0 Hz, …`. */
export interface TestAudio {
  /** The format of `bytes`. */
  readonly format: AudioFormat;
  /** What it sounds like. */
  readonly signal: TestSignal;
  /** Its length in frames. */
  readonly frameLength: number;
  /** The audio itself. */
  readonly bytes: Uint8Array;
  /**
   * A new stream of it, which by default states its length, seeks, and supports `mark`.
   * @param options.chunking - makes it a pipe, whose bytes arrive in pieces of these sizes.
   * @param options.lengthKnown - false gives it the length NOT_SPECIFIED.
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
 * Silence, ramps, full scale and noise, of which many are empty or one frame long. They shrink to the shortest audio,
 * the simplest signal and the plainest format that still fail.
 * @throws IllegalArgumentException if no audio meets the constraints.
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
