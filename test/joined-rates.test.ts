import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioSystem, toPcm } from 'sampled';
import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const folder = scratchFolder();

/** 1,000 frames of a tone, in FLAC. */
function part(extension, rate) {
  const path = join(folder, `${rate}.${extension}`);
  const input = ['-f', 'lavfi', '-i', `sine=f=10:r=${rate}`, '-af', 'atrim=end_sample=1000'];
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...input, '-c:a', 'flac', '-frame_size', '256', path]);
  return readFileSync(path);
}

const openJoined = async (extension, rates) =>
  toPcm(await AudioSystem.getAudioInputStream(Buffer.concat(rates.map((rate) => part(extension, rate)))));

describeWith(['ffmpeg'], 'a joined file whose rate changes', () => {
  it.each(['flac', 'ogg', 'mka'])('has a length up to the greatest ratio that converts: %s', async (extension) => {
    expect((await openJoined(extension, [102_400, 100])).getFrameLength()).toBe(1000 + 1_024_000);
  });

  // FLAC falls back on its first header, which is the length that can be played.
  it.each([
    ['flac', 1000],
    ['ogg', -1],
    ['mka', -1],
  ])('claims no audio past it, and fails at the change: %s', async (extension, length) => {
    const stream = await openJoined(extension, [102_500, 100]);
    expect(stream.getFrameLength()).toBe(length);
    expect(await stream.readNBytes(2000)).toHaveLength(2000);
    await expect(stream.readAllBytes()).rejects.toThrow('too far to convert');
  });
});
