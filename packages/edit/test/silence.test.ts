import { AudioInputStream, IllegalArgumentException, System } from '@sampled/core';
import { intsToBytes, trimSilence } from '@sampled/edit';
import fc from 'fast-check';
import { Trickle } from '#support/audio.js';
import { describe, expect, it } from 'vitest';
import { intsOf, of, pcm } from './support.js';

describe('trimSilence', () => {
  it('keeps what lies between the first and the last sound, however the bytes arrive', () => {
    const sample = fc.oneof({ arbitrary: fc.integer({ min: -32, max: 32 }), weight: 12 }, fc.constantFrom(33, -9000));
    const frames = fc.array(fc.tuple(sample, sample), { maxLength: 60, size: 'max' });
    const property = fc.property(frames, fc.nat(12), fc.integer({ min: 1, max: 80 }), (pairs, keepFrames, most) => {
      const channels = [0, 1].map((channel) => pairs.map((pair) => pair[channel]));
      const loud = pairs.flatMap((pair, frame) => (pair.some((value) => Math.abs(value) > 32) ? [frame] : []));
      const range = loud.length > 0 ? [Math.max(0, loud[0] - keepFrames), loud.at(-1) + 1 + keepFrames] : [0, 0];
      const source = new AudioInputStream(new Trickle(intsToBytes(channels, pcm(2)), most), pcm(2), -1);
      expect(intsOf(trimSilence(source, { keepFrames }))).toEqual(channels.map((values) => values.slice(...range)));
    });
    fc.assert(property, { numRuns: 300 });
  });

  it('takes a threshold, and knows unsigned silence', () => {
    expect(intsOf(trimSilence(of([[0, 5, 50, 5, 60, 0]], pcm(1, 8, 8000, false)), { thresholdDb: -20 }))).toEqual([
      [50, 5, 60],
    ]);
    expect(intsOf(trimSilence(of([[0, 1, 0]]), { thresholdDb: -Infinity }))).toEqual([[1]]);
  });

  it('holds no leading silence, and a pause only up to the limit', () => {
    const quiet = new Array(200_000).fill(0);
    const [late, paused] = [of([[...quiet, 999]]), of([[999, ...quiet, 999]])];
    System.setProperty('sampled.maxArrayBytes', '100000');
    try {
      expect(intsOf(trimSilence(late))).toEqual([[999]]);
      expect(() => intsOf(trimSilence(paused))).toThrow('sampled.maxArrayBytes');
    } finally {
      System.clearProperty('sampled.maxArrayBytes');
    }
  });

  it.each([{ thresholdDb: NaN }, { keepFrames: -1 }])('refuses %o', (options) => {
    expect(() => trimSilence(of([[0]]), options)).toThrow(IllegalArgumentException);
  });
});
