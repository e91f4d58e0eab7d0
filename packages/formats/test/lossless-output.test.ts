// CAF and Ogg FLAC as we write them, read by other programs.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, floatsOf, largestError, streamOf } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';

const { CAF, OGG_FLAC } = AudioFileFormat.Type;
const { PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW } = AudioFormat.Encoding;
const path = join(scratchFolder(), 'out');

const formatOf = (encoding, bits, channels, properties = {}) =>
  new AudioFormat(encoding, 8000, bits, channels, (channels * bits) / 8, 8000, false, properties);
/** Bytes below 64 are small floats too. */
const bytesFor = (format) => Uint8Array.from({ length: 20_001 * format.getFrameSize() }, (_, i) => (i * i) % 61);
const sound = (format) => streamOf(bytesFor(format), format);

async function expectExact(format) {
  const expected = await floatsOf(sound(format));
  const ours = await AudioSystem.getAudioInputStream(path);
  expect([largestError(ffmpegFloats(path), expected), largestError(await floatsOf(ours), expected)]).toEqual([0, 0]);
  ours.close();
}

describeWith(['ffmpeg', 'ffprobe', 'flac'], 'lossless output', () => {
  it.each([
    [CAF, formatOf(PCM_UNSIGNED, 8, 1)],
    [CAF, formatOf(PCM_SIGNED, 24, 2)],
    [CAF, formatOf(PCM_FLOAT, 32, 2)],
    [CAF, formatOf(ULAW, 8, 1)],
    [CAF, formatOf(ALAW, 8, 2)],
    [CAF, formatOf(PCM_SIGNED, 16, 11)],
    [OGG_FLAC, formatOf(PCM_SIGNED, 16, 1)],
    [OGG_FLAC, formatOf(PCM_SIGNED, 24, 8)],
  ])('%s keeps %s', async (type, format) => {
    AudioSystem.writeSync(sound(format), type, path);
    await expectExact(format);
  });

  it.each([CAF, OGG_FLAC])('%s goes from a stream of unknown length into a pipe', async (type) => {
    const format = formatOf(PCM_SIGNED, 16, 2);
    const chunks = [];
    const pipe = new WritableStream({ write: (chunk) => void chunks.push(Buffer.from(chunk)) });
    await AudioSystem.write(new AudioInputStream(new Blob([bytesFor(format)]).stream(), format, -1), type, pipe);
    writeFileSync(path, Buffer.concat(chunks));
    await expectExact(format);
  });

  it.each([CAF, OGG_FLAC])('%s names its speakers', (type) => {
    AudioSystem.writeSync(sound(formatOf(PCM_SIGNED, 16, 3, { channelMask: 0xb })), type, path);
    expect(AudioSystem.getAudioFileFormatSync(path).getFormat().getProperty('channelMask')).toBe(0xb);
    const query = ['-v', 'error', '-show_entries', 'stream=channel_layout', '-of', 'csv=p=0', path];
    if (type === CAF) expect(String(execFileSync('ffprobe', query)).trim()).toBe('2.1');
  });

  it('flac verifies the MD5 of Ogg FLAC', () => {
    AudioSystem.writeSync(sound(formatOf(PCM_SIGNED, 16, 2)), OGG_FLAC, path, { properties: { title: 'Air' } });
    expect(() => execFileSync('flac', ['--test', '--ogg', '--silent', '--warnings-as-errors', path])).not.toThrow();
  });
});
