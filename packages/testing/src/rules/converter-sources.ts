import fc, { type Arbitrary } from 'fast-check';
import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  container,
  FormatConversionProvider,
  isSampleFormat,
  type Packet,
  PacketEncoder,
  type PacketTrack,
  type Steps,
} from '@sampled/core';
import { SAMPLE_ENCODINGS, SAMPLE_RATES } from '../audio-formats.js';
import { counted, frameSizeOf, randomBytes } from '../bytes.js';
import { oneOf, sizes } from '../choices.js';
import type { Checker } from '../kit/checker.js';
import { candidateFormats, givenFiles, openRegistered, type TestFile, writableFamilies } from '../kit/files.js';
import { bytesOf, packetsOf, readPackets, replay } from '../kit/packets.js';
import { readAll } from '../kit/reading.js';
import { NotApplicable, unless } from '../kit/verdicts.js';
import { type TestAudio, testAudio } from '../test-audio.js';
import { TestSource } from '../test-source.js';
import { BAD_INPUT } from './stream-rules.js';

/** Something to convert. */
export interface ConverterSource {
  /** Whether the bytes are random, so that a decoder may well fail on them. */
  readonly isArbitrary: boolean;
  load(): Steps<Uint8Array>;
  /** The stream to convert, over a source of those bytes. */
  open(source: TestSource): Steps<AudioInputStream>;
  toString(): string;
}

type Encoding = AudioFormat.Encoding;
type Content = () => Steps<{ format: AudioFormat; bytes: Uint8Array }>;

const UNKNOWN = AudioSystem.NOT_SPECIFIED;
const MOST_ARBITRARY_BYTES = 4096;

/** Opens a source whose bytes are all there at once. */
export function* openWhole(from: ConverterSource): Steps<AudioInputStream> {
  return yield* from.open(new TestSource(yield* from.load()));
}

function rawSource(label: string, lengthKnown: boolean, isArbitrary: boolean, make: Content): ConverterSource {
  let content: { format: AudioFormat; bytes: Uint8Array } | undefined;
  return {
    isArbitrary,
    *load() {
      return (content ??= yield* make()).bytes;
    },
    *open(source) {
      const { format, bytes } = (content ??= yield* make());
      const isCounted = lengthKnown && format.getFrameSize() > 0;
      return new AudioInputStream(source, format, isCounted ? bytes.length / frameSizeOf(format) : UNKNOWN);
    },
    toString: () => (lengthKnown ? label : `${label}, of unknown length`),
  };
}

function audioIn(formats: readonly AudioFormat[]): Arbitrary<[TestAudio, boolean]> {
  return fc.tuple(testAudio({ format: oneOf(formats) }), oneOf([true, false]));
}

function sampleSources(formats: readonly AudioFormat[]): Arbitrary<ConverterSource> {
  return audioIn(formats).map(([audio, lengthKnown]) =>
    rawSource(String(audio), lengthKnown, false, function* () {
      return audio;
    }),
  );
}

/** Bare bytes would lose the packets' boundaries and the set-up data. */
function packetSource(encoder: PacketEncoder, encoding: Encoding, audio: TestAudio): ConverterSource {
  let encoded: { track: PacketTrack; packets: Packet[] } | undefined;
  function* encode(): Steps<{ track: PacketTrack; packets: Packet[] }> {
    const stream = encoder.getAudioInputStream(encoding, audio.open());
    return { track: yield* stream.readTrack(), packets: yield* readPackets(packetsOf(stream)) };
  }
  return {
    isArbitrary: false,
    *load() {
      encoded ??= yield* encode();
      return bytesOf(encoded.packets);
    },
    *open(source) {
      encoded ??= yield* encode();
      return replay(source, encoded.track, encoded.packets);
    },
    toString: () => `${audio}, encoded as ${encoding} by '${encoder.name}'`,
  };
}

function encodedSources(
  encoder: FormatConversionProvider,
  encoding: Encoding,
  formats: AudioFormat[],
): Arbitrary<ConverterSource> {
  if (encoder instanceof PacketEncoder)
    return audioIn(formats).map(([audio]) => packetSource(encoder, encoding, audio));
  return audioIn(formats).map(([audio, lengthKnown]) =>
    rawSource(`${audio}, encoded as ${encoding} by '${encoder.name}'`, lengthKnown, false, function* () {
      const stream = encoder.getAudioInputStream(encoding, audio.open());
      return { format: stream.getFormat(), bytes: yield* readAll(stream) };
    }),
  );
}

function arbitrarySources(formats: readonly AudioFormat[]): Arbitrary<ConverterSource> {
  const byteCounts = sizes(0, MOST_ARBITRARY_BYTES, 'Sizes');
  return fc
    .tuple(oneOf(formats), byteCounts, oneOf([0, 1, 2, 3]), oneOf([true, false]))
    .map(([format, size, seed, lengthKnown]) => {
      const byteCount = Math.ceil(size / frameSizeOf(format)) * frameSizeOf(format);
      const label = `${counted(byteCount, 'byte')} of ${seed === 0 ? 'zeros' : `random #${seed}`} as ${format}`;
      return rawSource(label, lengthKnown, true, function* () {
        return { format, bytes: seed === 0 ? new Uint8Array(byteCount) : randomBytes(byteCount, seed) };
      });
    });
}

function fileSource(file: TestFile): ConverterSource {
  const label = `${file}, opened by a registered reader (check that reader first)`;
  return { isArbitrary: false, load: () => file.load(), open: openRegistered, toString: () => label };
}

/** Shapes that a format of an unknown encoding might have. */
function guessFormats(encoding: Encoding): AudioFormat[] {
  return SAMPLE_RATES.flatMap((rate) =>
    [1, 2].flatMap((channels) =>
      [UNKNOWN, 16, 8, 4, 24].flatMap((bits) => {
        const formatOf = (frameSize: number, frameRate: number): AudioFormat =>
          new AudioFormat(encoding, rate, bits, channels, frameSize, frameRate, false);
        const plain = bits >= 8 ? [formatOf((channels * bits) / 8, rate)] : [];
        return [...plain, ...[UNKNOWN, 256 * channels, 34 * channels, 33].map((size) => formatOf(size, UNKNOWN))];
      }),
    ),
  );
}

/** The format that the registered readers find in a file, or null. */
async function formatOfFile(checker: Checker, file: TestFile): Promise<AudioFormat | null> {
  return checker.ask(
    'queries-agree',
    () => ({ file }),
    function* (trial) {
      const bytes = yield* unless([NotApplicable], file.load());
      const stream = bytes && (yield* unless(BAD_INPUT, openRegistered(new TestSource(bytes))));
      return stream && trial.closeLater(stream).getFormat();
    },
  );
}

/**
 * Makes a converter's input from what it says it takes. A compressed encoding comes from the given files, a registered
 * encoder or a registered writer, and failing all those from arbitrary bytes.
 */
export async function findSources(
  checker: Checker,
  converter: FormatConversionProvider,
): Promise<Arbitrary<ConverterSource>[]> {
  const takes = (format: AudioFormat): boolean =>
    converter.isSourceEncodingSupported(format.getEncoding()) && converter.getTargetEncodings(format).length > 0;
  const isTaken = async (format: AudioFormat | null): Promise<boolean> =>
    format !== null && (await checker.select([format], takes)).length > 0;
  const encodings = await checker.ask(
    'queries-agree',
    () => ({ call: 'getSourceEncodings()' }),
    function* () {
      return [...converter.getSourceEncodings()];
    },
  );
  const candidates = candidateFormats(checker.options);
  const sources: Arbitrary<ConverterSource>[] = [];
  const served = new Set<string>();
  const add = (encoding: Encoding, each: Arbitrary<ConverterSource>): void => {
    served.add(String(encoding));
    sources.push(each);
  };

  for (const encoding of encodings) {
    const formats = await checker.select(
      candidates.filter((each) => encoding.equals(each.getEncoding())),
      takes,
    );
    if (formats.length > 0) add(encoding, sampleSources(formats));
  }
  for (const file of await givenFiles(checker.options)) {
    const format = await formatOfFile(checker, file);
    if (format && (await isTaken(format))) add(format.getEncoding(), fc.constant(fileSource(file)));
    else
      checker.notes.push(
        `${file} went unused: ${format ? `it doesn't take ${format}` : 'no registered reader opens it'}`,
      );
  }

  const compressed = encodings.filter((encoding) => !SAMPLE_ENCODINGS.some((each) => each.equals(encoding)));
  for (const encoder of new Set([converter, ...container.resolveAll(FormatConversionProvider.token)])) {
    for (const encoding of compressed.filter((each) => encoder.isTargetEncodingSupported(each))) {
      const formats = await checker.select(candidates, (format) => encoder.isConversionSupported(encoding, format));
      if (formats.length > 0) add(encoding, encodedSources(encoder, encoding, formats));
    }
  }
  for (const family of compressed.length > 0 ? writableFamilies(checker.options) : []) {
    const format = await formatOfFile(checker, family.samples[0]);
    if (!format || isSampleFormat(format) || !(await isTaken(format))) continue;
    add(format.getEncoding(), family.files.map(fileSource));
  }

  // A PacketEncoder lists every encoding of plain samples, whichever of them it takes.
  const hasOwnEncodings = converter.getSourceEncodings !== PacketEncoder.prototype.getSourceEncodings;
  const guessed: Encoding[] = [];
  for (const encoding of encodings.filter((each) => !served.has(String(each)))) {
    const stated = (checker.options.formats ?? []).filter((each) => encoding.equals(each.getEncoding()));
    const formats = await checker.select(stated.length > 0 ? stated : guessFormats(encoding), takes);
    if (formats.length === 0) {
      const note = `${encoding} went unchecked: no format was found for it (see options.formats)`;
      if (hasOwnEncodings || stated.length > 0) checker.notes.push(note);
      continue;
    }
    guessed.push(encoding);
    sources.push(arbitrarySources(formats));
  }
  if (guessed.length > 0) {
    checker.notes.push(`It got only arbitrary bytes as ${guessed.join(', ')}. Pass real files as options.files.`);
  }
  return sources;
}
