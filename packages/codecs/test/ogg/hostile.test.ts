import { AudioSystem, IOException, UnsupportedAudioFileException } from 'sampled';
import { expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { asPipe, decode, encode, joinPages, openPcm, seededRandom, splitPages, toFloats } from './support.js';
import { buildHugeBooks, buildVorbis } from './vorbis-builder.js';

const folder = scratchFolder();
const ROUNDS = Number(process.env.SAMPLED_MUTATION_ROUNDS ?? 120);

/** Changes a few bytes, often in the headers of the file or of a page, and mends the checksums. */
function mutate(bytes: Uint8Array, seed: number) {
  const random = seededRandom(seed);
  const pages = splitPages(bytes);
  for (let count = 1 + random(3); count > 0; count--) {
    const page = pages[random(random(2) ? 3 : pages.length)];
    const offset = random(random(4) ? page.length : 28);
    page[offset] = [page[offset] ^ (1 << random(8)), random(256), 0, 255][random(4)];
  }
  return joinPages(pages);
}

async function expectMutantsHandled(bytes: Uint8Array) {
  const outcomes = new Set();
  for (let seed = 0; seed < ROUNDS; seed++) {
    const mutant = mutate(bytes, seed);
    try {
      await AudioSystem.getAudioFileFormat(mutant);
      const pcm = await openPcm(seed % 3 ? mutant : asPipe(mutant));
      if (seed % 3 === 1) await pcm.skip(pcm.available() / 2);
      expect(toFloats(await pcm.readAllBytes()).every(Number.isFinite), `seed ${seed}`).toBe(true);
      outcomes.add('decoded');
    } catch (error) {
      if (!(error instanceof UnsupportedAudioFileException || error instanceof IOException)) throw error;
      outcomes.add('refused');
    }
  }
  expect([...outcomes].sort()).toEqual(['decoded', 'refused']);
}

it.each([
  [0, 0],
  [1, 1],
  [1, 2],
])(
  'gives finite samples or a clear error for mutants of floor %d, residue %d',
  { timeout: 120_000 },
  (floorType, residueType) =>
    expectMutantsHandled(buildVorbis(residueType, { floorType, residueType, blockBits: [7, 11], packetCount: 40 })),
);

describeWith(['oggenc', 'opusenc'], 'Mutants of real files', () => {
  it.each(['oggenc', 'opusenc'])('of %s give finite samples or a clear error', { timeout: 120_000 }, (program) => {
    const links = [1, 2].map((serial) => encode(folder, program, { frames: 9000 }, '--serial', serial));
    return expectMutantsHandled(Buffer.concat(links));
  });
});

it.each([
  [1, 23, 1, /8388608 entries; the limit is/],
  [256, 12, 13, /2129920 values; the limit is/],
  [1, 16, 65_535, /4294901760 values; the limit is/],
])(
  'refuses %d codebooks of 2^%d entries in %d dimensions before making them',
  async (books, bits, dimensions, message) => {
    const bytes = buildHugeBooks(books, bits, dimensions);
    await expect(openPcm(bytes)).rejects.toThrow(message);
  },
);

it('states no length where the last granule position is impossible', async () => {
  const bytes = buildVorbis(1, {});
  const pages = splitPages(bytes);
  pages.at(-1).writeBigInt64LE(2n ** 45n, 6);
  expect((await openPcm(joinPages(pages))).getFrameLength()).toBe(-1);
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
