import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { distFolder, scratchFolder } from '#support/paths.js';

const folder = scratchFolder();

/** Runs a program in a file system of 64 KiB, which only it can see and which ends with it. It prints JSON. */
function onTinyDisk(body: string) {
  const program = `
    import fs from 'node:fs';
    import { randomBytes } from 'node:crypto';
    import * as sampled from '${pathToFileURL(join(distFolder, 'node.js'))}';
    const { AudioSystem, AudioFileFormat, AudioFormat, AudioInputStream, ByteArrayInputStream } = sampled;
    const format = new AudioFormat(8000, 16, 2, true, false);
    const noise = (frames, stated = frames) =>
      new AudioInputStream(new ByteArrayInputStream(randomBytes(4 * frames)), format, stated);
    const failureOf = (promise) => promise.then(() => 'none', (error) => error.name + ': ' + error.message);
    const framesIn = async (path) => (await AudioSystem.getAudioFileFormat(path)).getFrameLength();
    const report = (result) => console.log(JSON.stringify({ ...result, files: fs.readdirSync('.').sort() }));
    ${body}`;
  const script = 'mount -t tmpfs -o size=64k tmpfs "$0" && cd "$0" && exec "$@"';
  const node = [process.execPath, '--input-type=module', '-e', program];
  return JSON.parse(execFileSync('unshare', ['-rm', 'sh', '-c', script, folder, ...node], { encoding: 'utf8' }));
}

const noSpace = expect.stringMatching(/^IOException: .*No space left on device/);

describeWith(['mount namespaces'], 'a file system that really fills up', () => {
  it('fails a write of any type, keeps the old file, and leaves no other', () => {
    const result = onTinyDisk(`
      const { WAVE, AIFF, AU } = AudioFileFormat.Type;
      await AudioSystem.write(noise(100), WAVE, 'old');
      const failures = [];
      for (const type of [WAVE, AIFF, AU, new AudioFileFormat.Type('FLAC', 'flac')]) {
        for (const path of ['old', 'new']) failures.push(await failureOf(AudioSystem.write(noise(50000), type, path)));
      }
      await AudioSystem.write(noise(10000), WAVE, 'fits');
      report({ failures, frames: await framesIn('old') });`);
    expect(result).toEqual({ failures: Array(8).fill(noSpace), frames: 100, files: ['fits', 'old'] });
  });

  it('leaves a recording to a FileOutputStream playable up to there', () => {
    const result = onTinyDisk(`
      const output = new sampled.FileOutputStream('take.wav');
      const failure = await failureOf(AudioSystem.write(noise(50000, -1), AudioFileFormat.Type.WAVE, output));
      await output.close();
      report({ failure, frames: await framesIn('take.wav') });`);
    expect(result).toMatchObject({ failure: noSpace, files: ['take.wav'] });
    expect(result.frames).toBeGreaterThan(16_300);
  });
});
