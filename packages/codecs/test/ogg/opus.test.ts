import { readFileSync, writeFileSync } from 'node:fs';
import { AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { floatsOf, largestError } from '#support/audio.js';
import { asPipe, decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { encode, ffmpeg, joinPages, openPcm, splitPages, toFloats, writeWav } from './support.js';

const folder = scratchFolder();
const path = `${folder}/file.opus`;
const OPUS_HEAD_OFFSET = 28;

async function expectLikeLibopus(bytes, tolerance = 1e-4) {
  writeFileSync(path, bytes);
  const expected = toFloats(ffmpeg('-request_sample_fmt', 'flt', '-c:a', 'libopus', '-i', path, '-f', 'f32le', '-'));
  const pcm = await openPcm(bytes);
  expect(pcm.getFormat().getSampleRate()).toBe(48_000);
  expect(pcm.getFrameLength() * pcm.getFormat().getChannels()).toBe(expected.length);
  expect(largestError(await floatsOf(pcm), expected)).toBeLessThan(tolerance);
  expect(largestError(await decode(asPipe(bytes)), expected)).toBeLessThan(tolerance);
  return pcm;
}

function withHeader(change: (head: Buffer) => unknown, signal = {}) {
  const pages = splitPages(encode(folder, 'opusenc', signal));
  change(pages[0].subarray(OPUS_HEAD_OFFSET));
  return joinPages(pages);
}

describeWith(['opusenc', 'ffmpeg'], 'Opus', () => {
  it.each([
    [1, '--bitrate 8'],
    [1, '--bitrate 24 --speech'],
    [2, '--bitrate 256 --framesize 2.5'],
    [2, '--bitrate 64 --hard-cbr --framesize 60'],
    [2, '--max-delay 0'],
    [12, '--bitrate 300'],
    ...[3, 4, 5, 6, 7, 8].map((channels) => [channels, '--vbr']),
  ])('matches libopus on %d channels of opusenc %s', async (channels, options) => {
    const pcm = await expectLikeLibopus(encode(folder, 'opusenc', { rate: 48_000, channels }, ...options.split(' ')));
    expect(pcm.getFrameLength()).toBe(20_011);
    expect(pcm.getFormat().getProperty('channelMask') !== null).toBe(channels > 2 && channels <= 8);
  });

  it.each(['-c:a libopus -frame_duration 120', '-c:a libopus -ar 16000 -application voip', '-c:a opus -strict -2'])(
    'matches libopus on ffmpeg %s',
    async (options) => {
      ffmpeg('-i', writeWav(`${folder}/in.wav`, { frames: 70_000 }), ...options.split(' '), path);
      await expectLikeLibopus(readFileSync(path));
    },
  );

  it.each([0, 1, 647, 649])('keeps a length of %d frames', async (frames) => {
    const bytes = encode(folder, 'opusenc', { rate: 48_000, channels: 1, frames });
    expect((await AudioSystem.getAudioFileFormat(bytes)).getFrameLength()).toBe(frames);
    expect((await decode(asPipe(bytes))).length).toBe(frames);
  });

  it("applies the header's gain", async () => {
    await expectLikeLibopus(withHeader((head) => head.writeInt16LE(-6 * 256, 16)));
  });

  it('drops a pre-skip of many packets', async () => {
    const whole = await decode(withHeader((head) => head.writeUInt16LE(0, 10)));
    const skipped = await decode(withHeader((head) => head.writeUInt16LE(5000, 10)));
    expect(largestError(skipped, whole.subarray(2 * 5000))).toBe(0);
  });

  it('describes a file without waiting for the decoder', () => {
    const describe = (mode) =>
      AudioSystem.getAudioFileFormatSync(
        encode(folder, 'opusenc', { frames: 88_200 }, '--title', 'T', '--bitrate', 64, mode),
      );
    const file = describe('--hard-cbr');
    expect(`${file.getType()} ${file.getFormat().getEncoding()}`).toBe('OGG OPUS');
    expect(Object.fromEntries(file.properties())).toEqual({ duration: 2_000_000, title: 'T' });
    expect(file.getFormat().getProperty('bitrate') / 64_000).toBeCloseTo(1, 1);
    expect(file.getFormat().getProperty('vbr')).toBe(false);
    expect(describe('--vbr').getFormat().getProperty('vbr')).toBe(true);
  });

  it('names the call to await from a Sync read, and stays usable', async () => {
    const bytes = encode(folder, 'opusenc');
    const pcm = await openPcm(bytes);
    expect(() => pcm.readSync(new Uint8Array(800))).toThrow(/await stream.read/);
    expect(largestError(await floatsOf(pcm), await decode(bytes))).toBe(0);
  });

  it.each([
    [8, 16, /version is 16/],
    [9, 0, /0 channels/],
    [18, 3, /mapping family 3 is not supported/],
    [19, 0, /0 streams/],
    [21, 9, /coded channel 9 of 6/],
  ])('refuses a header with byte %d set to %d', async (offset, value, message) => {
    const bytes = withHeader((head) => (head[offset] = value), { channels: 6, frames: 100 });
    await expect(AudioSystem.getAudioFileFormat(bytes)).rejects.toThrow(message);
  });
});
