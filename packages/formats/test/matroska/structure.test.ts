import { AudioSystem, ByteArrayInputStream, toPcm } from 'sampled';
import { describe, expect, it } from 'vitest';
import { inChunks } from '#support/audio.js';
import { propertiesOf } from '#support/media.js';
import { buildFrames } from '../../../codecs/test/mp3/frame-builder.js';
import {
  audioEntry,
  blockBody,
  cluster,
  element,
  float,
  head,
  join,
  type Lacing,
  openCluster,
  simpleBlock,
  stripping,
  tag,
  unsigned,
} from './builder.js';

const PCM = head(audioEntry('A_PCM/INT/LIT'));
const counting = (start: number, length: number) => Uint8Array.from({ length }, (_, i) => (start + i) % 251);
const [A, B, C] = [counting(0, 600), counting(7, 40), counting(9, 510)];

const bytesOf = async (source) =>
  Buffer.from(await toPcm(await AudioSystem.getAudioInputStream(source)).readAllBytes());

/** From memory with the right length, and byte by byte from a stream. */
async function expectBytes(file: Uint8Array, ...expected: Uint8Array[]) {
  expect(await bytesOf(file)).toEqual(join(...expected));
  expect(await bytesOf(inChunks(file, [1]))).toEqual(join(...expected));
  const pcm = toPcm(await AudioSystem.getAudioInputStream(file));
  expect(pcm.getFrameLength() * pcm.getFormat().getFrameSize()).toBe(join(...expected).length);
}

describe('blocks', () => {
  it.each<[Lacing, Uint8Array[]]>([
    ['xiph', [A, B, C, B]],
    ['ebml', [A, B, C, B]],
    ['fixed', [B, counting(3, 40), B]],
    ['ebml', [A]],
  ])('with %s lacing, behind stripped headers', async (lacing, packets) => {
    const file = join(
      head(audioEntry('A_PCM/INT/LIT', {}, stripping([1, 2]))),
      cluster(simpleBlock(packets, { lacing })),
    );
    await expectBytes(file, ...packets.map((packet) => join([1, 2], packet)));
  });

  it('in clusters of unknown size, among groups, other tracks and padding', async () => {
    const other = [simpleBlock([A], { track: 2 }), element(0xa0, element(0xa1, blockBody([A], { track: 2 })))];
    const group = element(0xa0, unsigned(0x9b, 1), element(0xa1, blockBody([B])));
    await expectBytes(
      join(PCM, openCluster(), simpleBlock([A]), ...other, element(0xec, A), openCluster(), group),
      A,
      B,
    );
  });

  it('up to the last whole one of a file that was cut', async () => {
    await expectBytes(join(PCM, cluster(simpleBlock([A]), simpleBlock([C]))).subarray(0, -9), A);
  });

  it('from the next cluster on after junk, or after a size that leaves its cluster', async () => {
    await expectBytes(join(PCM, cluster(simpleBlock([A])), new Uint8Array(999), cluster(simpleBlock([B]))), A, B);
    await expectBytes(join(PCM, cluster(simpleBlock([A]), [0xa3, 0x10, 9, 9, 9]), cluster(simpleBlock([B]))), A, B);
  });

  it('of files that were joined, whose track numbers differ', async () => {
    const second = join(head(audioEntry('A_PCM/INT/LIT', { track: 3 })), openCluster(), simpleBlock([B], { track: 3 }));
    await expectBytes(join(PCM, openCluster(), simpleBlock([A]), second), A, B);
  });

  it('of MP3, whatever layer the track states', async () => {
    const frames = buildFrames({ sampleRate: 48_000, mode: 'mono', frameCount: 4 });
    const file = join(
      head(audioEntry('A_MPEG/L2', { rate: 48_000 })),
      cluster(simpleBlock(frames, { lacing: 'ebml' })),
    );
    await expectBytes(file, await bytesOf(join(...frames)));
  });

  it('of a live stream are given as they come, and are not kept', async () => {
    const block = simpleBlock([new Uint8Array(60_000)]);
    let sentBlocks = 0;
    async function* recorder() {
      yield join(PCM, openCluster(), block);
      // This is more than may be kept of a source that can't seek.
      for (sentBlocks = 1; sentBlocks < 1200; sentBlocks++) yield block;
    }
    const stream = await AudioSystem.getAudioInputStream(recorder());
    const buffer = new Int8Array(60_000);
    for (let readBlocks = 1; readBlocks <= 1200; readBlocks++) {
      expect(await stream.readNBytes(buffer, 0, buffer.length)).toBe(buffer.length);
      expect(sentBlocks).toBeLessThanOrEqual(readBlocks + 2);
    }
  });

  it('of video are not read', async () => {
    let bytesRead = 0;
    class Counted extends ByteArrayInputStream {
      override *readInto(bytes, offset, length) {
        bytesRead += length;
        return yield* super.readInto(bytes, offset, length);
      }
      override getExtent() {
        return super.getExtent();
      }
    }
    const picture = simpleBlock([new Uint8Array(1e6)], { track: 2 });
    expect(await bytesOf(new Counted(join(PCM, cluster(picture, simpleBlock([A]), picture))))).toEqual(join(A));
    expect(bytesRead).toBeLessThan(200_000);
  });
});

describe('headers', () => {
  it('choose the default track, and pass over one that we lack', async () => {
    const entries = [audioEntry('A_PCM/INT/LIT', {}, unsigned(0x88, 0)), audioEntry('A_AC3', { track: 2 })];
    const blocks = cluster(...[A, B, C].map((packet, i) => simpleBlock([packet], { track: i + 1 })));
    await expectBytes(join(head(...entries, audioEntry('A_PCM/INT/LIT', { track: 3 })), blocks), C);
    await expectBytes(join(head(...entries), blocks), A);
  });

  it("tell a song's title from its album's, and leave out those of chapters", async () => {
    const tags = [
      tag(30, { TITLE: 'Verse' }, unsigned(0x63c4, 5)),
      tag(50, { TITLE: 'Öl', ARTIST: 'Various', GENRE: 'Folk' }),
      tag(30, { TITLE: 'Song', ARTIST: 'Singer', PART_NUMBER: '3' }),
    ];
    const expected = { title: 'Song', album: 'Öl', author: 'Singer', genre: 'Folk', track: '3', duration: 0 };
    expect(await propertiesOf(join(PCM, element(0x1254c367, ...tags)))).toEqual(expected);
  });

  it('give a duration that the audio contradicts as the stated one', async () => {
    const file = join(PCM, element(0x1549a966, float(0x4489, 9000)), cluster(simpleBlock([A])));
    expect(await propertiesOf(file)).toMatchObject({ duration: 37_500, statedDuration: 9e6 });
    expect(await propertiesOf(inChunks(file, [50]))).toEqual({ duration: 9e6 });
  });

  const encoded = (...fields) => audioEntry('A_FLAC', {}, element(0x6d80, element(0x6240, ...fields)));
  it.each([
    ['unsupported', /AC-3 \('A_AC3'\)/, head(audioEntry('A_AC3'))],
    ['unsupported', /no audio track, among 1/, head(element(0xae, unsigned(0x83, 1)))],
    ['unsupported', /encrypted/, head(encoded(unsigned(0x5033, 1)))],
    ['unsupported', /only header stripping/, head(encoded(element(0x5034)))],
    ['unsupported', /type 'other'/, element(0x1a45dfa3, element(0x4282, 'other'))],
    [
      'malformed',
      new RegExp(`ends after ${PCM.length - 3} bytes, without a whole list of tracks`),
      PCM.subarray(0, -3),
    ],
    ['malformed', /rate of 0 Hz/, head(audioEntry('A_OPUS', { rate: 0 }))],
    ['malformed', /Opus header/, head(audioEntry('A_OPUS'))],
    ['malformed', /ALAC set-up data has only 0 of its 24/, head(audioEntry('A_ALAC'))],
    ['limit', /100000 channels/, head(audioEntry('A_PCM/INT/LIT', { channels: 1e5 }))],
  ])('are refused as %s: %s', async (code, message, file) => {
    await expect(AudioSystem.getAudioInputStream(file)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  it('of a joined file are refused after the audio before it', async () => {
    const stream = await AudioSystem.getAudioInputStream(
      join(PCM, cluster(simpleBlock([A])), head(audioEntry('A_DTS'))),
    );
    expect(await stream.read(new Int8Array(9999))).toBe(A.length);
    await expect(stream.read(new Int8Array(9999))).rejects.toThrow(/DTS.*at byte/);
  });
});
