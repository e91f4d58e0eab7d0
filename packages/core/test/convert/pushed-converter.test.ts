import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createConverter, IllegalArgumentException, NullPointerException } from '@sampled/core';
import { anyStorage, convert, formatOf, noise, sameBytes } from './support.js';

const phone = formatOf({ encoding: 'ULAW', bits: 8 });
const wide = formatOf({ rate: 16000 });

describe('createConverter', () => {
  it('gives what a live stream gives, however the bytes are cut, and again after a flush', () => {
    const anyFormat = fc
      .tuple(anyStorage, fc.constantFrom(8000, 8000, 16000, 44100), fc.constantFrom(1, 2, 3), fc.boolean())
      .map(([storage, rate, channels, dither]) => formatOf({ ...storage, rate, channels, dither }));
    const cuts = fc.array(fc.oneof(fc.nat(7), fc.nat(700)), { maxLength: 12 });
    const check = (from, to, frameCount, sizes) => {
      const input = noise(from, frameCount);
      const expected = new Uint8Array(convert(input, from, to, false));
      const converter = createConverter(from, to);
      for (let round = 0; round < 2; round++) {
        let at = 0;
        const parts = [...sizes, Infinity].map((size) => converter.push(input.subarray(at, (at += size))));
        expect(parts.every((part) => part.length % to.getFrameSize() === 0)).toBe(true);
        expect(sameBytes(Buffer.concat([...parts, converter.flush()]), expected)).toBe(true);
      }
    };
    // The stream hands back a source that already has the format, so that case can't be compared.
    const pairs = fc.tuple(anyFormat, anyFormat).filter(([from, to]) => !from.matches(to));
    const lengths = fc.oneof({ arbitrary: fc.nat(600), weight: 29 }, fc.constant(70_000));
    fc.assert(fc.property(pairs, lengths, cuts, (pair, ...rest) => check(...pair, ...rest)));
  });

  it('holds back 12 ms of a call, which flush gives', () => {
    const converter = createConverter(phone, wide);
    const lengths = [0, 1, 2].map(() => converter.push(new Uint8Array(160)).length / 2);
    expect([...lengths, converter.flush().length / 2, converter.flush().length]).toEqual([127, 320, 320, 193, 0]);
  });

  it('forgets samples and a part of a frame on reset', () => {
    const [used, fresh] = [createConverter(wide, phone), createConverter(wide, phone)];
    used.push(noise(wide, 500).subarray(1));
    used.reset();
    expect(used.push(noise(wide, 400))).toEqual(fresh.push(noise(wide, 400)));
  });

  it('copies between equal formats, and keeps no hold on either array', () => {
    const converter = createConverter(wide, wide);
    const packet = Buffer.of(1, 2, 3);
    const first = converter.push(packet);
    packet.fill(9);
    expect([converter.push(Int8Array.of(-1)), first]).toEqual([Uint8Array.of(3, 255), Uint8Array.of(1, 2)]);
  });

  it('names what it refuses', () => {
    const mp3 = formatOf({ encoding: 'MPEG1L3' });
    expect(() => createConverter(mp3, wide)).toThrow(/in the source, MPEG1L3 is not PCM/);
    expect(() => createConverter(phone, 16000)).toThrow(/to: AudioFormat/);
    expect(() => createConverter(null, wide)).toThrow(NullPointerException);
    expect(() => createConverter(phone, wide).push(new Int16Array(2))).toThrow(IllegalArgumentException);
  });
});
