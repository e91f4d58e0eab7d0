// Empty and very short audio, in every file type that the library writes.

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, floatsOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const { MP3, OGG_FLAC } = AudioFileFormat.Type;
const folder = scratchFolder();

async function write(type, frameCount, rate = 48_000, properties = {}) {
  const path = join(folder, `out.${type.getExtension()}`);
  const source = new Blob([new Uint8Array(2 * frameCount)]).stream();
  const stream = new AudioInputStream(source, new AudioFormat(rate, 16, 1, true, false), -1);
  await AudioSystem.write(stream, type, path, { properties });
  expect(await floatsOf(await AudioSystem.getAudioInputStream(path))).toHaveLength(frameCount);
  return path;
}

describeWith(['ffmpeg', 'ffprobe'], 'short output', () => {
  const probe = (path) => spawnSync('ffprobe', ['-v', 'error', path]).status;

  it.each(AudioSystem.getAudioFileTypes())('opens as %s', async (type) => {
    const empty = await write(type, 0);
    // ffmpeg opens no Ogg FLAC file without a frame, not even its own, and a FLAC frame can't be empty.
    if (type !== OGG_FLAC) expect(probe(empty)).toBe(0);
    expect(probe(await write(type, 1))).toBe(0);
  });

  it.each([
    [0, 44_100, { vbr: true }],
    [48, 8000, { bitrate: 8000 }],
    [47, 32_000, { bitrate: 320_000 }],
    [48, 44_100, {}],
  ])('is gapless as MP3: %d frames at %d Hz, %o', async (frameCount, rate, properties) => {
    const path = await write(MP3, frameCount, rate, properties);
    expect(probe(path)).toBe(0);
    expect(ffmpegFloats(path)).toHaveLength(frameCount);
  });
});
