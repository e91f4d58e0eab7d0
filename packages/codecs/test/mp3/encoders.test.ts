import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { inChunks, largestError, peakOf } from '#support/audio.js';
import { decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { SAMPLE_RATES } from './frame-builder.js';
import { asFloat, concat, toolsIn } from './support.js';

const tools = toolsIn(scratchFolder());

async function expectToDecodeAs(bytes, expected) {
  const samples = await decode(bytes);
  expect(largestError(samples, expected)).toBeLessThan(1e-5);
  expect(largestError(await decode(inChunks(bytes, [1, 333, 7, 2000])), samples)).toBe(0);

  const stream = asFloat(await AudioSystem.getAudioInputStream(bytes));
  const frameCount = samples.length / stream.getFormat().getChannels();
  expect(stream.getFrameLength()).toBe(frameCount);
  const duration = (await AudioSystem.getAudioFileFormat(bytes)).getProperty('duration');
  expect(duration).toBe(Math.round((frameCount * 1e6) / stream.getFormat().getSampleRate()));
}

const expectAsInFfmpeg = (bytes) => expectToDecodeAs(bytes, tools.ffmpegDecode(bytes));

describeWith(['lame', 'ffmpeg'], 'files from real encoders decode as in ffmpeg', () => {
  const shapes = SAMPLE_RATES.filter((rate) => rate !== 24000).flatMap((rate) =>
    [1, 2].map((channels) => [rate, channels]),
  );
  it.each(shapes)('lame at %i Hz with %i channels', async (sampleRate, channels) => {
    await expectAsInFfmpeg(tools.lame(channels === 1 ? '-b 48' : '-V 3', { sampleRate, channels }));
  });

  it.each(['-b 32', '-b 320', '-V 0', '-V 9 -t', '--abr 100', '-m s -t', '-m f', '-m d', '-p -t', '--nores -q 0'])(
    'lame %s',
    (options) => expectAsInFfmpeg(tools.lame(options)),
  );

  it('lame at 8 kbit/s, where main data reaches many frames back', () =>
    expectAsInFfmpeg(tools.lame('-b 8', { sampleRate: 22050 })));

  it.each([
    '-b:a 192k',
    '-q:a 5',
    '-write_xing 0 -id3v2_version 0',
    '-metadata title=x -write_id3v1 1',
    '-c:a libshine',
  ])('ffmpeg %s', (options) => expectAsInFfmpeg(tools.ffmpeg(options)));

  it('ffmpeg into WAV', async () => {
    const bytes = tools.ffmpeg('-c:a libmp3lame', 'wav');
    expect(largestError(await decode(bytes), tools.ffmpegDecode(bytes))).toBeLessThan(1e-5);
  });

  it.each([1, 576, 1152, 1153])('a sound of %i frames keeps its length', async (frameCount) => {
    expect(await decode(tools.lame('-V 2', { frameCount }))).toHaveLength(2 * frameCount);
  });
});

describeWith(['lame', 'sndfile-convert'], 'files that ffmpeg gets wrong decode as in libsndfile', () => {
  /** sndfile-convert brings the peak to full scale, so the level has to be given. */
  function libsndfileDecode(bytes, peak) {
    const output = tools.save(new Uint8Array(0), 'raw');
    execFileSync('sndfile-convert', ['-float32', '-endian=little', tools.save(bytes), output], { stdio: 'pipe' });
    const samples = new Float32Array(new Uint8Array(readFileSync(output)).buffer);
    const scale = peak / peakOf(samples);
    return samples.map((sample) => sample * scale);
  }

  it.each([
    ['-b 64', 24000],
    ['-V 2', 24000],
    ['--freeformat -b 150', 44100],
    ['--freeformat -b 500', 48000],
    ['--freeformat -b 70', 22050],
  ])('lame %s at %i Hz', async (options, sampleRate) => {
    const bytes = tools.lame(options, { sampleRate });
    const peak = peakOf(await decode(bytes));
    expect(peak).toBeGreaterThan(0.4);
    expect(peak).toBeLessThan(0.7);
    await expectToDecodeAs(bytes, libsndfileDecode(bytes, peak));
  });
});

describeWith(['lame'], 'CRC words', () => {
  const shape = { sampleRate: 48000 };
  const FRAME_BYTES = 384;

  it("don't hide LAME's header", async () => {
    expect(await decode(tools.lame('-p', shape))).toHaveLength(40_000);
  });

  it('silence a frame whose side information is damaged', async () => {
    const bytes = tools.lame('-p -t -b 128', shape);
    const intact = await decode(bytes);
    bytes[8 * FRAME_BYTES + 11] ^= 0x02; // the top bits of global_gain
    bytes[8 * FRAME_BYTES + 12] ^= 0xff;
    const samples = await decode(bytes);
    expect(peakOf(samples.subarray(9 * 2304 - 100, 9 * 2304))).toBe(0);
    expect(largestError(samples.subarray(10 * 2304), intact.subarray(10 * 2304))).toBe(0);
  });

  it('are ignored where the encoder got all of them wrong', async () => {
    const bytes = tools.lame('-p -t -b 128', shape);
    const wrong = concat(bytes);
    for (let offset = 4; offset < wrong.length; offset += FRAME_BYTES) wrong[offset] ^= 0x55;
    expect(largestError(await decode(wrong), await decode(bytes))).toBe(0);
  });
});
