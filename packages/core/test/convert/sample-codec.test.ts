import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createSampleCodec, IllegalArgumentException, isSampleFormat } from '@sampled/core';
import { anyStorage, formatOf, seededBytes } from './support.js';

function encode(options: object, samples: number[]) {
  const codec = createSampleCodec(formatOf(options));
  const bytes = new Uint8Array(samples.length * codec.bytesPerSample);
  codec.encode(Float64Array.from(samples), 0, bytes, 0, samples.length);
  return Buffer.from(bytes).toString('hex');
}

function decode(options: object, hex: string) {
  const codec = createSampleCodec(formatOf(options));
  const samples = new Float64Array(hex.length / 2 / codec.bytesPerSample);
  codec.decode(Buffer.from(hex, 'hex'), 0, samples, 0, samples.length);
  return [...samples];
}

describe('createSampleCodec', () => {
  it.each([
    [{ bits: 8 }, '40' + '80'],
    [{ bits: 8, encoding: 'PCM_UNSIGNED' }, 'c0' + '00'],
    [{ bits: 16 }, '0040' + '0080'],
    [{ bits: 16, bigEndian: true, encoding: 'PCM_UNSIGNED' }, 'c000' + '0000'],
    [{ bits: 24 }, '000040' + '000080'],
    [{ bits: 24, bigEndian: true }, '400000' + '800000'],
    [{ bits: 24, frameSize: 4 }, '00000040' + '00000080'],
    [{ bits: 32, encoding: 'PCM_FLOAT', bigEndian: true }, '3f000000' + 'bf800000'],
    [{ bits: 64, encoding: 'PCM_FLOAT' }, '000000000000e03f' + '000000000000f0bf'],
  ])('stores 0.5 and -1 in %o', (options, hex) => {
    expect(encode(options, [0.5, -1])).toBe(hex);
    expect(decode(options, hex)).toEqual([0.5, -1]);
  });

  it('rounds to nearest with ties to even, clamps, and makes NaN silence', () => {
    const steps = [0.4, 0.6, -0.6, 0.5, 1.5, -1.5, 127.5, 1e30, -Infinity, NaN];
    const samples = steps.map((step) => step / 128);
    expect(encode({ bits: 8 }, samples)).toBe('0001ff0002fe7f7f8000');
    expect(encode({ bits: 8, encoding: 'PCM_UNSIGNED' }, [NaN])).toBe('80');
    expect(encode({ bits: 32, bigEndian: true }, [1, -2])).toBe('7fffffff80000000');
  });

  it('leaves the bits below a narrow sample at zero', () => {
    expect(encode({ bits: 12, bigEndian: true }, [1, 0.6 / 2048])).toBe('7ff0' + '0010');
    expect(encode({ bits: 1 }, [1, -0.6])).toBe('0080');
  });

  it('keeps floats beyond full scale', () => {
    const options = { encoding: 'PCM_FLOAT', bits: 32 };
    expect(decode(options, encode(options, [3, NaN]))).toEqual([3, NaN]);
  });

  it('gives the loudest G.711 code for full scale', () => {
    expect(encode({ encoding: 'ULAW', bits: 8 }, [1, 32636 / 32768, -1, 0])).toBe('808000ff');
    expect(encode({ encoding: 'ALAW', bits: 8 }, [1, -1, 0])).toBe('aa2ad5');
  });

  it('touches only the range it is given, at any alignment', () => {
    fc.assert(
      fc.property(anyStorage, fc.nat(7), fc.nat(3), (storage, byteOffset, sampleOffset) => {
        const codec = createSampleCodec(formatOf(storage));
        const samples = new Float32Array(sampleOffset + 3).fill(-0.75);
        const bytes = seededBytes(40).subarray(1);
        const end = byteOffset + 2 * codec.bytesPerSample;
        const expected = bytes.slice();
        expected.set(Buffer.from(encode(storage, [-0.75, -0.75]), 'hex'), byteOffset);
        codec.encode(samples, sampleOffset, bytes, byteOffset, 2);
        expect(bytes).toEqual(expected);
        codec.decode(bytes, byteOffset, samples.fill(9), sampleOffset, 2);
        const decoded = decode(storage, Buffer.from(bytes.subarray(byteOffset, end)).toString('hex'));
        expect([...samples]).toEqual([...Array(sampleOffset).fill(9), ...decoded, 9]);
      }),
    );
  });

  it('refuses a range outside an array', () => {
    const codec = createSampleCodec(formatOf());
    const decoding = () => codec.decode(new Uint8Array(5), 2, new Float32Array(2), 0, 2);
    expect(decoding).toThrow(new IllegalArgumentException('4 bytes at offset 2 do not fit an array of 5'));
    expect(() => codec.encode(new Float32Array(2), 1, new Uint8Array(8), 0, 2)).toThrow(IllegalArgumentException);
  });

  it.each([
    [{ encoding: 'MPEG1L3' }, 'MPEG1L3 is not PCM'],
    [{ bits: 33 }, '1 to 32 bits, not 33'],
    [{ bits: -1 }, '1 to 32 bits, not -1'],
    [{ encoding: 'PCM_FLOAT' }, '32 or 64 bits, not 16'],
    [{ encoding: 'ULAW' }, '8 bits, not 16'],
    [{ channels: 0 }, 'at least 1 channel'],
    [{ channels: 2, frameSize: 2 }, 'has 4 bytes, not 2'],
    [{ channels: 2, frameSize: 5 }, 'has 4 bytes, not 5'],
  ])('refuses %o, as isSampleFormat says', (options, reason) => {
    expect(isSampleFormat(formatOf(options))).toBe(false);
    expect(() => createSampleCodec(formatOf(options))).toThrow(reason);
  });
});
