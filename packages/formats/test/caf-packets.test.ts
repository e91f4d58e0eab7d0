import { readFileSync, writeFileSync } from 'node:fs';
import { AudioSystem, loadSoundProperties } from 'sampled';
import { expect, it, onTestFinished } from 'vitest';
import { ffmpegFloats, largestError } from '#support/audio.js';
import { asPipe, decode, expectAudio, ffmpeg } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { run, writeWav } from '../../codecs/test/ogg/support.js';

/** Each channel gets a sound of its own, so that a wrong order shows. */
const OWN_MIXES = Array.from({ length: 8 }, (_, i) => `c${i}=0.${i + 1}*c${i % 2}`);

describeWith(['ffmpeg', 'sndfile-convert'], 'compressed CAF', () => {
  const folder = scratchFolder();
  const source = writeWav(`${folder}/source.wav`);
  const path = `${folder}/test.caf`;
  function encode(options: string, target = path) {
    ffmpeg(['-i', source], `-c:a ${options}`, [target]);
    return readFileSync(target);
  }

  it.each([
    ...[
      '',
      '-ac 1 -compression_level 1',
      '-compression_level 0',
      '-compression_level 0 -sample_fmt s32p',
      '-sample_fmt s32p -ar 96000',
    ],
    ...['-min_prediction_order 8 -max_prediction_order 8', '-min_prediction_order 1 -max_prediction_order 30'],
    ...['3.0', '4.0', '5.0', '5.1', '6.1(back)', '7.1(wide)'].map(
      (layout, i) => `-af pan=${layout}|${OWN_MIXES.slice(0, 3 + i).join('|')}`,
    ),
  ])('holds ALAC from ffmpeg %s', async (options) => {
    encode(`alac ${options}`);
    await expectAudio(path, ffmpegFloats(path));
  });

  // libsndfile has Apple's encoder, and puts the table first.
  it.each([16, 20, 24, 32])('holds ALAC of %i bits from libsndfile', async (bits) => {
    const wide = `${folder}/wide.wav`;
    // There is silence for the runs of zeros. There is no loud noise, which this encoder stores wrongly.
    const sound = 'aevalsrc=gt(t,0.1)*(sin(999*t)/3+random(0)/999)|gt(t,0.15)*sin(777*t)/2:d=0.5';
    ffmpeg('-f lavfi -i', [sound.replaceAll(',', '\\,')], '-c:a pcm_s32le', [wide]);
    run('sndfile-convert', `-alac${bits}`, wide, path);
    run('sndfile-convert', '-pcm32', path, wide);
    await expectAudio(path, await decode(wide));
    expect((await AudioSystem.getAudioFileFormat(path)).getFormat().getSampleSizeInBits()).toBe(bits);
  });

  it.each([
    ['libopus', 'libopus'],
    ['libmp3lame', ''],
    ['mp2', 'mp2float'],
    ['libgsm -ar 8000 -ac 1', ''],
    ['libgsm_ms -ar 8000 -ac 1', ''],
    ['adpcm_ms', ''],
  ])('holds %s', async (options, decoder) => {
    encode(options);
    await expectAudio(path, ffmpegFloats(path, decoder), 1e-3);
  });

  it.each([
    ['flac', 'flac'],
    ['adpcm_ima_wav', 'wav'],
  ])('holds the same %s as a .%s file', async (codec, extension) => {
    encode(codec);
    await expectAudio(path, await decode(encode(codec, `${folder}/twin.${extension}`)));
  });

  it("drops the priming and the remainder, but doesn't believe a count that is far too low", async () => {
    const [bytes, whole] = [encode('alac'), await decode(source)];
    const table = bytes.lastIndexOf('pakt') + 12;
    bytes.writeInt32BE(100, table + 16);
    bytes.writeBigInt64BE(19_000n, table + 8);
    writeFileSync(path, bytes);
    await expectAudio(path, whole.subarray(200, 2 * 19_100));
    bytes.writeBigInt64BE(10n, table + 8);
    expect(largestError(await decode(bytes), whole.subarray(200))).toBe(0);
  });

  it('gives the whole packets of a file that was cut', async () => {
    run('sndfile-convert', '-alac16', source, path);
    const cut = readFileSync(path).subarray(0, -100);
    const expected = (await decode(source)).subarray(0, 2 * 4 * 4096);
    for (const way of [cut, asPipe(cut)]) expect(largestError(await decode(way), expected)).toBe(0);
    expect((await AudioSystem.getAudioFileFormat(cut)).getProperty('statedSampleCount')).toBe(20_011);
  });

  it.each(['libgsm -ar 8000 -ac 1', 'adpcm_ima_wav'])(
    'refuses %s with more channels than its blocks hold',
    async (codec) => {
      const bytes = encode(codec);
      bytes.writeUInt32BE(17, bytes.indexOf('desc') + 36);
      const refusal = { code: 'unsupported', message: expect.stringContaining('17 channels') };
      await expect(AudioSystem.getAudioInputStream(bytes)).rejects.toMatchObject(refusal);
    },
  );

  it("says when a table behind the audio is too far for a source that can't seek", async () => {
    const bytes = encode('alac -ar 192000');
    loadSoundProperties('sampled.maxHeaderBytes=1000');
    onTestFinished(() => loadSoundProperties(''));
    const refusal = { code: 'limit', message: expect.stringContaining('packet table behind the audio') };
    await expect(AudioSystem.getAudioInputStream(asPipe(bytes))).rejects.toMatchObject(refusal);
  });

  it('names a missing table, and a damaged packet', async () => {
    const bytes = encode('alac');
    const refusal = (message: RegExp) => ({ code: 'malformed', message: expect.stringMatching(message) });
    await expect(decode(bytes.subarray(0, bytes.lastIndexOf('pakt')))).rejects.toMatchObject(
      refusal(/no packet table/),
    );
    bytes[bytes.indexOf('data') + 17] = 0xff;
    await expect(decode(bytes)).rejects.toMatchObject(refusal(/ALAC packet at frame 0/));
  });
});
