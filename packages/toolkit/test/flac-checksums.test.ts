import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { crc16, crc8, foldedCrc16, Md5 } from '@sampled/toolkit';
import { loadSimd } from '@sampled/toolkit/simd';
import foldModule from '../src/checksums/folded-crc.kernel.js';
import md5Module from '../src/checksums/md5.kernel.js';

it('gives the catalogued check values of CRC-8/SMBUS and CRC-16/UMTS', () => {
  const digits = new TextEncoder().encode('123456789');
  expect(crc8(digits, 0, 9)).toBe(0xf4);
  expect(crc16(digits, 0, 9)).toBe(0xfee8);
  expect(crc16(digits, 4, 9, crc16(digits, 0, 4))).toBe(0xfee8);
});

it.each([true, false])("gives Node's MD5 however the message is cut (kernels: %s)", (allowsKernels) => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ maxLength: 200, size: 'max' })), (pieces) => {
      const md5 = new Md5(allowsKernels);
      for (const piece of pieces) md5.update(piece);
      expect(Buffer.from(md5.digest())).toEqual(createHash('md5').update(Buffer.concat(pieces)).digest());
    }),
  );
});

it.each([true, false])("gives Node's MD5 at every length around the padding's edges (kernels: %s)", (allowsKernels) => {
  for (let length = 0; length <= 130; length++) {
    const message = new Uint8Array(length).fill(length);
    const md5 = new Md5(allowsKernels);
    md5.update(message);
    expect(Buffer.from(md5.digest())).toEqual(createHash('md5').update(message).digest());
  }
});

const noise = Uint8Array.from({ length: 100_000 }, (_, i) => Math.imul(i * i, 0x9e3779b1) >>> 24);

it.each([true, false])('keeps long MD5 messages apart (kernels: %s)', (allowsKernels) => {
  expect(loadSimd(md5Module)).toBeDefined();
  const hashes = [new Md5(allowsKernels), new Md5(allowsKernels)];
  for (let turn = 0; turn < 4; turn++) hashes[turn % 2].update(noise.subarray(turn % 2));
  hashes.forEach((md5, i) => {
    const expected = createHash('md5').update(noise.subarray(i)).update(noise.subarray(i));
    expect(Buffer.from(md5.digest())).toEqual(expected.digest());
  });
});

it('folds to the same CRC-16 at every length and alignment', () => {
  expect(loadSimd(foldModule)).toBeDefined();
  for (const length of [...Array(700).keys(), 99_000]) {
    const bytes = noise.subarray(length % 17, (length % 17) + length);
    expect(foldedCrc16(bytes, true)).toBe(crc16(bytes, 0, length));
  }
});
