// Faults that were found, by the fuzzer or by reading. Work is counted, never timed.
import {
  AudioFileFormat,
  AudioFileInput,
  AudioFormat,
  AudioSystem,
  ByteArrayOutputStream,
  Clip,
  Line,
  OfflineMixer,
  System,
  toPcm,
} from 'sampled';
import { readSamples } from 'sampled/edit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { inChunks } from '#support/audio.js';
import { FrameDecoder } from '../../packages/codecs/src/flac/decode/frame-decoder.js';
import { CountingStream } from '../../packages/codecs/test/ogg/support.js';
import { chunk, fmt, id3, riff } from '../../packages/wav/test/wav-builder.js';
import * as costly from './costly-files.js';

const open = async (source) => toPcm(await AudioSystem.getAudioInputStream(source));
afterEach(() => vi.restoreAllMocks());

it('refuses a WAV file with more channels than its MP3 can have', async () => {
  const file = riff([fmt({ tag: 0x55, channels: 5 }), chunk('data', Buffer.alloc(8))]);
  await expect(open(file)).rejects.toMatchObject({
    name: 'UnsupportedAudioFileException',
    message: expect.stringContaining('MP3 in 5 channels'),
  });
});

describe('a length that the file has no room for', () => {
  it("is not taken from a FLAC frame's number", async () => {
    expect((await open(costly.silentFlac([0, 2 ** 31 - 1]))).getFrameLength()).toBe(-1);
    expect((await open(costly.silentFlac([0, 2 ** 31 - 1], 131_070))).getFrameLength()).toBe(131_070);
  });

  it('is not taken from STREAMINFO where the end is damaged', async () => {
    const file = Buffer.concat([costly.silentFlac([0], 2 ** 35), Buffer.from('junk')]);
    expect((await open(file)).getFrameLength()).toBe(-1);
    expect((await AudioSystem.getAudioFileFormat(file)).getProperty('duration')).toBeNull();
  });

  it('is not made up of silence for lost Ogg pages', async () => {
    const file = costly.gappedVorbis(30);
    expect((await (await open(file)).readAllBytes()).length).toBeLessThan(512 * file.length);
  });
});

describe('work stays linear', () => {
  it('in ID3 chunks whose tags lead to one another', async () => {
    const peek = vi.spyOn(AudioFileInput.prototype, 'peek');
    expect((await open(costly.chainedId3Wav(300))).getFrameLength()).toBe(1);
    expect(peek.mock.calls.length).toBeLessThan(300 * 5);
  });

  it('in a FLAC frame from a pipe that seems to end in every chunk', async () => {
    const decode = vi.spyOn(FrameDecoder.prototype, 'parse');
    const pcm = await open(inChunks(costly.falseEndsFlac(200_000), [500]));
    expect(await pcm.readAllBytes()).toHaveLength(0);
    expect(decode.mock.calls.length).toBeLessThan(50);
  });

  it('in false Ogg pages with a true one now and then', async () => {
    const pcm = await open(inChunks(costly.falsePagesBetweenTrueOnes(30), [5000]));
    await expect(pcm.readAllBytes()).rejects.toThrow(/only false pages/);
  });

  it('in an Ogg chain of tiny links before junk', async () => {
    const file = costly.linksBeforeJunk(200, 300_000);
    const source = new CountingStream(file);
    expect((await open(source)).getFrameLength()).toBe(201 * 120);
    expect(source.bytesRead).toBeLessThan(8 * file.length);
  });
});

it('reads no ID3 frame from beyond its chunk', async () => {
  const tag = id3('Title!');
  const file = (byteCount) => riff([fmt(), chunk('data', Buffer.alloc(4)), chunk('id3 ', tag, { size: byteCount })]);
  expect((await AudioSystem.getAudioFileFormat(file(tag.length))).getProperty('title')).toBe('Title!');
  expect((await AudioSystem.getAudioFileFormat(file(12))).getProperty('title')).toBeNull();
});

describe('a valid file of 260 KB that decodes to 10 GB', () => {
  const bomb = costly.silentFlac(Array.from({ length: 5000 }, (_, i) => i));
  afterEach(() => System.clearProperty('sampled.maxArrayBytes'));

  it.each([
    ['readAllBytes', (pcm) => pcm.readAllBytes()],
    ['readSamples', readSamples],
    ['ByteArrayOutputStream', (pcm) => AudioSystem.write(pcm, AudioFileFormat.Type.AU, new ByteArrayOutputStream())],
  ])('stops %s at the limit', async (_, gather) => {
    System.setProperty('sampled.maxArrayBytes', '5000000');
    await expect(gather(await open(bomb))).rejects.toMatchObject({
      name: 'IOException',
      message: expect.stringMatching(/Up to 5000000 bytes .* at least (5\d{6}|10485600000)\..*sampled.maxArrayBytes/),
    });
  });

  it('is refused by a Clip', async () => {
    const clip = new OfflineMixer(new AudioFormat(8000, 16, 2, true, false)).getLine(new Line.Info(Clip));
    const pcm = await open(bomb);
    await expect(async () => clip.open(pcm)).rejects.toThrow(/A Clip holds up to 1073741824 bytes/);
  });
});
