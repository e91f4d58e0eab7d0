import { readFileSync, writeFileSync } from 'node:fs';
import { AudioFormat, AudioInputStream, AudioSystem, ByteArrayInputStream } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, inChunks, largestError } from '#support/audio.js';
import { asPipe, decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { encode, ffmpeg, libvorbisFloats, openPcm, run, toFloats, writeWav } from './support.js';
import { buildVorbis } from './vorbis-builder.js';

const folder = scratchFolder();
const path = `${folder}/file.ogg`;

async function expectDecoded(bytes, expected, tolerance = 2e-6) {
  const pcm = await openPcm(bytes);
  expect(pcm.getFrameLength() * pcm.getFormat().getChannels()).toBe(expected.length);
  expect(largestError(await floatsOf(pcm), expected)).toBeLessThan(tolerance);
  expect(largestError(await decode(asPipe(bytes)), expected)).toBeLessThan(tolerance);
}

describeWith(['oggenc', 'sox', 'ffmpeg', 'sndfile-convert'], 'Vorbis from encoders', () => {
  it.each([
    ...[-1, 0, 3, 6, 10].map((quality) => [{}, `-q ${quality}`]),
    ...[8000, 11025, 22050, 32000, 96000, 192000].map((rate) => [{ rate, channels: 1 + (rate % 3 ? 0 : 1) }, '-q 2']),
    [{}, '--managed -b 64 -m 64 -M 64'],
    [{}, '--managed -b 96 -M 110'],
    [{}, '--skeleton'],
    [{ channels: 9 }, '-q 1'],
    [{ channels: 255, frames: 3000 }, '-q 1'],
    ...[1, 127, 128, 129, 1025].map((frames) => [{ frames }, '-q 3']),
  ])('matches libvorbis on oggenc %j %s', async (signal, options) => {
    const bytes = encode(folder, 'oggenc', signal, ...options.split(' '));
    const plain = options === '--skeleton' ? encode(folder, 'oggenc', signal) : bytes;
    const expected = libvorbisFloats(folder, plain);
    expect(expected.length).toBe((signal.frames ?? 20_011) * (signal.channels ?? 2));
    await expectDecoded(bytes, expected);
  });

  it('has no frames where the encoder had none', async () => {
    await expectDecoded(encode(folder, 'oggenc', { frames: 0 }), []);
  });

  it.each([
    '-c:a libvorbis -q:a 4',
    '-c:a libvorbis -b:a 96k -page_duration 20000',
    '-c:a libvorbis -ac 1 -ar 16000',
    '-c:a vorbis -strict -2 -page_duration 100000',
    '-c:a vorbis -strict -2 -q:a 9 -ar 48000',
  ])('matches libvorbis on ffmpeg %s', async (options) => {
    ffmpeg('-i', writeWav(`${folder}/in.wav`, { frames: 100_000 }), ...options.split(' '), path);
    await expectDecoded(readFileSync(path), libvorbisFloats(folder, readFileSync(path)));
  });

  it.each([-1, 8])('matches libvorbis on sox -C %d', async (quality) => {
    run('sox', writeWav(`${folder}/in.wav`), '-C', quality, path);
    await expectDecoded(readFileSync(path), libvorbisFloats(folder, readFileSync(path)));
  });

  it.each([
    [3, 0x7],
    [4, 0x33],
    [5, 0x37],
    [6, 0x3f],
    [7, 0x70f],
    [8, 0x63f],
  ])("puts %d channels in WAV's order", async (channels, mask) => {
    writeFileSync(path, encode(folder, 'oggenc', { channels, frames: 100_000 }));
    const pcm = await openPcm(path);
    expect(pcm.getFormat().getProperty('channelMask')).toBe(mask);
    const count = 90_000 * channels;
    expect(largestError((await floatsOf(pcm)).subarray(0, count), ffmpegFloats(path).subarray(0, count))).toBeLessThan(
      1e-5,
    );
  });
});

describeWith(['sndfile-convert'], 'Vorbis features that encoders leave unused', () => {
  const cases = [0, 1].flatMap((floorType) =>
    [0, 1, 2].flatMap((residueType) => [1, 2, 12].map((channels) => ({ floorType, residueType, channels }))),
  );
  it.each(
    [
      ...cases,
      { blockBits: [6, 13] },
      { blockBits: [9, 9] },
      { blockBits: [10, 12], floorType: 0 },
      { packetBytes: 20 },
      { packetBytes: 510, segmentsPerPage: 1 },
    ].map((options, seed) => [options, seed]),
  )('matches libvorbis on %j', async (options, seed) => {
    const bytes = buildVorbis(seed, options);
    const expected = libvorbisFloats(folder, bytes);
    const peak = expected.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    expect(peak).toBeGreaterThan(1e-6);
    await expectDecoded(bytes, expected, peak * 1e-4);
  });
});

describeWith(['oggenc', 'oggdec'], "The idiom of Java's plug-ins", () => {
  it.each([false, true])('gives 16-bit PCM, big-endian %s', async (isBigEndian) => {
    writeFileSync(path, encode(folder, 'oggenc'));
    const stream = await AudioSystem.getAudioInputStream(path);
    const base = stream.getFormat();
    const rate = base.getSampleRate();
    const target = new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, rate, 16, base.getChannels(), 4, rate, isBigEndian);
    const pcm = AudioSystem.getAudioInputStream(target, stream);
    expect(pcm.available()).toBe(20_011 * 4);
    const bytes = Buffer.from(await pcm.readAllBytes());
    const samples = new Int16Array(new Uint8Array(isBigEndian ? bytes.swap16() : bytes).buffer);
    const expected = new Int16Array(new Uint8Array(run('oggdec', '-Q', '-R', '-o', '-', path)).buffer);
    expect(largestError(samples, expected)).toBeLessThanOrEqual(1);
  });

  it('has their vocabulary', async () => {
    const bytes = encode(folder, 'oggenc', { frames: 22_050 }, '-q', 4, '-t', 'Étude', '-a', 'One', '-l', 'Two');
    const file = await AudioSystem.getAudioFileFormat(bytes);
    expect([String(file.getType()), file.getType().getExtension()]).toEqual(['OGG', 'ogg']);
    expect([file.getFrameLength(), file.getByteLength()]).toEqual([22_050, bytes.length]);
    expect(Object.fromEntries(file.properties())).toEqual({
      duration: 500_000,
      title: 'Étude',
      author: 'One',
      album: 'Two',
    });
    expect(String(file.getFormat().getEncoding())).toBe('VORBISENC');
    expect(Object.fromEntries(file.getFormat().properties())).toEqual({ bitrate: 128_000, vbr: true });
    const constant = await AudioSystem.getAudioFileFormat(encode(folder, 'oggenc', {}, '-b', 64, '-m', 64, '-M', 64));
    expect(Object.fromEntries(constant.getFormat().properties())).toEqual({ bitrate: 64_000, vbr: false });
  });

  it('hands out the bytes of the file, and decodes them from any stream in that encoding', async () => {
    const bytes = encode(folder, 'oggenc');
    const stream = await AudioSystem.getAudioInputStream(asPipe(bytes));
    const copy = await stream.readAllBytes();
    expect(Buffer.from(copy).equals(bytes)).toBe(true);
    const own = new AudioInputStream(new ByteArrayInputStream(copy), stream.getFormat(), -1);
    expect(largestError(await floatsOf(own), await decode(bytes))).toBe(0);
  });

  it('converts such a stream to what its format states, and refuses one that is not Ogg', async () => {
    const format = new AudioFormat(new AudioFormat.Encoding('VORBISENC'), 8000, -1, 1, -1, -1, false);
    const read = (bytes) => floatsOf(new AudioInputStream(new ByteArrayInputStream(bytes), format, -1));
    expect((await read(encode(folder, 'oggenc'))).length).toBe(Math.round((20_011 * 8000) / 44_100));
    await expect(read(new Uint8Array(999))).rejects.toThrow(/first page of the Ogg stream is missing/);
  });

  it('serves the Sync twins, and a source that gives a byte at a time', async () => {
    const bytes = encode(folder, 'oggenc');
    const pcm = AudioSystem.getAudioInputStream(
      AudioFormat.Encoding.PCM_FLOAT,
      AudioSystem.getAudioInputStreamSync(bytes),
    );
    expect(pcm.skipSync(9000 * 8)).toBe(9000 * 8);
    const expected = await decode(inChunks(bytes, [1]));
    expect(largestError(toFloats(pcm.readAllBytesSync()), expected.subarray(18_000))).toBe(0);
  });

  it('loses nothing when a Sync twin could not be served', async () => {
    const bytes = encode(folder, 'oggenc', { frames: 200_000 });
    const pcm = await openPcm(inChunks(bytes, [1000]));
    const block = new Uint8Array(80_000);
    const parts = [];
    let refusals = 0;
    for (let count = 0; count >= 0; parts.push(block.slice(0, Math.max(count, 0)))) {
      try {
        count = pcm.readSync(block);
      } catch {
        refusals++;
        count = await pcm.read(block);
      }
    }
    expect(refusals).toBeGreaterThan(2);
    expect(largestError(toFloats(Buffer.concat(parts)), await decode(bytes))).toBe(0);
  });
});
