import { readFileSync, writeFileSync } from 'node:fs';
import { AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats } from '#support/audio.js';
import { expectAudio, ffmpeg } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { run, seededRandom, writeWav } from '../ogg/support.js';

describeWith(['ffmpeg', 'sox', 'sndfile-convert'], 'GSM 6.10', () => {
  const folder = scratchFolder();
  const source = writeWav(`${folder}/source.wav`, { rate: 8000, channels: 1, frames: 9600 });
  const bySox = (path: string) => new Float32Array(new Uint8Array(run('sox', path, '-t', 'f32', '-')).buffer);

  it('decodes the WAV files of ffmpeg and sox exactly', async () => {
    const path = `${folder}/gsm.wav`;
    ffmpeg(['-i', source], '-c:a libgsm_ms', [path]);
    await expectAudio(path, ffmpegFloats(path));
    run('sox', source, '-r', 11025, '-e', 'gsm-full-rate', path);
    await expectAudio(path, ffmpegFloats(path));
  });

  it("decodes libsndfile's AIFF-C exactly", async () => {
    const path = `${folder}/gsm.aifc`;
    run('sndfile-convert', '-gsm610', source, path);
    await expectAudio(path, ffmpegFloats(path));
    expect((await AudioSystem.getAudioFileFormat(path)).getProperty('statedDuration')).toBeNull();
  });

  it('saturates as libgsm does, on random bits', async () => {
    const path = `${folder}/random.wav`;
    ffmpeg(['-i', source], '-c:a libgsm_ms', [path]);
    const [bytes, random] = [readFileSync(path), seededRandom(1)];
    for (let i = bytes.indexOf('data') + 8; i < bytes.length; i++) bytes[i] = random(256);
    writeFileSync(path, bytes);
    await expectAudio(path, bySox(path));
  });

  it('refuses blocks of another size', async () => {
    const bytes = ffmpeg(['-i', source], '-c:a libgsm_ms -f wav -');
    bytes.writeUInt16LE(41, 32);
    const refusal = { code: 'unsupported', message: expect.stringContaining('blocks of 41 bytes') };
    await expect(AudioSystem.getAudioInputStream(bytes)).rejects.toMatchObject(refusal);
  });
});
