import { AudioFileFormat, AudioSystem } from 'sampled';
import { expect, it } from 'vitest';
import { inChunks, largestError } from '#support/audio.js';
import { decode } from '#support/media.js';
import { adtsFrame, adtsOf, buildBlocks } from '../../codecs/test/aac/block-builder.js';
import { buildFrames } from '../../codecs/test/mp3/frame-builder.js';
import { bytesOf, id3, uint } from '../../wav/test/wav-builder.js';
import { decodeEveryWay, refusal } from './mp4/support.js';

/** Long enough for a skip to jump. */
const blocks = buildBlocks({ count: 132 });
const file = adtsOf(blocks);
const all = await decode(file);
const junk = Buffer.from(
  Uint8Array.from({ length: 3000 }, (_, i) => [0xff, 0xf1, 0x50, 0x80, [0, 2, 3][i % 3]][i % 5]),
);
const id3v1 = bytesOf('TAGEnd'.padEnd(128, '\0'));

function gaplessTag(...numbers: number[]) {
  const text = `\0engiTunSMPB\0${[0, ...numbers].map((n) => ` ${n.toString(16).padStart(8, '0')}`).join('')}`;
  return bytesOf('ID3', [3, 0, 0], uint(10 + text.length, 4, true), 'COMM', uint(text.length, 4, true), [0, 0], text);
}

const inGroups = (size: number, options) =>
  bytesOf(...blocks.flatMap((_, i) => (i % size ? [] : [adtsFrame(blocks.slice(i, i + size), options)])));
const [head, tail] = [adtsOf(blocks.slice(0, 50)), adtsOf(blocks.slice(50))];

it.each([
  ['nothing else', file],
  ['checksums', inGroups(1, { hasChecksums: true })],
  ['three blocks in a frame', inGroups(3, {})],
  ['two blocks and their checksums in a frame', inGroups(2, { hasChecksums: true })],
  ['junk in front', bytesOf(junk, file)],
  ['the end of a frame in front', bytesOf(blocks[7].subarray(20), file)],
  ['tags and zeros in front', bytesOf(id3('A'), id3('B'), Buffer.alloc(5000), file)],
  ['tags between segments', bytesOf(head, id3v1, id3('Next'), tail)],
  ['junk in the middle', bytesOf(head, [0], junk, tail)],
  ['a cut frame at the end', bytesOf(file, file.subarray(0, 100))],
])('decodes frames with %s', async (_, bytes) => expect(largestError(await decodeEveryWay(bytes), all)).toBe(0));

it('describes a file', async () => {
  const header = await AudioSystem.getAudioFileFormat(bytesOf(file, id3v1));
  expect([header.getType(), header.getFrameLength()]).toEqual([AudioFileFormat.Type.AAC, 132 * 1024]);
  expect(Object.fromEntries(header.properties())).toMatchObject({ title: 'End', duration: 3065034 });
  expect(header.getFormat().getProperty('bitrate')).toBe(Math.round((8 * file.length) / 3.065034));
  expect((await AudioSystem.getAudioFileFormat(inChunks(bytesOf(id3('A'), file), [999]))).getProperty('title')).toBe(
    'A',
  );
});

it('opens a single frame', async () => expect((await decode(adtsOf([blocks[0]]))).length).toBe(2048));

it('trims each joined part by its own iTunSMPB, and leaves a part without one whole', async () => {
  const joined = bytesOf(gaplessTag(2112, 88, 49000), head, gaplessTag(1024, 2000, 132144), file, head);
  const parts = [all.subarray(2 * 2112, 2 * 51112), all.subarray(2 * 1024, 2 * 133168), all.subarray(0, 2 * 51200)];
  expect(
    largestError(
      await decodeEveryWay(joined),
      parts.flatMap((part) => [...part]),
    ),
  ).toBe(0);
});

it('plays on where the rate and the channels change', async () => {
  const other = adtsOf(buildBlocks({ rate: 22050, elements: 's' }), { rate: 22050, channels: 1 });
  const samples = await decodeEveryWay(bytesOf(head, other, file));
  expect(samples.length / 2).toBe((50 + 24 + 132) * 1024);
  expect(largestError(samples.subarray(-all.length), all)).toBe(0);
});

it('names a profile that it lacks, at the start or after the audio before it', async () => {
  const main = adtsOf(blocks.slice(0, 5), { objectType: 1 });
  await expect(decode(main)).rejects.toEqual(refusal('unsupported', 'AAC Main'));
  await expect(decode(bytesOf(head, main))).rejects.toEqual(refusal('unsupported', `byte ${head.length}, frame 51200`));
});

it('gives up after 256 KiB of junk', () =>
  expect(decode(bytesOf(Buffer.alloc(2 ** 18 + 1), file))).rejects.toEqual(refusal('unknown-format', 'unknown data')));

it('does not hold up a live MP3 stream that starts inside a frame', async () => {
  const frames = bytesOf(...buildFrames({ sampleRate: 48_000, mode: 'mono', frameCount: 4 }));
  let byteCount = 0;
  async function* live() {
    for (yield frames.subarray(50); ; byteCount += frames.length) yield frames;
  }
  (await AudioSystem.getAudioInputStream(live())).close();
  expect(byteCount).toBeLessThan(20_000);
});
