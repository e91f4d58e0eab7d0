import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { crc16, crc8, Md5 } from '@sampled/toolkit';

it('gives the catalogued check values of CRC-8/SMBUS and CRC-16/UMTS', () => {
  const digits = new TextEncoder().encode('123456789');
  expect(crc8(digits, 0, 9)).toBe(0xf4);
  expect(crc16(digits, 0, 9)).toBe(0xfee8);
  expect(crc16(digits, 4, 9, crc16(digits, 0, 4))).toBe(0xfee8);
});

it("gives Node's MD5 however the message is cut", () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ maxLength: 200, size: 'max' })), (pieces) => {
      const md5 = new Md5();
      for (const piece of pieces) md5.update(piece);
      expect(Buffer.from(md5.digest())).toEqual(createHash('md5').update(Buffer.concat(pieces)).digest());
    }),
  );
});

it("gives Node's MD5 at every length around the padding's edges", () => {
  for (let length = 0; length <= 130; length++) {
    const message = new Uint8Array(length).fill(length);
    const md5 = new Md5();
    md5.update(message);
    expect(Buffer.from(md5.digest())).toEqual(createHash('md5').update(message).digest());
  }
});
