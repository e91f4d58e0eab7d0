// Lossy codecs decode to floats, which FLAC can't hold. They become 24 bits, because few programs read FLAC of 32.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFileFormat, AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, largestError } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

/** STREAMINFO has the sample size, less one, in five bits that straddle bytes 20 and 21 of the file. */
const statedBits = (flacFile) => ((flacFile.readUInt16BE(20) >> 4) & 0x1f) + 1;

describeWith(['ffmpeg'], 'writing floats as FLAC', () => {
  const folder = scratchFolder();

  it.each([
    ['tone.mp3', 'libmp3lame'],
    ['tone.ogg', 'libvorbis'],
    ['tone.wav', 'pcm_f32le'],
  ])('gives 24 bits for %s', async (name, codec) => {
    const [source, target] = [join(folder, name), join(folder, `${name}.flac`)];
    execFileSync('ffmpeg', [
      '-v',
      'error',
      '-f',
      'lavfi',
      '-i',
      'aevalsrc=0.4*sin(2*PI*440*t):d=0.2',
      '-c:a',
      codec,
      source,
    ]);
    const open = () => AudioSystem.getAudioInputStream(source);

    await AudioSystem.write(await open(), new AudioFileFormat.Type('FLAC', 'flac'), target);

    expect(statedBits(readFileSync(target))).toBe(24);
    expect(largestError(ffmpegFloats(target), await floatsOf(await open()))).toBeLessThanOrEqual(2 ** -24);
  });
});
