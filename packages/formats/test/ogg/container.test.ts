import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { AudioSystem, UnsupportedAudioFileException } from 'sampled';
import { beforeAll, describe, expect, it } from 'vitest';
import { floatsOf, largestError } from '#support/audio.js';
import { asPipe, decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import {
  CountingStream,
  encode,
  ffmpeg,
  granuleOf,
  joinPages,
  openPcm,
  splitPages,
  toFloats,
  writeWav,
} from '../../../codecs/test/ogg/support.js';
import { buildVorbis } from '../../../codecs/test/ogg/vorbis-builder.js';

const folder = scratchFolder();
const concat = (...parts: Float32Array[]) =>
  toFloats(Buffer.concat(parts.map((part) => Buffer.from(part.slice().buffer))));

/** From memory, with its length stated, and from a pipe. */
async function expectAudio(bytes, expected) {
  const pcm = await openPcm(bytes);
  expect(pcm.getFrameLength() * pcm.getFormat().getChannels()).toBe(expected.length);
  expect(largestError(await floatsOf(pcm), expected)).toBe(0);
  expect(largestError(await decode(asPipe(bytes)), expected)).toBe(0);
}

async function expectExactSkips(bytes, tolerance = 0) {
  const whole = await decode(asPipe(bytes));
  const pcm = await openPcm(bytes);
  const channels = pcm.getFormat().getChannels();
  const frames = whole.length / channels;
  const skips = fc.array(fc.integer({ min: 0, max: 997 }), { minLength: 1, maxLength: 3 });
  const skipsLandExactly = fc.asyncProperty(skips, async (parts) => {
    pcm.reset();
    let frame = 0;
    for (const part of parts) {
      const count = Math.floor(((frames - frame) * part) / 997);
      expect(await pcm.skip(count * channels * 4)).toBe(count * channels * 4);
      frame += count;
      const expected = whole.subarray(frame * channels, (frame + 500) * channels);
      expect(largestError(toFloats(await pcm.readNBytes(500 * channels * 4)), expected)).toBeLessThanOrEqual(tolerance);
      frame += expected.length / channels;
    }
  });
  await fc.assert(skipsLandExactly, { numRuns: 20, examples: [[[996]], [[997]]] });
}

describeWith(['oggenc', 'opusenc', 'ffmpeg'], 'Ogg', () => {
  let song, samples, short, long;
  beforeAll(async () => {
    song = encode(folder, 'oggenc', { frames: 200_000 }, '--serial', 1, '-q', 5);
    short = encode(folder, 'oggenc', { frames: 30_000 }, '--serial', 2, '-q', 0);
    long = encode(folder, 'oggenc', { frames: 44_100 * 40 }, '--serial', 1, '-q', 8);
    samples = await decode(song);
  }, 60_000);

  const shifted = (frames: number) =>
    joinPages(
      splitPages(song).map((page, i) => (i > 1 && page.writeBigInt64LE(BigInt(granuleOf(page) + frames), 6), page)),
    );

  it('trims the start by the first granule position', () => expectAudio(shifted(-100), samples.subarray(200)));
  it('counts from the first audio of a broadcast that began long ago', () => expectAudio(shifted(2 ** 40), samples));
  it('steps over an ID3 tag', () =>
    expectAudio(Buffer.concat([Buffer.from('ID3\x03\0\0\0\0\0\x02\0\0'), song]), samples));

  /** Without a granule position to trim it, the padding of the last packet stays. */
  async function expectAllAudio(bytes, statedSampleCount) {
    const actual = await decode(asPipe(bytes));
    expect(actual.length - samples.length).toBeLessThan(2 * 2048);
    expect(largestError(actual.subarray(0, samples.length), samples)).toBe(0);
    await expectAudio(bytes, actual);
    const file = await AudioSystem.getAudioFileFormat(bytes);
    expect([file.getFrameLength(), file.getProperty('statedSampleCount')]).toEqual([
      actual.length / 2,
      statedSampleCount,
    ]);
  }

  it.each([210_000, 100_000])('gives the audio that is there, where the last granule position is %d', (granule) => {
    const pages = splitPages(song);
    pages.at(-1).writeBigInt64LE(BigInt(granule), 6);
    return expectAllAudio(joinPages(pages), granule);
  });

  it.each([0, 0.25, 0.9])(
    'gives all the audio, and skips in it, where granule positions are times %d',
    async (factor) => {
      const pages = splitPages(song);
      // The first page of audio is left alone unless it is too far off to pass for a trim.
      for (const page of pages.slice(factor > 0.5 ? 3 : 2))
        page.writeBigInt64LE(BigInt(Math.floor(granuleOf(page) * factor)), 6);
      await expectAllAudio(joinPages(pages), 200_000 * factor);
      const pcm = await openPcm(joinPages(pages));
      await pcm.skip(150_000 * 8);
      expect(largestError(toFloats(await pcm.readNBytes(800)), samples.subarray(300_000, 300_200))).toBe(0);
    },
  );

  it('finds its way past junk between and after pages', async () => {
    const junk = Buffer.from('OggS\0 is how a page starts. Og'.repeat(200));
    await expectAudio(Buffer.concat(splitPages(song).flatMap((page) => [page, junk])), samples);
  });

  it('gives the whole pages of a cut file', async () => {
    const pages = splitPages(song);
    const start = Buffer.concat(pages.slice(0, 6)).length;
    for (const extra of [0, 3, 27, 30, 2000]) {
      await expectAudio(song.subarray(0, start + extra), samples.subarray(0, 2 * granuleOf(pages[5])));
    }
    await expectAudio(Buffer.concat(pages.slice(0, 2)), []);
  });

  it.each([
    [40, /first page of the Ogg stream is missing, cut or damaged/],
    [2000, /Vorbis headers of the Ogg stream are cut or damaged/],
  ])('refuses a file cut at byte %d', async (length, message) => {
    await expect(openPcm(song.subarray(0, length))).rejects.toThrow(message);
  });

  it('puts silence in place of a damaged page, so that the rest keeps its time', async () => {
    const pages = splitPages(song);
    pages[5][500] ^= 1;
    const bytes = Buffer.concat(pages);
    const [from, to] = [2 * granuleOf(pages[4]), 2 * granuleOf(pages[5])];
    const actual = await decode(bytes);
    const resumed = actual.findIndex((sample, i) => i >= from && sample !== 0);
    expect(resumed - to).toBeGreaterThanOrEqual(0);
    expect(resumed - to).toBeLessThanOrEqual(2 * 2048);
    await expectAudio(bytes, samples.slice().fill(0, from, resumed));
    await expectExactSkips(bytes);
  });

  it('plays the links of a chain as one stream', async () => {
    const chain = Buffer.concat([short, song, encode(folder, 'oggenc', { frames: 30_000 }, '--serial', 3, '-q', 0)]);
    const ends = await decode(short);
    await expectAudio(chain, concat(ends, samples, ends));
    expect((await AudioSystem.getAudioFileFormat(chain)).getFrameLength()).toBe(260_000);
    await expectExactSkips(chain);
  });

  it('finds links that share a serial number', async () => {
    await expectAudio(Buffer.concat([song, song, song]), concat(samples, samples, samples));
    expect((await AudioSystem.getAudioFileFormat(Buffer.concat([song, song]))).getFrameLength()).toBe(400_000);
    expect((await openPcm(Buffer.concat([song, long]))).getFrameLength()).toBe(200_000 + 44_100 * 40);
    expect((await openPcm(Buffer.concat([long, song]))).getFrameLength()).toBe(200_000 + 44_100 * 40);
    expect((await openPcm(Buffer.concat([song, short, song]))).getFrameLength()).toBe(430_000);
  });

  it('goes on from Vorbis to Opus', async () => {
    const links = ['oggenc', 'opusenc'].map((program) => encode(folder, program, { rate: 48_000 }));
    await expectAudio(Buffer.concat(links), concat(await decode(links[0]), await decode(links[1])));
  });

  it('takes the first sound track from a video', async () => {
    const inputs = ['-f', 'lavfi', '-i', 'testsrc=d=8:s=64x64', '-i', writeWav(`${folder}/a.wav`, { frames: 200_000 })];
    const tracks = '-map 0 -map 1 -map 1 -c:v libtheora -c:a:0 libvorbis -c:a:1 libopus'.split(' ');
    ffmpeg(...inputs, ...tracks, `${folder}/video.ogv`);
    ffmpeg('-i', `${folder}/a.wav`, '-c:a', 'libvorbis', `${folder}/sound.ogg`);
    await expectAudio(readFileSync(`${folder}/video.ogv`), await decode(`${folder}/sound.ogg`));
    await expectExactSkips(readFileSync(`${folder}/video.ogv`));
  });

  it.each([
    ['Speex', 'sine=d=0.1:r=16000', 'libspeex'],
    ['Theora', 'testsrc=d=0.1:s=32x32', 'libtheora'],
  ])('refuses %s by name', async (name, source, codec) => {
    const opening = openPcm(ffmpeg('-f', 'lavfi', '-i', source, '-c', codec, '-f', 'ogg', '-'));
    await expect(opening).rejects.toThrow(UnsupportedAudioFileException);
    await expect(opening).rejects.toThrow(`holds ${name}`);
  });

  it('skips to the exact frame of Vorbis', () => expectExactSkips(song));
  it('skips in a stream with a trimmed start', () => expectExactSkips(shifted(-100)));
  it('skips where packets span pages', () =>
    expectExactSkips(buildVorbis(1, { blockBits: [10, 12], segmentsPerPage: 2 })));
  it('skips to the exact frame of Opus', () => expectExactSkips(encode(folder, 'opusenc', { frames: 300_000 }), 1e-6));

  it('returns to a mark', async () => {
    const pcm = await openPcm(song);
    await pcm.readNBytes(70_001 * 8);
    pcm.mark(0);
    await pcm.readAllBytes();
    pcm.reset();
    expect(largestError(await floatsOf(pcm), samples.subarray(2 * 70_001))).toBe(0);
    expect((await openPcm(asPipe(song))).markSupported()).toBe(false);
  });

  it('reads kilobytes for a duration, and little for a skip', async () => {
    const source = new CountingStream(long);
    expect((await AudioSystem.getAudioFileFormat(source)).getProperty('duration')).toBe(40_000_000);
    expect(source.bytesRead).toBeGreaterThan(0);
    expect(source.bytesRead).toBeLessThan(80_000);
    const pcm = await openPcm(source);
    source.bytesRead = 0;
    await pcm.skip(44_100 * 35 * 8);
    await pcm.readNBytes(8);
    expect(source.bytesRead).toBeLessThan(long.length / 5);
  });
});

describe('Tags', () => {
  it('are found on both sides of cover art, which opening a stream does not read', async () => {
    const tags = ['TITLE=Before', `METADATA_BLOCK_PICTURE=${'A'.repeat(3_000_000)}`, 'artist=After'];
    const bytes = buildVorbis(1, { tags, segmentsPerPage: 17 });
    for (const each of [bytes, asPipe(bytes)]) {
      const file = await AudioSystem.getAudioFileFormat(each);
      expect([file.getProperty('title'), file.getProperty('author')]).toEqual(['Before', 'After']);
    }
    const source = new CountingStream(bytes);
    await AudioSystem.getAudioInputStream(source);
    expect(source.bytesRead).toBeLessThan(100_000);
    await expectAudio(bytes, await decode(buildVorbis(1, {})));
  });
});
