// The kernels and the plain loops give the same sound, to within the rounding of 32-bit floats.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { largestError, peakOf } from '#support/audio.js';
import { decode } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { loadSimd } from '@sampled/toolkit/simd';
import { dct4Of } from '../../src/shared/dct4.js';
import dct4Module from '../../src/shared/dct4.kernel.js';
import stereoModule from '../../src/shared/stereo.kernel.js';
import { FloatInterleaver } from '../../src/shared/float-interleaver.js';
import { plainBlockLoops } from '../../src/vorbis/block-loops.js';
import blockModule from '../../src/vorbis/block.kernel.js';
import residueModule from '../../src/vorbis/residue.kernel.js';
import { loadSimdBlockLoops } from '../../src/vorbis/simd-block-loops.js';
import { readInTurns, withoutSimd } from '../simd.js';
import { encode, openPcm, seededRandom } from './support.js';
import { buildVorbis } from './vorbis-builder.js';

const folder = scratchFolder();

it('has kernels that compile', () => {
  for (const module of [dct4Module, stereoModule, blockModule, residueModule]) expect(loadSimd(module)).toBeDefined();
});

it.each([32, 64, 128, 256, 512, 1024, 2048, 4096])('gives the DCT-IV of %i values either way', async (size) => {
  const random = seededRandom(size);
  const input = Float32Array.from({ length: size + 1 }, () => (random(2001) - 1000) / 1000 / Math.sqrt(size));
  const [fast, plain] = [input.slice(), input.slice()];
  dct4Of(size).transform(fast);
  await withoutSimd(() => dct4Of(size).transform(plain));
  expect(largestError(fast, plain)).toBeLessThan(1e-6);
  expect(fast[size]).toBe(input[size]);
  for (const n of [0, 13, size - 1]) {
    const term = (k) => input[k] * Math.cos((Math.PI * (n + 0.5) * (k + 0.5)) / size);
    expect(plain[n]).toBeCloseTo(
      Array.from({ length: size }, (_, k) => term(k)).reduce((a, b) => a + b),
      6,
    );
  }
});

it('interleaves any length alike either way, wild samples too', async () => {
  const create = () => new FloatInterleaver([0, 1], 40);
  const [fast, plain] = [create(), await withoutSimd(create)];
  const channel = fc.float32Array({ minLength: 40, maxLength: 40 });
  const check = (left, right, count) => {
    expect(fast.pack([left, right], count)).toEqual(plain.pack([left, right], count));
  };
  fc.assert(fc.property(channel, channel, fc.nat(40), check));
});

it("draws a floor's lines exactly alike either way", () => {
  const gains = Float32Array.from({ length: 256 }, (_, i) => i + 1);
  const corner = fc.tuple(fc.integer({ min: 1, max: 4095 }), fc.nat(255));
  const anyCorners = fc.uniqueArray(corner, { selector: ([x]) => x });
  const check = (inner, firstY, lastX, lastY) => {
    const corners = Int32Array.of(0, firstY, ...inner.sort(([a], [b]) => a - b).flat(), lastX, lastY);
    const [actual, expected] = [loadSimdBlockLoops(), plainBlockLoops].map((loops) => {
      const spectrum = new Float32Array(4096).fill(1);
      loops.applyLines(corners, gains, spectrum, 4096);
      return spectrum;
    });
    return largestError(actual, expected) === 0;
  };
  fc.assert(fc.property(anyCorners, fc.nat(255), fc.integer({ min: 4096, max: 32768 }), fc.nat(255), check));
});

it('decodes every block size, residue type and channel count alike either way', async () => {
  const anyOptions = fc.record({
    residueType: fc.nat(2),
    channels: fc.integer({ min: 1, max: 3 }),
    blockBits: fc
      .tuple(fc.integer({ min: 6, max: 13 }), fc.integer({ min: 6, max: 13 }))
      .map((bits) => bits.sort((a, b) => a - b)),
    packetCount: fc.constant(8),
  });
  const check = async (seed, options) => {
    const bytes = buildVorbis(seed, options);
    const [actual, expected] = [await decode(bytes), await withoutSimd(() => decode(bytes))];
    fc.pre(peakOf(expected) > 0);
    expect(largestError(actual, expected)).toBeLessThan(2e-6 * peakOf(expected));
  };
  await fc.assert(fc.asyncProperty(fc.nat(), anyOptions, check), { numRuns: 30 });
});

it('keeps streams apart that take turns', async () => {
  const files = [0, 1, 2].map((seed) =>
    buildVorbis(seed, { residueType: 2, blockBits: [7, 10 + seed], packetCount: 40 }),
  );
  for (const [index, bytes] of (await readInTurns(await Promise.all(files.map(openPcm)))).entries()) {
    expect(largestError(new Float32Array(bytes.buffer), await decode(files[index]))).toBe(0);
  }
});

describeWith(['oggenc'], "oggenc's codebooks", () => {
  it.each([-1, 5, 10])('decode alike either way at quality %i', async (quality) => {
    const bytes = encode(folder, 'oggenc', {}, '-q', quality);
    expect(largestError(await decode(bytes), await withoutSimd(() => decode(bytes)))).toBeLessThan(1e-6);
  });
});
