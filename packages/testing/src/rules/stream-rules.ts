import fc, { type Arbitrary } from 'fast-check';
import {
  type AudioFormat,
  type AudioInputStream,
  AudioSystem,
  IOException,
  type Steps,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { counted, frameSizeOf } from '../bytes.js';
import { sizes } from '../choices.js';
import { chunkings } from '../chunkings.js';
import type { Checker } from '../kit/checker.js';
import { damages, offsets } from '../kit/damage.js';
import { ensureSame, pipe, readAll, readOnce } from '../kit/reading.js';
import type { Trial } from '../kit/trial.js';
import { assume, ensure, unless } from '../kit/verdicts.js';
import { type Delivery, TestSource } from '../test-source.js';

/** Bytes, and how the provider on trial makes a stream of them. */
export interface StreamInput {
  /** Whether the provider may refuse it or fail on it, which only leaves the case uncounted. */
  readonly mayBeRefused: boolean;
  load(): Steps<Uint8Array>;
  /** @param sync - whether to try a `Sync` method first, where there is one. */
  open(source: TestSource, trial: Trial, sync?: boolean): Steps<AudioInputStream>;
  toString(): string;
}

/** What a stream gives when all goes smoothly. */
interface Baseline {
  readonly format: AudioFormat;
  readonly bytes: Uint8Array;
}

export const BAD_INPUT = [IOException, UnsupportedAudioFileException];
const MOST_DAMAGED_BYTES = 2 ** 22;

export function* open(input: StreamInput, trial: Trial, delivery?: Delivery, sync = false): Steps<AudioInputStream> {
  return trial.closeLater(yield* input.open(new TestSource(yield* input.load(), delivery), trial, sync));
}

function* readPlainly(input: StreamInput, trial: Trial): Steps<Baseline> {
  const stream = yield* open(input, trial);
  return { format: stream.getFormat(), bytes: yield* readAll(stream) };
}

export function* baselineOf(input: StreamInput, trial: Trial): Steps<Baseline> {
  if (!input.mayBeRefused) return yield* readPlainly(input, trial);
  const baseline = yield* unless(BAD_INPUT, readPlainly(input, trial));
  assume(baseline && baseline.bytes.length > 0);
  return baseline;
}

/** The rules for any stream that a reader or a converter hands out. */
export async function checkStreams(checker: Checker, inputs: Arbitrary<StreamInput>[], noInput: string): Promise<void> {
  const casesWith = <T extends object>(more: { [K in keyof T]: Arbitrary<T[K]> }): Arbitrary<
    T & { input: StreamInput }
  >[] => inputs.map((input) => fc.record({ input, ...more }) as Arbitrary<T & { input: StreamInput }>);
  const frameCounts = sizes(0, 20_000, 'Frame counts');

  await checker.check({
    name: 'whole-frames',
    statement: 'Reads of any size give whole frames, the same ones, and -1 from the end on.',
    whenUntested: noInput,
    cases: casesWith({ readSizes: chunkings() }),
    *check({ input, readSizes }, trial) {
      const { bytes, format } = yield* baselineOf(input, trial);
      const stream = yield* open(input, trial);
      yield* ensureSame('Against large reads', yield* readAll(stream, { sizes: readSizes }), bytes, format);
      ensure(!(yield* readOnce(stream, 64 * frameSizeOf(format))), "A read after the end didn't return -1");
    },
  });

  await checker.check({
    name: 'true-length',
    statement: 'A stream that states its length has that many frames.',
    whenUntested: 'none of its streams stated a length',
    cases: casesWith({ pipeChunks: fc.option(chunkings(), { freq: 2 }) }),
    *check({ input, pipeChunks }, trial) {
      if (input.mayBeRefused) yield* baselineOf(input, trial);
      const stream = yield* open(input, trial, pipeChunks ? pipe(pipeChunks) : {});
      const stated = stream.getFrameLength();
      assume(stated !== AudioSystem.NOT_SPECIFIED);
      const frames = (yield* readAll(stream)).length / frameSizeOf(stream.getFormat());
      ensure(frames === stated, `It states ${counted(stated, 'frame')}, and gives ${frames}`);
    },
  });

  await checker.check({
    name: 'available',
    statement:
      'Where the length is known, available() is all that is left, and one read delivers it. It is never more.',
    whenUntested: noInput,
    cases: casesWith({ framesBefore: frameCounts }),
    *check({ input, framesBefore }, trial) {
      const { bytes, format } = yield* baselineOf(input, trial);
      const stream = yield* open(input, trial);
      const enoughBytes = Math.min(bytes.length, framesBefore * frameSizeOf(format));
      const left = bytes.length - (yield* readAll(stream, { enoughBytes })).length;
      const available = stream.available();
      const isKnown = stream.getFrameLength() !== AudioSystem.NOT_SPECIFIED;
      const isTrue = isKnown ? available === left : available >= 0 && available <= left;
      ensure(isTrue, `available() is ${available}, with ${counted(left, 'byte')} left`);
      if (!isKnown || left === 0) return;
      const count = (yield* readOnce(stream, left))?.length ?? -1;
      ensure(count === left, `A read of the ${left} bytes available returned ${count}`);
    },
  });

  await checker.check({
    name: 'any-source',
    statement: "The audio is the same from a source that can't seek, in whatever pieces that arrives.",
    whenUntested: noInput,
    cases: casesWith({ pipeChunks: chunkings() }),
    *check({ input, pipeChunks }, trial) {
      const { bytes, format } = yield* baselineOf(input, trial);
      const stream = yield* open(input, trial, pipe(pipeChunks));
      ensure(stream.getFormat().matches(format), `From a pipe the format is ${stream.getFormat()}, not ${format}`);
      yield* ensureSame('From a pipe', yield* readAll(stream), bytes, format);
    },
  });

  await checker.check({
    name: 'twins-agree',
    statement:
      'A Sync method gives what the awaited call gives. Where it would have to wait, it throws and loses nothing.',
    whenUntested: noInput,
    cases: casesWith({ sourceWaits: fc.boolean(), chunks: chunkings() }),
    *check({ input, sourceWaits, chunks }, trial) {
      const { bytes, format } = yield* baselineOf(input, trial);
      const stream = yield* open(input, trial, sourceWaits ? { ...pipe(chunks), waits: true } : {}, !sourceWaits);
      ensure(stream.getFormat().matches(format), `The Sync method's format is ${stream.getFormat()}, not ${format}`);
      // Each refusal costs an exception, so the reads are kept few.
      const readSizes = chunks.map((size) => size + Math.floor(bytes.length / 100));
      yield* ensureSame('With readSync', yield* readAll(stream, { sizes: readSizes, sync: true }), bytes, format);
    },
  });

  await checker.check({
    name: 'skip',
    statement: 'skip steps over as many whole frames as it says, and no more than it was asked to.',
    whenUntested: noInput,
    cases: casesWith({ framesBefore: sizes(0, 500, 'Frame counts'), frames: frameCounts, extraBytes: fc.nat(3) }),
    *check({ input, framesBefore, frames, extraBytes }, trial) {
      const { bytes, format } = yield* baselineOf(input, trial);
      const frameSize = frameSizeOf(format);
      const stream = yield* open(input, trial);
      const before = (yield* readAll(stream, { enoughBytes: framesBefore * frameSize })).length;
      const asked = frames * frameSize + extraBytes;
      const count = yield* stream.skipOver(asked);
      const left = bytes.length - before;
      const isPossible = count >= 0 && count <= Math.min(asked, left) && count % frameSize === 0;
      ensure(isPossible, `skip(${asked}) returned ${count}, with ${left} bytes left in frames of ${frameSize}`);
      const [rest, expected] = [yield* readAll(stream), bytes.subarray(before + count)];
      yield* ensureSame(`After skip returned ${count}`, rest, expected, format, checker.options.tolerance);
    },
  });

  await checker.check({
    name: 'mark-reset',
    statement: 'Where markSupported() is true, reset goes back to the mark.',
    whenUntested: 'none of its streams supports mark',
    cases: casesWith({ framesBefore: frameCounts, framesAfter: frameCounts }),
    *check({ input, framesBefore, framesAfter }, trial) {
      const { bytes, format } = yield* baselineOf(input, trial);
      const frameSize = frameSizeOf(format);
      const stream = yield* open(input, trial);
      assume(stream.markSupported());
      const enoughBytes = (framesBefore % (bytes.length / frameSize + 1)) * frameSize;
      const before = (yield* readAll(stream, { enoughBytes })).length;
      stream.mark((framesAfter + 1) * frameSize);
      yield* readAll(stream, { enoughBytes: framesAfter * frameSize });
      stream.reset();
      yield* ensureSame(
        'After reset',
        yield* readAll(stream),
        bytes.subarray(before),
        format,
        checker.options.tolerance,
      );
    },
  });

  await checker.check({
    name: 'closing',
    statement: 'Closing the stream closes its source, and closing it again is harmless.',
    whenUntested: noInput,
    cases: casesWith({ framesBefore: frameCounts }),
    *check({ input, framesBefore }, trial) {
      const source = new TestSource(yield* input.load());
      const stream = yield* unless(input.mayBeRefused ? BAD_INPUT : [], input.open(source, trial));
      assume(stream);
      yield* unless(BAD_INPUT, readAll(stream, { enoughBytes: framesBefore * frameSizeOf(stream.getFormat()) }));
      stream.close();
      ensure(source.isClosed, 'The source is still open');
      stream.close();
    },
  });

  await checker.check({
    name: 'reports-failure',
    statement: 'A source that fails gives an IOException, never short audio.',
    whenUntested: noInput,
    cases: casesWith({ failAt: offsets() }),
    *check({ input, failAt }, trial) {
      const { bytes, format } = yield* baselineOf(input, trial);
      const file = yield* input.load();
      const source = new TestSource(file, { ...pipe([4096]), failAt: failAt % Math.max(1, file.length) });
      const stream = yield* unless([IOException], input.open(source, trial));
      const audio = stream && (yield* unless([IOException], readAll(trial.closeLater(stream))));
      assume(source.hasFailed);
      if (audio) yield* ensureSame('No exception came', audio, bytes, format);
    },
  });

  await checker.check({
    name: 'damaged-input',
    statement: 'Damaged input gives audio, an IOException or an UnsupportedAudioFileException, and nothing else.',
    share: 4,
    cases: casesWith({ damage: damages(), isPiped: fc.boolean() }),
    *check({ input, damage, isPiped }, trial) {
      const source = new TestSource(damage.apply(yield* input.load()), isPiped ? pipe([4096]) : {});
      const stream = yield* unless(BAD_INPUT, input.open(source, trial));
      if (!stream) return;
      const format = trial.closeLater(stream).getFormat();
      const fields = [format.getSampleRate(), format.getChannels(), format.getFrameSize()];
      const isSane = fields.every((field) => field === AudioSystem.NOT_SPECIFIED || (field > 0 && field < Infinity));
      ensure(isSane, `It opened as ${format}`);
      const length = stream.getFrameLength();
      ensure(Number.isInteger(length) && length >= AudioSystem.NOT_SPECIFIED, `It states a length of ${length} frames`);
      yield* unless(BAD_INPUT, readAll(stream, { enoughBytes: MOST_DAMAGED_BYTES }));
    },
  });
}
