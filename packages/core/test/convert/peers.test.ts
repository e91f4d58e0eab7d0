import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { largestError } from '#support/audio.js';
import { describeWith } from '#support/needs.js';
import { bytesOf, convert, doubles, formatOf, sameBytes, seededBytes } from './support.js';

function run(program: string, words: string | string[], input: ArrayBufferView) {
  const args = typeof words === 'string' ? words.split(' ') : words;
  return new Uint8Array(execFileSync(program, args, { input: bytesOf(input), maxBuffer: 2 ** 26 })).buffer;
}

const everySample = new Int16Array(0x10000).map((_, i) => i - 0x8000);
const everyCode = new Uint8Array(256).map((_, i) => i);
const law = (encoding: string) => formatOf({ encoding, bits: 8 });

describeWith(['ffmpeg'], 'conversion beside ffmpeg', () => {
  const ffmpeg = (from: string, to: string, input: ArrayBufferView) =>
    run('ffmpeg', `-v error ${from} -i - ${to} -`, input);

  it.each([
    ['u8', { encoding: 'PCM_UNSIGNED', bits: 8 }],
    ['s24be', { bits: 24, bigEndian: true }],
    ['u32le', { encoding: 'PCM_UNSIGNED', bits: 32 }],
    ['mulaw', { encoding: 'ULAW', bits: 8 }],
    ['alaw', { encoding: 'ALAW', bits: 8 }],
  ])('decodes %s to the same doubles', (name, options) => {
    const bytes = Buffer.concat([everyCode, seededBytes(5744)]);
    const expected = new Float64Array(ffmpeg(`-f ${name}`, '-f f64le', bytes));
    expect(largestError(new Float64Array(convert(bytes, formatOf(options), doubles())), expected)).toBe(0);
  });

  it('rounds and clamps floats to the same 16 bits', () => {
    const floats = Float32Array.from(everySample, (sample, i) => (sample * 1.25 + (i % 3) / 4) / 32768);
    const actual = convert(floats, formatOf({ encoding: 'PCM_FLOAT', bits: 32 }), formatOf());
    expect(sameBytes(new Int16Array(actual), new Int16Array(ffmpeg('-f f32le', '-f s16le', floats)))).toBe(true);
  });

  it.each([
    ['5.1', 6],
    ['7.1', 8],
    ['quad', 4],
  ])('mixes %s down to the same stereo, within a step', (layout, channels) => {
    const bytes = seededBytes(2000 * channels);
    const actual = new Int16Array(convert(bytes, formatOf({ channels }), formatOf({ channels: 2 })));
    const expected = ffmpeg(
      `-f s16le -ch_layout ${layout}`,
      '-af aresample=internal_sample_fmt=fltp -ac 2 -f s16le',
      bytes,
    );
    expect(largestError(actual, new Int16Array(expected))).toBeLessThanOrEqual(1);
  });
});

describeWith(['sox'], 'conversion beside sox', () => {
  it.each([48000, 16000, 12347])('resamples to %i Hz with the same length, and the same samples to -120 dB', (rate) => {
    const chirp = new Float64Array(30001).map((_, i) => {
      return 0.9 * Math.sin((Math.PI * i) / 30000) ** 4 * Math.sin((Math.PI * 5000 * i * i) / 30000 / 44100);
    });
    const expected = new Float64Array(run('sox', `-D -t f64 -r 44100 -c 1 - -t f64 - rate -v ${rate}`, chirp));
    const actual = new Float64Array(convert(chirp, doubles({ rate: 44100 }), doubles({ rate })));
    expect(largestError(actual, expected)).toBeLessThan(1e-6);
  });
});

describeWith(['java'], 'conversion beside the JDK', () => {
  it('encodes G.711 to the same codes, except where those of the JDK are further from the sample', () => {
    const codes = new Uint8Array(run('java', [join(import.meta.dirname, 'EncodeG711.java')], everySample));
    const [ulaw, alaw] = ['ULAW', 'ALAW'].map((name) => new Uint8Array(convert(everySample, formatOf(), law(name))));
    const differing = (ours: Uint8Array, offset: number) => [
      ...everySample.filter((_, i) => ours[i] !== codes[offset + i]),
    ];
    expect(differing(ulaw, 0).filter((sample) => Math.abs(sample) < 32636)).toEqual([]);
    expect(differing(alaw, 0x10000).filter((sample) => sample >= 0)).toEqual([]);
    const errorOf = (encoded: Uint8Array) =>
      new Int16Array(convert(encoded, law('ALAW'), formatOf())).reduce(
        (sum, x, i) => sum + (x - everySample[i]) ** 2,
        0,
      );
    expect(errorOf(alaw)).toBeLessThan(errorOf(codes.subarray(0x10000)));
  });
});
