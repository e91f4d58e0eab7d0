import { expect, it } from 'vitest';
import { asPipe, decode } from '#support/media.js';
import { joinPages, openPcm, splitPages } from './support.js';
import { buildHugeBooks, buildVorbis } from './vorbis-builder.js';

it.each([
  [1, 23, 1, /8388608 entries; the limit is/],
  [256, 12, 13, /2129920 values; the limit is/],
  [1, 16, 65_535, /4294901760 values; the limit is/],
])(
  'refuses %d codebooks of 2^%d entries in %d dimensions before making them',
  async (books, bits, dimensions, message) => {
    const bytes = buildHugeBooks(books, bits, dimensions);
    await expect(openPcm(bytes)).rejects.toMatchObject({ message: expect.stringMatching(message), code: 'limit' });
  },
);

it('counts the length where the last granule position is impossible', async () => {
  const bytes = buildVorbis(1, {});
  const pages = splitPages(bytes);
  pages.at(-1).writeBigInt64LE(2n ** 45n, 6);
  expect((await openPcm(joinPages(pages))).getFrameLength()).toBe((await openPcm(bytes)).getFrameLength());
  expect(await decode(joinPages(pages))).toEqual(await decode(bytes));
});

it('makes no endless silence of a leap in time after a lost page', async () => {
  const bytes = buildVorbis(1, {});
  const pages = splitPages(bytes);
  pages.splice(10, 1);
  for (const page of pages.slice(10)) page.writeBigInt64LE(page.readBigInt64LE(6) + 2n ** 45n, 6);
  expect((await decode(joinPages(pages))).length).toBeLessThan((await decode(bytes)).length);
});

it('gives up on junk that is all false page headers', async () => {
  const junk = Buffer.alloc(1_000_000, 'OggS\0\xff\xff', 'latin1');
  await expect(decode(asPipe(Buffer.concat([buildVorbis(1, {}), junk])))).rejects.toThrow(/only false pages/);
});
