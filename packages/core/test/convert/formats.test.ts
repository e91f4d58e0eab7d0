import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AudioFormat, AudioSystem, IllegalArgumentException } from '@sampled/core';
import { largestError } from '#support/audio.js';
import { anyStorage, convert, converted, doubles, ENCODINGS, formatOf, noise } from './support.js';
import { sameBytes, seededBytes, sourceOf } from './support.js';

const { PCM_SIGNED } = AudioFormat.Encoding;
const cd = formatOf({ rate: 44100, channels: 2 });
const nothing = new Uint8Array(0);

describe('sample conversion', () => {
  it('loses nothing by widening and narrowing again', () => {
    const precisionOf = ({ encoding, bits }: { encoding: string; bits: number }) =>
      encoding === 'PCM_FLOAT' ? (bits === 32 ? 25 : 53) : encoding.endsWith('LAW') ? 14 : bits;
    fc.assert(
      fc.property(anyStorage, anyStorage, fc.integer({ min: 1, max: 3 }), (narrow, wide, channels) => {
        const canHold = wide.encoding === 'PCM_FLOAT' || (narrow.encoding !== 'PCM_FLOAT' && /PCM/.test(wide.encoding));
        fc.pre(canHold && precisionOf(wide) >= precisionOf(narrow));
        const [from, to] = [formatOf({ ...narrow, channels }), formatOf({ ...wide, channels })];
        // µ-law has two codes for zero.
        const bytes = noise(from, 200).map((byte) => (narrow.encoding === 'ULAW' && byte === 0x7f ? 0xff : byte));
        expect(new Uint8Array(convert(new Uint8Array(convert(bytes, from, to)), to, from))).toEqual(bytes);
      }),
    );
  });

  it('keeps all 32 bits through a change of channels, and all 64 through a change of byte order', () => {
    const stereo = convert(Int32Array.of(0x7ffffffd, -0x12345679), formatOf({ bits: 32 }), doubles({ channels: 2 }));
    const mono = convert(new Uint8Array(stereo), doubles({ channels: 2 }), formatOf({ bits: 32 }));
    expect([...new Int32Array(mono)]).toEqual([0x7ffffffd, -0x12345679]);
    const swapped = convert(Float64Array.of(Math.PI), doubles(), doubles({ bigEndian: true }));
    expect(new DataView(swapped).getFloat64(0)).toBe(Math.PI);
  });

  it('scales positive and negative samples alike', () => {
    const floats = convert(Int16Array.of(0x4000, -0x4000), formatOf(), formatOf({ encoding: 'PCM_FLOAT', bits: 32 }));
    expect([...new Float32Array(floats)]).toEqual([0.5, -0.5]);
  });

  it('decodes G.711 whose frames are packets', () => {
    const bytes = seededBytes(480);
    const packets = formatOf({ encoding: 'ULAW', bits: 8, frameSize: 160, frameRate: 50 });
    const stream = converted(bytes, packets, formatOf());
    const expected = new Uint8Array(convert(bytes, formatOf({ encoding: 'ULAW', bits: 8 }), formatOf()));
    expect(stream.getFrameLength()).toBe(480);
    expect(sameBytes(stream.readNBytesSync(6), expected.subarray(0, 6))).toBe(true);
    expect(stream.skipSync(700)).toBe(700);
    expect(sameBytes(stream.readAllBytesSync(), expected.subarray(706))).toBe(true);
  });
});

describe('dither', () => {
  const steps = (level: number, options: object) =>
    new Int16Array(convert(new Float64Array(40000).fill(level / 32768), doubles(), formatOf(options)));
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

  it('is off by default', () => expect(new Set(steps(0.3, {}))).toEqual(new Set([0])));

  it.each([0, 0.3, 0.5])('keeps a level of %d steps, under white noise of constant power', (level) => {
    const errors = Array.from(steps(level, { dither: true }), (step) => step - level);
    expect(mean(errors)).toBeCloseTo(0, 1.7);
    expect(mean(errors.map((error) => error * error))).toBeCloseTo(0.25, 1.7);
    for (const lag of [1, 2, 3]) expect(mean(errors.slice(lag).map((x, i) => x * errors[i]))).toBeCloseTo(0, 2);
  });

  it('is left out where nothing is rounded', () => {
    const widened = convert(Int8Array.of(1, 2, 3, 4, 5, 6), formatOf({ bits: 8 }), formatOf({ dither: true }));
    expect([...new Int16Array(widened)]).toEqual([256, 512, 768, 1024, 1280, 1536]);
  });
});

describe('the format of the result', () => {
  const resultOf = (options: object) => converted(nothing, cd, formatOf(options)).getFormat();

  it('takes what is not specified from the source', () => {
    const open = { rate: -1, bits: -1, channels: -1, frameSize: -1 };
    expect(resultOf({ ...open, bigEndian: true })).toSatisfy((f) =>
      f.matches(new AudioFormat(44100, 16, 2, true, true)),
    );
    expect(String(resultOf({ ...open, rate: 8000, encoding: 'ULAW' }))).toBe(
      String(formatOf({ encoding: 'ULAW', bits: 8, channels: 2 })),
    );
    expect(resultOf({ ...open, channels: 1 }).getFrameRate()).toBe(44100);
  });

  it('goes by the sample rate, and keeps a stray frame rate as a label', () => {
    const stream = converted(new Int32Array(441), cd, formatOf({ rate: 16000, frameRate: 44100 }));
    expect([stream.getFrameLength(), stream.getFormat().getFrameRate()]).toEqual([160, 44100]);
  });

  it.each([
    [{ bits: 24, bigEndian: true }, 'PCM_UNSIGNED', 24, true],
    [{ bits: 8, encoding: 'PCM_UNSIGNED' }, 'PCM_SIGNED', 8, false],
    [{ bits: 32, encoding: 'PCM_FLOAT' }, 'PCM_SIGNED', 32, false],
    [{ bits: 64, encoding: 'PCM_FLOAT' }, 'PCM_SIGNED', 32, false],
    [{ bits: 16, bigEndian: true }, 'PCM_FLOAT', 32, true],
    [{ bits: 16, bigEndian: true }, 'ULAW', 8, false],
    [{ bits: 8, encoding: 'ULAW', bigEndian: true }, 'PCM_SIGNED', 16, true],
    [{ bits: 8, encoding: 'ALAW' }, 'PCM_SIGNED', 16, false],
  ])('of %o to the encoding %s has %i bits', (source, encoding, bits, bigEndian) => {
    const stream = AudioSystem.getAudioInputStream(
      new AudioFormat.Encoding(encoding),
      sourceOf(nothing, formatOf(source)),
    );
    expect(String(stream.getFormat())).toBe(String(formatOf({ encoding, bits, bigEndian })));
    expect(stream.getFormat().isBigEndian()).toBe(bigEndian);
  });
});

describe('an impossible conversion', () => {
  it.each([
    [{ channels: 1025 }, 'limit of 1024'],
    [{ channels: 0 }, 'at least 1 channel'],
    [{ rate: 43 }, 'limit of 1024 times'],
    [{ rate: 1e9 }, 'limit of 1024 times'],
    [{ rate: 0 }, 'known and above 0'],
    [{ rate: NaN }, 'known and above 0'],
    [{ rate: Infinity }, 'known and above 0'],
    [{ bits: 40 }, '1 to 32 bits'],
    [{ channels: 2, frameSize: 2 }, 'has 4 bytes, not 2'],
    [{ channels: 1, frameSize: 4 }, "don't fill a frame of 4 bytes"],
    [{ quality: 0 }, 'quality goes from 1 to 100, not 0'],
    [{ quality: 'best' }, 'not best'],
    [{ dither: 'shaped' }, 'true or false, not shaped'],
  ])('to %o names both formats and the cause', (options, cause) => {
    const target = formatOf(options);
    const converting = () => converted(nothing, cd, target);
    expect(AudioSystem.isConversionSupported(target, cd)).toBe(false);
    expect(converting).toThrow(IllegalArgumentException);
    for (const part of [String(cd), String(target), cause]) expect(converting).toThrow(part);
  });
});

describe('the limits', () => {
  it.each([
    [64000, 1000, 128, 2],
    [1000, 1024000, 2, 2048],
    [1e9, 2e7 + 2, 100, 2],
  ])('allow 1,024 channels from %d to %d Hz, in little memory', (from, to, inputFrames, outputFrames) => {
    const [source, target] = [from, to].map((rate) => formatOf({ rate, bits: 8, channels: 1024, quality: 1 }));
    const before = process.memoryUsage().arrayBuffers;
    const stream = converted(new Int8Array(1024 * inputFrames), source, target);
    expect(stream.readAllBytesSync().length).toBe(1024 * outputFrames);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(100e6);
  });

  it('refuse the filter that 1,024 channels would need at the largest reduction', () => {
    const [source, target] = [1024000, 1000].map((rate) => formatOf({ rate, channels: 1024 }));
    expect(() => converted(nothing, source, target)).toThrow('1048576, over the limit of 65536');
    expect(AudioSystem.isConversionSupported(formatOf({ rate: 1000, channels: 64 }), source)).toBe(true);
  });

  it('leave a stream of unknown rate convertible at that rate', () => {
    const output = convert(Int8Array.of(64), formatOf({ rate: -1, bits: 8 }), doubles({ rate: -1 }));
    expect(largestError(new Float64Array(output), [0.5])).toBe(0);
  });
});

describe('the queries', () => {
  const anyFormat = fc
    .record({
      storage: fc.oneof(
        { arbitrary: anyStorage, weight: 4 },
        fc.record({ encoding: fc.constantFrom(...ENCODINGS, 'GSM'), bits: fc.constantFrom(-1, 0, 8, 16, 64) }),
      ),
      rate: fc.constantFrom(8000, 8000, 8000, 11025, 11025, -1, 0, NaN, 1e9),
      channels: fc.constantFrom(1, 1, 2, 2, 6, -1, 1025),
      frameSize: fc.constantFrom(undefined, undefined, undefined, undefined, -1, 4),
    })
    .map(({ storage, ...rest }) => formatOf({ ...storage, ...rest }));

  function attempt(target: AudioFormat | AudioFormat.Encoding, source: AudioFormat) {
    try {
      return AudioSystem.getAudioInputStream(target as AudioFormat, sourceOf(new Uint8Array(48), source, false));
    } catch (error) {
      expect(error).toBeInstanceOf(IllegalArgumentException);
      return null;
    }
  }

  it('agree with what getAudioInputStream does', () => {
    fc.assert(
      fc.property(anyFormat, anyFormat, (source, target) => {
        const stream = attempt(target, source);
        expect(AudioSystem.isConversionSupported(target, source)).toBe(stream !== null);
        if (stream) expect(stream.getFormat().matches(target) || Number.isNaN(target.getSampleRate())).toBe(true);

        const encoding = target.getEncoding();
        const isPossible = attempt(encoding, source) !== null;
        expect(AudioSystem.isConversionSupported(encoding, source)).toBe(isPossible);
        if (encoding !== source.getEncoding()) {
          expect(AudioSystem.getTargetEncodings(source).includes(encoding)).toBe(isPossible);
          expect(AudioSystem.getTargetFormats(encoding, source).length > 0).toBe(isPossible);
        }
        for (const listed of AudioSystem.getTargetFormats(encoding, source)) {
          if (!Number.isNaN(listed.getSampleRate())) expect(attempt(listed, source), String(listed)).not.toBeNull();
        }
      }),
      { numRuns: 400 },
    );
  });

  it('list each encoding and format once', () => {
    expect(AudioSystem.getTargetEncodings(cd).map(String).sort()).toEqual([...ENCODINGS].sort());
    const formats = AudioSystem.getTargetFormats(PCM_SIGNED, cd).map(String);
    expect(formats).toEqual([...new Set(formats)]);
  });
});
