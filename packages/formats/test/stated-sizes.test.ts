// What WAV, AIFF, AU and CAF share where a header can't be believed.

import { AudioFormat, AudioSystem, Clip, Line, OfflineMixer } from 'sampled';
import { describe, expect, it } from 'vitest';
import { inChunks } from '#support/audio.js';
import { chunk as wavChunk, fmt, id3, riff } from '../../wav/test/wav-builder.js';
import { au, caf, cafData, chunk, comm, form, join, ssnd, u32 } from './build-files.js';

const FRAMES = 8000;
const tone = Buffer.from(Int16Array.from({ length: FRAMES }, (_, i) => 20_000 * Math.sin(i / 9)).buffer);
const bigEndianTone = Buffer.from(tone).swap16();
const noise = Buffer.alloc(20_000).map((_, i) => Math.imul(i + 1, 0x9e3779b1) ** 3 % 251);

/** One second of sound, under a header that gives it `size` bytes. */
const files = {
  WAV: (size) => join(riff([fmt({ channels: 1 }), wavChunk('data', '', { size })], { size: size + 36 }), tone),
  AIFF: (size) =>
    join(
      'FORM',
      u32(size + 46),
      'AIFF',
      comm({ frames: size / 2 }),
      'SSND',
      u32(size + 8),
      u32(0),
      u32(0),
      bigEndianTone,
    ),
  AU: (size) => au(bigEndianTone, { size }),
  CAF: (size) => caf({}, 'data', u32(0), u32(size + 4), u32(0), bigEndianTone),
};

async function lengthsOf(source) {
  const file = await AudioSystem.getAudioFileFormat(source);
  return [file.getFrameLength(), file.getProperty('duration'), file.getProperty('statedDuration')];
}

describe.each(Object.entries(files))('%s', (_, fileStating) => {
  it('with a placeholder of 2,000,000,000 fits a Clip, also from a pipe', async () => {
    const file = fileStating(2e9);
    expect(await lengthsOf(file)).toEqual([FRAMES, 1e6, null]);
    expect(await lengthsOf(inChunks(file, [999]))).toEqual([-1, null, null]);
    const clip = new OfflineMixer(new AudioFormat(8000, 16, 1, true, false)).getLine(new Line.Info(Clip));
    await clip.open(await AudioSystem.getAudioInputStream(inChunks(file, [999])));
    expect(clip.getFrameLength()).toBe(FRAMES);
    clip.close();
  });

  it('keeps a large size that is not round, in a pipe', async () => {
    expect((await lengthsOf(inChunks(fileStating(1_270_080_000), [999])))[0]).toBe(635_040_000);
  });

  it.each([
    ['cut', 48_000, 3e6],
    ['left with a stale size', 4000, 250_000],
  ])("gives all its sound, and the header's length as a property, when it is %s", async (_, size, statedDuration) => {
    const file = fileStating(size);
    expect(await lengthsOf(file)).toEqual([FRAMES, 1e6, statedDuration]);
    expect(AudioSystem.getAudioFileFormatSync(file).getProperty('statedSampleCount')).toBe(size / 2);
    expect(AudioSystem.getAudioFileFormatSync(file).getByteLength()).toBe(file.length);
    expect(AudioSystem.getAudioInputStreamSync(file).readAllBytesSync()).toHaveLength(2 * FRAMES);
  });

  it.each([
    ['noise', noise],
    ['zeros', Buffer.alloc(20_000)],
    ['a few bytes and zeros', join(noise.subarray(0, 500), Buffer.alloc(20_000))],
    ['text', Buffer.alloc(20_000, '<a>aaaaab</a>\n')],
    ['a tag', join(id3('Title'), tone)],
    ['a file of another type', join('RIFF\xff\xff\0\0AVI ', tone)],
  ])('does not take %s behind its end for sound', async (_, after) => {
    expect(await lengthsOf(join(fileStating(2 * FRAMES), after))).toEqual([FRAMES, 1e6, null]);
  });

  it('opens behind an ID3 tag', async () => {
    const file = join(id3('Front'), fileStating(2 * FRAMES));
    const header = await AudioSystem.getAudioFileFormat(inChunks(file, [999]));
    expect([header.getProperty('title'), header.getFrameLength()]).toEqual(['Front', FRAMES]);
    expect(AudioSystem.getAudioInputStreamSync(file).readAllBytesSync()).toHaveLength(2 * FRAMES);
  });
});

it.each([
  ['malformed', /0 channels/, riff([fmt({ channels: 0 }), wavChunk('data', '')])],
  ['malformed', /without a data chunk/, riff([fmt()])],
  ['malformed', /0-bit PCM/, riff([fmt({ bits: 0 }), wavChunk('data', '')])],
  ['unsupported', /48-bit PCM/, riff([fmt({ bits: 48 }), wavChunk('data', '')])],
  ['unsupported', /WMA/, riff([fmt({ tag: 0x161 }), wavChunk('data', '')])],
  ['limit', /1025 channels/, riff([fmt({ channels: 1025 }), wavChunk('data', '')])],
  ['malformed', /no COMM chunk/, form('AIFF', ssnd([]))],
  ['malformed', /byte 108 of an SSND chunk of 10 bytes/, form('AIFF', comm(), chunk('SSND', u32(100), u32(0), [1, 2]))],
  ['unsupported', /MACE/, form('AIFC', comm({ compression: 'MAC3' }), ssnd([]))],
  ['unsupported', /33 bits/, form('AIFF', comm({ bits: 33 }), ssnd([]))],
  ['malformed', /0 Hz/, au([], { rate: 0 })],
  ['malformed', /ends after 26 bytes, but puts its audio at byte 5000/, au([1, 2], { offset: 5000 })],
  ['limit', /2000 channels/, au([], { channels: 2000 })],
  ['unsupported', /G.721/, au([], { encoding: 23 })],
  ['malformed', /16 bits in 1 bytes/, caf({ packetBytes: 1 }, cafData([]))],
  ['malformed', /ends after 52 bytes, without a data chunk/, caf({})],
  ['unknown-format', /text that begins "dns/, join('dns.example is a name, and no AU file\n')],
])('refuses as %s with %s', (code, message, file) => {
  const refusal = { name: 'UnsupportedAudioFileException', code, message: expect.stringMatching(message) };
  expect(() => AudioSystem.getAudioInputStreamSync(file)).toThrow(expect.objectContaining(refusal));
});
