import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSampleCodec } from '@sampled/core';
import { loadSampleSteps, runSteps } from '@sampled/toolkit/simd';
import { largestError } from '#support/audio.js';
import { POINTS_AT } from '../../src/convert/kernels/memory-map.js';
import { plainFftLoops } from '../../src/convert/kernels/plain-fft.js';
import { plainPlaneLoops } from '../../src/convert/kernels/plain-loops.js';
import { filterPlainly } from '../../src/convert/kernels/plain-polyphase.js';
import { plainWorkspace, simdWorkspace } from '../../src/convert/kernels/workspace.js';
import { Fft, isFftSize } from '../../src/convert/resample/fft.js';
import { layoutOf } from '../../src/convert/sample-layout.js';
import { anyStorage, bytesOf, convert, converted, doubles, formatOf, noise, readInFrames } from './support.js';
import { sameBytes, seededBytes, withoutSimd } from './support.js';

const randomSamples = (count: number, seed: number) => Float64Array.from(seededBytes(count, seed), (x) => x / 128 - 1);
const EDGES = [0, -0, 0.5, 1.5, -0.5, -1.5, 32767.5, -32768.5, 32768, 1e12, -1e12, Infinity, -Infinity, NaN, 1e-36];

/** Equal bytes, except that one NaN is as good as another. */
function expectSameSamples(actual: ArrayBufferView, expected: ArrayBufferView, format) {
  if (sameBytes(actual, expected)) return;
  const codec = createSampleCodec(format);
  const [ours, theirs] = [actual, expected].map((view) => {
    const samples = new Float64Array(view.byteLength / codec.bytesPerSample);
    codec.decode(bytesOf(view), 0, samples, 0, samples.length);
    return samples;
  });
  expect(String(format.getEncoding()), `${format}`).toBe('PCM_FLOAT');
  expect(ours.length === theirs.length && ours.every((sample, i) => Object.is(sample, theirs[i])), `${format}`).toBe(
    true,
  );
}

describe('the sample kernels', () => {
  const { memory, decoding, encoding } = loadSampleSteps();
  const anyPlace = fc.tuple(fc.nat(70), fc.nat(15), fc.constantFrom(4, 8), fc.integer());
  const run = (steps, input, count, shift, byteCount) => {
    memory.bytes.set(bytesOf(input), 256 + shift);
    const result = runSteps(steps, 256 + shift, 4096 + shift, count);
    return memory.bytes.slice(result, result + byteCount);
  };

  it('decode and encode as the sample codec does, at every length and alignment', () => {
    const check = (storage, [count, shift, anyWidth, seed], edges) => {
      const format = formatOf(storage);
      const [codec, layout] = [createSampleCodec(format), layoutOf(format)];
      const width = Math.max(anyWidth, codec.bytesPerSample);
      const bytes = seededBytes(count * codec.bytesPerSample, seed);
      const samples = width === 4 ? new Float32Array(count) : new Float64Array(count);
      codec.decode(bytes, 0, samples, 0, count);
      const decoded = run(decoding(layout, width), bytes, count, shift, count * width);
      expectSameSamples(decoded, samples, doubles({ bits: 8 * width }));

      samples.set(randomSamples(count, seed).map((sample, i) => edges[i] / 2 ** (layout.bits - 1) || sample / 0.9));
      samples.fill(NaN, shift, shift + 1);
      codec.encode(samples, 0, bytes, 0, count);
      expectSameSamples(run(encoding(layout, width), samples, count, shift, bytes.length), bytes, format);
    };
    fc.assert(fc.property(anyStorage, anyPlace, fc.shuffledSubarray(EDGES), check), { numRuns: 2000 });
  });
});

describe('a conversion at one rate', () => {
  function expectSameAsPlain(input, from, to) {
    const whole = input.subarray(0, input.length - (input.length % from.getFrameSize()));
    const expected = new Uint8Array(withoutSimd(() => convert(whole, from, to)));
    expectSameSamples(readInFrames(converted(whole, from, to), [1, 2, 3, 5, 7, 17, 40_000]), expected, to);
  }

  it('gives the bytes of the plain loops for every 16-bit value, tie and edge', () => {
    const input = Buffer.concat([
      Buffer.from('80ff7f' + 'ffff7f' + '000080' + '800000' + '800100' + '80ffff' + '7f0000' + '810000', 'hex'),
      bytesOf(Float32Array.from(EDGES, (x) => x / 32768)),
      bytesOf(new Int16Array(0x10000).map((_, i) => i)),
      seededBytes(0x4000),
    ]);
    const formats = [
      ...[8, 16, 24].map((bits) => ({ bits })),
      { bits: 32, encoding: 'PCM_FLOAT' },
      ...['ULAW', 'ALAW'].map((encoding) => ({ bits: 8, encoding })),
    ].flatMap((storage) => [1, 2].map((channels) => formatOf({ ...storage, channels })));
    for (const from of formats) for (const to of formats) expectSameAsPlain(input, from, to);
  });

  it('gives the bytes of the plain loops for any two formats', () => {
    const side = fc.tuple(anyStorage, fc.constantFrom(1, 1, 2, 2, 3, 6, 11));
    const check = ([from, fromChannels], [to, channels], dither, byteCount, seed) =>
      expectSameAsPlain(
        seededBytes(byteCount, seed),
        formatOf({ ...from, channels: fromChannels }),
        formatOf({ ...to, channels, dither }),
      );
    fc.assert(fc.property(side, side, fc.boolean(), fc.nat(3000), fc.integer(), check), { numRuns: 1000 });
  });
});

describe.each([
  [4, 2e-6],
  [8, 1e-14],
])('the kernels for %i-byte samples', (width, tolerance) => {
  const { kernels, reals } = simdWorkspace(width);
  const LENGTH = 0x2000;
  const copy = reals.slice(0, LENGTH);
  const plain = { ...plainPlaneLoops(copy), ...plainFftLoops(copy) };
  const lanes = 16 / width;
  /** Counts and shifts of three ranges, in samples. */
  const anyRanges = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(3), fc.nat(3), fc.integer());
  const places = (first, second) => [(8 + first) * width, (0x1000 + second) * width, (0x1c00 + first) * width];

  const part = (array, address, count) => array.subarray(address / width, address / width + count);

  // Each gives the arguments, then the address and count of the result.
  it.each(
    Object.entries({
      copyStrided: (n, a, b) => [[a, b, n, 3 * width, 2 * width], b, 2 * n],
      splitStereo: (n, a, b, c) => [[a, b, c, n], n % 2 ? b : c, n],
      joinStereo: (n, a, b, c) => [[a, c, b, n], b, 2 * n],
      addScaled: (n, a, b, c) => [[a, b, n, c], b, n],
      silenceOutside: (n, a) => [[a, n, 0], a, n],
      addDither: (n, a) => [[a, n, 2 ** 31 - 20, 2 * width], a, n],
      gather: (n, a, b) => [[a, n * width, b, 4 * n], b, 8 * lanes * n],
      scatter: (n, a, b) => [[a, b, (n + 3) * width], b, 2 * lanes * (n + 4)],
      filterAndMirror: (n, a, b, c) => [[a, a + 64 * n + 96, b, b + 64 * (n + (n % 3)), c, n], b, 4 * lanes * (n + 3)],
      ...Object.fromEntries(
        [2, 3, 4, 5, 7].map((radix) => [
          `pass${radix}`,
          (n, a, b, c) => [[a, b, c, 32 * (1 + (n % 3)) * (1 + (n % 4)), 32 * (1 + (n % 3))], b, 26 * radix * lanes],
        ]),
      ),
    }),
  )('%s does what its plain loop does, at every length and alignment', (name, call) => {
    const check = ([count, first, second, seed]) => {
      copy.set(randomSamples(LENGTH, seed));
      copy.set([0.25, 0.75, 2 ** -16]);
      reals.set(copy);
      const [args, ...result] = call(count, ...places(first, second));
      kernels[name](...args);
      plain[name](...args);
      expect(largestError(part(reals, ...result), part(copy, ...result))).toBeLessThan(2 * tolerance);
    };
    fc.assert(fc.property(anyRanges, check), { numRuns: 50 });
  });

  it.each(['exact1', 'exact2', 'blended1', 'blended2'])('%s does what the plain filter does', (name) => {
    const blends = name.startsWith('blended');
    const check = ([count, first, second, seed], turns, phases, phase, phaseStep, frameStep) => {
      const [from, rows, to] = places(first, second);
      const taps = 4 * lanes * turns;
      const stepping = [phase % phases, phaseStep % phases, phases, blends ? 7.3 / phases : 1, frameStep];
      copy.set(randomSamples(LENGTH, seed));
      reals.set(copy);
      new Float64Array(reals.buffer).set(stepping, 0x4000);
      kernels[name](from, 501 * width, to, 51 * width, count, rows, taps * width, 0x20000);
      for (let channel = 0; channel < Number(name.at(-1)); channel++) {
        const expected = new Float64Array(count);
        filterPlainly(
          copy.subarray(from / width + 501 * channel),
          expected,
          copy.subarray(rows / width),
          taps,
          blends,
          stepping,
        );
        expect(largestError(part(reals, to + 51 * channel * width, count), expected)).toBeLessThan(2 * tolerance);
      }
    };
    const [turns, phases] = [3, 20].map((max) => fc.integer({ min: 1, max }));
    fc.assert(fc.property(anyRanges, turns, phases, fc.nat(), fc.nat(), fc.nat(3), check));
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
    for (const space of [simdWorkspace(8), plainWorkspace()]) {
      space.range(POINTS_AT, 4 * size).forEach((_, i, points) => (points[i] = signal[i >> 1]));
      const spectrum = space.range(new Fft(size, space).transform(POINTS_AT), 4 * size);
      expect(
        largestError(
          spectrum.filter((_, i) => i % 2),
          expected,
        ),
      ).toBeLessThan(1e-12);
    }
  });

  it('knows which sizes it can do', () => {
    expect([4704, 5120, 6, 44, 4 * 44101].map(isFftSize)).toEqual([true, true, true, false, false]);
  });
});

describe('resampling', () => {
  const anyRate = fc.constantFrom(8000, 11025, 16000, 44100, 48000, 96000, 44101, 12347.5);
  const anyChannels = fc.constantFrom(1, 2, 3, 6);

  it('is within the documented quality of the plain loops', () => {
    const check = (fromRate, rate, fromChannels, channels, frameCount, statesLength) => {
      const [from, to] = [formatOf({ rate: fromRate, channels: fromChannels }), doubles({ rate, channels, bits: 32 })];
      const run = () => new Float32Array(convert(noise(from, frameCount), from, to, statesLength));
      const [actual, expected] = [run(), withoutSimd(run)];
      expect(actual.length).toBe(expected.length);
      expect(largestError(actual, expected)).toBeLessThan(10 ** (-120 / 20));
    };
    const property = fc.property(anyRate, anyRate, anyChannels, anyChannels, fc.nat(1500), fc.boolean(), check);
    fc.assert(property, { numRuns: 40 });
  });

  it.each([
    [1, 1024, 44100, 48000, 400],
    [1024, 1, 44100, 48000, 400],
    [1024, 1024, 48000, 44100, 400],
    [36, 36, 44100, 48000, 6000],
    [2, 2, 11025, 192000, 16_000],
    [3, 3, 1_024_000, 1000, 300_000],
  ])('has room for %i to %i channels from %i to %i Hz', (fromChannels, channels, fromRate, rate, frameCount) => {
    for (const bits of [32, 64]) {
      const level = new Int16Array(frameCount * fromChannels).fill(0x2000);
      const to = doubles({ rate, channels, bits, quality: bits === 64 ? 100 : 75 });
      const output = new (bits === 32 ? Float32Array : Float64Array)(
        convert(level, formatOf({ rate: fromRate, channels: fromChannels }), to),
      );
      const edge = Math.ceil((130 * rate) / Math.min(rate, fromRate)) * channels;
      const middle = output.subarray(edge, -edge);
      expect(middle.length > 0 && middle.every((sample) => Math.abs(sample - 0.25) < 1e-6)).toBe(true);
    }
  });
});

describe('streams that share the memory', () => {
  it('give what each gives alone, however their reads alternate', () => {
    const from = formatOf({ rate: 44100, channels: 2 });
    const packets = formatOf({ encoding: 'ULAW', bits: 8, frameSize: 160, frameRate: 50 });
    const jobs = [
      [from, formatOf({ rate: 48000, channels: 2 }), true],
      [from, formatOf({ rate: 16000, dither: true }), true],
      [from, formatOf({ rate: 48000, channels: 2 }), false],
      [from, doubles({ rate: 44101 }), true],
      [from, doubles({ rate: 44100, channels: 2, bits: 32 }), true],
      [packets, formatOf(), true],
    ].map((job, i) => [seededBytes(96_000, i), ...job]);
    const alone = jobs.map((job) => new Uint8Array(convert(...job)));
    const check = (frameCounts) => {
      const streams = jobs.map((job) => converted(...job));
      const parts = jobs.map(() => []);
      for (let turn = 0, ended = 0; ended < jobs.length; turn++) {
        const stream = streams[turn % jobs.length];
        const part = stream.readNBytesSync(frameCounts[turn % frameCounts.length] * stream.getFormat().getFrameSize());
        parts[turn % jobs.length].push(bytesOf(part));
        ended = part.length === 0 ? ended + 1 : 0;
      }
      parts.forEach((each, i) => expect(sameBytes(Buffer.concat(each), alone[i])).toBe(true));
    };
    fc.assert(fc.property(fc.array(fc.integer({ min: 50, max: 5000 }), { minLength: 1 }), check), { numRuns: 8 });
  });
});
