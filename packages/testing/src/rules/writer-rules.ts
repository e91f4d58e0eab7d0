import fc from 'fast-check';
import {
  asUint8Array,
  AudioFileFormat,
  AudioFileOutput,
  type AudioFileWriter,
  type AudioFormat,
  AudioInputStream,
  AudioSystem,
  IllegalArgumentException,
  IOException,
  type Steps,
  toPcm,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { counted, firstDifference, frameSizeOf, randomBytes } from '../bytes.js';
import { oneOf } from '../choices.js';
import { chunkings } from '../chunkings.js';
import { findDifference } from '../compare-streams.js';
import type { Checker } from '../kit/checker.js';
import { offsets } from '../kit/damage.js';
import { candidateFormats, emptyStream, openRegistered, writableFamilies } from '../kit/files.js';
import { foreignFormats } from '../kit/foreign-formats.js';
import { isDecodable, pipe, readAll, streamOf } from '../kit/reading.js';
import { TestTarget } from '../kit/test-target.js';
import { assume, ensure, NotApplicable, refuses, syncFirst, unless } from '../kit/verdicts.js';
import { makeAudio, type TestAudio, testAudio } from '../test-audio.js';
import { TestSource } from '../test-source.js';

type Type = AudioFileFormat.Type;

const NO_READER = 'no registered reader and decoder take what it writes';

function over(source: TestSource, audio: TestAudio, lengthKnown = true): AudioInputStream {
  return new AudioInputStream(source, audio.format, lengthKnown ? audio.frameLength : AudioSystem.NOT_SPECIFIED);
}

function* write(
  writer: AudioFileWriter,
  stream: AudioInputStream,
  type: Type,
  target = new TestTarget(),
): Steps<Uint8Array> {
  yield* writer.writeTo(stream, type, new AudioFileOutput(target));
  return asUint8Array(target.toByteArray());
}

/** A file's audio as samples, or null if the registered providers can't get at it. */
function* readBack(file: Uint8Array): Steps<AudioInputStream | null> {
  const stream = yield* unless([UnsupportedAudioFileException], openRegistered(new TestSource(file)));
  return stream && isDecodable(stream.getFormat()) ? toPcm(stream) : null;
}

/** Whether a registered writer's files of that type can be read, so that another's should be too. */
function* hasReader(type: Type, checker: Checker): Steps<boolean> {
  for (const family of writableFamilies(checker.options).filter((each) => each.type.equals(type))) {
    const file = yield* unless([NotApplicable], family.samples[0].load());
    if (file && (yield* readBack(file))) return true;
  }
  return false;
}

/** Files may differ in a date or a serial number, so their audio has the last word. */
function* ensureSameFile(what: string, file: Uint8Array, writeExpected: () => Steps<Uint8Array>): Steps<void> {
  const expected = yield* writeExpected();
  const offset = firstDifference(file, expected);
  if (offset < 0) return;
  const [audio, expectedAudio] = [yield* readBack(file), yield* readBack(expected)];
  if (!expectedAudio) assume(firstDifference(yield* writeExpected(), expected) < 0);
  ensure(audio && expectedAudio, `${what}, ${file.length} bytes against ${expected.length} differ at byte ${offset}`);
  const difference = yield* findDifference(audio, expectedAudio, 0);
  ensure(!difference, `${what}: ${difference?.message}`);
}

function* checkQueries(writer: AudioFileWriter, type: Type, audio: TestAudio): Steps<void> {
  const source = new TestSource(audio.bytes);
  const stream = over(source, audio);
  const listed = writer.getAudioFileTypes(stream);
  const stray = listed.find((each) => !writer.getAudioFileTypes().some((known) => known.equals(each)));
  ensure(!stray, `getAudioFileTypes(stream) has ${stray}, which getAudioFileTypes() lacks`);
  const isListed = listed.some((each) => each.equals(type));
  const isSupported = writer.isFileTypeSupported(type, stream);
  ensure(isSupported === isListed, `isFileTypeSupported is ${isSupported}, and the types are [${listed.join(', ')}]`);
  ensure(source.readCount === 0, 'A query read from the stream');
  if (!isListed) return;
  const file = yield* write(writer, stream, type);
  ensure(file.length > 0 || audio.frameLength === 0, 'It wrote nothing');
}

function* checkForeign(writer: AudioFileWriter, type: Type, format: AudioFormat): Steps<void> {
  const stream = streamOf(randomBytes(8 * frameSizeOf(format), 0), format);
  if (writer.isFileTypeSupported(type, stream)) {
    yield* write(writer, stream, type);
    return;
  }
  const target = new TestTarget();
  ensure(
    refuses(IllegalArgumentException, () => writer.writeSync(stream, type, target)),
    'It wrote a file',
  );
  ensure(target.size() === 0, `It wrote ${counted(target.size(), 'byte')} before it refused`);
}

export async function checkWriter(checker: Checker, writer: AudioFileWriter): Promise<void> {
  const candidates = candidateFormats(checker.options);
  const types = await checker.ask(
    'queries-agree',
    () => ({ call: 'getAudioFileTypes()' }),
    function* () {
      return [...writer.getAudioFileTypes()];
    },
  );
  const kinds: { type: Type; formats: AudioFormat[] }[] = [];
  for (const type of types) {
    const formats = await checker.select(candidates, (each) => writer.isFileTypeSupported(type, emptyStream(each)));
    if (formats.length > 0) kinds.push({ type, formats });
    else checker.notes.push(`${type} went unchecked: it takes none of the usual formats (see options.formats)`);
  }
  if (kinds.length === 0) {
    throw checker.nothingToCheck(
      'it takes none of the usual PCM, float and G.711 formats. Pass one as options.formats.',
    );
  }
  const jobsOf = ({ type, formats }: (typeof kinds)[number]) => ({
    type: fc.constant(type),
    audio: testAudio({ format: oneOf(formats) }),
  });
  const jobs = kinds.map(jobsOf);

  await checker.check({
    name: 'queries-agree',
    statement: 'Its queries agree with each other and read nothing, and it writes what it says it can.',
    cases: [...jobs, { type: oneOf(types), audio: testAudio() }].map((job) => fc.record(job)),
    check: ({ type, audio }) => checkQueries(writer, type, audio),
  });

  await checker.check({
    name: 'foreign-input',
    statement: "A type or a format that it can't write is not offered, and gives an IllegalArgumentException.",
    cases: [
      fc.record({ type: oneOf(types), format: foreignFormats() }),
      fc.record({ type: fc.constant(new AudioFileFormat.Type('FOREIGN', 'foreign')), format: oneOf(kinds[0].formats) }),
    ],
    check: ({ type, format }) => checkForeign(writer, type, format),
  });

  const readable: typeof jobs = [];
  for (const kind of kinds) {
    const { type } = kind;
    const audio = makeAudio(kind.formats[0], 'ramp', 64);
    const isRead = await checker.ask(
      'round-trip',
      () => ({ type, audio }),
      function* () {
        const ownFile = yield* write(writer, audio.open(), type);
        return Boolean(yield* readBack(ownFile)) || (yield* hasReader(type, checker));
      },
    );
    if (isRead) readable.push(jobsOf(kind));
    else checker.notes.push(`Its ${type} files were not read back, because ${NO_READER}`);
  }

  await checker.check({
    name: 'round-trip',
    statement: 'The registered readers get back the audio that it was given.',
    whenUntested: NO_READER,
    cases: readable.map((job) => fc.record(job)),
    *check({ type, audio }) {
      const stream = toPcm(yield* openRegistered(new TestSource(yield* write(writer, audio.open(), type))));
      const difference = yield* findDifference(stream, audio.open(), checker.options.tolerance ?? 0);
      ensure(!difference, `${difference?.message}`);
    },
  });

  await checker.check({
    name: 'true-length',
    statement:
      "The file has the length of what was left in the stream. Only if that is unknown and the target can't be " +
      'patched may it throw an IOException instead.',
    whenUntested: NO_READER,
    cases: readable.map((job) =>
      fc.record({ ...job, framesRead: fc.nat(2), lengthKnown: oneOf([true, false]), canPatch: oneOf([true, false]) }),
    ),
    *check({ type, audio, framesRead, lengthKnown, canPatch }) {
      const rest = audio.open({ lengthKnown });
      const due =
        audio.frameLength - (yield* rest.skipOver(framesRead * frameSizeOf(audio.format))) / frameSizeOf(audio.format);
      const writing = write(writer, rest, type, new TestTarget({ canPatch }));
      const file = yield* unless(lengthKnown || canPatch ? [] : [IOException], writing);
      if (!file) return;
      // From a file, a reader would put an overstated length right.
      const stream = toPcm(yield* openRegistered(new TestSource(file, pipe([4096]))));
      const stated = stream.getFrameLength();
      const isTrue = stated === AudioSystem.NOT_SPECIFIED || stated === due;
      ensure(isTrue, `The file states ${counted(stated, 'frame')}, not ${due}`);
      const frames = (yield* readAll(stream)).length / frameSizeOf(stream.getFormat());
      ensure(frames === due, `The file holds ${counted(frames, 'frame')}, not ${due}`);
    },
  });

  await checker.check({
    name: 'any-source',
    statement: 'The file is the same in whatever pieces the audio arrives.',
    cases: jobs.map((job) => fc.record({ ...job, pipeChunks: chunkings() })),
    *check({ type, audio, pipeChunks }) {
      const file = yield* write(writer, over(new TestSource(audio.bytes, pipe(pipeChunks)), audio), type);
      yield* ensureSameFile('From a pipe', file, () => write(writer, audio.open(), type));
    },
  });

  await checker.check({
    name: 'twins-agree',
    statement: 'writeSync writes what write does, and returns the number of bytes.',
    cases: jobs.map((job) => fc.record(job)),
    *check({ type, audio }) {
      const target = new TestTarget();
      const count = yield* syncFirst<number | null>(
        () => writer.writeSync(audio.open(), type, target),
        function* () {
          return null;
        },
      );
      assume(count !== null);
      ensure(count === target.size(), `It returned ${count}, and wrote ${counted(target.size(), 'byte')}`);
      yield* ensureSameFile('With writeSync', asUint8Array(target.toByteArray()), () =>
        write(writer, audio.open(), type),
      );
    },
    whenUntested: 'its writeSync always names the call to await',
  });

  await checker.check({
    name: 'closing',
    statement: 'It leaves the stream open for its owner.',
    cases: jobs.map((job) => fc.record(job)),
    *check({ type, audio }) {
      const source = new TestSource(audio.bytes);
      yield* write(writer, over(source, audio), type);
      ensure(!source.isClosed, 'It closed the stream');
    },
  });

  await checker.check({
    name: 'reports-failure',
    statement: 'A source or a target that fails gives an IOException, never a short file.',
    cases: jobs.map((job) => fc.record({ ...job, failing: oneOf(['source', 'target']), failAt: offsets() })),
    *check({ type, audio, failing, failAt }) {
      const source = new TestSource(audio.bytes, failing === 'source' ? { ...pipe([4096]), failAt } : {});
      const target = new TestTarget(failing === 'target' ? { failAt } : {});
      const file = yield* unless([IOException], write(writer, over(source, audio), type, target));
      assume(source.hasFailed || target.hasFailed);
      ensure(!file, `The ${failing} failed, and the write returned as if all were well`);
    },
  });
}
