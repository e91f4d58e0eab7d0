import { ByteBuilder, ByteCursor, crc32, flacChannelMask, isPlaceholderSize, vorbisLayout } from '@sampled/toolkit';
import { expect, it } from 'vitest';

it.each([
  ['big-endian', '01 0203 040506 fffffffe 0000010000000007 3ff8000000000000 6162'],
  ['little-endian', '01 0302 060504 feffffff 0700000000010000 000000000000f83f 6162'],
])('builds and reads %s fields', (order, hex) => {
  const builder = new ByteBuilder(order).uint8(1).uint16(0x203).uint24(0x40506).uint32(-2);
  const bytes = builder
    .uint64(2 ** 40 + 7)
    .float64(1.5)
    .code('ab')
    .build();
  expect(Buffer.from(bytes).toString('hex')).toBe(hex.replaceAll(' ', ''));

  const cursor = new ByteCursor(Uint8Array.of(9, ...bytes).subarray(1), 'Header', order);
  const fields = [cursor.uint8(), cursor.uint16(), cursor.uint24(), cursor.int32(), cursor.uint64(), cursor.float64()];
  expect([...fields, cursor.code(2), cursor.remaining]).toEqual([1, 0x203, 0x40506, -2, 2 ** 40 + 7, 1.5, 'ab', 0]);
});

it('refuses a read past the end, or of a negative size, as malformed', () => {
  const cursor = new ByteCursor(new Uint8Array(5), 'Header').skip(2);
  const refusal = (message) => expect.objectContaining({ code: 'malformed', message });
  expect(() => cursor.uint32()).toThrow(refusal('Header has only 5 of its 6 bytes'));
  expect(() => cursor.bytes(-1)).toThrow(refusal('Header states a size of -1 bytes'));
  expect(cursor.position).toBe(2);
});

it("gives Ogg's checksum, also in pieces", () => {
  const bytes = Buffer.from('123456789');
  // The check value of POSIX's cksum, which inverts this CRC.
  const expected = ~0x765e7680 >>> 0;
  expect([crc32(bytes, 0, 9), crc32(bytes, 4, 9, crc32(bytes, 0, 4))]).toEqual([expected, expected]);
});

it("knows FLAC's speakers, and the order of Vorbis", () => {
  expect([1, 2, 3, 4, 5, 6, 7, 8].map(flacChannelMask)).toEqual([0x4, 0x3, 0x7, 0x33, 0x607, 0x60f, 0x70f, 0x63f]);
  const orders = [3, 4, 5, 6, 7, 8].map((count) => vorbisLayout(count).order.join(''));
  expect(orders).toEqual(['021', '0123', '02134', '021534', '0216534', '02175634']);
});

it('takes large, round sizes for placeholders, and no others', () => {
  const placeholders = [999_999_999, 2e9, 2e9 + 36, 2 ** 30, 0x7f000008, 0x7fff0000, 0x7ffff000, 2 ** 32 - 1, 2 ** 63];
  expect(placeholders.filter((size) => !isPlaceholderSize(size))).toEqual([]);
  const trueSizes = [0, 2 ** 24, 1e8, 2 * 3600 * 44_100 * 4, 2e9 + 1000, 5e9, 2 ** 33];
  expect(trueSizes.filter((size) => isPlaceholderSize(size))).toEqual([]);
});
