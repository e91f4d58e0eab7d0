import { expect, it } from 'vitest';
import { largestError, peakOf } from '#support/audio.js';
import { decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { BAND_EDGES } from '@sampled/toolkit/mpeg';
import { PAIR_CODE_WORDS, QUADRUPLE_CODE_WORDS } from '../../src/mpeg/layer3/huffman-tables.js';
import { buildFrames, buildStream, SAMPLE_RATES, sparseIntensityStream, TABLES } from './frame-builder.js';
import { concat, toolsIn } from './support.js';

const tools = toolsIn(scratchFolder());

it('has Huffman tables that are complete prefix codes', () => {
  for (const text of [...Object.values(PAIR_CODE_WORDS), ...QUADRUPLE_CODE_WORDS]) {
    const words = text.trim().split(/\s+/).sort();
    expect(words.reduce((sum, word) => sum + 2 ** -word.length, 0)).toBe(1);
    expect(words.filter((word, index) => words[index + 1]?.startsWith(word))).toEqual([]);
  }
});

it('has bands of even width that cover the spectrum at every rate', () => {
  for (const { long, short } of SAMPLE_RATES.map((rate) => BAND_EDGES[rate])) {
    expect([long.length, long.at(-1), short.length, short.at(-1)]).toEqual([23, 576, 14, 192]);
    for (const edges of [long, short])
      expect(edges.every((edge, i) => edge % 2 === 0 && edge > (edges[i - 1] ?? -1))).toBe(true);
  }
});

it.each([22050, 8000])('leaves bands with an illegal intensity position as they are, at %i Hz', async (sampleRate) => {
  const frames = buildFrames({ sampleRate, mode: 'intensity', illegalPositions: true });
  const asPlainStereo = frames.map((frame) => frame.with(3, 0));
  const leftOf = async (parts) => (await decode(concat(...parts))).filter((_, index) => index % 2 === 0);
  const left = await leftOf(frames);
  expect(peakOf(left)).toBeGreaterThan(0.05);
  expect(largestError(left, await leftOf(asPlainStereo))).toBe(0);
});

it.each([
  ['the centre, if the band below is coded', 400, 1],
  ['the position of the band below, if that is not', 300, Math.tan(Math.PI / 12)],
])('gives the top band of intensity stereo %s', async (_, rightLine, balance) => {
  const without = await decode(sparseIntensityStream(-1, rightLine));
  const topBand = (await decode(sparseIntensityStream(500, rightLine))).map((sample, i) => sample - without[i]);
  const [left, right] = [0, 1].map((channel) => peakOf(topBand.filter((_, i) => i % 2 === channel)));
  expect(left / right).toBeCloseTo(balance, 3);
});

describeWith(['ffmpeg'], 'frames with random content decode as in ffmpeg', () => {
  async function expectSame(bytes) {
    const samples = await decode(bytes);
    expect(peakOf(samples)).toBeGreaterThan(0.05);
    expect(largestError(samples, tools.ffmpegDecode(bytes))).toBeLessThan(2e-5);
  }

  it('every code word of every table', async () => {
    await expectSame(concat(...TABLES.map((table) => buildStream({ table, mode: 'mono', frameCount: 7 }))));
  });

  // ffmpeg has a band edge wrong at 24 kHz, and no mixed blocks at 8 kHz.
  it.each(SAMPLE_RATES.filter((rate) => rate !== 24000))(
    'every stereo mode and block type at %i Hz',
    async (sampleRate) => {
      const modes = ['stereo', 'mid/side', 'intensity', 'intensity and mid/side'];
      const streams = modes.flatMap((mode, seed) =>
        [false, sampleRate !== 8000].map((mixedBlocks) =>
          buildStream({ sampleRate, mode, mixedBlocks, seed, frameCount: 14 }),
        ),
      );
      await expectSame(concat(...streams));
    },
  );
});
