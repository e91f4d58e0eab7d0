import { readFileSync, writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, inChunks, largestError } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { corpusFolder, scratchFolder } from '#support/paths.js';
import { decode, encode, isSame, music, openPcm, pcmFormat, pcmOf, rawOptions, run } from './support.js';

const path = joinPath(scratchFolder(), 'test.flac');

function flacOf(pcm, bits, channels, options, rate = 44100) {
  run('flac', ['-s', '-f', ...rawOptions(bits, channels, rate), ...options.split(' '), '-o', path, '-'], pcm);
  return new Uint8Array(readFileSync(path));
}

/** Left and right in opposite phase at full scale, so that their difference needs one more bit. */
function opposed(bits) {
  const wave = (i) => Math.floor(Math.sin(i * 0.01) * (2 ** (bits - 1) - 1));
  return pcmOf(
    Array.from({ length: 10_000 }, (_, i) => (i % 2 ? -wave(i - 1) + (i % 3 ? 0 : -1) : wave(i))),
    bits,
  );
}

/** The metadata's size, which padding and tags make differ between encoders. */
function metadataBytes(file) {
  let offset = 4;
  for (let isLast = false; !isLast; offset += 4 + Buffer.from(file).readUIntBE(offset + 1, 3))
    isLast = file[offset] >= 0x80;
  return offset;
}

async function sizeRatio(pcm, bits, channels, rate = 44100) {
  const [ours, theirs] = [
    await encode(pcm, pcmFormat(bits, channels, rate)),
    flacOf(pcm, bits, channels, '-5 --lax', rate),
  ];
  return (ours.length - metadataBytes(ours)) / (theirs.length - metadataBytes(theirs));
}

describeWith(['flac'], 'the flac program', () => {
  it.each([
    ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((level) => [16, 2, 44100, `-${level}`]),
    [8, 1, 8000, '-5'],
    [24, 2, 96000, '-8 -e'],
    [24, 6, 48000, '-5'],
    [32, 2, 192000, '-8'],
    [32, 1, 44100, '-0'],
    [16, 8, 11025, '-3'],
    [16, 2, 700001, '--lax -l 32 -b 65535 -r 15'],
    [24, 1, 35000, '--lax -l 32 -q 15 -b 1000'],
    [16, 2, 110250, '-b 16 -l 2'],
    [16, 3, 22050, '-b 255 -q 5'],
  ])('is read at %i bits, %i channels, %i Hz with %s', async (bits, channels, rate, options) => {
    const pcm = music(20_000, bits, channels);
    const file = flacOf(pcm, bits, channels, options, rate);
    expect(isSame(await decode(inChunks(file, [5000])), pcm)).toBe(true);
    const stream = await openPcm(file);
    expect([stream.getFormat().getSampleRate(), stream.getFrameLength()]).toEqual([rate, 20_000]);
    const skipped = await stream.skip(pcm.length * 0.9);
    expect(isSame(await stream.readAllBytes(), pcm.subarray(skipped))).toBe(true);
  });

  it.each([16, 24, 32])('agrees both ways on a side channel wider than %i bits', async (bits) => {
    const pcm = opposed(bits);
    expect(isSame(await decode(flacOf(pcm, bits, 2, '-8')), pcm)).toBe(true);
    const raw = ['-s', '-d', '-c', '--force-raw-format', '--endian=little', '--sign=signed', '-'];
    expect(isSame(run('flac', raw, await encode(pcm, pcmFormat(bits, 2))), pcm)).toBe(true);
  });

  it('has its tags read', async () => {
    const tags =
      '-T TITLE=Für -T artist=Band -T ALBUM=Live -T WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x0600 --no-utf8-convert';
    const fileFormat = await AudioSystem.getAudioFileFormat(flacOf(music(441), 16, 2, tags));
    expect(Object.fromEntries(fileFormat.properties())).toEqual({
      title: 'Für',
      author: 'Band',
      album: 'Live',
      duration: 10_000,
    });
    expect(fileFormat.getFormat().getProperty('channelMask')).toBe(0x600);
  });

  it.each([
    [4, 1, 8000, 5000],
    [8, 2, 11025, 4096],
    [12, 2, 64000, 1],
    [16, 2, 44100, 600_000],
    [17, 3, 110250, 4100],
    [20, 4, 700001, 300],
    [24, 8, 96000, 9000],
    [32, 2, 192000, 9000],
    [16, 2, 44100, 0],
  ])(
    'accepts ours at %i bits, %i channels, %i Hz, %i frames, signature included',
    async (bits, channels, rate, frames) => {
      const file = await encode(
        music(frames, bits, channels),
        pcmFormat(bits, channels, rate, { channelMask: 2 ** channels - 1 }),
      );
      writeFileSync(path, file);
      // A length of 0 also means "unknown", of which flac warns.
      expect(() => run('flac', [frames > 0 ? '-tw' : '-t', path])).not.toThrow();
      expect(file.subarray(26, 42)).not.toEqual(new Uint8Array(16));
    },
  );

  it.each([
    ['quiet noise', 16, 2, 0.002],
    ['loud noise', 16, 1, 0.39],
    ['pure tones', 16, 2, 0],
    ['pure tones', 24, 2, 0],
    ['quiet noise', 8, 2, 0.002],
    ['quiet noise', 32, 2, 0.002],
  ])('at -5 is at most 3 percent smaller on %s of %i bits', async (_, bits, channels, noiseLevel) => {
    expect(await sizeRatio(music(50_000, bits, channels, noiseLevel), bits, channels)).toBeLessThanOrEqual(1.03);
  });
});

describeWith(['flac', 'corpus'], 'recorded music', () => {
  it.each([
    'androidx-media/bear_with_id3.flac',
    'flac-test-files/14 - wasted bits.flac',
    'flac-test-files/23 - 8 bit per sample.flac',
  ])('%s is within 3 percent of flac -5', async (name) => {
    const stream = await openPcm(readFileSync(joinPath(corpusFolder, name)));
    const format = stream.getFormat();
    const pcm = new Uint8Array((await stream.readAllBytes()).buffer);
    expect(await sizeRatio(pcm, format.getSampleSizeInBits(), 2, format.getSampleRate())).toBeLessThanOrEqual(1.03);
  });
});

describeWith(['ffmpeg', 'sox'], 'ffmpeg and SoX', () => {
  const pcm = music(30_000);
  const ffmpeg = (options, target) =>
    run('ffmpeg', `-v error -y -f s16le -ar 44100 -ac 2 -i - ${options} -f flac`.split(' ').concat(target), pcm);

  it.each([
    '-compression_level 0',
    '-compression_level 12',
    '-lpc_type cholesky -ch_mode right_side',
    '-ch_mode left_side -frame_size 100',
    '-ch_mode mid_side -sample_fmt s32 -ar 96000',
    '-lpc_type none -ac 6',
  ])('ffmpeg %s is read', async (options) => {
    ffmpeg(options, path);
    expect(
      largestError(await floatsOf(await AudioSystem.getAudioInputStream(readFileSync(path))), ffmpegFloats(path)),
    ).toBe(0);
  });

  it('what ffmpeg pipes out is read, and measured where it can seek', async () => {
    const file = ffmpeg('-compression_level 5', '-');
    expect((await openPcm(file)).getFrameLength()).toBe(30_000);
    const live = await openPcm(inChunks(file, [4000]));
    expect(live.getFrameLength()).toBe(-1);
    expect(isSame(await live.readAllBytes(), pcm)).toBe(true);
  });

  it.each([0, 8])('sox -C %i is read', async (level) => {
    run('sox', [...'-t s16 -L -r 44100 -c 2 - -C'.split(' '), level, path], pcm);
    expect(isSame(await decode(readFileSync(path)), pcm)).toBe(true);
  });

  it('ffmpeg reads ours', async () => {
    const file = await encode(pcm, pcmFormat(16, 2));
    expect(isSame(run('ffmpeg', '-v error -err_detect crccheck+explode -i - -f s16le -'.split(' '), file), pcm)).toBe(
      true,
    );
  });
});
