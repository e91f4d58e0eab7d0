// The kernels and the plain loops give the same sound, to within the rounding of 32-bit floats.
import fc from 'fast-check';
import { AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { largestError, peakOf } from '#support/audio.js';
import { loadSimd } from '@sampled/toolkit/simd';
import filterBankModule from '../../src/mpeg/layer3/filter-bank.kernel.js';
import huffmanModule from '../../src/mpeg/layer3/huffman.kernel.js';
import { decode } from '#support/media.js';
import { SynthesisFilter } from '../../src/mpeg/layer3/synthesis-filter.js';
import { createWorkspace } from '../../src/mpeg/layer3/workspace.js';
import { readInTurns, withoutSimd } from '../simd.js';
import { buildStream, SAMPLE_RATES, TABLES } from './frame-builder.js';
import { asFloat, concat, seededRandom } from './support.js';

const MODES = ['mono', 'stereo', 'mid/side', 'intensity', 'intensity and mid/side'];

it('has kernels that compile', () => {
  for (const module of [filterBankModule, huffmanModule]) expect(loadSimd(module)).toBeDefined();
});

it('decodes every rate, stereo mode and block type alike either way', async () => {
  const anyStream = fc.record({
    sampleRate: fc.constantFrom(...SAMPLE_RATES),
    mode: fc.constantFrom(...MODES),
    mixedBlocks: fc.boolean(),
    seed: fc.nat(),
  });
  const check = async (options) => {
    const bytes = buildStream(options);
    const [actual, expected] = [await decode(bytes), await withoutSimd(() => decode(bytes))];
    expect(peakOf(expected)).toBeGreaterThan(0.01);
    expect(largestError(actual, expected)).toBeLessThan(4e-6 * peakOf(expected));
  };
  await fc.assert(fc.asyncProperty(anyStream, check), { numRuns: 40 });
});

it('decodes every code word of every table alike either way', async () => {
  const bytes = concat(...TABLES.map((table) => buildStream({ table, mode: 'mono', frameCount: 7 })));
  const expected = await withoutSimd(() => decode(bytes));
  expect(largestError(await decode(bytes), expected)).toBeLessThan(4e-6 * peakOf(expected));
});

it.each([1, 2])('synthesizes any even count of slots alike either way, for %i channels', async (channelCount) => {
  for (let slotCount = 2; slotCount <= 18; slotCount += 2) {
    const synthesize = () => {
      const workspace = createWorkspace();
      const filter = new SynthesisFilter(workspace, channelCount, slotCount);
      const random = seededRandom(slotCount);
      const granuleLength = 32 * slotCount * channelCount;
      const output = new Float32Array(10 * granuleLength);
      for (let granule = 0; granule < 10; granule++) {
        for (const channel of workspace.channels) channel.set(channel.map(() => (random(2001) - 1000) / 10_000));
        filter.synthesize(1 + (granule % 2), output, granule * granuleLength);
      }
      return output;
    };
    const expected = await withoutSimd(synthesize);
    expect(peakOf(expected)).toBeGreaterThan(0.3);
    expect(largestError(synthesize(), expected)).toBeLessThan(4e-6);
  }
});

it('keeps streams apart that take turns', async () => {
  const files = MODES.map((mode, seed) => buildStream({ mode, seed, frameCount: 20 }));
  const streams = files.map((file) => asFloat(AudioSystem.getAudioInputStreamSync(file)));
  for (const [index, bytes] of (await readInTurns(streams)).entries()) {
    expect(largestError(new Float32Array(bytes.buffer), await decode(files[index]))).toBe(0);
  }
});
