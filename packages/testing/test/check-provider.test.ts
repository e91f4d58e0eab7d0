import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  AudioFileReader,
  AudioFormat,
  Clip,
  container,
  IOException,
  OfflineMixer,
  readSome,
  registerProvider,
  ResourceProvider,
  sleep,
  waitFor,
} from '@sampled/core';
import { checkProvider } from '@sampled/testing';
import { RemoteMixer } from '../../core/test/mixer/virtual-device.js';
import { altered, converterWith, readerWith, writerWith } from './broken/alterations.js';
import { mixersWhoseLines } from './broken/mixers.js';
import { readerOf } from './broken/readers.js';
import {
  FlippedStream,
  pcm,
  Relay,
  ToyConverter,
  toyHeader,
  ToyMixers,
  ToyReader,
  ToyWriter,
} from './toy-providers.js';

const quick = { numRuns: 5 };
const failureOf = (provider, options = {}) =>
  checkProvider(provider, options).then(
    (report) => expect.unreachable(String(report)),
    (error) => error,
  );
const register = (...providers) => providers.forEach((provider) => onTestFinished(registerProvider(provider)));
const skippedBy = (report) => report.skipped.map(({ rule }) => rule);
const toyFile = Uint8Array.of(...toyHeader(1, 3), 1, 0, 2, 0, 3, 0);
const overstating = () =>
  converterWith({
    convert(format, source) {
      const length = source.getFrameLength();
      return new FlippedStream(format, source, length >= 300 && format.getChannels() === 2 ? length + 1 : length);
    },
  });

describe('what it takes', () => {
  test('an instance, a class, or a factory that gets the container, and it registers none', async () => {
    container.register('toy name', { useValue: 'injected' });
    const factory = (given) => Object.assign(new ToyReader(), { name: given.resolve('toy name') });
    const names = [];
    for (const each of [new ToyReader(), ToyReader, factory]) {
      names.push((await checkProvider(each, { ...quick, files: [toyFile] })).name);
    }
    expect(names).toEqual(['toy', 'toy', 'injected']);
    expect(container.resolveAll(AudioFileReader.token)).toEqual([]);
  });

  test.each([
    [new (class Files extends ResourceProvider {})(), {}, 'but got Files'],
    [null, {}, 'but got null'],
    [ToyWriter, { numRuns: 0 }, 'options.numRuns must be 1 or more, not 0'],
    [ToyWriter, { timeoutMillis: NaN }, 'options.timeoutMillis'],
    [ToyWriter, { tolerance: -1 }, 'options.tolerance'],
    [ToyWriter, { ...quick, skipRules: ['lazy'] }, "A writer has no rule 'lazy', only queries-agree, "],
  ])('refuses bad arguments (%#)', async (provider, options, text) => {
    expect(await failureOf(provider, options)).toMatchObject({
      name: 'IllegalArgumentException',
      message: expect.stringContaining(text),
    });
  });

  test("a test's fake timers don't stall it", async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    expect((await checkProvider(ToyMixers, quick)).passed).toHaveLength(10);
  });
});

describe('a failure', () => {
  test('has the rule, the shrunk case and the seed', async () => {
    const error = await failureOf(overstating(), { seed: 7, skipRules: ['whole-frames'] });
    const counterexample =
      'input: 300 frames of silence in PCM_SIGNED 8000.0 Hz, 16 bit, stereo, 4 bytes/frame, little-endian, ' +
      'converted to PCM_UNSIGNED 8000.0 Hz, 16 bit, stereo, 4 bytes/frame, little-endian; pipeChunks: null';
    expect(error).toMatchObject({ name: 'ProviderCheckError', rule: 'true-length', seed: 7, counterexample });
    expect(error.message.split('\n')).toEqual([
      "The converter 'toy' breaks the rule 'true-length': A stream that states its length has that many frames.",
      '  Problem: It states 301 frames, and gives 300',
      `  Case: ${counterexample}`,
      '  Seed: 7',
    ]);
  });

  test('keeps what the provider threw', async () => {
    const cause = new TypeError('oops');
    const thrower = () => {
      throw cause;
    };
    expect((await failureOf(converterWith({ convert: thrower }))).cause).toBe(cause);
    expect(await failureOf(converterWith({ takes: thrower }))).toMatchObject({ rule: 'queries-agree', cause });
  });

  test('can be repeated: a seed gives the same cases, and another seed others', async () => {
    const lengthsWith = async (seed) => {
      const lengths = [];
      const convert = (format, source) => (lengths.push(source.getFrameLength()), new FlippedStream(format, source));
      await checkProvider(converterWith({ convert }), { ...quick, seed });
      return lengths;
    };
    expect(await lengthsWith(1)).toEqual(await lengthsWith(1));
    expect(await lengthsWith(1)).not.toEqual(await lengthsWith(2));
  });
});

describe('a provider that hangs fails', () => {
  const never = () => new Promise(() => {});
  const spin = () => {
    for (;;);
  };
  const streamThat = (steps) =>
    class extends Relay {
      *readInto() {
        return yield* steps();
      }
    };
  const waitThenSpin = function* () {
    yield* waitFor(() => sleep(1));
    spin();
  };

  test.each([
    ['in a header that never comes', () => readerWith({ readHeader: () => waitFor(never) }), 'foreign-input'],
    ['in a loop after a wait', () => readerWith({ readHeader: waitThenSpin }), 'foreign-input'],
    ['in a loop in a read', () => readerOf(streamThat(spin)), 'header-agrees'],
    ['in a loop in a query', () => converterWith({ takes: spin }), 'queries-agree'],
    ['in a write', () => writerWith({ writeTo: () => waitFor(never) }), 'queries-agree'],
  ])('%s', async (_, create, rule) => {
    const options = { timeoutMillis: 700, numRuns: 1, files: rule === 'header-agrees' ? [toyFile] : [] };
    expect(await failureOf(create(), options)).toMatchObject({
      rule,
      message: expect.stringContaining('It hangs: the case was given up after 700 ms'),
    });
  });

  test('and is no longer run', async () => {
    let polls = 0;
    function* readHeader() {
      for (;;) yield* waitFor(() => sleep(1).then(() => polls++));
    }
    await failureOf(readerWith({ readHeader }), { timeoutMillis: 300 });
    await sleep(50);
    const before = polls;
    await sleep(50);
    expect(before).toBeGreaterThan(0);
    expect(polls).toBe(before);
  });

  test('and has its lines closed', async () => {
    const provider = mixersWhoseLines(Clip, { drain: never });
    const error = await failureOf(provider, { numRuns: 1, timeoutMillis: 1000 });
    expect([error.rule, provider.mixer.getSourceLines()]).toEqual(['clip-plays', []]);
    expect(error.message).toContain('waiting for drain to return');
  });
});

describe('nothing passes unchecked in silence', () => {
  const odd = pcm(1, 12_345);
  const oddWriter = () =>
    writerWith({
      getAudioFileTypes(stream) {
        return !stream || stream.getFormat().matches(odd) ? this.sound.getAudioFileTypes() : [];
      },
    });

  test.each([
    ['a reader with no files', ToyReader, {}, 'Pass some as options.files'],
    ['a writer of an unusual format', oddWriter, {}, 'Pass one as options.formats'],
    ['a converter that takes nothing', () => converterWith({ takes: () => false }), {}, 'options.formats'],
    [
      'no mixer',
      () => altered(new ToyMixers(), { getMixerInfo: () => [], getUnavailableReason: () => 'no cable' }),
      {},
      'no cable',
    ],
    ['no chosen mixer', ToyMixers, { mixers: () => false }, 'options.mixers takes none of Offline'],
  ])('it rejects %s', async (_, provider, options, text) => {
    const error = await failureOf(provider, { ...quick, ...options });
    expect(error.name).toBe('IllegalArgumentException');
    expect(error.message).toContain(text);
  });

  test('options.formats reaches an unusual provider, and the report says what was left out', async () => {
    const report = await checkProvider(oddWriter, { numRuns: 6, seed: 3, formats: [odd], skipRules: ['closing'] });
    expect(skippedBy(report)).toEqual(['round-trip', 'true-length', 'closing']);
    expect(String(report).split('\n')).toEqual(
      expect.arrayContaining([
        "The writer 'toy' passed: 5 of 8 rules checked, seed 3",
        '  queries-agree: 6 cases',
        '  round-trip: not checked, because no registered reader and decoder take what it writes',
        '  closing: not checked, because it is in options.skipRules',
      ]),
    );
  });

  test('a reader must take every given file', async () => {
    const error = await failureOf(ToyReader, { ...quick, files: [toyFile, new Uint8Array(9)] });
    expect([error.rule, error.counterexample]).toEqual([
      'header-agrees',
      'file: options.files[1] (9 bytes); isPiped: false',
    ]);
  });

  test('options.tolerance lets a lossy writer pass', async () => {
    register(ToyReader);
    const lossy = writerWith({
      *writeTo(stream, _type, output) {
        yield* output.writeBytes(toyHeader(stream.getFormat().getChannels(), -1));
        const block = new Int8Array(4096);
        for (let count; (count = yield* readSome(stream, block, 0, block.length)) > 0;) {
          yield* output.writeBytes(block.slice(0, count).map((byte, index) => (index % 2 ? byte : 0)));
        }
      },
    });
    expect((await failureOf(lossy)).rule).toBe('round-trip');
    expect((await checkProvider(lossy, { tolerance: 2 ** -7 })).skipped).toEqual([]);
  });
});

describe("a decoder's input", () => {
  const CODED = new AudioFormat.Encoding('CODED');
  const { PCM_SIGNED } = AudioFormat.Encoding;
  const decoder = (methods = {}) => Object.assign(converterWith(methods), { from: CODED, to: PCM_SIGNED });
  const arbitraryBytes = 'It got only arbitrary bytes as CODED. Pass real files as options.files.';

  test('is arbitrary bytes where there is nothing better', async () => {
    const report = await checkProvider(decoder(), quick);
    expect([report.notes, skippedBy(report)]).toEqual([[arbitraryBytes], ['mark-reset']]);
  });

  test("doesn't count where the decoder refuses it", async () => {
    function* nextBlock() {
      throw new IOException('No sync word');
    }
    const convert = (format, source) => altered(new FlippedStream(format, source), { nextBlock });
    const report = await checkProvider(decoder({ convert }), quick);
    expect(report.passed.map(({ rule }) => rule)).toEqual([
      'queries-agree',
      'foreign-input',
      'lazy',
      'closing',
      'damaged-input',
    ]);
    expect(report.skipped[0]).toEqual({ rule: 'whole-frames', reason: expect.stringContaining('options.files') });
  });

  test('comes from a registered encoder', async () => {
    register(Object.assign(new ToyConverter(), { name: 'encoder', to: CODED }));
    expect((await checkProvider(decoder(), quick)).notes).toEqual([]);
    const error = await failureOf(decoder({ convert: (format, source) => new FlippedStream(format, source, 9) }));
    expect(error.counterexample).toContain("encoded as CODED by 'encoder'");
  });

  test('comes from given files, and one that is of no use is named', async () => {
    register(readerWith({ formatFor: () => new AudioFormat(CODED, 8000, 16, 1, 2, 8000, false) }));
    const report = await checkProvider(decoder(), { ...quick, files: [toyFile, new Uint8Array(3)] });
    expect(report.notes).toEqual(['options.files[1] (3 bytes) went unused: no registered reader opens it']);
  });
});

describe("a mixer's clock", () => {
  const providerOf = (mixer) => Object.assign(new ToyMixers(), { mixer });

  test('is moved for an OfflineMixer that waits for writers', async () => {
    const mixer = new OfflineMixer(pcm(2), { waitForWriters: true });
    expect((await checkProvider(providerOf(mixer), quick)).skipped).toEqual([]);
  });

  test('is moved by options.advance, and the rules for lines that it lacks are named', async () => {
    const provider = providerOf(new RemoteMixer({ input: false, latencyFrames: 0 }));
    const report = await checkProvider(provider, { ...quick, advance: (mixer, millis) => mixer.period(48 * millis) });
    expect(skippedBy(report)).toEqual(['target-line-records']);
  });
});
