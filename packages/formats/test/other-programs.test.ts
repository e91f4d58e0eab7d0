import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, ByteArrayInputStream } from 'sampled';
import { beforeAll, expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, inChunks, largestError, streamOf } from '#support/audio.js';
import { decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const { AIFF, AIFC, AU } = AudioFileFormat.Type;
const FRAME_COUNT = 1000;
const folder = scratchFolder();
const run = (program, args, input?) => execFileSync(program, args, { cwd: folder, input, stdio: 'pipe' });
const read = (name) => readFileSync(join(folder, name));

/** Two tones in that coding, little-endian. */
function tones(name, bits, frameLength = FRAME_COUNT) {
  const floats = Float32Array.from({ length: 2 * FRAME_COUNT }, (_, i) => 0.9 * Math.sin(i * (i % 2 ? 0.03 : 0.05)));
  const floatFormat = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 22050, 32, 2, 8, 22050, false);
  const format = new AudioFormat(new AudioFormat.Encoding(name), 22050, bits, 2, 2 * Math.ceil(bits / 8), 22050, false);
  const bytes = AudioSystem.getAudioInputStream(
    format,
    streamOf(new Uint8Array(floats.buffer), floatFormat),
  ).readAllBytesSync();
  return new AudioInputStream(new ByteArrayInputStream(bytes), format, frameLength);
}

/** Writes as to a pipe, so that an unknown length stays unknown. */
async function save(stream, type, name) {
  const parts = [];
  await AudioSystem.write(stream, type, new WritableStream({ write: (part) => void parts.push(Buffer.from(part)) }));
  writeFileSync(join(folder, name), Buffer.concat(parts));
}

const INTEGERS = [
  ['PCM_UNSIGNED', 8],
  ['PCM_SIGNED', 16],
  ['PCM_SIGNED', 24],
  ['PCM_SIGNED', 32],
];
const FLOATS = [
  ['PCM_FLOAT', 32],
  ['PCM_FLOAT', 64],
];
const G711 = [
  ['ULAW', 8],
  ['ALAW', 8],
];
const casesOf = (type, codings, frameLength = FRAME_COUNT) =>
  codings.map(([name, bits]) => [type, name, bits, frameLength]);
const openEnded = [AIFF, AIFC, AU].flatMap((type) => casesOf(type, [['PCM_SIGNED', 24]], -1));

describeWith(['ffmpeg'], 'ffmpeg reads our', () => {
  const codings = [...INTEGERS, ['PCM_SIGNED', 12], ['PCM_UNSIGNED', 20], ...FLOATS, ...G711];
  it.each([...[AIFF, AIFC, AU].flatMap((type) => casesOf(type, codings)), ...openEnded])(
    '%s of %s, %i bits, length %i',
    async (type, name, bits, frameLength) => {
      await save(tones(name, bits, frameLength), type, 'ours');
      expect(largestError(ffmpegFloats(join(folder, 'ours')), await floatsOf(tones(name, bits)))).toBe(0);
    },
  );
});

describeWith(['java'], 'the JDK', () => {
  const cases = [
    ...casesOf(AIFF, [...INTEGERS, ...G711]),
    ...casesOf(AIFC, [...INTEGERS, ['ULAW', 8]]),
    ...casesOf(AU, [...INTEGERS, ...FLOATS, ...G711]),
    ...openEnded,
  ].map((row, index) => [...row, `java-${index}.bin`]);

  beforeAll(async () => {
    for (const [type, name, bits, frameLength, file] of cases) await save(tones(name, bits, frameLength), type, file);
    run('java', [join(import.meta.dirname, 'Exchange.java'), ...cases.map((row) => row.at(-1))]);
  }, 120_000);

  it.each(cases)(
    'reads our %s of %s, %i bits, length %i, and we read its copies',
    async (_, name, bits, frameLength, file) => {
      const expected = await floatsOf(tones(name, bits));
      const fileFormat = await AudioSystem.getAudioFileFormat(read(file));
      if (frameLength >= 0) expect(String(fileFormat)).toBe(String(read(`${file}.txt`)));
      expect(largestError(await floatsOf(streamOf(read(`${file}.raw`), fileFormat.getFormat())), expected)).toBe(0);

      const copies = readdirSync(folder).filter((other) => other.startsWith(`${file}.jdk.`));
      expect(copies).not.toEqual([]);
      for (const copy of copies) expect(largestError(await decode(read(copy)), expected)).toBe(0);
    },
  );
});

describeWith(['ffmpeg', 'sox', 'sndfile-convert'], 'we read', () => {
  beforeAll(() => save(tones('PCM_SIGNED', 16), AU, 'in.au'));
  const byFfmpeg = (extension, codecs) =>
    codecs.split(' ').map((codec) => `ffmpeg -y -i in.au -c:a pcm_${codec} out.${extension}`);

  it.each([
    ...byFfmpeg('aiff', 's8 u8 s16be s16le s24be s32be f32be f64be mulaw alaw'),
    ...byFfmpeg('au', 's8 s24be f64be mulaw'),
    ...byFfmpeg('caf', 's8 s16be s24le s32be f32le f64be mulaw alaw'),
    'ffmpeg -y -i in.au -ac 6 -ar 96000 out.caf',
    'sox in.au -b 24 out.aiff',
    'sox in.au -e float -b 32 out.aifc',
    'sox in.au -c 5 -b 8 out.aifc',
    'sox in.au -e a-law out.au',
    'sox in.au -b 32 out.snd',
    'sox in.au -b 24 out.caf',
    'sndfile-convert -ulaw in.au out.aif',
    'sndfile-convert -float32 in.au out.caf',
  ])('%s', async (command) => {
    const [program, ...args] = command.split(' ');
    run(program, args);
    expect(largestError(await decode(read(args.at(-1))), ffmpegFloats(join(folder, args.at(-1))))).toBe(0);
  });

  it.each([
    'sox in.au -L out.au',
    'sndfile-convert -endian=little in.au out.au',
    'sndfile-convert -endian=little -pcm24 in.au out.aif',
    'sndfile-convert -endian=big -pcm32 in.au out.aif',
  ])('%s, which ffmpeg may not', async (command) => {
    const [program, ...args] = command.split(' ');
    run(program, args);
    expect(largestError(await decode(read(args.at(-1))), await decode(read('in.au')))).toBe(0);
  });

  it.each([
    'ffmpeg -i in.au -f aiff -',
    'ffmpeg -i in.au -f au -',
    'ffmpeg -i in.au -f caf -',
    'sox -t s16 -B -r 22050 -c 2 - -b 24 -t aiff -',
    'sox -t s16 -B -r 22050 -c 2 - -t aifc -',
    'sox -t s16 -B -r 22050 -c 2 - -t au -',
  ])('the pipe of %s, as of unknown length', async (command) => {
    const [program, ...args] = command.split(' ');
    const stream = await AudioSystem.getAudioInputStream(
      inChunks(run(program, args, read('in.au').subarray(24)), [333]),
    );
    expect(stream.getFrameLength()).toBe(-1);
    expect(largestError(await floatsOf(stream), await decode(read('in.au')))).toBe(0);
  });

  it.each(['-write_id3v2 1 out.aiff', 'out.au', 'out.caf'])("ffmpeg's tags in %s", async (target) => {
    run('ffmpeg', `-y -i in.au -metadata title=Für -metadata artist=Band -metadata album=Live ${target}`.split(' '));
    const properties = (await AudioSystem.getAudioFileFormat(read(target.split(' ').at(-1)))).properties();
    expect(Object.fromEntries(properties)).toMatchObject({ title: 'Für', author: 'Band', album: 'Live' });
  });
});
