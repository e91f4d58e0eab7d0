import { readFileSync, writeFileSync } from 'node:fs';
import { AudioFileFormat, AudioSystem, toPcm } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, largestError, sha256 } from '#support/audio.js';
import { decode, expectAudio, ffmpeg } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { CountingStream, writeWav } from '../../../codecs/test/ogg/support.js';

describeWith(['ffmpeg'], "ffmpeg's WebM and Matroska", () => {
  const folder = scratchFolder();
  const source = writeWav(`${folder}/source.wav`, { frames: 50_011 });
  function encode(name: string, ...options: (string | string[])[]) {
    ffmpeg(['-i', source], ...options, [`${folder}/${name}`]);
    return `${folder}/${name}`;
  }

  it.each([
    ...['flac', 'flac -ar 96000 -ac 6 -sample_fmt s32', 'alac', 'pcm_s16le', 'pcm_s24be -ac 3', 'pcm_u8', 'pcm_f32le'],
    ...['pcm_alaw', 'adpcm_ms', 'adpcm_ima_wav', 'libgsm_ms -ar 8000 -ac 1'],
  ])('holds %s, which is decoded exactly', async (codec) => {
    const path = encode('exact.mka', `-c:a ${codec}`);
    // ffmpeg's IMA ADPCM rounds otherwise than the standard, so the same blocks in WAV are the reference.
    if (codec === 'adpcm_ima_wav') await expectAudio(path, await decode(encode('ima.wav', `-c:a ${codec}`)));
    else await expectAudio(path, ffmpegFloats(path));
  });

  it.each([
    ['a.webm', 'libopus', 'libopus'],
    ['b.webm', 'libopus -frame_duration 2.5 -ac 1 -live 1', 'libopus'],
    ['c.webm', 'libopus -frame_duration 60 -ac 6 -cluster_time_limit 100', 'libopus'],
    ['phone.webm', 'libopus -ar 8000 -ac 1', 'libopus'],
    ['d.webm', 'libvorbis', ''],
    ['e.mka', 'libvorbis -ar 8000 -ac 1', ''],
    ['f.mka', 'aac -aac_pns 0', ''],
    ['g.mka', 'libmp3lame -ar 22050', ''],
    ['h.mka', 'mp2', 'mp2float'],
  ])('%s holds %s', async (name, codec, decoder) => {
    const path = encode(name, `-c:a ${codec}`);
    await expectAudio(path, ffmpegFloats(path, decoder), 1e-3);
  });

  it("drops Opus's delay and padding, also beside video and where files are joined", async () => {
    const path = encode('film.webm', '-f lavfi -i testsrc=d=1:s=32x32 -c:v libvpx -c:a libopus');
    const samples = await decode(path);
    expect(samples.length / 2).toBe(Math.ceil((50_011 * 48_000) / 44_100));
    const twice = Buffer.concat([readFileSync(path), readFileSync(path)]);
    expect(largestError(await decode(twice), [...samples, ...samples])).toBe(0);
    expect(toPcm(await AudioSystem.getAudioInputStream(twice)).getFrameLength()).toBe(samples.length);
    expect((await AudioSystem.getAudioFileFormat(path)).getType()).toBe(new AudioFileFormat.Type('WEBM', 'webm'));
  });

  it('has tags and a cover', async () => {
    const cover = ffmpeg('-f lavfi -i testsrc=s=8x8 -frames:v 1 -c:v png -f image2pipe -');
    writeFileSync(`${folder}/cover.png`, cover);
    const tags = ['title=Été', 'artist=Singer', 'album=Album', 'date=1999', 'track=4'].flatMap((tag) => [
      '-metadata',
      tag,
    ]);
    const path = encode(
      'tags.mka',
      tags,
      ['-attach', `${folder}/cover.png`],
      '-metadata:s:t mimetype=image/png -c:a flac',
    );
    const file = await AudioSystem.getAudioFileFormat(path);
    expect(file.getType()).toBe(AudioFileFormat.Type.MATROSKA);
    expect(Object.fromEntries(file.properties())).toMatchObject({
      ...{ title: 'Été', author: 'Singer', album: 'Album', date: '1999', track: '4' },
      picture: { mimeType: 'image/png', bytes: new Uint8Array(cover) },
    });
  });

  it.each([
    ['by its cues', '', 0.4],
    ['without cues', '-live 1', 1.5],
  ])('is skipped to the exact frame %s, where it is too far away to be counted', async (_, options, share) => {
    class Remote extends CountingStream {
      override getExtent() {
        return { ...super.getExtent()!, isRemote: true };
      }
    }
    const path = `${folder}/long.mka`;
    ffmpeg('-stream_loop 39', ['-i', source], '-c:a alac -cluster_time_limit 1000', options, [path]);
    const bytes = readFileSync(path);
    const remote = new Remote(bytes);
    const stream = toPcm(await AudioSystem.getAudioInputStream(remote));
    expect(stream.getFrameLength()).toBe(AudioSystem.NOT_SPECIFIED);
    await stream.skipNBytes(4 * 39 * 50_011);
    expect(sha256(await floatsOf(stream))).toBe(sha256(await decode(source)));
    expect(remote.bytesRead).toBeLessThan(share * bytes.length);
  });
});
