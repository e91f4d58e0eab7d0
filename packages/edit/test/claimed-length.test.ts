// A piped FLAC file states its header's length, and goes on if another was joined to it.

import { AudioSystem } from 'sampled';
import { concat, fade, gain, mix, selectChannels, slice } from 'sampled/edit';
import { expect, it } from 'vitest';
import { inChunks } from '#support/audio.js';
import { encode, music, pcmFormat } from '../../codecs/test/flac/support.js';

const file = await encode(music(9000, 16, 2), pcmFormat(16, 2));
const joined = Buffer.concat([file, file]);
const open = (source) => AudioSystem.getAudioInputStreamSync(source);
const openPiped = (bytes) => AudioSystem.getAudioInputStream(inChunks(bytes, [333, 4096]));

it.each([
  ['concat', (stream) => concat([stream, open(file)])],
  ['slice', (stream) => slice(stream, 4000)],
  ['a slice across the joint', (stream) => slice(stream, 4000, 12_000)],
  ['a slice behind the joint', (stream) => slice(stream, 10_000)],
  ['nested gains', (stream) => gain(gain(stream, -3), -2)],
  ['fade', (stream) => fade(gain(stream, -3), { outFrames: 2000 })],
  ['mix', (stream) => mix([stream, open(file)])],
  ['selectChannels', (stream) => selectChannels(stream, [1])],
])('%s gives from a pipe what it gives from a file', async (_, edit) => {
  const expected = Buffer.from(await edit(open(joined)).readAllBytes());
  const actual = Buffer.from(await edit(await openPiped(joined)).readAllBytes());
  expect(actual.length).toBe(expected.length);
  expect(actual.equals(expected)).toBe(true);
  expect(edit(await openPiped(file)).getFrameLength()).toBe(edit(open(file)).getFrameLength());
});
