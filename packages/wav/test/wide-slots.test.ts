import { AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { floatsOf, inChunks, largestError } from '#support/audio.js';
import { bytesOf, chunk, fmt, riff } from './wav-builder.js';

const SILENT_SAMPLES = 5001;
const tone = (level) => Array.from({ length: 9000 }, (_, i) => (i < SILENT_SAMPLES ? 0 : level * Math.sin(i / 10)));
const slots = (Type, samples, scale) => Buffer.from(Type.from(samples, (sample) => sample * scale).buffer);
const rounded = (samples, bits) => samples.map((sample) => Math.round(sample * 2 ** (bits - 1)) / 2 ** (bits - 1));
const wide = fmt({ bits: 24, channels: 1, blockAlign: 4 });
const marked = fmt({ bits: 32, channels: 1, extension: bytesOf([1, 0]) });

it.each([
  ["Cool Edit's 24.0 float", wide, Float32Array, 2 ** 23, tone(0.9)],
  ['very quiet 24.0 float', wide, Float32Array, 2 ** 23, tone(1e-6)],
  ['24.0 float from 16 bits, whose low bytes are empty', wide, Float32Array, 2 ** 23, rounded(tone(0.9), 16)],
  ["Cool Edit's 16.8 float", marked, Float32Array, 2 ** 15, tone(0.9)],
  ['integers under the header of 16.8 float', marked, Int32Array, 2 ** 31, tone(0.9)],
  ["arecord's low three bytes", wide, Int32Array, 2 ** 23, rounded(tone(0.9), 24)],
  ['the high three bytes', wide, Int32Array, 2 ** 31, rounded(tone(0.59), 24)],
])('reads %s, after a long silence', async (_, formatChunk, Type, scale, samples) => {
  const file = riff([formatChunk, chunk('data', slots(Type, samples, scale))]);
  for (const source of [file, inChunks(file, [333])]) {
    const decoded = await floatsOf(await AudioSystem.getAudioInputStream(source));
    expect(decoded).toHaveLength(samples.length);
    expect(largestError(decoded, samples)).toBeLessThan(2 ** -23);
  }
});

it('clips floats above full scale', async () => {
  const file = riff([wide, chunk('data', slots(Float32Array, [1.5, -1.5, 0.5], 2 ** 23))]);
  expect([...(await floatsOf(await AudioSystem.getAudioInputStream(file)))]).toEqual([1 - 2 ** -23, -1, 0.5]);
});
