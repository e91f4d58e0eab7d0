import fc, { type Arbitrary } from 'fast-check';
import {
  type AudioFileFormat,
  AudioFileInput,
  AudioFileReader,
  type AudioInputStream,
  AudioSystem,
  EOFException,
  isSampleFormat,
  PacketStream,
  type Steps,
  UnsupportedAudioFileException,
  waitFor,
} from '@sampled/core';
import { counted, frameSizeOf, randomBytes } from '../bytes.js';
import { oneOf, sizes } from '../choices.js';
import { findDifference } from '../compare-streams.js';
import type { Checker } from '../kit/checker.js';
import { type FileFamily, filesLike, fixedFile, givenFiles, type TestFile, writableFamilies } from '../kit/files.js';
import { isDecodable, pipe, readAll } from '../kit/reading.js';
import type { Trial } from '../kit/trial.js';
import { assume, ensure, NotApplicable, syncFirst, unless } from '../kit/verdicts.js';
import { TestSource } from '../test-source.js';
import { checkPacketStreams } from './packet-stream-rules.js';
import { checkStreams, type StreamInput } from './stream-rules.js';

const REFUSAL = [UnsupportedAudioFileException];
const NO_AUDIO_STARTS = [
  '',
  '<!doctype html><title>Not found</title>',
  '{"error":404}',
  '%PDF-1.7\n',
  '\x89PNG\r\n\x1a\n',
];

/** A reader whose awaited calls stay under a trial's clock. */
class SupervisedReader extends AudioFileReader {
  readonly #reader: AudioFileReader;
  readonly #trial: Trial;

  constructor(reader: AudioFileReader, trial: Trial) {
    super();
    this.#reader = reader;
    this.#trial = trial;
  }

  readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    return this.#trial.supervise(this.#reader.readHeader(input));
  }

  override openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    return this.#trial.supervise(this.#reader.openStream(input));
  }
}

function headerOf(reader: AudioFileReader, source: TestSource, trial: Trial): Steps<AudioFileFormat> {
  return waitFor(() => new SupervisedReader(reader, trial).getAudioFileFormat(source));
}

function audioOf(reader: AudioFileReader, source: TestSource, trial: Trial): Steps<AudioInputStream> {
  return waitFor(() => new SupervisedReader(reader, trial).getAudioInputStream(source));
}

function inputOf(reader: AudioFileReader, file: TestFile): StreamInput {
  return {
    mayBeRefused: false,
    *load() {
      const bytes = yield* file.load();
      // A reader may take only some of what a writer makes.
      if (file.audio) assume(yield* accepts(reader, bytes));
      return bytes;
    },
    *open(source, trial, sync) {
      const awaited = (): Steps<AudioInputStream> => audioOf(reader, source, trial);
      return yield* sync ? syncFirst(() => reader.getAudioInputStreamSync(source), awaited) : awaited();
    },
    toString: () => String(file),
  };
}

function filesOfNoAudio(): Arbitrary<TestFile> {
  const text = (start: string, size: number): Uint8Array =>
    Uint8Array.from((start + 'not a sound '.repeat(size)).slice(0, start.length + size), (letter) =>
      letter.charCodeAt(0),
    );
  const byteCounts = sizes(0, 5000, 'Sizes');
  return fc.oneof(
    fc
      .tuple(oneOf(NO_AUDIO_STARTS), byteCounts)
      .map(([start, size]) => fixedFile(`text after ${JSON.stringify(start)}`, text(start, size))),
    fc
      .tuple(oneOf([0, 255]), byteCounts)
      .map(([value, size]) => fixedFile(`all ${value}`, new Uint8Array(size).fill(value))),
    fc.tuple(byteCounts, fc.nat(999)).map(([size, seed]) => fixedFile(`random #${seed}`, randomBytes(size, seed))),
  );
}

function samplesTaken(checker: Checker, reader: AudioFileReader, family: FileFamily): Promise<TestFile[]> {
  let file: TestFile;
  return checker.ask(
    'foreign-input',
    () => ({ file }),
    function* () {
      const taken: TestFile[] = [];
      for (file of family.samples) {
        const bytes = yield* unless([NotApplicable], file.load());
        if (bytes && (yield* accepts(reader, bytes))) taken.push(file);
      }
      return taken;
    },
  );
}

function* accepts(reader: AudioFileReader, bytes: Uint8Array): Steps<boolean> {
  return Boolean(
    yield* unless([...REFUSAL, EOFException], reader.readHeader(new AudioFileInput(new TestSource(bytes)))),
  );
}

/** Where frames have no rate either, a header counts decoded frames, as the reader of packets does. */
function checkDecodedLength(header: AudioFileFormat, stream: AudioInputStream): void {
  if (!(stream instanceof PacketStream) || header.getFormat().getFrameRate() > 0) return;
  const [stated, decoded] = [header.getFrameLength(), stream.openPackets()?.frameLength ?? AudioSystem.NOT_SPECIFIED];
  const agrees = stated < 0 || decoded < 0 || stated === decoded;
  ensure(agrees, `The header says ${counted(stated, 'frame')}, and the PacketReader ${decoded}`);
}

function* checkHeader(reader: AudioFileReader, file: TestFile, isPiped: boolean, trial: Trial): Steps<void> {
  const bytes = yield* inputOf(reader, file).load();
  const source = (): TestSource => new TestSource(bytes, isPiped ? pipe([4096]) : {});
  const header = yield* headerOf(reader, source(), trial);
  const stream = trial.closeLater(yield* audioOf(reader, source(), trial));
  const format = header.getFormat();
  ensure(header.getType(), 'The header has no file type');
  const agrees = format.matches(stream.getFormat()) && stream.getFormat().matches(format);
  ensure(agrees, `The header says ${format}, and the stream ${stream.getFormat()}`);
  const [byteLength, frameLength] = [header.getByteLength(), header.getFrameLength()];
  const fits = byteLength === AudioSystem.NOT_SPECIFIED || (byteLength > 0 && byteLength <= bytes.length);
  ensure(fits, `The header says ${counted(byteLength, 'byte')}, and the file has ${bytes.length}`);
  // Where frames have no size, a stream counts bytes and a header counts something else.
  if (format.getFrameSize() === AudioSystem.NOT_SPECIFIED) return checkDecodedLength(header, stream);
  const frames = (yield* readAll(stream)).length / frameSizeOf(format);
  const isTrue = frameLength === AudioSystem.NOT_SPECIFIED || frameLength === frames;
  ensure(isTrue, `The header says ${counted(frameLength, 'frame')}, and the stream gives ${frames}`);
  const duration = header.getProperty('duration');
  if (duration === null || !isSampleFormat(format)) return;
  const micros = (1e6 * frames) / format.getSampleRate();
  const isClose = Math.abs(Number(duration) - micros) <= 1000;
  ensure(isClose, `The duration is ${duration}, and the audio lasts ${Math.round(micros)} microseconds`);
}

export async function checkReader(checker: Checker, reader: AudioFileReader): Promise<void> {
  const families = writableFamilies(checker.options);
  await checker.check({
    name: 'foreign-input',
    statement: 'A file of another kind gives null or an UnsupportedAudioFileException.',
    cases: [filesOfNoAudio(), ...families.map(({ files }) => files)].map((file) => fc.record({ file })),
    share: 4,
    *check({ file }, trial) {
      const bytes = yield* file.load();
      const header = yield* unless(REFUSAL, headerOf(reader, new TestSource(bytes), trial));
      // Another writer's file may well be of this reader's kind.
      assume(!(header && file.audio));
      ensure(!header, `readHeader took it for ${header}`);
      const stream = yield* unless(REFUSAL, audioOf(reader, new TestSource(bytes), trial));
      ensure(!stream, `readHeader refused it, but openStream took it for ${stream?.getFormat()}`);
    },
  });

  const written: Arbitrary<TestFile>[] = [];
  for (const family of families) {
    const taken = await samplesTaken(checker, reader, family);
    if (taken.length > 0) written.push(filesLike(family, taken));
  }
  const files = [...written, ...(await givenFiles(checker.options)).map((file) => fc.constant(file))];
  if (files.length === 0) {
    throw checker.nothingToCheck('it takes no file that a registered writer makes. Pass some as options.files.');
  }

  await checker.check({
    name: 'header-agrees',
    statement: 'It takes files of its kind, and the header tells the format and length that the stream then has.',
    cases: files.map((file) => fc.record({ file, isPiped: fc.boolean() })),
    check: ({ file, isPiped }, trial) => checkHeader(reader, file, isPiped, trial),
  });

  const inputs = files.map((each) => each.map((file) => inputOf(reader, file)));
  await checkStreams(checker, inputs, 'it took none of the files (see options.files)');

  await checker.check({
    name: 'round-trip',
    statement: 'It reads the audio that a registered writer wrote.',
    whenUntested:
      written.length > 0 ? 'no registered converter decodes its files' : 'no registered writer makes its files',
    cases: written.map((file) => fc.record({ file })),
    *check({ file }, trial) {
      const stream = trial.closeLater(
        yield* audioOf(reader, new TestSource(yield* inputOf(reader, file).load()), trial),
      );
      assume(file.audio && isDecodable(stream.getFormat()));
      const difference = yield* findDifference(stream, file.audio.open(), checker.options.tolerance ?? 0);
      ensure(!difference, `${difference?.message}`);
    },
  });

  await checkPacketStreams(checker, inputs);
}
