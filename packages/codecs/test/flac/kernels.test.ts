// The kernels and the plain loops give the very same bytes.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { loadSimd } from '@sampled/toolkit/simd';
import decodeModule from '../../src/flac/decode/decode.kernel.js';
import encodeModule from '../../src/flac/encode/encode.kernel.js';
import { readInTurns, withoutSimd } from '../simd.js';
import { decode, encode, isSame, music, openPcm, pcmFormat, pcmOf, rawOptions, run } from './support.js';

/** Each gives a sample from -1 to 1, from the frame, the channel and a random number in that range. */
const SIGNALS = {
  noise: (_frame, _channel, random) => random,
  tone: (frame, channel) => Math.sin(frame / 9 + channel / 50),
  opposed: (frame, channel, random) => (-1) ** channel * (0.99 * Math.sin(frame / 7) + random / 100),
  alike: (frame, _channel, random) => 0.9 * Math.sin(frame / 30) * Math.sin(frame / 4) + random / 500,
  clicks: (frame, _channel, random) => (frame % 997 === 500 ? Math.sign(random) : random / 1e5),
  square: (frame) => (frame % 50 < 25 ? 1 : -1),
  coarse: (_frame, channel, random) => Math.round(random * 4 * channel) / 32,
};

function signalOf(name, frameCount, bits, channels, seed = 1) {
  const scale = 2 ** (bits - 1);
  const samples = Array.from({ length: frameCount * channels }, (_, i) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return Math.min(
      scale - 1,
      Math.floor(scale * SIGNALS[name](Math.floor(i / channels), i % channels, seed / 2 ** 31)),
    );
  });
  return pcmOf(samples, bits);
}

async function expectBothDecode(file, pcm) {
  expect(isSame(await decode(file), pcm)).toBe(true);
  expect(isSame(await withoutSimd(() => decode(file)), pcm)).toBe(true);
}

async function expectSameFile(pcm, format) {
  const file = await encode(pcm, format);
  expect(isSame(file, await withoutSimd(() => encode(pcm, format)))).toBe(true);
  await expectBothDecode(file, pcm);
}

it('has kernels that compile', () => {
  expect(loadSimd(encodeModule)).toBeDefined();
  expect(loadSimd(decodeModule)).toBeDefined();
});

it.each(Object.keys(SIGNALS))('writes the same file either way: %s', async (name) => {
  for (const bits of [8, 16, 24, 32]) await expectSameFile(signalOf(name, 4100, bits, 2), pcmFormat(bits, 2));
});

it('writes the same file either way at any depth, channel count and length', async () => {
  const shapes = [
    fc.integer({ min: 4, max: 32 }),
    fc.constantFrom(1, 2, 2, 3, 8),
    fc.integer({ min: 4090, max: 4300 }),
  ];
  const check = (name, bits, channels, frameCount, seed) =>
    expectSameFile(signalOf(name, frameCount, bits, channels, seed), pcmFormat(bits, channels));
  await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(SIGNALS)), ...shapes, fc.integer(), check), {
    numRuns: 30,
  });
});

it('decodes blocks of every short length either way', async () => {
  for (let frameCount = 1; frameCount <= 40; frameCount++) {
    const pcm = signalOf('alike', frameCount, 16, 2);
    await expectBothDecode(await encode(pcm, pcmFormat(16, 2)), pcm);
  }
});

it('keeps streams apart that take turns', async () => {
  const sources = [16, 24, 16].map((bits, i) => ({
    pcm: signalOf('alike', 13_000, bits, 2, i),
    format: pcmFormat(bits, 2),
  }));
  const files = await Promise.all(sources.map(({ pcm, format }) => encode(pcm, format)));
  const decoded = await readInTurns(await Promise.all(files.map(openPcm)));
  sources.forEach(({ pcm }, i) => expect(isSame(decoded[i], pcm)).toBe(true));
});

describeWith(['flac'], "flac's files decode either way", () => {
  it.each([
    [16, 2, '-b 4099 -l 3'],
    [16, 1, '-b 1153 -l 6'],
    [24, 2, '-b 4096 -l 12 -e'],
    [32, 2, '-b 999 -l 32'],
    [32, 8, '-b 65535 -l 32'],
  ])('at %i bits and %i channels with %s', async (bits, channels, options) => {
    const pcm = music(channels === 8 ? 65_540 : 9000, bits, channels);
    const file = run('flac', ['-s', '-c', '--lax', ...options.split(' '), ...rawOptions(bits, channels), '-'], pcm);
    await expectBothDecode(file, pcm);
  });
});
