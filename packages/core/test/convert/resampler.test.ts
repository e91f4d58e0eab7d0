import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AudioInputStream, AudioSystem } from '@sampled/core';
import { largestError } from '#support/audio.js';
import { isLive } from '../../src/io/internals.js';
import { convert, converted, doubles, FitfulInput, formatOf, noise, withoutSimd } from './support.js';

const decibels = (amplitude: number) => 20 * Math.log10(amplitude);
const tone = (hertz: number, rate: number, frameCount: number) =>
  new Float64Array(frameCount).map((_, i) => Math.sin((2 * Math.PI * hertz * i) / Math.fround(rate) + 1));

/** 32-bit floats are resampled in 32-bit arithmetic, up to the default quality. */
function resample(samples: Float64Array, from: number, to: number, statesLength: boolean, options = {}) {
  const { isPlain, ...properties } = options;
  const Samples = properties.bits === 32 ? Float32Array : Float64Array;
  const [source, target] = [from, to].map((rate) => doubles({ rate, ...properties }));
  const run = () => Float64Array.from(new Samples(convert(Samples.from(samples), source, target, statesLength)));
  return isPlain ? withoutSimd(run) : run();
}

/**
 * The peak difference from the ideal result: the same tone at the same time, or silence if it can't be represented.
 * That bounds noise, aliases, images, gain error and time shift all at once.
 */
function errorDb(hertz: number, from: number, to: number, statesLength: boolean, options = {}) {
  const edgeSeconds = 130 / Math.min(from, to);
  const output = resample(tone(hertz, from, Math.ceil(5 * edgeSeconds * from)), from, to, statesLength, options);
  const ideal = hertz < to / 2 ? tone(hertz, to, output.length) : new Float64Array(output.length);
  const edge = Math.ceil(edgeSeconds * to);
  return decibels(largestError(output.subarray(edge, -edge), ideal.subarray(edge, -edge)));
}

function worstErrorDb(from: number, to: number, statesLength: boolean, options = {}, passBand = 0.9) {
  const nyquist = Math.min(from, to) / 2;
  const kept = [0, 0.02, 0.37, 0.8, 0.99, 1].map((part) => part * passBand * nyquist);
  const removed = to < from ? [0.0001, 0.003, 0.02, 0.4, 0.99].map((part) => (to + part * (from - to)) / 2) : [];
  return Math.max(...[...kept, ...removed].map((hertz) => errorDb(hertz, from, to, statesLength, options)));
}

const USUAL_RATES = [8000, 11025, 16000, 22050, 32000, 44100, 48000, 96000, 192000];

describe.each([
  ['known', 64, true],
  ['known', 32, true],
  ['unknown', 64, false],
  ['unknown', 32, false],
])('resampling a stream of %s length and %i bits', (_, bits, statesLength) => {
  it.each(USUAL_RATES)('from %i Hz to each usual rate is within -120 dB of the ideal', (from) => {
    for (const to of USUAL_RATES.filter((rate) => rate !== from)) {
      expect(worstErrorDb(from, to, statesLength, { bits }), `to ${to}`).toBeLessThan(-120);
    }
  });

  it.each([
    [44100, 44101],
    [48000, 47999],
    [44100, 12347],
    [22254.545, 48000],
    [8012.821, 44100],
    [44056, 44100],
    [96000, 997],
  ])('from %d to %d Hz is within -120 dB too', (from, to) => {
    expect(worstErrorDb(from, to, statesLength, { bits })).toBeLessThan(-120);
  });

  it('adds no image of a tone just under the Nyquist rate', () => {
    const output = resample(tone(3990, 8000, 4000), 8000, 48000, statesLength, { bits }).subarray(1000, -1000);
    const image = tone(4010, 48000, 24000).subarray(1000, -1000);
    const level = (2 * output.reduce((sum, sample, i) => sum + sample * image[i], 0)) / output.length;
    expect(decibels(Math.abs(level))).toBeLessThan(-120);
  });

  it.each([
    [1, 0.6, -55],
    [25, 0.7, -75],
    [50, 0.8, -100],
    [100, 0.9, -145],
  ])('at quality %i keeps %d of the band within %i dB', (quality, passBand, limitDb) => {
    // Storing the tone in 32-bit floats, before and after, already costs more than -145 dB.
    const options = { quality, bits: quality === 100 ? 64 : bits };
    for (const to of [48000, 16000, 44101]) {
      const worst = worstErrorDb(44100, to, statesLength, options, passBand);
      expect(worst).toBeLessThan(limitDb);
      expect(worst).toBeGreaterThan(limitDb - 20);
    }
  });

  it('keeps a click where it was, even in the first frame', () => {
    for (const at of [0, 147, 147 * 61]) {
      const click = new Float64Array(10000).fill(1, at, at + 1);
      const output = resample(click, 44100, 48000, statesLength, { bits });
      expect(output.indexOf(Math.max(...output))).toBe((at / 147) * 160);
    }
  });

  it('gives round(frames × ratio) frames, and says so when the source does', () => {
    const rate = fc.oneof(fc.constantFrom(...USUAL_RATES), fc.integer({ min: 4000, max: 50000 }));
    fc.assert(
      fc.property(rate, rate, fc.oneof(fc.nat(5), fc.nat(3000)), (from, to, frameCount) => {
        const target = formatOf({ rate: to, quality: 1 });
        const stream = converted(new Int16Array(frameCount), formatOf({ rate: from }), target, statesLength);
        const expected = Math.round((frameCount * to) / from);
        expect(stream.getFrameLength()).toBe(statesLength ? expected : -1);
        expect(stream.readAllBytesSync().length / 2).toBe(expected);
      }),
    );
  });

  it('keeps channels apart', () => {
    const signal = tone(1000, 44100, 12000);
    const alone = resample(signal, 44100, 48000, statesLength, { bits });
    const three = new Float64Array(3 * signal.length).map((_, i) => (i % 3 ? signal[Math.floor(i / 3)] : 0));
    const output = resample(three, 44100, 48000, statesLength, { channels: 3, bits });
    const channel = (index: number) => output.filter((_, i) => i % 3 === index);
    expect(channel(0).every((sample) => sample === 0)).toBe(true);
    expect(Math.max(largestError(channel(1), alone), largestError(channel(2), alone))).toBeLessThan(1e-14);
  });

  it('treats NaN and infinity as silence', () => {
    const signal = tone(1000, 44100, 2000).fill(0, 500, 502);
    const expected = resample(signal, 44100, 48000, statesLength, { bits });
    signal.set([NaN, -Infinity], 500);
    expect(largestError(resample(signal, 44100, 48000, statesLength, { bits }), expected)).toBe(0);
  });
});

describe('resampling at the largest ratios', () => {
  it.each([
    [1024000, 1000, 450],
    [1024000, 1000, 501],
    [32000, 1000, 450],
    [31999, 1000, 450],
    [47, 48000, 21],
  ])('from %i to %i Hz gets a tone of %i Hz within -120 dB', (from, to, hertz) => {
    for (const bits of [32, 64]) expect(errorDb(hertz, from, to, true, { bits })).toBeLessThan(-120);
  });
});

describe('the plain loops', () => {
  it('take over from the kernels for a table that is too large for their memory', () => {
    expect(errorDb(450, 350003, 1000, true)).toBeLessThan(-120);
  });

  it.each([
    [75, -120],
    [100, -145],
  ])('at quality %i are within %i dB too', (quality, limitDb) => {
    for (const to of [48000, 16000, 44101]) {
      expect(worstErrorDb(44100, to, true, { quality, isPlain: true })).toBeLessThan(limitDb);
    }
  });
});

describe('the two resampling methods', () => {
  it.each([
    [44100, 48000],
    [48000, 16000],
    [8000, 44100],
  ])('agree from %i to %i Hz, over many blocks and at both ends', (from, to) => {
    const signal = new Float64Array(noise(doubles({ rate: from }), 30000).buffer);
    const difference = largestError(resample(signal, from, to, true), resample(signal, from, to, false));
    expect(decibels(difference)).toBeLessThan(-120);
    expect(difference).toBeGreaterThan(0);
  });
});

describe('a live stream', () => {
  it.each([
    [44100, 48000, 75],
    [48000, 8000, 75],
    [8000, 48000, 75],
    [8000, 44100, 100],
    [44101, 8000, 100],
  ])('from %i to %i Hz at quality %i is never more than 15 ms behind', (from, to, quality) => {
    const input = new FitfulInput(new Uint8Array(from / 2), [14, 0]);
    const source = new AudioInputStream(input, formatOf({ rate: from }), -1);
    const stream = AudioSystem.getAudioInputStream(formatOf({ rate: to, quality }), source);
    let worstSeconds = 0;
    for (let frames = 0; input.position < from / 4;) {
      frames += stream.readSync(new Uint8Array(8192)) / 2;
      worstSeconds = Math.max(worstSeconds, input.position / 2 / from - frames / to);
    }
    expect(worstSeconds).toBeLessThan(0.015);
  });

  it('stays live when a recording is given a length', () => {
    let bytesAsked = 0;
    class Recording extends FitfulInput {
      override [isLive] = () => true;
      override *readInto(bytes: Int8Array, offset: number, length: number) {
        bytesAsked += length;
        return yield* super.readInto(bytes, offset, length);
      }
    }
    const source = new AudioInputStream(
      new Recording(new Uint8Array(96000), [Infinity]),
      formatOf({ rate: 48000 }),
      48000,
    );
    AudioSystem.getAudioInputStream(formatOf({ rate: 16000 }), source).readSync(new Uint8Array(2));
    expect(bytesAsked / 96).toBeLessThan(15);
  });

  it('is asked for no more than a read needs', () => {
    const input = new FitfulInput(new Uint8Array(96000), [Infinity]);
    const source = new AudioInputStream(input, formatOf({ rate: 48000 }), -1);
    const stream = AudioSystem.getAudioInputStream(formatOf({ rate: 16000 }), source);
    expect(stream.readSync(new Uint8Array(320))).toBe(320);
    expect(input.position / 96).toBeLessThan(10 + 7);
  });
});
