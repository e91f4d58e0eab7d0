import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { AudioFileReader, AudioFileWriter, AudioFormat, container, FormatConversionProvider } from 'sampled';
import { checkProvider } from 'sampled/testing';
import { FlacEncoder } from '@sampled/codecs/flac';
import { Mp3Encoder } from '@sampled/codecs/mpeg';
import { OpusEncoder } from '@sampled/codecs/opus';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const providers = new Map(
  Object.entries({ reader: AudioFileReader, writer: AudioFileWriter, converter: FormatConversionProvider }).flatMap(
    ([kind, { token }]) => container.resolveAll(token).map((provider) => [`${provider.name} ${kind}`, provider]),
  ),
);

/** With each provider go the rules that can't apply to it. Any other rule that goes unchecked fails the test. */
const WITHOUT_FILES = {
  'wav reader': [],
  'aiff reader': [],
  'au reader': [],
  'flac reader': [],
  'wav writer': [],
  'aiff writer': [],
  'au writer': [],
  'flac writer': [],
  'caf writer': [],
  'ogg-flac writer': [],
  'pcm converter': [],
  'adpcm converter': ['keeps-duration'],
  'flac converter': ['partly-read', 'keeps-duration'],
};

/** The writers that change the rate and the channels to suit a lossy encoder, each with that encoder. */
const LOSSY_WRITERS = { 'mp3 writer': Mp3Encoder, 'opus writer': OpusEncoder, 'webm writer': OpusEncoder };

/** The sample rate and ffmpeg's options, by file name. */
const FILES = {
  'mpeg1.mp3': [44_100],
  'mpeg2.mp3': [22_050, '-ac', '1', '-q:a', '5'],
  'mpeg2.5.mp3': [8000, '-write_xing', '0'],
  'mp3.wav': [44_100, '-c:a', 'libmp3lame'],
  'vorbis.ogg': [44_100, '-c:a', 'libvorbis'],
  'opus.ogg': [48_000, '-c:a', 'libopus'],
  'flac.ogg': [44_100, '-c:a', 'flac'],
  'ima.wav': [8000, '-c:a', 'adpcm_ima_wav'],
  'ms.wav': [8000, '-c:a', 'adpcm_ms'],
  'ima4.aiff': [8000, '-c:a', 'adpcm_ima_qt'],
  'ima4.caf': [8000, '-c:a', 'adpcm_ima_qt'],
  'pcm.caf': [8000],
  'pcm.w64': [8000],
  'mpeg1.mp2': [48_000],
  'mpeg2.mp2': [16_000],
  'aac.m4a': [44_100],
  'aac.aac': [22_050],
  'alac.m4a': [44_100, '-c:a', 'alac'],
  'gsm.wav': [8000, '-ac', '1', '-c:a', 'gsm_ms'],
  'gsm.caf': [8000, '-ac', '1', '-c:a', 'gsm'],
  'opus.webm': [48_000],
  'flac.mka': [44_100, '-c:a', 'flac'],
};
const WITH_FILES = {
  'wav reader': [/\.(wav|w64)$/, []],
  'caf reader': [/\.caf$/, ['round-trip']],
  'mp3 reader': [/\.mp3$/, ['round-trip']],
  'ogg reader': [/\.ogg$/, ['round-trip']],
  'adpcm converter': [/^(ima|ms)/, []],
  'flac converter': [/^flac/, ['partly-read', 'keeps-duration']],
  'mp4 reader': [/\.m4a$/, ['round-trip']],
  'adts reader': [/\.aac$/, ['round-trip']],
  'matroska reader': [/\.(webm|mka)$/, ['round-trip']],
  'aac converter': [/^aac/, ['partly-read', 'keeps-duration']],
  'alac converter': [/^alac/, ['partly-read', 'keeps-duration']],
  'gsm converter': [/^gsm/, []],
  'mp3 converter': [/mp[23]/, ['partly-read', 'keeps-duration']],
  'ogg converter': [/^(vorbis|opus)/, ['partly-read', 'keeps-duration']],
};

async function check(name, files) {
  const { skipped, notes } = await checkProvider(providers.get(name), { files, numRuns: 25, timeoutMillis: 60_000 });
  return { unchecked: skipped.map(({ rule }) => rule), notes };
}

test('every built-in reader, writer and converter is checked here', () => {
  expect(new Set(providers.keys())).toEqual(
    new Set(Object.keys({ ...WITHOUT_FILES, ...WITH_FILES, ...LOSSY_WRITERS })),
  );
});

describe('with input that the kit makes', () => {
  test('the FLAC encoder, which only the writer uses, conforms', async () => {
    const { passed } = await checkProvider(FlacEncoder, { numRuns: 25, timeoutMillis: 60_000 });
    expect(passed.map(({ rule }) => rule)).toEqual(expect.arrayContaining(['keeps-duration', 'round-trip']));
  });

  // Lossy coding keeps the length, but may change any sample of noise.
  const formats = [new AudioFormat(48_000, 16, 1, true, false), new AudioFormat(48_000, 24, 2, true, true)];
  const lossy = { formats, tolerance: Infinity, numRuns: 5, timeoutMillis: 60_000 };

  test.each([Mp3Encoder, OpusEncoder])('%o, which only writers use, conforms', async (Encoder) => {
    const { passed } = await checkProvider(Encoder, lossy);
    expect(passed.map(({ rule }) => rule)).toEqual(expect.arrayContaining(['keeps-duration', 'round-trip']));
  });

  test.each(Object.entries(LOSSY_WRITERS))('the %s conforms', async (name, Encoder) => {
    const writer = providers.get(name);
    const skipRules = ['round-trip', 'true-length'];
    const { passed, skipped } = await checkProvider(writer, { ...lossy, skipRules });
    expect(skipped.map(({ rule }) => rule)).toEqual([...skipRules, 'twins-agree']);
    // Without conversions it keeps the rate, so those rules apply. But MP3 in a pipe can't state a late padding.
    const rest = Encoder === Mp3Encoder ? ['round-trip'] : skipRules;
    const others = [...passed, ...skipped].map(({ rule }) => rule).filter((rule) => !rest.includes(rule));
    const bare = await checkProvider(new writer.constructor(new Encoder()), { ...lossy, skipRules: others });
    expect(bare.passed.map(({ rule }) => rule)).toEqual(rest);
  });

  test.each(Object.entries(WITHOUT_FILES))('the %s conforms', async (name, unchecked) => {
    expect((await check(name, [])).unchecked).toEqual(unchecked);
  });

  test.each(['mp3 converter', 'ogg converter'])('the %s survives arbitrary bytes', async (name) => {
    expect((await check(name, [])).notes).toEqual([expect.stringContaining('only arbitrary bytes')]);
  });
});

describeWith(['ffmpeg'], 'with files from ffmpeg', () => {
  const folder = scratchFolder();

  function encode([name, [rate, ...options]]) {
    const sound = `aevalsrc=0.4*sin(2*PI*440*t)+0.1*random(0)|0.3*sin(2*PI*660*t):s=${rate}:d=0.3`;
    const path = join(folder, name);
    execFileSync('ffmpeg', ['-v', 'error', '-y', '-f', 'lavfi', '-i', sound, '-fflags', '+bitexact', ...options, path]);
    return path;
  }

  test.each(Object.entries(WITH_FILES))('the %s conforms', async (name, [pattern, unchecked]) => {
    const files = Object.entries(FILES).filter(([file]) => pattern.test(file));
    // ffmpeg has no encoder for Layer I.
    const notes = name === 'mp3 converter' ? [expect.stringContaining('arbitrary bytes as MPEG1L1, MPEG2L1.')] : [];
    expect(await check(name, files.map(encode))).toEqual({ unchecked, notes });
  });
});
