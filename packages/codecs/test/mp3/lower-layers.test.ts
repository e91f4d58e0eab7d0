import { readFileSync, writeFileSync } from 'node:fs';
import { AudioSystem } from 'sampled';
import { BitWriter } from '@sampled/toolkit';
import { expect, it } from 'vitest';
import { ffmpegFloats, largestError } from '#support/audio.js';
import { decode, expectAudio, ffmpeg } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { seededRandom, writeWav } from '../ogg/support.js';

/** No encoder of Layer I is at hand. These are frames of random samples in joint stereo, 448 kbit/s at 44.1 kHz. */
function layer1Frames(frameCount: number) {
  const random = seededRandom(1);
  return Buffer.concat(
    Array.from({ length: frameCount }, () => {
      const [padding, bound] = [random(2), 4 + 4 * random(4)];
      const bits = new BitWriter(484 + 4 * padding);
      for (const byte of [0xff, 0xff, 0xe0 | (padding << 1), 0x40 | ((bound / 4 - 1) << 4)]) bits.write(byte, 8);
      const codes = Array.from({ length: 32 + bound }, (_, i) => random(i < 4 ? 15 : 4));
      for (const code of codes) bits.write(code, 4);
      codes.forEach(
        (code, i) => code && [...Array(i < 2 * bound ? 1 : 2)].forEach(() => bits.write(15 + random(40), 6)),
      );
      for (let slot = 0; slot < 12; slot++) {
        for (const code of codes) if (code) bits.write(random(2 ** (code + 1) - 1), code + 1);
      }
      bits.write(0, 7);
      return bits.bytes.subarray(0, 484 + 4 * padding);
    }),
  );
}

describeWith(['ffmpeg'], 'MPEG Layers I and II', () => {
  const folder = scratchFolder();
  const source = writeWav(`${folder}/source.wav`);
  const path = `${folder}/test.mp2`;

  it.each([
    ['MPEG1L2', '-c:a mp2 -b:a 384k'],
    ['MPEG1L2', '-c:a mp2 -ar 48000 -b:a 192k'],
    ['MPEG1L2', '-c:a mp2 -ar 32000 -ac 1 -b:a 48k'],
    ['MPEG1L2', '-c:a libtwolame -mode joint_stereo -error_protection 1 -b:a 96k'],
    ['MPEG1L2', '-c:a libtwolame -mode joint_stereo -b:a 128k'],
    ['MPEG2L2', '-c:a mp2 -ar 22050 -b:a 96k'],
    ['MPEG2L2', '-c:a mp2 -ar 16000 -ac 1 -b:a 16k'],
  ])('decodes %s from %s', async (encoding, options) => {
    ffmpeg(['-i', source], options, [path]);
    const file = await AudioSystem.getAudioFileFormat(path);
    expect([String(file.getType()), String(file.getFormat().getEncoding())]).toEqual(['MP2', encoding]);
    await expectAudio(path, ffmpegFloats(path, 'mp2float'), 1e-4);
  });

  it('decodes Layer I', async () => {
    writeFileSync(path, layer1Frames(40));
    expect(String((await AudioSystem.getAudioFileFormat(path)).getType())).toBe('MP1');
    await expectAudio(path, ffmpegFloats(path, 'mp1float'), 1e-4);
  });

  it('decodes Layer II in WAV', async () => {
    const wav = `${folder}/mp2.wav`;
    ffmpeg(['-i', source], '-c:a mp2', [wav]);
    expect(largestError(await decode(wav), ffmpegFloats(wav, 'mp2float'))).toBeLessThan(1e-4);
  });

  it('takes neither UTF-16 text nor quiet PCM for Layer I', async () => {
    const quiet = Int16Array.from({ length: 40_000 }, (_, i) => Math.floor(90 * Math.sin(i / 7)));
    const files = [Buffer.from(`\ufeff${'Dear diary. '.repeat(300)}`, 'utf16le'), new Uint8Array(quiet.buffer)];
    for (const bytes of [...files, readFileSync(source).subarray(44)]) {
      await expect(AudioSystem.getAudioFileFormat(bytes)).rejects.toMatchObject({ code: 'unknown-format' });
    }
  });
});
