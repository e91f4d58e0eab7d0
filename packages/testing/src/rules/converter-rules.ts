import fc, { type Arbitrary } from 'fast-check';
import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  type FormatConversionProvider,
  framesLeft,
  IllegalArgumentException,
  isSampleFormat,
  PacketDecoder,
  PacketEncoder,
  type Steps,
} from '@sampled/core';
import { audioFormats } from '../audio-formats.js';
import { counted, frameSizeOf } from '../bytes.js';
import { oneOf } from '../choices.js';
import type { Checker } from '../kit/checker.js';
import { emptyStream } from '../kit/files.js';
import { foreignFormats } from '../kit/foreign-formats.js';
import { readAll } from '../kit/reading.js';
import { assume, ensure, refuses, unless } from '../kit/verdicts.js';
import { TestSource } from '../test-source.js';
import { checkDecoder, checkEncoder } from './codec-rules.js';
import { type ConverterSource, findSources, openWhole } from './converter-sources.js';
import { BAD_INPUT, baselineOf, checkStreams, type StreamInput } from './stream-rules.js';

type Target = AudioFormat | AudioFormat.Encoding;

/** How a target is picked, once the source's format is known. */
interface Pick {
  readonly by: 'offer' | 'encoding' | 'wish';
  readonly index: number;
  /** Fills in what an offer leaves open. As a wish it is the target, if the converter says yes to it. */
  readonly other: AudioFormat;
}

/** A source and a target. */
interface Conversion extends StreamInput {
  readonly from: ConverterSource;
  convert(stream: AudioInputStream): AudioInputStream;
}

const UNKNOWN = AudioSystem.NOT_SPECIFIED;

function filledIn(offer: AudioFormat, other: AudioFormat): AudioFormat {
  const or = (value: number, fallback: number): number => (value === UNKNOWN ? fallback : value);
  const rate = or(offer.getSampleRate(), other.getSampleRate());
  const channels = or(offer.getChannels(), other.getChannels());
  const bits = offer.getSampleSizeInBits();
  const withFrames = (frameSize: number, frameRate: number): AudioFormat =>
    new AudioFormat(
      offer.getEncoding(),
      rate,
      bits,
      channels,
      frameSize,
      frameRate,
      offer.isBigEndian(),
      offer.properties(),
    );
  const plain = withFrames(or(offer.getFrameSize(), channels * Math.ceil(bits / 8)), or(offer.getFrameRate(), rate));
  return isSampleFormat(plain) ? plain : withFrames(offer.getFrameSize(), offer.getFrameRate());
}

function targetFor(converter: FormatConversionProvider, format: AudioFormat, { by, index, other }: Pick): Target {
  if (by === 'wish' && converter.isConversionSupported(other, format)) return other;
  const encodings = converter.getTargetEncodings(format);
  const offers = encodings.flatMap((encoding) => converter.getTargetFormats(encoding, format));
  assume(offers.length > 0);
  return by === 'encoding' ? encodings[index % encodings.length] : filledIn(offers[index % offers.length], other);
}

function conversions(converter: FormatConversionProvider, sources: Arbitrary<ConverterSource>): Arbitrary<Conversion> {
  const picks = fc.record({
    by: oneOf(['offer', 'encoding', 'wish'] as const),
    index: fc.nat(59),
    other: audioFormats(),
  });
  return fc.tuple(sources, picks).map(([from, pick]) => {
    let target: Target | undefined;
    const convert = (stream: AudioInputStream): AudioInputStream =>
      converter.getAudioInputStream((target = targetFor(converter, stream.getFormat(), pick)), stream);
    return {
      from,
      convert,
      mayBeRefused: from.isArbitrary,
      load: () => from.load(),
      *open(source: TestSource) {
        return convert(yield* from.open(source));
      },
      toString: () => (target ? `${from}, converted to ${target}` : String(from)),
    };
  });
}

function checkOutcome(converter: FormatConversionProvider, target: Target, stream: AudioInputStream): void {
  const result = converter.getAudioInputStream(target, stream);
  ensure(result instanceof AudioInputStream, `getAudioInputStream returned ${result}`);
  const format = result.getFormat();
  const isAsAsked = target instanceof AudioFormat ? format.matches(target) : target.equals(format.getEncoding());
  ensure(isAsAsked, `Asked for ${target}, it made ${format}`);
}

function* checkQueries(converter: FormatConversionProvider, from: ConverterSource, other: AudioFormat): Steps<void> {
  const bytes = yield* from.load();
  const open = (): Steps<AudioInputStream> => from.open(new TestSource(bytes));
  const format = (yield* open()).getFormat();
  const listed = converter.getTargetEncodings(format);
  const stray = listed.find((each) => !converter.isTargetEncodingSupported(each));
  ensure(!stray, `getTargetEncodings(format) has ${stray}, which getTargetEncodings() lacks`);
  for (const encoding of converter.getTargetEncodings()) {
    const isListed = listed.some((each) => each.equals(encoding));
    const isSupported = converter.isConversionSupported(encoding, format);
    const offers = converter.getTargetFormats(encoding, format);
    ensure(
      isListed === isSupported && isListed === offers.length > 0,
      `For ${encoding}, getTargetEncodings says ${isListed}, isConversionSupported says ${isSupported}, ` +
        `and getTargetFormats has ${counted(offers.length, 'format')}`,
    );
    if (isListed) checkOutcome(converter, encoding, yield* open());
    for (const offer of offers.map((each) => filledIn(each, other))) {
      ensure(encoding.equals(offer.getEncoding()), `getTargetFormats for ${encoding} has ${offer}`);
      ensure(converter.isConversionSupported(offer, format), `It offers ${offer}, but isConversionSupported is false`);
      checkOutcome(converter, offer, yield* open());
    }
  }
  if (converter.isConversionSupported(other, format)) checkOutcome(converter, other, yield* open());
}

function checkRefusal(converter: FormatConversionProvider, target: Target, stream: AudioInputStream): void {
  const format = stream.getFormat();
  if (!converter.isSourceEncodingSupported(format.getEncoding())) {
    const offers = converter.getTargetEncodings().flatMap((encoding) => converter.getTargetFormats(encoding, format));
    const [promise] = [...converter.getTargetEncodings(format), ...offers];
    ensure(!promise, `${format.getEncoding()} is not among its source encodings, and yet it offers ${promise}`);
  }
  assume(!converter.isConversionSupported(target, format));
  const isRefused = refuses(IllegalArgumentException, () => converter.getAudioInputStream(target, stream));
  ensure(isRefused, 'isConversionSupported is false, but getAudioInputStream returned a stream');
}

export async function checkConverter(checker: Checker, converter: FormatConversionProvider): Promise<void> {
  const sources = await findSources(checker, converter);
  if (sources.length === 0) {
    throw checker.nothingToCheck('it takes none of the formats tried. Pass one as options.formats, or options.files.');
  }
  const inputs = sources.map((each) => conversions(converter, each));
  const noInput = 'it made no audio of the input (see options.files)';

  await checker.check({
    name: 'queries-agree',
    statement: 'Its queries agree with each other, and it makes every format that it offers.',
    cases: sources.map((from) => fc.record({ from, other: audioFormats() })),
    check: ({ from, other }) => checkQueries(converter, from, other),
  });

  const formats = fc.oneof(audioFormats(), foreignFormats());
  const targets = fc.oneof(
    formats,
    formats.map((format) => format.getEncoding()),
  );
  await checker.check<{ from: AudioFormat | ConverterSource; target: Target }>({
    name: 'foreign-input',
    statement: "A conversion that it can't do is not offered, and gives an IllegalArgumentException.",
    cases: [formats, fc.oneof(...sources)].map((from) => fc.record({ from, target: targets })),
    *check({ from, target }) {
      const stream = from instanceof AudioFormat ? emptyStream(from) : yield* openWhole(from);
      checkRefusal(converter, target, stream);
    },
  });

  await checker.check({
    name: 'lazy',
    statement: 'It reads nothing from the source until its own stream is read.',
    cases: inputs.map((input) => fc.record({ input })),
    *check({ input }, trial) {
      const source = new TestSource(yield* input.load());
      const stream = yield* input.from.open(source);
      const before = source.readCount;
      trial.closeLater(input.convert(stream));
      ensure(source.readCount === before, 'getAudioInputStream read from the source');
    },
  });

  await checkStreams(checker, inputs, noInput);

  await checker.check({
    name: 'partly-read',
    statement: 'Of a source that was partly read, it states the length that is left. `framesLeft` tells that.',
    whenUntested: 'no source had frames of a stated size, or no result a stated length',
    cases: inputs.map((input) => fc.record({ input, framesRead: fc.integer({ min: 1, max: 3 }) })),
    *check({ input, framesRead }, trial) {
      const source = yield* openWhole(input.from);
      const frameSize = trial.closeLater(source).getFormat().getFrameSize();
      assume(frameSize > 0 && (yield* source.skipOver(framesRead * frameSize)) > 0);
      const stream = input.convert(source);
      const stated = framesLeft(stream);
      assume(stated !== UNKNOWN);
      const bytes = yield* unless(input.mayBeRefused ? BAD_INPUT : [], readAll(stream));
      assume(bytes && (bytes.length > 0 || !input.mayBeRefused));
      const frames = bytes.length / frameSizeOf(stream.getFormat());
      ensure(frames === stated, `It states ${counted(stated, 'frame')}, and gives ${frames}`);
    },
  });

  await checker.check({
    name: 'keeps-duration',
    statement: 'The result lasts as long as the source, to within a frame.',
    whenUntested: "the formats state no frame size and frame rate, so the kit can't tell how long they last",
    cases: inputs.map((input) => fc.record({ input })),
    *check({ input }, trial) {
      const source = trial.closeLater(yield* openWhole(input.from));
      const from = source.getFormat();
      assume(from.getFrameSize() > 0 && from.getFrameRate() > 0);
      const { bytes, format } = yield* baselineOf(input, trial);
      assume(format.getFrameSize() > 0 && format.getFrameRate() > 0);
      const ratio = format.getFrameRate() / from.getFrameRate();
      const expected = ((yield* readAll(source)).length / frameSizeOf(from)) * ratio;
      const frames = bytes.length / frameSizeOf(format);
      // The last block of a compressed source may be partly padding.
      const slack = isSampleFormat(from) ? 1 : Math.max(1, ratio);
      ensure(Math.abs(frames - expected) < slack, `It gives ${counted(frames, 'frame')}, where ${expected} are due`);
    },
  });

  if (converter instanceof PacketDecoder) await checkDecoder(checker, converter, sources);
  if (converter instanceof PacketEncoder) await checkEncoder(checker, converter, sources);
}
