import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSampleCodec } from '@sampled/core';
import { largestError } from '#support/audio.js';
import { planConversion, type ConversionPlan } from '../../src/convert/conversion-plan.js';
import { FramePipeline } from '../../src/convert/frame-pipeline.js';
import { allFinite } from '../../src/convert/kernels/all-finite.js';
import { convolve, convolvePair } from '../../src/convert/kernels/convolve.js';
import { directKernelFor } from '../../src/convert/kernels/direct.js';
import { fftMemory } from '../../src/convert/kernels/fft-memory.js';
import { Fft, isFftSize } from '../../src/convert/kernels/fft.js';
import { BLOCK_SAMPLES } from '../../src/convert/kernels/word-loops.js';
import { Scratch } from '../../src/convert/scratch.js';
import { bytesOf, formatOf, sameBytes, seededBytes } from './support.js';

const randomSamples = (count: number, seed: number) => Float64Array.from(seededBytes(count, seed), (x) => x / 128 - 1);

describe('direct kernels', () => {
  const storages = [
    ...[16, 24].map((bits) => ({ bits })),
    { bits: 16, encoding: 'PCM_UNSIGNED' },
    { bits: 12 },
    { bits: 32, encoding: 'PCM_FLOAT' },
    { bits: 8, encoding: 'ULAW' },
    { bits: 8, encoding: 'ALAW' },
  ];
  const formats = storages.flatMap((storage) =>
    [1, 2].flatMap((channels) => [false, true].map((bigEndian) => formatOf({ ...storage, channels, bigEndian }))),
  );
  const plans = formats
    .flatMap((from) => formats.map((to) => planConversion(to, from) as ConversionPlan))
    .filter((plan) => directKernelFor(plan));

  // Every 16-bit value, then noise (NaN included, when read as float), then ties and the edges of clamping.
  const input = Buffer.concat([
    bytesOf(new Int16Array(0x10000).map((_, i) => i)),
    seededBytes(0x10000),
    Buffer.from('80ff7f' + 'ffff7f' + '000080' + '800000' + '800100' + '80ffff' + '7f0000' + '810000', 'hex'),
    bytesOf(Float32Array.of(0.5, 1.5, -0.5, -1.5, 32767.5, -32768.5, Infinity, -Infinity).map((x) => x / 32768)),
    new Uint8Array(12),
  ]);

  it('exist for the common conversions', () => expect(plans.length).toBeGreaterThan(50));

  it('give the bytes that the plain pipeline gives', () => {
    for (const plan of plans) {
      const frameBytes = plan.source.channels * plan.source.bytesPerSample;
      const fullBlock = Math.floor(BLOCK_SAMPLES / Math.max(plan.source.channels, plan.target.channels));
      for (let at = 0, turn = 0; at + frameBytes <= input.length; turn++) {
        const frameCount = Math.min([1, 2, 3, 5, 7][turn] ?? fullBlock, Math.floor((input.length - at) / frameBytes));
        const source = new Scratch().bytes(frameCount * frameBytes);
        source.set(input.subarray(at, (at += source.length)));
        const pipeline = new FramePipeline(plan);
        const expected = pipeline.encode(pipeline.decode(source), 0);
        const actual = directKernelFor(plan)!(source);
        expect(sameBytes(actual, expected), JSON.stringify([plan.source, plan.target, frameCount])).toBe(true);
      }
    }
  });
});

describe("the pipeline's shortcut for little-endian floats", () => {
  it('gives what the sample codec gives', () => {
    const floats = formatOf({ encoding: 'PCM_FLOAT', bits: 32 });
    const pipeline = new FramePipeline(planConversion(floats, floats) as ConversionPlan);
    const samples = randomSamples(101, 1).map((sample) => sample / 0.3);
    const [bytes, decoded] = [new Int8Array(404), new Float64Array(101)];
    createSampleCodec(floats).encode(samples, 0, bytes, 0, 101);
    createSampleCodec(floats).decode(bytes, 0, decoded, 0, 101);
    expect(pipeline.encode(samples, 0)).toEqual(bytes);
    expect(pipeline.decode(bytes)).toEqual(decoded);
  });
});

describe('the FFT', () => {
  it.each([3, 4, 5, 7, 8, 16, 32, 36, 100, 128, 196, 840])('of size %i equals the sum that defines it', (size) => {
    const signal = randomSamples(2 * size, size);
    const expected = new Float64Array(2 * size);
    for (let bin = 0; bin < size; bin++) {
      for (let i = 0; i < size; i++) {
        const angle = (-2 * Math.PI * ((bin * i) % size)) / size;
        expected[2 * bin] += signal[2 * i] * Math.cos(angle) - signal[2 * i + 1] * Math.sin(angle);
        expected[2 * bin + 1] += signal[2 * i] * Math.sin(angle) + signal[2 * i + 1] * Math.cos(angle);
      }
    }
    const fft = new Fft(size);
    const { work } = fftMemory();
    work.set(signal);
    const start = fft.transform(0);
    expect(largestError(work.subarray(start, start + 2 * size), expected)).toBeLessThan(1e-12);
  });

  it('knows which sizes it can do', () => {
    expect([4704, 5120, 6, 44, 4 * 44101].map(isFftSize)).toEqual([true, true, false, false, false]);
  });
});

describe('allFinite', () => {
  it('finds one bad sample anywhere', () => {
    fc.assert(
      fc.property(fc.nat(12), fc.nat(12), fc.constantFrom(NaN, Infinity, -Infinity), (count, at, bad) => {
        const samples = randomSamples(count, 1).fill(bad, at, at + 1);
        expect(allFinite(samples)).toBe(samples.every(Number.isFinite));
      }),
    );
  });
});

describe('convolution', () => {
  it('equals the plain sum', () => {
    fc.assert(
      fc.property(fc.nat(20), fc.nat(5), fc.nat(5), fc.integer({ min: 2, max: 4 }), (count, w, s, stride) => {
        const [weights, samples] = [randomSamples(30, 1), randomSamples(100, 2)];
        const plain = (at: number) =>
          weights.subarray(w, w + count).reduce((sum, weight, i) => sum + weight * samples[at + i * stride], 0);
        const output = new Float64Array(3);
        convolve(weights, w, count, samples, s, stride, output, 0);
        convolvePair(weights, w, count, samples, s, stride, output, 1);
        expect(largestError(output, [plain(s), plain(s), plain(s + 1)])).toBe(0);
      }),
    );
  });
});
