import { spawnSync } from 'node:child_process';
import { AudioFormat, createAudioSystem, IllegalArgumentException, System } from '@sampled/core';
import {
  concat,
  fromSamples,
  loudness,
  loudnessSync,
  normalizeLoudness,
  normalizeLoudnessSync,
  readSamplesSync,
} from '@sampled/edit';
import { loadSimd } from '@sampled/toolkit/simd';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import loudnessModule from '../src/kernels/loudness.kernel.js';
import { kWeighting } from '../src/loudness/weighting.js';
import { pcm, unsized } from './support.js';

const { PCM_FLOAT, ULAW } = AudioFormat.Encoding;
const floats = (channels, rate = 48_000, properties = {}) =>
  new AudioFormat(PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false, properties);
const level = (db) => 10 ** (db / 20);
const near = (actual, expected, tolerance) => expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance);

/** A 1 kHz sine at 48 kHz, with a peak level for each channel. */
function tone(seconds, ...levelsDb) {
  const channels = levelsDb.map((db) => {
    const samples = new Float32Array(Math.round(48_000 * seconds));
    for (let i = 0; i < 48; i++) samples[i] = level(db) * Math.sin((2 * Math.PI * i) / 48);
    for (let filled = 48; filled < samples.length; filled *= 2) samples.copyWithin(filled, 0, filled);
    return samples;
  });
  return fromSamples(channels, floats(channels.length));
}
const stereoTones = (parts) => concat(parts.map(([db, seconds]) => tone(seconds, db, db)));

/** Bursts of noise of many levels, with far higher peaks than their loudness. `smoothing` takes the treble away. */
function bursts(rate, channelCount, seconds, smoothing = 0.7, seed = 1) {
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2 ** 30 - 1;
  return Array.from({ length: channelCount }, () => {
    let [envelope, once, twice] = [0, 0, 0];
    return new Float32Array(Math.round(rate * seconds)).map((_, i) => {
      envelope = i % Math.round(rate / 3) === 0 ? 0.3 * Math.abs(random()) : envelope * (1 - 8 / rate);
      once += (1 - smoothing) * (random() * envelope - once);
      return (twice += (1 - smoothing) * (once - twice));
    });
  });
}

describe('EBU Tech 3341', () => {
  // prettier-ignore
  it.each([
    [1, [[-23, 20]], -23],
    [2, [[-33, 20]], -33],
    [3, [[-36, 10], [-23, 60], [-36, 10]], -23],
    [4, [[-72, 10], [-36, 10], [-23, 60], [-36, 10], [-72, 10]], -23],
    [5, [[-26, 20], [-20, 20.1], [-26, 20]], -23],
  ])('case %d', (_, parts, lufs) => near(loudnessSync(stereoTones(parts)).integratedLufs, lufs, 0.1));

  it('case 6, with and without a subwoofer', () => {
    near(loudnessSync(tone(20, -28, -28, -24, -30, -30)).integratedLufs, -23, 0.1);
    near(loudnessSync(tone(5, -28, -28, -24, -3, -30, -30)).integratedLufs, -23, 0.1);
  });

  const expectTruePeak = (samples, db) => {
    const faded = samples.map((sample, i) => sample * Math.min(1, i / 480, (samples.length - i) / 480));
    const { truePeakDb } = loudnessSync(fromSamples([faded, faded], floats(2)));
    expect(truePeakDb).toBeGreaterThan(db - 0.4);
    expect(truePeakDb).toBeLessThan(db + 0.2);
  };

  it.each([
    [15, 4, 0, 0.5, -6],
    [16, 4, 45, 0.5, -6],
    [17, 6, 60, 0.5, -6],
    [18, 8, 67.5, 0.5, -6],
    [19, 4, 45, 1.41, 3],
  ])('case %d', (_, period, degrees, amplitude, db) => {
    const sine = (_, i) => amplitude * Math.sin(2 * Math.PI * (i / period + degrees / 360));
    expectTruePeak(new Float32Array(4800).map(sine), db);
  });

  // One period of a louder, higher sine, made at four times the rate, filtered, and sampled at each of four offsets.
  it.each([20, 21, 22, 23])('case %d', (number) => {
    const start = 24 * 200;
    const fine = (i) => {
      if (i >= start && i < start + 16) return Math.sin((2 * Math.PI * (i - start)) / 16);
      return 0.5 * Math.sin((2 * Math.PI * (i < start ? i : i - 16)) / 24);
    };
    const filtered = (_, frame) => {
      let sum = 0;
      for (let k = -128; k <= 128; k++) {
        const sinc = k === 0 ? 1 / 4 : Math.sin((Math.PI * k) / 4) / (Math.PI * k);
        sum += fine(4 * frame + number - 20 + k) * sinc * Math.cos((Math.PI * k) / 256) ** 2;
      }
      return sum;
    };
    expectTruePeak(new Float32Array(2400).map(filtered), 0);
  });
});

describe('EBU Tech 3342', () => {
  it.each([
    [1, [-20, -30], 10],
    [2, [-20, -15], 5],
    [3, [-40, -20], 20],
    [4, [-50, -35, -20, -35, -50], 15],
  ])('case %d', (_, levels, lu) => near(loudnessSync(stereoTones(levels.map((db) => [db, 20]))).rangeLu, lu, 0.1));
});

describe('loudness', () => {
  it("has the standard's filters at 48 kHz", () => {
    const standard = [1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585];
    standard.push(1, -2, 1, -1.99004745483398, 0.99007225036621);
    kWeighting(48_000).forEach((value, i) => near(value, standard[i], 1e-12));
  });

  it('gives silence, and too short a sound, a clear result', async () => {
    const nothing = { integratedLufs: -Infinity, rangeLu: 0, truePeakDb: -Infinity };
    expect(await loudness(tone(4, -Infinity))).toEqual(nothing);
    expect(await loudness(tone(0, 0), { system: createAudioSystem() })).toEqual(nothing);
    expect(await loudness(tone(0.39, -6))).toEqual({ ...nothing, truePeakDb: expect.closeTo(-6, 1) });
  });

  it('takes NaN and infinite samples for silence', () => {
    const [samples] = readSamplesSync(tone(1, -20));
    const clean = loudnessSync(fromSamples([samples], floats(1)));
    [samples[480], samples[960]] = [NaN, Infinity];
    near(loudnessSync(fromSamples([samples], floats(1))).integratedLufs, clean.integratedLufs, 1e-6);
  });

  it('goes by the channel mask', () => {
    const [samples] = readSamplesSync(tone(1, -20));
    const lufsWith = (channelMask) =>
      loudnessSync(fromSamples([samples, samples], floats(2, 48_000, { channelMask }))).integratedLufs;
    near(lufsWith(0x3), -20, 0.05);
    near(lufsWith(0xc), -23, 0.05);
    near(lufsWith(0x600), -18.5, 0.05);
  });

  it('refuses a rate that the filters do not fit', () => {
    expect(() => loudnessSync(fromSamples([[0]], floats(1, 3000)))).toThrow(/4000 Hz or more.*3000/);
  });

  it('is the same without SIMD', () => {
    expect(loadSimd(loudnessModule)).toBeDefined();
    const sizes = [fc.integer({ min: 1, max: 7 }), fc.integer({ min: 3300, max: 6000 })];
    const property = fc.property(...sizes, (channelCount, frameCount) => {
      const channels = bursts(8000, channelCount, frameCount / 8000, 0, frameCount);
      const measure = () => loudnessSync(fromSamples(channels, floats(channelCount, 8000)));
      const fast = measure();
      System.setProperty('sampled.simd', 'false');
      try {
        expect(measure()).toEqual({ ...fast, truePeakDb: expect.closeTo(fast.truePeakDb, 4) });
      } finally {
        System.clearProperty('sampled.simd');
      }
    });
    fc.assert(property, { numRuns: 15 });
  });
});

describe('normalizeLoudness', () => {
  it('is a plain gain where the peaks have room', async () => {
    let openings = 0;
    const [samples] = readSamplesSync(await normalizeLoudness(async () => (openings++, tone(1, -30, -30)), -16));
    near(20 * Math.log10(samples[12]), -16, 0.02);
    expect(openings).toBe(2);
  });

  it('counts what the gain lifts over the gate', () => {
    const open = () => concat([tone(3, -68, -68), tone(3, -73, -73)]);
    near(loudnessSync(normalizeLoudnessSync(open, -23)).integratedLufs, -23, 0.01);
  });

  it.each([
    ['floats', floats(2, 44_100), 0.7, -14, -1],
    ['white noise', floats(1), 0, -14, -2],
    ['16 bits', pcm(2, 16, 16_000), 0.3, -12, 0],
    ['8 bits', pcm(1, 8), 0, -16, -1],
    ['µ-law', new AudioFormat(ULAW, 8000, 8, 1, 1, 8000, false), 0, -16, -1],
  ])('reaches the loudness and holds the ceiling: %s', (_, format, smoothing, lufs, truePeakDb) => {
    const channels = bursts(format.getSampleRate(), format.getChannels(), 4, smoothing);
    const result = normalizeLoudnessSync(() => unsized(fromSamples(channels, format)), lufs, { truePeakDb });
    expect(result.getFormat().matches(format)).toBe(true);
    const samples = readSamplesSync(result);
    expect(samples[0].length).toBe(channels[0].length);
    expect(samples[0].filter((sample, i) => sample * channels[0][i] < 0).length).toBe(0);
    const measured = loudnessSync(fromSamples(samples, format));
    near(measured.integratedLufs, lufs, 0.1);
    expect(measured.truePeakDb).toBeLessThanOrEqual(truePeakDb);
    expect(measured.truePeakDb).toBeGreaterThan(truePeakDb - 1);
  });

  it('holds the ceiling at the first and the last frame', () => {
    const [samples] = readSamplesSync(tone(1, -40));
    [samples[0], samples[1], samples[47_998], samples[47_999]] = [0.9, 0.9, -0.9, -0.9];
    const result = normalizeLoudnessSync(() => fromSamples([samples], floats(1)), -20);
    expect(result.getFrameLength()).toBe(48_000);
    expect(loudnessSync(result).truePeakDb).toBeLessThanOrEqual(-1);
  });

  it.each([-45, -55, -65])('lifts a tone of %d dB although a click sets the measured loudness', (db) => {
    const [samples] = readSamplesSync(tone(4, db));
    for (let i = 0; i < 480; i++) samples[96_000 + i] = i % 16 < 8 ? 0.9 : -0.9;
    const open = () => fromSamples([samples], floats(1));
    expect(loudnessSync(open()).integratedLufs).toBeGreaterThan(-20);
    const measured = loudnessSync(normalizeLoudnessSync(open, -16, { truePeakDb: -2 }));
    near(measured.integratedLufs, -16, 0.05);
    expect(measured.truePeakDb).toBeLessThanOrEqual(-2);
  });

  it('gives the closest result within toleranceLu, which its refusal names', () => {
    let openings = 0;
    const reach = (toleranceLu, lufs = -2) =>
      loudnessSync(normalizeLoudnessSync(() => (openings++, tone(1, -20)), lufs, { toleranceLu }));
    const closest = reach(Infinity);
    expect(openings).toBeLessThanOrEqual(14);
    near(closest.integratedLufs, -4, 0.1);
    expect(closest.truePeakDb).toBeLessThanOrEqual(-1);
    expect(() => reach(2)).toThrow('set toleranceLu to 2.1 or more');
    expect(reach(2.1)).toEqual(closest);
    near(reach(Infinity, -10).integratedLufs, -10, 0.05);
    for (const bad of [0, -1, NaN]) expect(() => reach(bad)).toThrow(`toleranceLu must be 0.05 or more, but is ${bad}`);
  });

  it('refuses a ceiling that rounding alone would pass', () => {
    const open = () => fromSamples(readSamplesSync(tone(1, -20)), new AudioFormat(48_000, 8, 1, true, false));
    expect(() => normalizeLoudnessSync(open, -16, { truePeakDb: -45 })).toThrow('ceiling of -45 dB is too low');
  });

  it('leaves silence as it is', () => {
    const open = () => tone(1, -90);
    expect(readSamplesSync(normalizeLoudnessSync(open, -16))).toEqual(readSamplesSync(open()));
  });

  it('refuses what it cannot do', async () => {
    const once = tone(1, -20);
    await expect(normalizeLoudness(() => once, -16)).rejects.toThrow('afresh');
    await expect(normalizeLoudness(once, -16)).rejects.toThrow('takes (open: function');
    for (const lufs of [16, -70, NaN, undefined]) {
      expect(() => normalizeLoudnessSync(() => tone(1, -20), lufs)).toThrow(IllegalArgumentException);
    }
    expect(() => normalizeLoudnessSync(() => tone(1, -20), -2)).toThrow(/reaches -4\.0 LUFS .* not -2/);
  });
});

describeWith(['ffmpeg'], "ffmpeg's ebur128", () => {
  function ffmpegMeasures(channels, rate) {
    const input = new Uint8Array(fromSamples(channels, floats(channels.length, rate)).readAllBytesSync().buffer);
    const source = ['-f', 'f32le', '-ar', `${rate}`, '-ac', `${channels.length}`, '-i', '-'];
    const filter = 'ebur128=peak=true:metadata=1,ametadata=print:file=-';
    const { stdout } = spawnSync('ffmpeg', ['-v', 'error', ...source, '-af', filter, '-f', 'null', '-'], { input });
    const last = (key) => Number([...String(stdout).matchAll(new RegExp(`r128\\.${key}=(.*)`, 'g'))].at(-1)[1]);
    const peak = Math.max(...channels.map((_, channel) => last(`true_peaks_ch${channel}`)));
    return { integratedLufs: last('I'), rangeLu: last('LRA'), truePeakDb: 20 * Math.log10(peak) };
  }

  it.each([
    [48_000, 2],
    [44_100, 1],
    [16_000, 6],
    [8000, 1],
  ])('agrees at %d Hz with %d channels', (rate, channelCount) => {
    const channels = bursts(rate, channelCount, 20);
    const [ours, theirs] = [
      loudnessSync(fromSamples(channels, floats(channelCount, rate))),
      ffmpegMeasures(channels, rate),
    ];
    for (const key of Object.keys(theirs)) near(ours[key], theirs[key], 0.1);
  });

  it('finds a limited result at its loudness and under its ceiling', () => {
    const channels = bursts(44_100, 2, 10);
    const result = normalizeLoudnessSync(() => fromSamples(channels, floats(2, 44_100)), -14);
    const theirs = ffmpegMeasures(readSamplesSync(result), 44_100);
    near(theirs.integratedLufs, -14, 0.1);
    near(theirs.truePeakDb, -1, 0.05);
  });
});
