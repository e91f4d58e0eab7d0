import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { System } from '@sampled/core';
import { fade, fromSamples, gain, mix } from '@sampled/edit';
import { loadPlain, loadSimd } from '@sampled/toolkit/simd';
import levelsModule from '../src/kernels/levels.kernel.js';
import { plainLevels } from '../src/kernels/plain-levels.js';
import { float, pcm } from './support.js';

describe('the kernels of edits', () => {
  const [NUMBER, FACTORS] = [0, 64];
  const anySample = fc.oneof({ arbitrary: fc.double({ min: -1.05, max: 1.05 }), weight: 9 }, fc.double());

  // Each gives the arguments, then the view and the address of the result.
  it.each(
    Object.entries({
      scale: (n, a) => [[a, n, FACTORS, 2 + 2 * (n % 3)], 'doubles', a],
      addScaled: (n, a, b) => [[a, b, n, FACTORS, 2 + 2 * (n % 3), NUMBER], 'doubles', b],
      addShorts: (n, a, b) => [[a + (n % 8), b, n], 'ints', b],
      decodeSum: (n, a, b) => [[a, b, n], 'doubles', b],
      divide: (n, a) => [[a, n, 1 + n], 'doubles', a],
      clamp: (n, a) => [[a, n, NUMBER, n % 2], 'doubles', a],
      exceeds: (n, a) => [[a, n, NUMBER], 'doubles', a],
    }),
  )('%s does just what its plain loop does, at every length and alignment', (name, call) => {
    const check = (samples, count, firstShift, secondShift) => {
      const [args, view, address] = call(count, 256 + 8 * firstShift, 1024 + 8 * secondShift);
      const [actual, expected] = [loadSimd(levelsModule), loadPlain(plainLevels)].map(({ kernels, memory }) => {
        for (let i = 0; i < 256; i++) memory.doubles[i] = samples[i % samples.length];
        memory.doubles[0] = 0.99;
        const first = address / memory[view].BYTES_PER_ELEMENT;
        return [kernels[name](...args), memory[view].slice(first, first + count)];
      });
      expect(actual).toEqual(expected);
    };
    fc.assert(fc.property(fc.array(anySample, { minLength: 1 }), fc.nat(40), fc.nat(1), fc.nat(1), check));
  });

  it('give the bytes that the plain loops give', () => {
    const anyFormat = (channels) =>
      fc.constantFrom(...[8, 16, 16, 24].map((bits) => pcm(channels, bits)), float(channels));
    const anyTrack = (channels) =>
      fc.record({
        format: anyFormat(channels),
        frames: fc.nat(300),
        gainDb: fc.constantFrom(0, 0, -7),
        offsetFrames: fc.nat(9),
      });
    const anyTracks = fc
      .constantFrom(1, 2, 3)
      .chain((channels) => fc.array(anyTrack(channels), { minLength: 1, maxLength: 4 }));
    const streamOf = ({ format, frames }) => {
      const tone = (_, channel) => Array.from({ length: frames }, (_, i) => 0.7 * Math.sin(i * (channel + frames)));
      return fromSamples(Array.from({ length: format.getChannels() }, tone), format);
    };
    const check = (tracks, clipping) => {
      const [actual, expected] = ['true', 'false'].map((usesSimd) => {
        System.setProperty('sampled.simd', usesSimd);
        const mixed = mix(
          tracks.map((track) => ({ ...track, stream: streamOf(track) })),
          { clipping },
        );
        const result = gain(fade(mixed, { inFrames: 20 }), 1);
        System.clearProperty('sampled.simd');
        return result.readAllBytesSync();
      });
      expect(actual).toEqual(expected);
    };
    fc.assert(fc.property(anyTracks, fc.constantFrom('limit', 'average', 'clamp'), check));
  });
});
