import { AudioFormat, Clip, FloatControl, Line, LineUnavailableException, OfflineMixer, System } from '@sampled/core';
import { loadSimd } from '@sampled/toolkit/simd';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import engineModule from '../../src/engine/kernels/engine.kernel.js';

const doubles = (channels) =>
  new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 48_000, 64, channels, 8 * channels, 48_000, false);
const noise = (count) => Int16Array.from({ length: count }, (_, i) => Math.imul(i + 1, 2_654_435_761) >> 16);

/** What a mixer gives for two looping voices, read in pieces, with the level of the first. */
function render({ simd, rate, channels, bigEndian, frameCount, gainDb, pan, readFrames, endSpeed = 1 }) {
  System.setProperty('sampled.simd', String(simd));
  const mixer = new OfflineMixer(doubles(Math.max(2, channels)));
  const clips = [frameCount, 7].map((length) => {
    const clip = mixer.getLine(new Line.Info(Clip));
    clip.open(
      new AudioFormat(rate, 16, channels, true, bigEndian),
      new Uint8Array(noise(length * channels).buffer),
      0,
      2 * length * channels,
    );
    clip.getControl(FloatControl.Type.MASTER_GAIN).setValue(gainDb);
    clip.getControl(FloatControl.Type.PAN).setValue(pan);
    clip.getControl(FloatControl.Type.SAMPLE_RATE).shift(rate, endSpeed * rate, 20_000);
    clip.loop(40);
    return clip;
  });
  const output = mixer.getAudioInputStream();
  const samples = [];
  const frameSize = output.getFormat().getFrameSize();
  for (let left = 2500; left > 0; left -= readFrames) {
    samples.push(...new Float64Array(output.readNBytesSync(frameSize * Math.min(left, readFrames)).buffer));
  }
  return { samples, level: clips[0].getLevel() };
}

const scene = {
  channels: fc.integer({ min: 1, max: 3 }),
  bigEndian: fc.boolean(),
  frameCount: fc.integer({ min: 1, max: 5000 }),
  gainDb: fc.constantFrom(0, -7.3),
  pan: fc.constantFrom(0, -0.4, 1),
  readFrames: fc.integer({ min: 3, max: 300 }),
};

afterEach(() => void System.clearProperty('sampled.simd'));

describe("the engine's kernels", () => {
  it('compile', () => expect(loadSimd(engineModule)).toBeDefined());

  it('mix bit for bit as the plain loops do, at every length and alignment', () => {
    fc.assert(
      fc.property(fc.record(scene), (each) => {
        const [fast, plain] = [true, false].map((simd) => render({ ...each, simd, rate: 48_000 }));
        expect([fast.level, fast.samples.findIndex((sample, i) => sample !== plain.samples[i])]).toEqual([
          plain.level,
          -1,
        ]);
      }),
      { numRuns: 60 },
    );
  });

  it('resample to within -115 dB of the plain loops, and the same however the output is read', () => {
    const rates = { rate: fc.constantFrom(8000, 44_100, 47_123, 192_000), endSpeed: fc.constantFrom(1, 0.3, 2.5) };
    fc.assert(
      fc.property(fc.record({ ...scene, ...rates }), (each) => {
        const [fast, plain] = [true, false].map((simd) => render({ ...each, simd }).samples);
        expect(Math.max(...fast.map((sample, i) => Math.abs(sample - plain[i])))).toBeLessThan(10 ** (-115 / 20));
        const inOneRead = render({ ...each, simd: true, readFrames: 2500 }).samples;
        expect(fast.findIndex((sample, i) => sample !== inOneRead[i])).toBe(-1);
      }),
      { numRuns: 30 },
    );
  });
});

describe('one line', () => {
  it('is refused if it has more samples than a mixer has time for', () => {
    const clip = new OfflineMixer(doubles(2)).getLine(new Line.Info(Clip));
    const open = (rate) => clip.open(new AudioFormat(rate, 16, 1024, true, false), new Uint8Array(2048), 0, 2048);
    expect(() => open(3_072_000)).toThrow(LineUnavailableException);
    expect(() => open(48_001)).toThrow(/49153024 samples a second, and a line plays up to 49152000/);
    open(24_000);
    expect(clip.getControl(FloatControl.Type.SAMPLE_RATE).getMaximum()).toBe(48_000);
  });

  it('plays a loop of a few frames exactly as often as asked', () => {
    const format = new AudioFormat(48_000, 8, 1, true, false);
    const mixer = new OfflineMixer(format);
    const clip = mixer.getLine(new Line.Info(Clip));
    clip.open(format, Int8Array.of(1, 2, 3, 4), 0, 4);
    clip.setLoopPoints(1, 2);
    clip.loop(300);
    expect([...mixer.getAudioInputStream().readNBytesSync(606)]).toEqual([
      1,
      ...Array(301).fill([2, 3]).flat(),
      4,
      0,
      0,
    ]);
  });
});
